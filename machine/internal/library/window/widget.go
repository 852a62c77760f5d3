package window

import (
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A kind is the type of a widget. A description may use any atom, so these are only the kinds with rules of their own.
type kind string

const (
	toplevel     kind = "toplevel"
	canvas       kind = "canvas"
	canvasItem   kind = "canvasItem"
	canvasTag    kind = "canvasTag"
	text         kind = "text"
	textTag      kind = "textTag"
	textMark     kind = "textMark"
	entry        kind = "entry"
	placeholder  kind = "placeholder"
	grid         kind = "grid"
	image        kind = "image"
	imageLibrary kind = "imageLibrary"
	font         kind = "font"
)

// The attributes of widgets. Their prefix keeps them apart from those of a program's subclass.
var (
	options = atom("tkOptions") // a record of what has been set
	latest  = atom("tkLatest")  // the last message
	owner   = atom("tkOwner")   // the widget's window, or the canvas of an item or a tag
	closed  = atom("tkClosed")  // a window's variable, which closing binds
	returns = atom("tkReturns") // a window's list of the widgets that have the option return
	items   = atom("tkItems")   // a tag's list of items, newest first, or unit if those are not known
	// losses counts how often a canvas has lost track of its items. An item has the count at which it was last right.
	losses = atom("tkLosses")
	isLost = atom("tkIsLost") // whether a widget's text has been edited in a way that was not followed
)

var (
	widgetType = atom("widgetType") // the feature that holds a widget's kind
	noOptions  = atom("options")
)

// base owns all that the classes of widgets share, so that a program's class can inherit from several of them.
var base = &store.ObjectClass{Name: "widget"}

func defineMethod() {
	native := library.Routine(base.Name, library.Command(receive, prim.Record))
	native.Sentence = takenStep
	takesAny := &store.Method{Decl: &ast.MethodDecl{}, Owner: base, Native: native}
	base.Methods = map[value]*store.Method{atom("otherwise"): takesAny}
}

func newClass(k kind) *store.ObjectClass {
	class := &store.ObjectClass{Name: string(k), Parents: []*store.ObjectClass{base}, Methods: base.Methods}
	add := func(name, init value) {
		class.Attributes = append(class.Attributes, store.Member{Name: name, Init: init, Owner: base})
	}
	add(options, noOptions)
	add(latest, store.Unit)
	switch k {
	case image, imageLibrary, font:
	case toplevel:
		add(closed, store.None)
		add(returns, store.Nil)
	default:
		add(owner, store.Unit)
	}
	switch k {
	case canvas, canvasItem:
		add(losses, store.Int(0))
	case canvasTag:
		add(items, store.Nil)
	case text, entry:
		add(isLost, store.Bool(false))
	default:
	}
	class.Features = []store.Member{{Name: widgetType, Init: atom(string(k)), Owner: base}}
	return class
}

// A widget is an object of a class that newClass made, or of a subclass. An image, a font, a tag and an item of a
// canvas count as widgets too. The zero widget has no attributes.
type widget struct{ *store.Instance }

func newWidget(c *call, class *store.ObjectClass) widget { return widget{c.NewInstance(class)} }

// widgetOf returns the widget that v is, if it is one.
func widgetOf(v value) (widget, bool) {
	object, ok := v.Deref().AsInstance()
	if !ok || store.IndexOf(object.Class.Attributes, options) < 0 {
		return widget{}, false
	}
	return widget{object}, true
}

// widgetsIn returns the widgets that v is, or has as its fields or its elements.
func widgetsIn(v value) (found []widget) {
	parts := append(positional(v.Deref()), v)
	if elements, f := library.WholeList(v); f == nil {
		parts = elements
	}
	for _, part := range parts {
		if w, ok := widgetOf(part); ok {
			found = append(found, w)
		}
	}
	return found
}

func (w widget) value() value { return w.AsValue() }

func (w widget) kind() kind { return kind(textOf(library.Lookup(w.value(), widgetType))) }

func (w widget) place(attribute value) *store.Place {
	if w.Instance == nil {
		return nil
	}
	return store.CellOrAttribute(attribute, w.value())
}

// get returns an attribute, or None if the widget lacks it.
func (w widget) get(attribute value) value {
	if place := w.place(attribute); place != nil {
		return place.Value.Deref()
	}
	return store.None
}

// set writes an attribute, unless the widget lacks it.
func (w widget) set(c *call, attribute, v value) {
	if place := w.place(attribute); place != nil {
		c.Write(place, v)
	}
}

// owner returns the widget's window or canvas, or the zero widget. A window is its own owner.
func (w widget) owner() widget {
	if !w.get(closed).IsNone() {
		return w
	}
	found, _ := widgetOf(w.get(owner))
	return found
}

// option returns what an option was set to. It returns None if the option was not set, or if Tk may have changed it.
func (w widget) option(name string) value {
	v := field(w.get(options), name)
	if _, isShared := w.variableFor(name); isShared || w.isStale() || name == valueOption && w.isOutOfRange(v) {
		return store.None
	}
	return v
}

// variableFor returns the Tk.variable with which the widget shares its text or its value, if there is one.
func (w widget) variableFor(name string) (widget, bool) {
	switch name {
	case textOption:
		return widgetOf(field(w.get(options), "textvariable"))
	case valueOption:
		return widgetOf(field(w.get(options), "variable"))
	}
	return widget{}, false
}

// isOutOfRange reports whether the widget is a scale or a number entry that may have moved a value into its range.
func (w widget) isOutOfRange(v value) bool {
	low, high := "from", "to"
	if w.kind() == "numberentry" {
		low, high = "min", "max"
	} else if !strings.HasSuffix(string(w.kind()), "scale") {
		return false
	}
	bound := func(name string, otherwise int64) value {
		if given := w.option(name); !given.IsNone() {
			return given
		}
		return store.Int(otherwise)
	}
	n := floatsOf([]value{v, bound(low, 0), bound(high, 100)})
	return n == nil || n[0] < min(n[1], n[2]) || n[0] > max(n[1], n[2])
}

// forget drops all that the widget has been told, after a command that may have changed any of it.
func (w widget) forget(c *call) {
	w.set(c, options, noOptions)
	w.set(c, isLost, store.Bool(true))
}

// setOption sets an option, or forgets it if v is None.
func (w widget) setOption(c *call, name string, v value) {
	kept := w.get(options)
	if w.isStale() || !prim.Record.Accepts(kept) {
		kept = noOptions
		w.set(c, losses, w.owner().get(losses))
	}
	w.set(c, options, c.With(kept, atom(name), v))
	if variable, isShared := w.variableFor(name); isShared {
		variable.forget(c)
	}
}

// The options that hold what a widget shows. Feature 1 and the option init stand for one or the other.
const (
	textOption  = "text"
	valueOption = "value"
)

var (
	showsText  = setOf("label message button tbbutton menubutton entry text")
	showsValue = setOf(`checkbutton tbcheckbutton numberentry listbox dropdownlistbox tdscale lrscale scale variable
		tdscrollbar lrscrollbar`)
	synonyms = map[string]string{"bg": "background", "fg": "foreground", "bd": "borderwidth"}
)

// optionName returns the name under which a feature of a message is kept, or "" if it is not kept. A radio button's
// state is not, since the other buttons of its group change it.
func (w widget) optionName(feature value) string {
	name := textOf(feature)
	switch k := string(w.kind()); {
	case synonyms[name] != "":
		return synonyms[name]
	case name == "handle" || name == "feature" || name == "parent":
		return ""
	case feature != store.Int(1) && name != "init":
		return name
	case showsText[k]:
		return textOption
	case showsValue[k]:
		return valueOption
	}
	return ""
}

// configure keeps the options that a description or a message gives.
func (w widget) configure(c *call, given value) {
	for feature, v := range library.Fields(given) {
		if name := w.optionName(feature); name != "" {
			w.setOption(c, name, v)
		}
	}
}
