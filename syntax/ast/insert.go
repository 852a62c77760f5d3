package ast

import (
	"path/filepath"
	"slices"
	"sort"
)

// An Insert is a file that a directive splices into a program. A Source's Text holds its own file and then each Insert,
// starting on a new line, so that a Span can point into any of them.
type Insert struct {
	// Name is the path that was read. Path is relative to the folder of the source's own file, and uses slashes.
	Name, Path string
	// Span is the file's place in the source's Text.
	Span Span
	// IsFed marks a text that was fed to the program. It has no file, and its Name and Path are its label.
	IsFed bool

	directive Span // the directive that inserted the file
	earlier   int  // how many times the file has been inserted before
}

// Shifted returns the span moved forward by a number of bytes.
func (s Span) Shifted(by int) Span { return Span{s.Start + by, s.End + by} }

// Inserts returns the inserted files in the order of the Text. A file that is inserted twice is there twice.
func (s *Source) Inserts() []Insert { return s.inserts }

// Own returns the span of the source's own file.
func (s *Source) Own() Span {
	if len(s.inserts) == 0 {
		return Span{End: len(s.Text)}
	}
	return Span{End: s.inserts[0].Span.Start - 1}
}

// Insert appends a file and its Tokens to the source, and returns the offset where the file starts. written is the
// file's name as the directive gives it.
func (s *Source) Insert(file *Source, written string, directive Span) int {
	offset := len(s.Text) + 1
	tokens, respellings := slices.Clip(s.Tokens), slices.Clip(s.respellings)
	for _, token := range file.Tokens {
		tokens = append(tokens, Token{token.Shifted(offset), token.Class})
	}
	for _, r := range file.respellings {
		respellings = append(respellings, Respelling{r.Shifted(offset), r.Written})
	}
	insert := Insert{Name: file.Name, Span: Span{End: len(file.Text)}.Shifted(offset), directive: directive}
	if i := s.insertAt(directive.Start); i >= 0 && !filepath.IsAbs(written) {
		written = filepath.Join(filepath.Dir(s.inserts[i].Path), written)
	}
	// The base comes from the file's real name, since the directive may omit the extension.
	insert.Path = filepath.ToSlash(filepath.Join(filepath.Dir(written), filepath.Base(file.Name)))
	for _, other := range s.inserts {
		if other.Path == insert.Path {
			insert.earlier++
		}
	}
	inserts := append(slices.Clip(s.inserts), insert)
	*s = *NewSource(s.Name, s.Text+"\n"+file.Text, respellings...)
	s.Tokens, s.inserts = tokens, inserts
	return offset
}

// insertAt returns the index of the Insert that holds an offset, or -1 for the source's own file.
func (s *Source) insertAt(offset int) int {
	return sort.Search(len(s.inserts), func(i int) bool { return s.inserts[i].Span.Start > offset }) - 1
}

// Locate returns the name of the file that holds a byte offset, and the line and column within that file.
// Position, in contrast, counts the lines of the whole Text.
func (s *Source) Locate(offset int) (name string, at Position) {
	at = s.Position(offset)
	i := s.insertAt(offset)
	if i < 0 {
		return s.Name, at
	}
	at.Line -= s.LineOf(s.inserts[i].Span.Start) - 1
	return s.inserts[i].Name, at
}

// Join returns the span from the start of first to the end of last. If they are in different files, a span in an
// inserted file is replaced by that file's directive.
func (s *Source) Join(first, last Span) Span {
	for {
		switch i, j := s.insertAt(first.Start), s.insertAt(last.Start); {
		case i > j:
			first = s.inserts[i].directive
		case i < j:
			last = s.inserts[j].directive
		default:
			return Span{min(first.Start, last.Start), max(first.End, last.End)}
		}
	}
}
