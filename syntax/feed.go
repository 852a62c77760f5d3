package syntax

import (
	"strconv"

	"paso/syntax/ast"
	"paso/syntax/internal/oz"
)

// A Feed is a text that follows the blocks of an Oz file, as if it were fed to Mozart after the file.
type Feed struct {
	Text string
	// IsShown means that the text ends in an expression, whose value the program browses.
	IsShown bool
}

// ParseFed is Parse for an Oz file and the texts that are fed to it. Each text is one of the Source's Inserts,
// and their labels are feed-1, feed-2 and so on. A text with a syntax error is skipped, as any block is.
func (p Project) ParseFed(name string, data []byte, feeds []Feed) (*File, error) {
	fed := make([]oz.Feed, len(feeds))
	for i, feed := range feeds {
		fed[i] = oz.Feed{Source: decodeTyped("feed-"+strconv.Itoa(i+1), feed.Text+"\n"), IsShown: feed.IsShown}
	}
	reader := *fullOz
	reader.programs = func(src *ast.Source, files oz.Files) ([]*ast.Program, error) {
		return oz.ParseFed(src, files, fed)
	}
	file, err := p.Parse(name, data, &reader)
	if err != nil {
		return nil, err
	}
	file.Language, file.Feeds = fullOz, feeds
	return file, nil
}
