// Package tree draws values as rows that can be folded, for the views that list values.
package tree

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
	"paso/syntax/words"
)

const (
	openDepth = 4  // how many levels are open by default
	maxGuides = 10 // the most levels of branches that are drawn before a row
)

// A Tree draws values as rows, which gather in Lines. Each compound is opened once, and other rows refer to it by its
// label.
type Tree struct {
	*view.Observer
	View
	LabelStyle notate.Style
	Lines      []Row
	drawn      map[store.Ref]bool
	// OwnRows holds the compounds that will have a row of their own.
	OwnRows map[store.Ref]bool
	// SpellsRecords writes a record's text even where its parts have rows of their own. It also writes
	// "element" before a position in a list, since a menu puts the number of a key beside it.
	SpellsRecords bool
}

// New returns an empty tree.
func New(o *view.Observer, options View) *Tree {
	style := o.Style
	style.Labelled = true
	return &Tree{Observer: o, View: options, LabelStyle: style, drawn: map[store.Ref]bool{}}
}

// IsFull reports whether the tree has as many rows as its View allows.
func (t *Tree) IsFull() bool { return len(t.Lines) >= t.Rows }

// A Part is a named place within a value.
type Part struct {
	Name, Link string
	why.Subject
}

// Unfolds reports whether a value has parts to draw.
func (t *Tree) Unfolds(v store.Value) bool {
	switch ref := v.Ref().(type) {
	case *store.Cell:
		return true
	case *store.Closure:
		return len(t.Captures(ref)) > 0
	}
	if view.IsContainer(v) {
		first, _ := Contents(t.Observer, v, 1)
		return len(first) > 0
	}
	_, size := v.Parts()
	return size > 0
}

// parts returns up to limit parts of a value, and whether there are more. The parts of a list are its elements and its
// tail.
func (t *Tree) parts(v store.Value, limit int) (parts []Part, more bool) {
	owner := t.Called(v.Ref().(store.Entity))
	switch ref := v.Ref().(type) {
	case *store.Cell:
		return []Part{{t.Say("view.holds"), " ", why.AboutContent(words.New("why.content", owner), ref)}}, false
	case *store.Closure:
		for _, c := range t.Captures(ref) {
			parts = append(parts, Part{c.Name(), " = ", why.AboutBinding(c)})
		}
		return parts[:min(limit, len(parts))], len(parts) > limit
	}
	if view.IsContainer(v) {
		return Contents(t.Observer, v, limit)
	}
	shape, size := v.Parts()
	if shape == store.ListCell {
		return t.elements(v, owner, limit)
	}
	for i := range min(size, limit) {
		name := t.Show(shape.Feature(shape.AsWritten(i)))
		subject := why.AboutField(words.New("why.field", name, owner), v, shape.AsWritten(i))
		parts = append(parts, Part{name, ": ", subject})
	}
	return parts, size > limit
}

func (t *Tree) elements(list store.Value, owner string, limit int) (parts []Part, more bool) {
	met := map[store.Ref]bool{}
	for len(parts) < limit {
		met[list.Ref()] = true
		name := strconv.Itoa(len(parts) + 1)
		subject := why.AboutField(words.New("why.element", name, owner), list, 0)
		if t.SpellsRecords {
			name = t.Say("cause.element", name)
		}
		parts = append(parts, Part{name, ": ", subject})
		cell := list
		list = cell.Part(1).Value.Deref()
		if list == store.Nil {
			return parts, false
		}
		if _, isCell := list.ListCell(); !isCell || met[list.Ref()] || t.drawn[list.Ref()] || t.OwnRows[list.Ref()] {
			tail := why.AboutField(words.New("why.tail", owner), cell, 1)
			return append(parts, Part{t.Say("view.tail"), ": ", tail}), false
		}
	}
	return parts, true
}

// Add draws a row for the row's Subject, with the subject's parts below if the row is open. The guides lead to those
// parts.
func (t *Tree) Add(row Row, guides []string, open bool) {
	held := why.PlaceOf(row.Subject).Value
	v := held.Deref()
	row.IsFree = v.IsFree()
	row.Changed = row.Changed || t.Changed(why.PlaceOf(row.Subject))
	if row.Note == "" && t.Dialect.StringsAreLists {
		row.Note = view.AsText(v, t.Width/2)
	}
	if !t.Unfolds(v) {
		t.addWhole(row, v)
		return
	}
	entity := v.Ref().(store.Entity)
	if len(guides) > 0 && t.OwnRows[v.Ref()] || t.drawn[v.Ref()] {
		row.Value = cmp.Or(t.spell(row, v), "→ "+t.nameBefore(row, v)+notate.Label(entity)+" "+t.Heading(v))
		t.Lines = append(t.Lines, row)
		return
	}
	row.Fold = FoldOf(entity)
	row.Open = (open || t.OpenAll) != t.Toggled[row.Fold]
	if !row.Open {
		row.Changed = row.Changed || ChangedWithin(t.Observer, v)
		t.addWhole(row, v)
		return
	}
	t.drawn[v.Ref()] = true
	row.Value = t.Heading(v)
	if row.Name != notate.Label(entity) {
		row.Value = notate.Label(entity) + " " + row.Value
	}
	row.Value = cmp.Or(t.spell(row, v), t.nameBefore(row, v)+row.Value)
	t.Lines = append(t.Lines, row)
	t.AddParts(row.Fold, guides, func(limit int) ([]Part, bool) { return t.parts(v, limit) })
}

