// Package notate writes values and expressions in a language's notation. Text that is cut to a width loses whole
// subterms, and takes time in proportion to the width, not to the size of the value.
package notate

import (
	"cmp"
	"strconv"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A Style says how to write values.
type Style struct {
	*ast.Notation
	Locale words.Locale
	// Named shows a free variable by its name rather than as "_".
	Named bool
	// Spellings holds the names of the program's variables, so that no cycle gets a label that is also a variable's
	// name.
	Spellings map[string]bool
	// AsWritten keeps fields in the order of the source, and shows a closure by its name and parameters.
	AsWritten bool
	// IsPlain, if set, reports whether a variable needs no number. If it is nil, only the first variable of each
	// spelling has no number.
	IsPlain func(*store.Variable) bool
	// NameOf, if set, replaces the source name of each variable that has one.
	NameOf func(*store.Variable) string
	// EntityName, if set, returns the name of the port or the object with an ID, or "". Only text AsWritten has names.
	EntityName func(id int64) string
	// Answer, if set, is written as "$" while it is free.
	Answer *store.Variable
	// Labelled adds an entity's label, such as #12, to a cell or a port.
	Labelled bool
	// Deref, if set, replaces Value.Deref, to show a term as it was at an earlier step. A variable that Deref returns
	// is shown by its own name.
	Deref func(store.Value) store.Value

	// root is the value that Brief is writing.
	root store.Ref
}

// Whole writes v in full. It fails if the text takes more than limit bytes.
func (s Style) Whole(v store.Value, limit int) (text string, ok bool) {
	texts, ok := s.Wholes([]store.Value{v}, limit)
	return texts[0], ok
}

// Wholes is like Whole, for values that are read together. A nameless variable that they share gets one number.
func (s Style) Wholes(values []store.Value, limit int) (texts []string, ok bool) {
	var nameless map[*store.Variable]int
	if len(values) > 1 && s.Named {
		nameless = s.survey(limit, values...).nameless
	}
	for _, v := range values {
		// A list of more than limit cells cannot fit, so there is no need to find its end.
		w := writer{survey: s.survey(limit, v), limit: limit, reach: limit}
		if nameless != nil {
			w.nameless = nameless
		}
		texts = append(texts, w.write(v))
		if w.out.Len() > limit {
			return texts, false
		}
	}
	return texts, true
}

// Brief writes v on one line of at most width characters, with nothing that a terminal would obey.
func (s Style) Brief(v store.Value, width int) string {
	// A caller that only counts rows asks for one character, in which no compound fits.
	if _, parts := s.deref(v).Parts(); parts > 0 && width <= 1 {
		return ellipsis
	}
	s.root = v.Deref().Ref()
	return fit(term{survey: s.survey(2*width+2, v), value: v}, width)
}

// Briefs is like Brief, for values that are read together.
func (s Style) Briefs(values []store.Value, width int) (texts []string) {
	nameless := s.survey(2*width+2, values...).nameless
	for _, v := range values {
		t := term{survey: s.survey(2*width+2, v), value: v}
		t.nameless = nameless
		texts = append(texts, fit(t, width))
	}
	return texts
}

// Head is like Brief, for the head of a list that is written with a bar. It adds parentheses if the head needs them.
func (s Style) Head(v store.Value, width int) string {
	p := term{survey: s.survey(2*width+2, v), value: v}.standing(ast.Hashed)
	return p.lead + fit(p.phrase, width-len(p.lead+p.trail)) + p.trail
}

// Name returns a variable's source name, with its number if it needs one.
func (s Style) Name(x *store.Variable) string {
	switch {
	case x.Spelling == nil:
		return "_"
	case s.NameOf != nil:
		return s.NameOf(x)
	case s.IsPlain == nil && x.Spelling.Ordinal == 1, s.IsPlain != nil && s.IsPlain(x):
		return x.Spelling.Name
	}
	return x.Spelling.Name + cmp.Or(s.Ordinal, "#") + strconv.FormatInt(x.Spelling.Ordinal, 10)
}

// field returns the index of the field that is written in position i.
func (s Style) field(shape *store.Shape, i int) int {
	if s.AsWritten && !s.isBare(shape, 0) {
		return shape.AsWritten(i)
	}
	return i
}

// Label returns the name by which the screen refers to an entity.
func Label(e store.Entity) string { return "#" + strconv.FormatInt(e.Identify().ID, 10) }

// nameOf returns the name of a port or an object, or "" if it has none in this style.
func (s Style) nameOf(e store.Entity) string {
	if s.EntityName == nil || !s.AsWritten {
		return ""
	}
	return diag.Visible(s.EntityName(e.Identify().ID))
}

// isBare reports whether field i is written without its feature.
func (s Style) isBare(shape *store.Shape, i int) bool {
	return shape.Features == nil ||
		s.Infix != "" && shape.Features[i] == store.Int(int64(i+1)) && shape.Features[0] == store.Int(1)
}

// isInfix reports whether a value is a tuple whose label stands between its fields.
func (s Style) isInfix(v store.Value) bool {
	shape, size := v.Parts()
	return size > 1 && s.Infix != "" && shape.Label == s.Infix && shape.Features == nil
}
