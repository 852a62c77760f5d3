package why

import (
	"slices"
	"strings"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// maxParts is the most fields or elements of one value that have branches.
const maxParts = 40

// partsOf returns the branches for the fields, the elements or the content of a value.
func (t *Tree) partsOf(whole input) (branches []*branch) {
	q := t.q
	if whole.id == 0 {
		return nil
	}
	q.visit(whole.seen)
	v := whole.get().Deref()
	if _, isList := v.ListCell(); isList {
		return t.elementsOf(whole)
	} else if _, isRecord := v.Ref.(*store.Record); whole.isReference && !isRecord {
		return nil
	}
	features := featuresOf(v)
	for i := range features[:min(len(features), maxParts)] {
		q.visit(whole.seen)
		feature := func() store.Value { return featuresOf(whole.get().Deref())[i] }
		name := q.Say("view.holds")
		if !feature().IsNone() {
			name = q.Show(feature()) + ":"
		}
		place := func() store.Place { return placeIn(whole.get(), feature()) }
		in := t.sightPlace(name, whole.seen, place, lead{feature: stable(feature()), id: whole.id})
		in.link, in.used = " ", whole.made
		branches = append(branches, t.traceAll([]input{in})...)
	}
	if len(features) > maxParts {
		branches = append(branches, t.moreParts(whole))
	}
	return branches
}

func (t *Tree) moreParts(whole input) *branch {
	b := t.at(whole.made, nil, t.q.Say("cause.more-parts", maxParts))
	b.kind = aFold
	return b
}

// featuresOf returns the features of a value's parts, up to one more than maxParts. A cell's content has the feature
// None.
func featuresOf(v store.Value) (features []store.Value) {
	switch ref := v.Ref.(type) {
	case *store.Cell:
		return []store.Value{store.None}
	case *store.Instance:
		for _, attribute := range ref.Class.Attributes {
			features = append(features, attribute.Name)
		}
	case *store.Array:
		for i := range min(len(ref.Slots), maxParts+1) {
			features = append(features, store.Int(ref.Low+int64(i)))
		}
	case *store.Dictionary:
		for _, entry := range slices.SortedFunc(ref.All(), view.ByKey) {
			features = append(features, entry.Key.Value)
		}
	}
	shape, size := v.Parts()
	for i := range min(size, maxParts+1) {
		features = append(features, shape.Feature(shape.AsWritten(i)))
	}
	return features
}

// cellsOf returns the first cells of a list, up to one more than maxParts.
func cellsOf(list store.Value) (cells []*store.Record) {
	for len(cells) <= maxParts {
		cell, ok := list.Deref().ListCell()
		if !ok || slices.Contains(cells, cell) {
			break
		}
		cells, list = append(cells, cell), cell.Fields()[1]
	}
	return cells
}

// A group is the elements of a list that one expression has put there.
type group struct {
	node     ast.Node
	elements []input
}

// elementsOf returns the branches for a list's elements. If several expressions have built the list, it returns a
// branch for each expression, so that the user sees which of them put in a wrong element.
func (t *Tree) elementsOf(list input) (branches []*branch) {
	q := t.q
	if q.Dialect.StringsAreLists && view.AsText(list.get(), view.QuotedWidth) != "" {
		return nil
	}
	cells := cellsOf(list.get())
	var groups []group
	for i := range cells[:min(len(cells), maxParts)] {
		element := t.partOfCell(list, i, 0, q.Say("cause.element", i+1))
		node := q.nodeAt(element.used)
		at := slices.IndexFunc(groups, func(g group) bool { return g.node == node })
		if at < 0 {
			at, groups = len(groups), append(groups, group{node: node})
		}
		groups[at].elements = append(groups[at].elements, element)
	}
	if len(groups) == 1 {
		branches = t.traceAll(groups[0].elements)
	} else {
		for _, g := range groups {
			branches = append(branches, t.ofGroup(g))
		}
	}
	if len(cells) > maxParts {
		return append(branches, t.moreParts(list))
	}
	if tail := t.partOfCell(list, len(cells)-1, 1, q.Say("view.tail")); tail.id != 0 || tail.constant != store.Nil {
		branches = append(branches, t.traceAll([]input{tail})...)
	}
	return branches
}

// partOfCell returns the input for the head (0) or the tail (1) of cell i of a list.
func (t *Tree) partOfCell(list input, i, field int, name string) input {
	t.q.visit(list.seen)
	cell := func() *store.Record { return cellsOf(list.get())[i] }
	l, made := leadToField(cell(), field), cell().Born
	in := t.sight(name, list.seen, func() store.Value { return cell().Fields()[field] })
	in.link, in.used, in.lead = ": ", made, func() lead { return l }
	return in
}

func (t *Tree) ofGroup(g group) *branch {
	var texts []string
	for _, element := range g.elements {
		texts = append(texts, element.text)
	}
	step := g.elements[0].used
	b := t.at(step, g.node, t.q.Say("cause.put-in", diag.Abridge(strings.Join(texts, " "), view.QuotedWidth)))
	if step > 0 {
		b.grow = func(b *branch) []*branch { return append(t.traceAll(g.elements), t.contextOf(b, step)...) }
	}
	return b
}
