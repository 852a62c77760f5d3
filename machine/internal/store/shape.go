package store

import (
	"cmp"
	"slices"
	"strings"
	"unique"

	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A Shape is the form, the label and the features of a record. The records made by one expression share a Shape.
type Shape struct {
	Form  ast.Form
	Label string
	// Name, if set, is a label that is not an atom, and replaces Label.
	Name *Value
	// Family, unless it is zero, is the same for the shapes of a program that have the same form, label and features.
	Family unique.Handle[string]
	// Origin is the error that an exception of this shape stands for, if the machine raised it.
	Origin *diag.Error
	// Features names the fields. It is nil if they are numbered 1..n.
	Features []Value
	// Written holds the position of each field, in the order written. It is nil if the fields were written in sorted
	// order.
	Written []int
	index   map[Value]int
	label   Value // caches LabelValue
	// Module is the name of the library module, or the path of the functor, that has this shape, or "".
	Module string
}

// The shapes that the machine itself builds.
var (
	ListCell = &Shape{Form: ast.Term, Label: "|", Family: unique.Make("|")}
	Sequence = &Shape{Form: ast.Sequence}
)

// maxLinearSearch is the number of fields or methods up to which a search needs no index.
const maxLinearSearch = 8

// NewShape returns the shape of a record whose features are written in the given order. It also returns each feature's
// position among the fields, and a repeated feature or None.
func NewShape(form ast.Form, label string, written []Value) (shape *Shape, positions []int, repeated Value) {
	order := make([]int, len(written))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return CompareFeatures(written[i], written[j]) })
	repeated = None
	for i := 1; i < len(order) && repeated.IsNone(); i++ {
		if Same(written[order[i-1]], written[order[i]]) {
			repeated = written[order[i]]
		}
	}
	if form != ast.Term {
		slices.Sort(order)
	}
	shape = &Shape{Form: form, Label: label, Features: make([]Value, len(written))}
	positions = make([]int, len(written))
	shape.label = PlainAtom(label)
	numbered := len(written) > 0
	for position, i := range order {
		shape.Features[position], positions[i] = written[i], position
		numbered = numbered && written[i] == Int(int64(position+1))
	}
	if !numbered && !slices.IsSorted(positions) {
		shape.Written = positions
	}
	switch {
	case numbered && label == ListCell.Label && len(written) == 2:
		shape = ListCell
	case numbered:
		shape.Features = nil
	case len(written) > maxLinearSearch:
		shape.index = make(map[Value]int, len(written))
		for position, feature := range slices.Backward(shape.Features) {
			shape.index[feature] = position
		}
	}
	return shape, positions, repeated
}

// CompareFeatures orders integers first, then atoms, then names, with older names first.
func CompareFeatures(a, b Value) int {
	x, aIsAtom := a.Atom()
	y, bIsAtom := b.Atom()
	switch {
	case a.IsSmall() && b.IsSmall():
		return cmp.Compare(a.N, b.N)
	case a.IsInt() && b.IsInt():
		return a.BigInt().Cmp(b.BigInt())
	case aIsAtom && bIsAtom && x != y:
		return strings.Compare(x, y)
	}
	return cmp.Compare(featureRank(a), featureRank(b))
}

func featureRank(v Value) int64 {
	switch v.tag() {
	case atomTag:
		return 1
	case boolTag:
		return 2
	case unitTag:
		return 3
	case nameTag:
		return 3 + v.Ref().(*Name).ID
	default:
		return 0
	}
}

// Feature returns the name of field i.
func (s *Shape) Feature(i int) Value {
	if s.Features == nil {
		return Int(int64(i + 1))
	}
	return s.Features[i]
}

// AsWritten returns the position of the field that was written in place i.
func (s *Shape) AsWritten(i int) int {
	if s.Written == nil {
		return i
	}
	return s.Written[i]
}

// SubOz also calls the features of a list cell h and t.
var head, tail = Atom("h"), Atom("t")

// Index is like Position, but also accepts h and t as the features of a list cell.
func (s *Shape) Index(feature Value, size int) int {
	if s.Label == ListCell.Label && feature == head {
		feature = Int(1)
	} else if s.Label == ListCell.Label && feature == tail {
		feature = Int(2)
	}
	return s.Position(feature, size)
}

// Position returns the position of a feature among size fields, or -1.
func (s *Shape) Position(feature Value, size int) int {
	if s.Features == nil {
		if !feature.IsSmall() || feature.N < 1 || feature.N > int64(size) {
			return -1
		}
		return int(feature.N - 1)
	}
	if s.index != nil {
		if position, ok := s.index[feature]; ok {
			return position
		}
	}
	if position := slices.Index(s.Features, feature); position >= 0 || feature.tag() != bigTag {
		return position
	}
	return slices.IndexFunc(s.Features, func(f Value) bool { return Same(f, feature) })
}

// IsLike reports whether two shapes have the same form, label and features. The records must be of the same size.
func (s *Shape) IsLike(other *Shape) bool {
	if s.Family != (unique.Handle[string]{}) && other.Family != (unique.Handle[string]{}) {
		return s.Family == other.Family
	}
	return s.Form == other.Form && s.SameLabel(other) && slices.EqualFunc(s.Features, other.Features, Same)
}

// ModuleName returns the Module of the shape of v, or "".
func (v Value) ModuleName() string {
	if shape, _ := v.Deref().Parts(); shape != nil {
		return shape.Module
	}
	return ""
}

// IsHash reports whether s is the shape of a tuple such as a#b. A nil shape is not.
func (s *Shape) IsHash() bool { return s != nil && s.Label == "#" && s.Features == nil }
