package library

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A NativeMethod is the body of a method that is written in Go.
type NativeMethod func(c *Call, self *store.Instance, m Message) *fault

// A Message is a record whose fields are read by name, such as the one that a NativeMethod has received.
type Message struct{ store.Value }

// featureNamed returns the feature that a number or an atom spells.
func featureNamed(name string) value {
	if n, err := strconv.ParseInt(name, 10, 64); err == nil {
		return store.Int(n)
	}
	return store.PlainAtom(name)
}

// Get returns a field of the message, or None.
func (m Message) Get(feature string) value { return fieldOf(m.Deref(), featureNamed(feature)).Value }

// Or returns a field of the message, or else a default.
func (m Message) Or(feature string, otherwise value) value {
	if v := m.Get(feature); !v.IsNone() {
		return v
	}
	return otherwise
}

// Answer unifies a field of a message, if the message has that field.
func (c *Call) Answer(m Message, feature string, v value) *fault {
	if m.Get(feature).IsNone() {
		return nil
	}
	return c.Unify(m.Get(feature), v)
}

// NativeClass returns a class that a program can inherit from. The class never changes, so all runs share it.
// Each method is given by its head, as in "read list size?", where "?" marks a feature that a message may lack.
func NativeClass(
	name string, parent *store.ObjectClass, methods map[string]NativeMethod, attributes ...store.Member,
) *store.ObjectClass {
	class := &store.ObjectClass{Name: name, Methods: map[value]*store.Method{}}
	if parent != nil {
		class.Parents, class.Attributes = []*store.ObjectClass{parent}, parent.Attributes
		maps.Copy(class.Methods, parent.Methods)
	}
	for _, attribute := range attributes {
		attribute.Owner = class
		class.Attributes = append(slices.Clip(class.Attributes), attribute)
	}
	for head, body := range methods {
		parts := strings.Fields(head)
		method := &store.Method{Decl: &ast.MethodDecl{}, Owner: class}
		for _, part := range parts[1:] {
			feature, isOptional := strings.CutSuffix(part, "?")
			method.Features = append(method.Features, featureNamed(feature))
			method.Decl.Optional = append(method.Decl.Optional, isOptional)
		}
		method.Native = routine(name, procedure(func(c *Call) *fault {
			self := c.Captured[0].Deref().Ref().(*store.Instance)
			for _, attribute := range class.Attributes { // with "Class,message", self may be of any class
				if store.IndexOf(self.Class.Attributes, attribute.Name) < 0 {
					return Fails(state.NoAttribute, c.Captured[0], attribute.Name)
				}
			}
			return body(c, self, Message{c.Args[0]})
		}, anything))
		class.Methods[store.PlainAtom(parts[0])] = method
	}
	return class
}

// Dispatcher returns a procedure that takes the messages of an object, for the book's machine. That machine has no
// methods and a program for it defines no classes, so every method that the object has is the library's.
func Dispatcher(object value) *store.Routine {
	class := object.Deref().Ref().(*store.Instance).Class
	return routine(cmp.Or(class.Name, "Object"), dispatcher, object)
}

var dispatcher = procedure(func(c *Call) *fault {
	class, m := c.Captured[0].Deref().Ref().(*store.Instance).Class, c.Args[0]
	method := class.Methods[labelOf(m)]
	if method != nil && !accepts(method, m) {
		return Fails(state.WrongMessage, class.AsValue(), m)
	}
	switch method = cmp.Or(method, class.Methods[store.Atom("otherwise")]); {
	case method == nil:
		return Fails(state.NoMethod, class.AsValue(), m)
	case method.Native == nil: // BaseObject's noop
		return nil
	}
	return method.Native.Body.(*Procedure).Run(c)
}, prim.Record)

// accepts reports whether a message has the features that a method requires, and no others.
func accepts(method *store.Method, m value) bool {
	given := 0
	for i, feature := range method.Features {
		if !fieldOf(m, feature).Value.IsNone() {
			given++
		} else if !method.Decl.Optional[i] {
			return false
		}
	}
	return given == len(valuesOf(m))
}