// addWhole adds a row with no parts below it, and writes the value there unless the row has a text already.
func (t *Tree) addWhole(row Row, v store.Value) {
	if row.Value == "" {
		// The value is shortened to make room for the note, which is short and adds something that the value does not
		// show.
		room := t.Width - utf8.RuneCountInString(row.Guide+row.Name+row.Link)
		if row.Note != "" {
			room = max(room-utf8.RuneCountInString(row.Note)-2, room*3/5-2)
		}
		name := ""
		if _, isObject := v.AsObject(); isObject { // the text of a port or an Oz object has the name already
			name = t.nameBefore(row, v)
		}
		row.Value = name + t.LabelStyle.Brief(v, max(room-utf8.RuneCountInString(name), 1))
	}
	t.Lines = append(t.Lines, row)
}

// AddParts draws the parts that list returns, a page at a time, and then a row that opens the next page.
func (t *Tree) AddParts(fold Fold, guides []string, list func(limit int) ([]Part, bool)) {
	for fold.page = 1; (t.Toggled[fold] || t.OpenAll) && fold.page*view.Page < t.Rows; {
		fold.page++
	}
	parts, more := list(fold.page * view.Page)
	prefix := ""
	if len(guides) > maxGuides {
		prefix = "⋯ "
	}
	for _, guide := range guides[max(0, len(guides)-maxGuides):] {
		prefix += guide
	}
	for i, p := range parts {
		if t.IsFull() {
			return
		}
		branch, below := "├ ", "│ "
		if i == len(parts)-1 && !more {
			branch, below = "└ ", "  "
		}
		v := why.PlaceOf(p.Subject).Value
		row := Row{Guide: prefix + branch, Name: p.Name, Link: p.Link, Note: t.freeNote(v), Subject: p.Subject}
		t.Add(row, append(guides, below), len(guides) < openDepth && t.WorthOpening(v.Deref()))
	}
	if more && !t.IsFull() {
		t.Lines = append(t.Lines, Row{Guide: prefix + "└ ", Note: t.Say("view.more-after", len(parts)), Fold: fold})
	}
}

func (t *Tree) freeNote(v store.Value) string {
	if v.IsFree() {
		return t.Say("view.free")
	}
	return ""
}

// WorthOpening reports whether opening a value would show more than its one line does.
func (t *Tree) WorthOpening(v store.Value) bool {
	_, isList := v.ListCell()
	_, isClosure := v.AsClosure()
	shape, _ := v.Parts()
	if !t.Unfolds(v) || !isList && !isClosure && (shape == nil || shape.Form != ast.Sequence) {
		return true
	}
	parts, _ := t.parts(v, view.ListedItems)
	for _, p := range parts {
		inner := why.PlaceOf(p.Subject).Value.Deref()
		if _, holdsClosure := inner.AsClosure(); isClosure && !holdsClosure || !isClosure && t.Unfolds(inner) {
			return true
		}
	}
	return false
}

// Heading names a compound whose parts are drawn elsewhere.
func (t *Tree) Heading(v store.Value) string {
	switch ref := v.Ref().(type) {
	case *store.Cell:
		return t.Say("view.cell")
	case *store.Closure:
		return t.Show(v)
	case *store.Record:
		if ref.Shape == store.ListCell {
			return t.Say("view.list")
		} else if ref.Shape.Form == ast.Term {
			return t.Label(ref)
		}
	}
	if view.IsContainer(v) {
		return ContainerHeading(t.Observer, v)
	}
	shape, _ := v.Parts()
	return t.Translate(t.Style.Forms[shape.Form].Heading)
}

// nameBefore returns an object's name and a space, or "" if the value has no name or the row starts with that name.
func (t *Tree) nameBefore(row Row, v store.Value) string {
	if name := view.Name(t.EntityName(v)); name != "" && name != row.Name {
		return name + " "
	}
	return ""
}

// ChangedWithin reports whether the last step changed one of the places nearest the top of a value.
func ChangedWithin(o *view.Observer, v store.Value) bool {
	if view.IsContainer(v) {
		parts, _ := Contents(o, v, view.MaxGlanced)
		return slices.ContainsFunc(parts, func(p Part) bool { return o.Changed(why.PlaceOf(p.Subject)) })
	}
	return view.AnyOfFirstParts(v, o.Changed)
}

// Fits reports whether a value can be written whole within a width.
func (t *Tree) Fits(v store.Value, width int) bool {
	return utf8.RuneCountInString(t.LabelStyle.Brief(v, 2*width+view.QuotedWidth)) <= width &&
		!strings.Contains(t.LabelStyle.Brief(v, width), "…")
}

// spell returns a record's text, to be shown in place of its heading. If the text has to be cut, the record's label
// comes first. spell returns "" unless t.SpellsRecords is set.
func (t *Tree) spell(row Row, v store.Value) string {
	record, isRecord := v.AsRecord()
	if !t.SpellsRecords {
		return ""
	} else if !isRecord {
		return t.nameBefore(row, v) + notate.Label(v.Ref().(store.Entity)) + " " + t.Heading(v)
	}
	room := t.Width - utf8.RuneCountInString(row.Guide+row.Name+row.Link)
	if row.Note != "" {
		room -= utf8.RuneCountInString(row.Note) + 2
	}
	if t.Fits(v, max(room, 1)) {
		return t.LabelStyle.Brief(v, room)
	}
	label := notate.Label(record) + " "
	return label + t.LabelStyle.Brief(v, max(room-len(label), 1))
}
