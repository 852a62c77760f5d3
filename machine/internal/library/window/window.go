// Package window holds the modules QTk and Tk, without their drawing.
//
// A widget is an Oz object whose class has one method, written in Go, that takes any message. The widget keeps what
// the program has set in its attributes, so the views show it and going back restores it. A question is answered from
// those attributes or not at all. Where a message has an effect that is not followed here, the widget forgets what the
// message may have changed.
package window

import (
	"slices"
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type (
	call  = library.Call
	value = store.Value
	fault = state.Fault
)

func init() {
	library.Extend(func() {
		defineMethod()
		defineQTk()
		defineTk()
	})
}

const (
	notDrawn  = "module.window-notice"
	takenStep = "module.window-step"
)

func defineQTk() {
	library.Define("QTk.build", library.Function(buildWindow, prim.Record))
	library.Define("QTk.buildMenu", library.Function(buildMenu, prim.Record))
	library.Define("QTk.newImage", constructor(image, prim.Record))
	library.Define("QTk.newFont", constructor(font, prim.Record))
	library.Define("QTk.newImageLibrary", constructor(imageLibrary))
	library.Define("QTk.loadImageLibrary", constructor(imageLibrary, prim.Text))
	library.Define("QTk.buildImageLibrary", constructor(imageLibrary, prim.Anything))
	library.Define("QTk.newLook", library.Function(newLook))
	defineCommand("QTk.bell", ignoring(0))
	defineCommand("QTk.flush", ignoring(0))
	defineCommand("QTk.setAssertLevel", ignoring(2))
}

func defineTk() {
	for name := range strings.FieldsSeq(`toplevel frame button canvas checkbutton entry label listbox menu menubutton
		message radiobutton scale scrollbar text image font canvasTag textTag textMark variable action`) {
		library.DefineValue("Tk."+name, newClass(kind(name)).AsValue())
	}
	library.DefineValue("Tk.menuentry", menuEntries())
	defineCommand("Tk.send", library.Command(func(c *call) *fault { return sendRaw(c, c.Args[:1]) }, prim.AnyValue))
	defineCommand("Tk.batch", library.Command(func(c *call) *fault {
		commands, f := library.WholeList(c.Args[0])
		if f != nil {
			return f
		}
		return sendRaw(c, commands)
	}, prim.Anything))
	defineCommand("Tk.addXScrollbar", ignoring(2))
	defineCommand("Tk.addYScrollbar", ignoring(2))
}

// defineCommand defines a procedure whose step says that nothing is drawn.
func defineCommand(name string, p *library.Procedure) { library.Define(name, p).Sentence = takenStep }

// ignoring makes a procedure of some arity whose only effect would be on the screen.
func ignoring(arity int) *library.Procedure {
	takes := slices.Repeat([]prim.Want{prim.Anything}, arity)
	return library.Command(func(*call) *fault { return nil }, takes...)
}

// constructor makes a function that returns a new widget. If its argument is a record, that holds the options.
func constructor(k kind, takes ...prim.Want) *library.Procedure {
	return library.Function(func(c *call) *fault {
		w := newWidget(c, newClass(k))
		if len(takes) > 0 && takes[0] == prim.Record {
			w.configure(c, c.Args[0])
		}
		return c.Return(w.value())
	}, takes...)
}

// newLook returns a look, which takes any defaults. Widgets do not answer from those.
func newLook(c *call) *fault {
	look := c.With(atom("look"), atom("set"), library.Routine("Look.set", ignoring(1)).AsValue())
	return c.Return(c.With(look, atom("get"), library.Absent("Look.get")))
}

func menuEntries() value {
	var features []value
	for name := range strings.FieldsSeq("cascade checkbutton command radiobutton separator") {
		features = append(features, atom(name))
	}
	shape, _, _ := store.ShapeOf(atom("menuentry"), features)
	classes := store.NewRecord(store.Identity{}, shape, len(features))
	for i := range features {
		classes.Fields()[i] = newClass("menuentry").AsValue()
	}
	return classes.AsValue()
}

// harmless holds the commands of Tk that change nothing that a widget can be asked.
var harmless = setOf("pack grid place focus grab bell bind event update raise lower")

// sendRaw takes commands in Tk's own language. The widgets that a command names forget their options, since the command
// may have changed them.
func sendRaw(c *call, commands []value) *fault {
	for _, command := range commands {
		if f := library.Expect(prim.AnyValue, command); f != nil {
			return f
		}
	}
	c.Keeper().Notify(notDrawn)
	for _, command := range commands {
		if harmless[labelOf(command.Deref())] {
			continue
		}
		for _, w := range widgetsIn(command) {
			w.forget(c)
			w.loseItems(c)
		}
	}
	return nil
}

func atom(text string) value { return store.PlainAtom(text) }

// textOf returns the text of an atom, and "" for any other value.
func textOf(v value) string {
	text, _ := v.Deref().Atom()
	return text
}

func labelOf(record value) string { return textOf(library.Label(record)) }

// field returns a field of a record, or None.
func field(record value, feature string) value { return library.Lookup(record, atom(feature)) }

// positional returns the fields of a record that have integers for features, in order.
func positional(record value) (fields []value) {
	for feature, v := range library.Fields(record) {
		if feature.IsInt() {
			fields = append(fields, v)
		}
	}
	return fields
}

func setOf(names string) map[string]bool {
	set := map[string]bool{}
	for name := range strings.FieldsSeq(names) {
		set[name] = true
	}
	return set
}
