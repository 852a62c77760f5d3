package settings

import (
	"slices"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
)

func definePriorities() {
	library.Define("Thread.getPriority", library.Function(func(c *call) *fault {
		return returnPriority(c, c.Args[0].Ref().(*store.Thread))
	}, prim.Thread))
	library.Define("Thread.getThisPriority", library.Function(func(c *call) *fault {
		return returnPriority(c, c.Thread())
	}))
	defineSetter("Thread.setPriority", func(c *call) *fault {
		return setPriority(c, c.Args[0].Ref().(*store.Thread), c.Args[1])
	}, prim.Thread, prim.Atom)
	defineSetter("Thread.setThisPriority", func(c *call) *fault {
		return setPriority(c, c.Thread(), c.Args[0])
	}, prim.Atom)
}

func defineSetter(name string, run func(*call) *fault, takes ...prim.Want) {
	library.Define(name, library.Command(run, takes...)).Sentence = "module.priority-step"
}

func returnPriority(c *call, t *store.Thread) *fault {
	priority := library.Lookup(c.Keeper().Settings().Priorities.AsValue(), store.Int(t.Number))
	if !priority.IsNone() {
		return c.Return(priority)
	}
	return c.Return(store.PlainAtom("medium"))
}

func setPriority(c *call, t *store.Thread, priority value) *fault {
	if name, _ := priority.Atom(); !slices.Contains([]string{"low", "medium", "high"}, name) {
		return library.Needs(prim.Priority, priority)
	}
	c.Keeper().Notify("module.priority-notice")
	c.Put(c.Keeper().Settings().Priorities, store.Int(t.Number), priority)
	return nil
}
