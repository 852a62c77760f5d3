package library

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

func defineObjects() {
	define("Chunk.is", predicate(determined, isChunk), "IsChunk")
	define("Chunk.new", function(newChunk, prim.Record), "NewChunk")

	define("Class.is", typeTest(prim.Class), "IsClass")
	define("Class.new", function(newClass, anything, prim.Record, prim.Record, anything))
	define("Class.getAttr", function(initialAttribute, prim.Class, prim.Feature))

	define("Object.is", typeTest(prim.Instance), "IsObject")
	define("Object.new", function(newObject, prim.Class, anything).withLocals(1), "New")
	DefineValue("Object.base", baseObject(), "BaseObject")
}

// isChunk reports whether v is a chunk, or one of the types that Oz builds on chunks.
func isChunk(v value) bool {
	switch v.Kind() {
	case store.KindChunk, store.KindArray, store.KindDictionary,
		store.KindClass, store.KindInstance, store.KindPort, store.KindLock:
		return true
	default:
		return false
	}
}

func newChunk(c *Call) *fault {
	return c.Return((&store.Chunk{Identity: c.NewIdentity(), Record: c.Args[0]}).AsValue())
}

// baseObject returns the class BaseObject. Its only method, noop, has no closure. The class never changes, so all runs
// share it.
func baseObject() value {
	class := &store.ObjectClass{Name: "BaseObject"}
	class.Methods = map[value]*store.Method{store.Atom("noop"): {Decl: &ast.MethodDecl{}, Owner: class}}
	return class.AsValue()
}

func initialValue(h Host, m store.Member) value {
	if m.Init.IsNone() {
		return h.NewVariable()
	}
	return m.Init
}

func initialAttribute(c *Call) *fault {
	attributes := c.Args[0].Ref().(*store.ObjectClass).Attributes
	i := store.IndexOf(attributes, c.Args[1])
	if i < 0 {
		return Fails(state.NoAttribute, c.Args[0], c.Args[1])
	}
	return c.Return(initialValue(c, attributes[i]))
}

// newObject makes an object, and sends it its first message.
func newObject(c *Call) *fault {
	if !c.Args[2].IsNone() {
		return c.Return(c.Args[2])
	}
	c.Args[2] = c.NewInstance(c.Args[0].Ref().(*store.ObjectClass)).AsValue()
	return c.Perform(c.Args[2], c.Args[1])
}

// NewInstance returns an object that has had no message yet.
func (c *Call) NewInstance(class *store.ObjectClass) *store.Instance {
	o := &store.Instance{Identity: c.NewIdentity(), Class: class}
	o.Attributes, o.Features = make([]store.Place, 0, len(class.Attributes)), make([]value, 0, len(class.Features))
	for _, attribute := range class.Attributes {
		o.Attributes = append(o.Attributes, c.Place(initialValue(c, attribute)))
	}
	for _, feature := range class.Features {
		o.Features = append(o.Features, initialValue(c, feature))
	}
	if class.Locking {
		o.Lock = newLock(c)
	}
	return o
}
