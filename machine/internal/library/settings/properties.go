package settings

import (
	"slices"
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func defineProperties() {
	library.Define("Property.get", library.Function(func(c *call) *fault {
		return returnProperty(c, store.None)
	}, prim.Feature))
	library.Define("Property.condGet", library.Function(func(c *call) *fault {
		return returnProperty(c, c.Args[1])
	}, prim.Feature, prim.Anything))
	library.Define("Property.put", library.Command(put, prim.Feature, prim.Anything))
}

// defaults holds the properties that start with the value that they have in Mozart 2.
var defaults = map[string]value{
	"print.depth": store.Int(10), "print.width": store.Int(20),
	"errors.depth": store.Int(10), "errors.width": store.Int(20), "errors.thread": store.Int(40),
	"errors.debug":    store.Bool(true),
	"priorities.high": store.Int(10), "priorities.medium": store.Int(10),
	"messages.gc": store.Bool(false), "messages.idle": store.Bool(false),
	"limits.int.min": store.Int(-1 << 63), "limits.int.max": store.Int(1<<63 - 1),
	"time.user": store.Int(0), "time.system": store.Int(0), "time.run": store.Int(0), "time.idle": store.Int(0),
	"time.copy": store.Int(0), "time.propagate": store.Int(0), "time.gc": store.Int(0),
	"time.detailed": store.Bool(false),
}

// groups gives the fields of each property that is a record of others: print has print.depth and print.width.
var groups = map[string]string{
	"print": "depth width", "errors": "debug depth thread width", "priorities": "high medium", "messages": "gc idle",
	"limits": "int.max int.min",
	"time":   "copy detailed gc idle propagate run system total user",
}

// unknowable holds the first words of the properties that describe Mozart's engine or the computer that it runs on.
var unknowable = strings.Fields("application errors fd gc limits memory os oz platform spaces threads")

// lookUp returns the value of a property, or None.
func lookUp(c *call, key value) value {
	if v := library.Lookup(c.Keeper().Settings().Properties.AsValue(), key); !v.IsNone() {
		return v
	}
	name, _ := key.Atom()
	if v, ok := defaults[name]; ok {
		return v
	}
	switch {
	case name == "time.total":
		return store.Int(c.Clock())
	case name == "application.args" && c.Outside().World() != nil:
		var atoms []value
		for _, argument := range c.Outside().World().Arguments {
			atoms = append(atoms, store.PlainAtom(argument))
		}
		return c.List(atoms...)
	case groups[name] == "":
		return store.None
	}
	group := key
	for field := range strings.FieldsSeq(groups[name]) {
		group = c.With(group, store.PlainAtom(field), lookUp(c, store.PlainAtom(name+"."+field)))
	}
	return group
}

// returnProperty returns the property that Args[0] names, or else the fallback unless that is None.
func returnProperty(c *call, fallback value) *fault {
	name, _ := c.Args[0].Atom()
	family, _, _ := strings.Cut(name, ".")
	switch v := lookUp(c, c.Args[0]); {
	case !v.IsNone():
		return c.Return(v)
	case !fallback.IsNone():
		return c.Return(fallback)
	case slices.Contains(unknowable, family):
		return library.Fails(state.Absent, store.PlainAtom("{Property.get '"+name+"'}"))
	}
	return library.Raise(c.Exception("system", c.Tuple("system", store.PlainAtom("getProperty"), c.Args[0])))
}

func put(c *call) *fault {
	name, _ := c.Args[0].Atom()
	if groups[name] == "" {
		c.Put(c.Keeper().Settings().Properties, c.Args[0], c.Args[1])
		return nil
	}
	if f := library.Expect(prim.Record, c.Args[1]); f != nil {
		return f
	}
	for feature, v := range library.Fields(c.Args[1].Deref()) {
		field, _ := feature.Atom()
		c.Put(c.Keeper().Settings().Properties, store.PlainAtom(name+"."+field), v)
	}
	return nil
}
