package syntax

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/oz"
)

// An Entry is what was typed at the prompt of a language whose programs are blocks.
type Entry struct {
	*File
	// AsBlock is the entry as a block of a file. Appended to the blocks of the earlier entries, it has the same effect.
	AsBlock string
}

// HasBlocks reports whether the language's programs are made of blocks, each of which sees the earlier blocks' names.
func (l *Language) HasBlocks() bool { return l == fullOz }

// ParseBlocks reads an entry in a language that HasBlocks. If shows is set, the entry must end in an expression, and
// the program prints its value.
func (l *Language) ParseBlocks(name, text string, shows bool) (Entry, error) {
	var shown ast.Span
	reader := *l
	reader.programs = oz.ParseEntry
	if shows {
		reader.programs = func(src *ast.Source, files oz.Files) (programs []*ast.Program, err error) {
			programs, shown, err = oz.ParseShowing(src, files)
			return programs, err
		}
	}
	file, err := reader.parseCopy(decodeTyped(name, text), OnDisk())
	if err != nil {
		return Entry{}, err
	}
	if err := file.firstSkipped(); err != nil {
		return Entry{}, err // the user can type the entry again, so no part of it runs
	}
	file.Language = l
	text = file.Source.Slice(file.Source.Own())
	if shown.Start < shown.End && shown.End <= len(text) {
		text = text[:shown.Start] + "{Browse " + text[shown.Start:shown.End] + "}" + text[shown.End:]
	}
	first := file.Programs[0].Body.(*ast.Blocks).Items[0].Span
	if !strings.HasPrefix(file.Source.Text[first.Start:], "declare") {
		text = "declare in " + text
	}
	return Entry{file, strings.TrimRight(text, "\n") + "\n"}, nil
}
