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
func (g grower) partsOf(whole input, from int) (branches []*branch) {
	q := g.q
	if whole.id == 0 {
		return nil
	}
	q.visit(whole.seen)
	v := whole.get().Deref()
	if _, isList := v.ListCell(); isList {
		return g.elementsOf(whole, from)
	} else if _, isRecord := v.AsRecord(); whole.isReference && !isRecord {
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
		in := g.inputInPlace(name, whole.seen, place, lead{feature: stable(feature()), id: whole.id})
		in.link, in.used, in.shownAt = " ", whole.made, whole.shownAt
		for _, b := range g.traceParts(in) {
			if b.field == "" && b.Node == maker {
				b.field = strings.TrimSuffix(name, ":")
			}
			branches = append(branches, b)
		}
	}
	if count > to {
		branches = append(branches, g.moreParts(whole, to))
	}
	return branches
}

// traceParts is like traceAll, but also gives a branch to a part that is still free.
func (g grower) traceParts(parts ...input) (branches []*branch) {
	for _, part := range parts {
		if part.isData || part.isFree {
			branches = append(branches, g.trace(part))
		}
	}
	return branches
}

// moreParts returns a branch that opens to the parts of a value from part number from on.
func (g grower) moreParts(whole input, from int) *branch {
	b := g.at(whole.made, nil, g.q.Say("cause.more-parts", from))
	b.kind, b.grow = aPage, func(*branch) []*branch { return g.partsOf(whole, from) }
	return b
}

// featuresOf returns the features of a value's parts, or at least the first most. A cell's content has the feature
// None.
func featuresOf(v store.Value, most int) (features []store.Value) {
	switch ref := v.Ref().(type) {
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
func (g grower) elementsOf(list input, from int) (branches []*branch) {
	q := g.q
	if q.Dialect.StringsAreLists && view.AsText(list.get(), view.QuotedWidth) != "" {
		return nil
	}
	to := from + maxParts
	count := len(cellsOf(list.get(), to+1))
	var groups []group
	for i := from; i < min(count, to); i++ {
		element := g.partOfCell(list, i, 0, q.Say("cause.element", i+1))
		node := q.nodeAt(element.used)
		at := slices.IndexFunc(groups, func(other group) bool { return other.node == node })
		if at < 0 {
			at, groups = len(groups), append(groups, group{node: node})
		}
		groups[at].elements = append(groups[at].elements, element)
	}
	if len(groups) == 1 {
		branches = g.traceParts(groups[0].elements...)
	} else {
		for _, members := range groups {
			branches = append(branches, g.ofGroup(members))
		}
	}
	if count > to {
		return append(branches, g.moreParts(list, to))
	}
	if tail := g.partOfCell(list, count-1, 1, q.Say("view.tail")); tail.id != 0 || tail.constant != store.Nil {
		branches = append(branches, g.traceParts(tail)...)
	}
	return branches
}

// partOfCell returns the input for the head (0) or the tail (1) of cell i of a list.
func (t *tracer) partOfCell(list input, i, field int, name string) input {
	t.q.visit(list.seen)
	cell := func() *store.Record { return cellsOf(list.get(), i+1)[i] }
	l, made := leadToField(cell(), field), cell().Born
	in := t.inputAt(name, list.seen, func() store.Value { return cell().Fields()[field] })
	in.link, in.used, in.shownAt, in.lead = ": ", made, list.shownAt, func() lead { return l }
	return in
}

func (g grower) ofGroup(members group) *branch {
	var texts []string
	for _, element := range members.elements {
		texts = append(texts, element.text)
	}
	step := members.elements[0].used
	b := g.at(step, members.node, g.q.Say("cause.put-in", diag.Abridge(strings.Join(texts, " "), view.QuotedWidth)))
	if step > 0 {
		b.sentence = g.q.Say("cause.step-adds", members.elements[0].text)
		b.grow = func(b *branch) []*branch {
			return append(g.traceParts(members.elements...), g.contextOf(b, step)...)
		}
	}
	return b
}
