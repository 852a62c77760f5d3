// Package weak holds the module WeakDictionary. A run must be repeatable, so no entry is ever collected: a weak
// dictionary is a dictionary whose stream stays empty.
package weak

import (
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func init() { library.Extend(define) }

func define() {
	library.Define("WeakDictionary.new", library.Function(newDictionary, prim.Anything), "NewWeakDictionary")
	library.Define("WeakDictionary.is", library.Function(func(c *library.Call) *state.Fault {
		d, ok := c.Args[0].Ref().(*store.Dictionary)
		return c.Return(store.Bool(ok && d.Collected != nil))
	}, prim.AnyValue), "IsWeakDictionary")
	library.Define("WeakDictionary.close", library.Command(func(c *library.Call) *state.Fault {
		if stream := c.Args[0].Ref().(*store.Dictionary).Collected; stream != nil {
			return c.Unify(stream.AsValue(), store.Nil)
		}
		return nil
	}, prim.Dictionary))
	for member := range strings.FieldsSeq(
		"put get condGet exchange condExchange member remove removeAll isEmpty keys items entries toRecord") {
		library.Define("WeakDictionary."+member, library.Member("Dictionary."+member))
	}
}

func newDictionary(c *library.Call) *state.Fault {
	stream := c.NewVariable()
	if f := c.Unify(c.Args[0], c.ReadOnly(stream)); f != nil {
		return f
	}
	return c.Return((&store.Dictionary{
		Identity: c.NewIdentity(), Entries: map[store.Key]*store.Entry{},
		Size: c.Place(store.Int(0)), Newest: c.Place(store.None), Collected: stream.Ref().(*store.Variable),
	}).AsValue())
}
