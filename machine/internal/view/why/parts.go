package why

import (
	"slices"
	"strings"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// maxParts is how many fields or elements of one value get their branches at a time.
const maxParts = 40

// partsOf returns the branches for the fields, the elements or the content of a value, from part number from on.
func (t *Tree) partsOf(whole input, from int) (branches []*branch) {
	q := t.q
	if whole.id == 0 {
		return nil
	}
	q.visit(whole.seen)
	v := whole.get().Deref()
	if _, isList := v.ListCell(); isList {
		return t.elementsOf(whole, from)
	} else if _, isRecord := v.Ref.(*store.Record); whole.isReference && !isRecord {
		return nil
	}
	to := from + maxParts
	count := len(featuresOf(v, to+1))
	maker := q.nodeAt(whole.made)
	for i := from; i < min(count, to); i++ {
		q.visit(whole.seen)
		feature := func() store.Value { return featuresOf(whole.get().Deref(), i+1)[i] }
		name := q.Say("view.holds")
		if !feature().IsNone() {
			name = q.Show(feature()) + ":"
		}
		place := func() store.Place { return placeIn(whole.get(), feature()) }
		in := t.sightPlace(name, whole.seen, place, lead{feature: stable(feature()), id: whole.id})
		in.link, in.used, in.shownAt = " ", whole.made, whole.shownAt
		for _, b := range t.traceParts(in) {
			if b.field == "" && b.Node == maker {
				b.field = strings.TrimSuffix(name, ":")
			}
			branches = append(branches, b)
		}
	}
	if count > to {
		branches = append(branches, t.moreParts(whole, to))
	}
	return branches
}

// traceParts is like traceAll, but also gives a branch to a part that is still free.
func (t *Tree) traceParts(parts ...input) (branches []*branch) {
	for _, part := range parts {
		if part.isData || part.isFree {
			branches = append(branches, t.trace(part))
		}
	}
	return branches
}

// moreParts returns a branch that opens to the parts of a value from part number from on.
func (t *Tree) moreParts(whole input, from int) *branch {
	b := t.at(whole.made, nil, t.q.Say("cause.more-parts", from))
	b.kind, b.grow = aPage, func(*branch) []*branch { return t.partsOf(whole, from) }
	return b
}

// featuresOf returns the features of a value's parts, or at least the first most. A cell's content has the feature
// None.
func featuresOf(v store.Value, most int) (features []store.Value) {
	switch ref := v.Ref.(type) {
	case *store.Cell:
		return []store.Value{store.None}
	case *store.Instance:
		for _, attribute := range ref.Class.Attributes {
			features = append(features, attribute.Name)
		}
	case *store.Array:
		for i := range min(len(ref.Slots), most) {
			features = append(features, store.Int(ref.Low+int64(i)))
		}
	case *store.Dictionary:
		for _, entry := range slices.SortedFunc(ref.All(), view.ByKey) {
			features = append(features, entry.Key.Value)
		}
	}
	shape, size := v.Parts()
	for i := range min(size, most) {
		features = append(features, shape.Feature(shape.AsWritten(i)))
	}
	return features
}

// cellsOf returns at most the first most cells of a list.
func cellsOf(list store.Value, most int) (cells []*store.Record) {
	var met view.Visited
	for len(cells) < most {
		cell, ok := list.Deref().ListCell()
		if !ok || !met.Add(cell) {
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
func (t *Tree) elementsOf(list input, from int) (branches []*branch) {
	q := t.q
	if q.Dialect.StringsAreLists && view.AsText(list.get(), view.QuotedWidth) != "" {
		return nil
	}
	to := from + maxParts
	count := len(cellsOf(list.get(), to+1))
	var groups []group
	for i := from; i < min(count, to); i++ {
		element := t.partOfCell(list, i, 0, q.Say("cause.element", i+1))
		node := q.nodeAt(element.used)
		at := slices.IndexFunc(groups, func(g group) bool { return g.node == node })
		if at < 0 {
			at, groups = len(groups), append(groups, group{node: node})
		}
		groups[at].elements = append(groups[at].elements, element)
	}
	if len(groups) == 1 {
		branches = t.traceParts(groups[0].elements...)
	} else {
		for _, g := range groups {
			branches = append(branches, t.ofGroup(g))
		}
	}
	if count > to {
		return append(branches, t.moreParts(list, to))
	}
	if tail := t.partOfCell(list, count-1, 1, q.Say("view.tail")); tail.id != 0 || tail.constant != store.Nil {
		branches = append(branches, t.traceParts(tail)...)
	}
	return branches
}

// partOfCell returns the input for the head (0) or the tail (1) of cell i of a list.
func (t *Tree) partOfCell(list input, i, field int, name string) input {
	t.q.visit(list.seen)
	cell := func() *store.Record { return cellsOf(list.get(), i+1)[i] }
	l, made := leadToField(cell(), field), cell().Born
	in := t.sight(name, list.seen, func() store.Value { return cell().Fields()[field] })
	in.link, in.used, in.shownAt, in.lead = ": ", made, list.shownAt, func() lead { return l }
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
		b.sentence = t.q.Say("cause.step-adds", g.elements[0].text)
		b.grow = func(b *branch) []*branch { return append(t.traceParts(g.elements...), t.contextOf(b, step)...) }
	}
	return b
}
