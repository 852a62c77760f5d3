package state

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A Pattern is a list of tests, one for each part, wholes before parts.
type Pattern struct {
	Tests []Test
	// Repeated is a name that a Pares pattern has twice. That is an error, but only once the match has come to
	// test number RepeatsAt, counted from 1. RepeatsAt is 0 if no name is repeated.
	Repeated  *ast.Name
	RepeatsAt int
	// HasVariables means that the pattern uses outer variables, whose values must be filled in before each match.
	HasVariables bool
}

// A Test is one part of a pattern.
type Test struct {
	Node    ast.Node
	Kind    TestKind
	Literal value
	// Shape and Size describe the record that the test asks for. With IsOpen, the record may have more fields.
	Shape  *store.Shape
	Size   int
	IsOpen bool
	// IsRest means that Node is a list, and that the test is for what follows the list's first few items.
	IsRest bool
	// Parent is the index of the test for the enclosing pattern, and Feature selects this test's field there.
	// A test whose Feature is None applies to the same value as its parent.
	Parent  int
	Feature value
	Depth   int
	End     int // the index just after the tests of this test's parts
}

// A TestKind says what a Test asks of a value.
type TestKind uint8

// The kinds of test.
const (
	MatchesAny TestKind = iota
	BindsName
	IsLiteral
	HasForm
	HasShape
	SameAsBefore // a name that the pattern has already bound
	SameAsPinned
	BothParts // two patterns for the same value, as in "x as p"
)

// Looks reports whether the test needs its subject to have a value.
func (t *Test) Looks() bool { return t.Kind == IsLiteral || t.Kind == HasShape }

// Subject returns what test i applies to, given the subjects of the tests before it, or None if there is no such part.
func (p *Pattern) Subject(i int, subjects []value) value {
	t := &p.Tests[i]
	whole := subjects[t.Parent]
	if t.Feature.IsNone() {
		return whole
	}
	whole = whole.Deref()
	shape, size := whole.Parts()
	if shape == nil || !p.Tests[t.Parent].Passes(whole) || shape.Position(t.Feature, size) < 0 {
		return store.None
	}
	return whole.Part(shape.Position(t.Feature, size)).Value
}

// Passes reports whether a value that has been dereferenced passes this test, leaving aside the tests of its parts.
func (t *Test) Passes(v value) bool {
	shape, size := v.Parts()
	switch t.Kind {
	case IsLiteral:
		return store.Same(v, t.Literal)
	case HasForm:
		return shape != nil && shape.Form == t.Node.(*ast.Record).Form
	case HasShape:
		if shape == nil {
			return t.Size == 0 && v == t.Shape.LabelValue()
		}
		return shape == t.Shape && size == t.Size || t.fits(shape, size)
	default:
		return true
	}
}

func (t *Test) fits(shape *store.Shape, size int) bool {
	if size < t.Size || size > t.Size && !t.IsOpen || !shape.SameLabel(t.Shape) {
		return false
	}
	for i := range t.Size {
		if shape.Position(t.Shape.Feature(i), size) < 0 {
			return false
		}
	}
	return true
}
