package library

import (
	"math"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func defineSystem() {
	define("System.show", printValue("\n"), "Show")
	define("System.print", printValue(""), "Print")
	define("System.showInfo", printText("\n", false))
	define("System.printInfo", printText("", false))
	define("System.showError", printText("\n", true))
	define("System.printError", printText("", true))
	define("System.eq", function(func(c *Call) *fault {
		return c.Return(store.Bool(store.Same(c.Args[0].Deref(), c.Args[1].Deref())))
	}, anything, anything))
	define("System.gcDo", effect(func(*Call) {}))
	define("System.onToplevel", function(func(c *Call) *fault { return c.Return(store.Bool(true)) }))
	define("System.printName", pure(determined, printName))
	define("Browser.browse", effect(func(c *Call) { c.Browse(c.Args[0]) }, anything), "Browse", "Inspect")

	define("OS.rand", function(func(c *Call) *fault { return c.Return(store.Int(c.Random().Below(maxRandom + 1))) }))
	define("OS.srand", effect(func(c *Call) { *c.Random() = state.Random(clamped(c.Args[0])) * 2 }, integer))
	define("OS.randLimits", procedure(randomLimits, anything, anything))
	define("Application.exit", effect(func(c *Call) { c.Exit(int(clamped(c.Args[0]) & 0xff)) }, integer))
}

func printValue(end string) *Procedure {
	return procedure(func(c *Call) *fault {
		text, f := c.Text(c.Args[0])
		if f == nil {
			c.Print(c.Args[0], text+end, false)
		}
		return f
	}, anything)
}

func printText(end string, toErrors bool) *Procedure {
	return ofText(false, func(c *Call, text string) *fault {
		c.Print(c.Args[0], text+end, toErrors)
		return nil
	})
}

// printName returns the name that a procedure or a class was defined with, or a literal's own text.
func printName(v value) value {
	name, _ := v.Atom()
	switch ref := v.Ref().(type) {
	case *store.Routine:
		name = ref.Name
	case *store.ObjectClass:
		name = ref.Name
	case *store.Closure:
		if ref.Func.Name != nil {
			name = ref.Func.Name.Text
		}
	}
	if v == store.Unit {
		name = "unit"
	}
	return store.PlainAtom(name)
}

const maxRandom = math.MaxInt32

func randomLimits(c *Call) *fault {
	if f := c.Unify(c.Args[0], store.Int(0)); f != nil {
		return f
	}
	return c.Unify(c.Args[1], store.Int(maxRandom))
}
