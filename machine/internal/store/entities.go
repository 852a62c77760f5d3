package store

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Name is a constant that equals only itself.
type Name struct{ Identity }

// A Routine is a procedure of the library. Only a loop's options and native methods have Captured values.
type Routine struct {
	Name     string
	Arity    int
	Body     RoutineBody
	Captured []Value
	// Sentence, if set, explains the last step of a procedure that has no result, given the text of the call.
	// WhyBlocked, if set, is the hint for a block that waits for ever in the procedure.
	Sentence, WhyBlocked words.ID
	// BindsEarly means that the function binds its result before it has filled that in.
	BindsEarly bool
}

// A RoutineBody is a procedure in the form that the library runs.
type RoutineBody interface{ IsFunction() bool }

// A Chunk is a record that hides its arity: code can read a field only if it knows the feature.
type Chunk struct {
	Identity
	Record Value
}

// An Array has a place for each integer from Low up.
type Array struct {
	Identity
	Low   int64
	Slots []Place
}

// A Key is a feature in a form that is the same on every replay.
type Key struct {
	value  Value
	name   int64
	digits string
}

// KeyOf returns the Key of a feature.
func KeyOf(feature Value) Key {
	switch ref := feature.Ref().(type) {
	case *Name:
		return Key{value: None, name: ref.ID}
	case Big:
		return Key{value: None, digits: ref.String()}
	}
	return Key{value: feature}
}

// An ObjectClass is an Oz class, including all that it inherits.
type ObjectClass struct {
	Identity
	Name                 string
	Parents              []*ObjectClass
	Attributes, Features []Member
	Methods              map[Value]*Method
	Locking, Final       bool
	// called caches the first few methods looked up, since searching them is quicker than hashing a Value.
	called []calledMethod
}

type calledMethod struct {
	label  Value
	method *Method
}

// Method returns the method with a label, or nil. The class must be complete.
func (c *ObjectClass) Method(label Value) *Method {
	for _, called := range c.called {
		if called.label == label {
			return called.method
		}
	}
	method := c.Methods[label]
	if len(c.called) < maxLinearSearch && c.Born > 0 { // all runs share the classes of the library
		c.called = append(c.called, calledMethod{label, method})
	}
	return method
}

// A Member is an attribute or a feature. If its Init is None, each object has a new variable for it.
type Member struct {
	Name, Init Value
	Owner      *ObjectClass
}

// A Method is a closure and the features of the messages that it takes.
type Method struct {
	Closure  *Closure
	Decl     *ast.MethodDecl
	Features []Value
	Owner    *ObjectClass
	// Native is set, in place of a Closure, for a method of the library. It takes the whole message.
	Native *Routine
}

// On returns a Native method as a procedure that has captured its object.
func (m *Method) On(self Value) *Routine {
	bound := *m.Native
	bound.Captured = []Value{self}
	if object, ok := self.Deref().AsInstance(); ok && object.Class.Name != "" {
		bound.Name = object.Class.Name
	}
	return &bound
}

// An Instance is an object of a class. Its Attributes and Features are in the same order as those of the class.
type Instance struct {
	Identity
	Class      *ObjectClass
	Attributes []Place
	Features   []Value
	Lock       *Lock // nil unless the class is locking
}

// CellOrAttribute returns the place that @v means in a method of the object self: a cell's content or an attribute. It
// returns nil if v, which must be dereferenced, is neither.
func CellOrAttribute(v, self Value) *Place {
	if cell, ok := v.AsCell(); ok {
		return &cell.Place
	}
	if object, ok := self.AsInstance(); ok {
		if i := IndexOf(object.Class.Attributes, v); i >= 0 {
			return &object.Attributes[i]
		}
	}
	return nil
}

// Element returns the place of array.index, or nil if array is not an array or has no such index. Both operands must be
// dereferenced.
func Element(array, index Value) *Place {
	a, ok := array.AsArray()
	if !ok || !index.IsSmall() || index.N < a.Low || uint64(index.N-a.Low) >= uint64(len(a.Slots)) {
		return nil
	}
	return &a.Slots[index.N-a.Low]
}

// IndexOf returns the position of the member with a name, or -1.
func IndexOf(members []Member, name Value) int {
	for i := range members {
		if members[i].Name == name {
			return i
		}
	}
	if name.tag() == bigTag {
		return slices.IndexFunc(members, func(member Member) bool { return Same(name, member.Name) })
	}
	return -1
}

// LabelValue returns the label of a record of this shape.
func (s *Shape) LabelValue() Value {
	if s.Name != nil {
		return *s.Name
	}
	if !s.label.IsSmall() {
		return s.label
	}
	return PlainAtom(s.Label)
}

// ShapeOf is NewShape for a term whose label is any literal.
func ShapeOf(label Value, written []Value) (shape *Shape, positions []int, repeated Value) {
	if label.tag() == atomTag {
		return NewShape(ast.Term, label.atomText(), written)
	}
	shape, positions, repeated = NewShape(ast.Term, "", written)
	shape.Name = &label
	return shape, positions, repeated
}

// SameLabel reports whether two shapes have the same label.
func (s *Shape) SameLabel(other *Shape) bool {
	if s.Name == nil || other.Name == nil {
		return s.Name == other.Name && s.Label == other.Label
	}
	return *s.Name == *other.Name
}
