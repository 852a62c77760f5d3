package ast

import (
	"path"
	"slices"
	"strconv"
	"strings"
)

// A Place is a position as it is shown to the user. File is the label of an inserted file, or "" for the source's own.
type Place struct {
	File string
	Position
}

func (p Place) String() string {
	if p.File == "" {
		return p.Position.String()
	}
	return p.File + ":" + p.Position.String()
}

// Place returns the file, the line and the column of a byte offset.
func (s *Source) Place(offset int) Place {
	_, at := s.Locate(offset)
	if i := s.insertAt(offset); i >= 0 {
		return Place{s.inserts[i].Label(), at}
	}
	return Place{Position: at}
}

// Label is the Path, followed by "#2" where the file is inserted for the second time, and so on.
func (i Insert) Label() string {
	if i.earlier == 0 {
		return i.Path
	}
	return i.Path + "#" + strconv.Itoa(i.earlier+1)
}

// LinesOf returns how many lines of the Text come before the file with a label, and how many lines that file has. The
// label may omit its folders and its extension if it is still unambiguous. The label "" means the source's own file.
func (s *Source) LinesOf(label string) (before, count int, ok bool) {
	span, own := s.Own(), path.Base(strings.ReplaceAll(s.Name, `\`, "/"))
	isMeant := func(i Insert) bool { return i.Label() == path.Clean(label) }
	if !slices.ContainsFunc(s.inserts, isMeant) {
		isMeant = func(i Insert) bool {
			return strings.HasSuffix("/"+i.Label(), "/"+label) || strings.HasSuffix("/"+i.Label(), "/"+label+".oz")
		}
		if label == "" || label == own || label == s.Name {
			return 0, s.LineOf(max(span.End-1, 0)), true
		}
	}
	i := slices.IndexFunc(s.inserts, isMeant)
	if i < 0 || slices.ContainsFunc(s.inserts[i+1:], isMeant) {
		return 0, 0, false
	}
	span = s.inserts[i].Span
	before = s.LineOf(span.Start) - 1
	return before, s.LineOf(max(span.End-1, span.Start)) - before, true
}
