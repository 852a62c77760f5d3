package window

import (
	"slices"
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A message is what a widget has been sent.
type message struct {
	verb string
	args []value // the numbered fields
	// whole is the record as it was sent, which also has the named fields.
	whole value
}

// receive is the one method of every widget.
func receive(c *call) *fault {
	w, _ := widgetOf(c.Captured[0])
	if w.Instance == nil { // an object of another class has called the method with "Class,message"
		return library.Fails(state.Unanswered, c.Captured[0], c.Args[0])
	}
	f := w.take(c, message{labelOf(c.Args[0]), positional(c.Args[0]), c.Args[0]})
	if f == nil {
		w.set(c, latest, c.Args[0])
	}
	return f
}

// makers gives the kind of what each message makes, and binds its last field to.
var makers = map[string]kind{"newTag": textTag, "newMark": textMark, "newImage": image, "newWindow": "textWindow"}

// commands holds the verbs that ask nothing. A free variable in such a message is waited for, as Tk needs its value.
// In any other message, a free variable is a question.
var commands = setOf(`set configure create copy put blank move scale setCoords insert delete dchars addtag addPanel
	rowconfigure columnconfigure see lower raise add remove bind newPhoto newBitmap popup selectPanel
	tk tkInit tkBind tkAction tkSet tkWM`)

// take does what a message says.
func (w widget) take(c *call, m message) *fault {
	switch {
	case commands[m.verb]:
		if f := awaitFields(m.whole); f != nil {
			return f
		}
	case m.verb == "get" && w.kind() == imageLibrary:
		return newLibraryImage(c, m)
	case makers[m.verb] != "" && len(m.args) > 0:
		return w.makePart(c, m)
	case m.verb == "get" || strings.HasPrefix(m.verb, "tkReturn") || hasFreeField(m.whole):
		return w.answer(c, m)
	}
	if m.verb == "tk" && len(m.args) > 0 {
		verb, _ := c.WholeText(m.args[0]) // a verb that is not a text changes nothing
		m.verb, m.args = spelledOut(verb), m.args[1:]
	}
	switch w.kind() {
	case canvas:
		return w.drawOnCanvas(c, m)
	case canvasItem, canvasTag:
		return w.changeItems(c, m)
	default:
		return w.change(c, m)
	}
}

// spelledOut returns a verb of Tk in full, since Tk lets a program cut verbs short, as in conf.
func spelledOut(verb string) string {
	const shortest = 3
	for _, full := range []string{"configure", "itemconfigure", "create", "coords", "delete", "insert", "move"} {
		if len(verb) >= shortest && strings.HasPrefix(full, verb) {
			return full
		}
	}
	return verb
}

// unread holds the fields that Tk does not need the value of.
var unread = setOf("handle return action")

func awaitFields(record value) *fault {
	for feature, v := range library.Fields(record) {
		if f := library.Expect(prim.AnyValue, v); f != nil && !unread[textOf(feature)] {
			return f
		}
	}
	return nil
}

func hasFreeField(record value) bool { return awaitFields(record) != nil }

// change takes the commands that mean the same to every widget.
func (w widget) change(c *call, m message) *fault {
	switch m.verb {
	case "tkInit":
		w.initialize(c, m)
	case "set", "tkSet", "configure":
		return w.reconfigure(c, m)
	case "addPanel":
		_, f := buildIn(c, w.owner(), m.args...)
		return f
	case "bind", "tkBind":
		return w.bind(c, m)
	case "insert", "delete", "replace":
		return w.edit(c, m)
	case "select", "deselect", "toggle", "invoke":
		w.setOption(c, valueOption, store.None)
	case "tkWM":
		w.setOption(c, "title", store.None)
	case "show":
		if field(m.whole, "wait").Deref() == store.Bool(true) {
			return w.awaitClosing(c)
		}
	case "wait":
		return w.awaitClosing(c)
	case "close", "tkClose":
		return w.close(c)
	}
	return nil
}

// initialize takes the first message of an object of one of Tk's classes.
func (w widget) initialize(c *call, m message) {
	if w.kind() == toplevel {
		c.Keeper().Notify(notDrawn)
	}
	if parent, ok := widgetOf(field(m.whole, "parent")); ok && w.kind() == canvasTag {
		w.set(c, owner, parent.value())
	}
	w.configure(c, m.whole)
}

func (w widget) reconfigure(c *call, m message) *fault {
	given := c.With(m.whole, store.Int(1), store.None) // field 1 is a verb of Tk, or is dealt with below
	if k := w.kind(); k == placeholder || k == grid {
		if _, f := buildIn(c, w.owner(), m.args...); f != nil {
			return f
		}
		if k == grid && len(m.args) > 0 { // the options, such as row, are those of the children
			return nil
		}
	} else if m.verb == "configure" && len(m.args) > 0 { // options in Tk's own syntax, as in configure("-text" a)
		w.forget(c)
		m.args = nil
	}
	w.configure(c, given)
	if name := w.optionName(store.Int(1)); name != "" && len(m.args) > 0 && !w.isDisabled() {
		w.setOption(c, name, m.args[0])
		w.set(c, isLost, store.Bool(false))
	}
	return nil
}

// bind keeps an action as an option that is named for its event. No event ever happens.
func (w widget) bind(c *call, m message) *fault {
	if field(m.whole, "event").IsNone() {
		return nil
	}
	event, f := c.WholeText(field(m.whole, "event"))
	if f == nil {
		w.setOption(c, event, field(m.whole, "action"))
	}
	return f
}

// makePart makes a tag, a mark, an image or a window within a canvas or a text.
func (w widget) makePart(c *call, m message) *fault {
	k, last := makers[m.verb], len(m.args)-1
	if k == textTag && w.kind() == canvas {
		k = canvasTag
	}
	if m.verb == "newWindow" && last > 1 {
		if _, f := buildIn(c, w.owner(), m.args[1]); f != nil {
			return f
		}
	}
	part := newWidget(c, newClass(k))
	part.set(c, owner, w.value())
	part.configure(c, m.whole)
	return c.Unify(m.args[last], part.value())
}

// newLibraryImage takes get(name:N image:?I). No library is read, so any name has an image.
func newLibraryImage(c *call, m message) *fault {
	if field(m.whole, "image").IsNone() || hasFreeField(c.With(m.whole, atom("image"), store.None)) {
		return library.Fails(state.Unanswered, c.Captured[0], m.whole)
	}
	picture := newWidget(c, newClass(image))
	picture.setOption(c, "name", field(m.whole, "name"))
	return c.Unify(field(m.whole, "image"), picture.value())
}

func (w widget) awaitClosing(c *call) *fault {
	if variable := w.owner().get(closed); variable.IsFree() {
		wait := library.Routine("WaitUntilClosed", library.Command(func(*call) *fault { return nil }, prim.AnyValue))
		wait.WhyBlocked = "module.never-closed"
		return c.TailCall(wait.AsValue(), variable)
	}
	return nil
}

// close closes a window, and binds the option return of each of its widgets. No button has been pressed.
func (w widget) close(c *call) *fault {
	if !w.get(closed).IsFree() {
		return nil
	}
	for _, child := range slices.Backward(widgetsIn(w.get(returns))) {
		if f := child.bindReturn(c); f != nil {
			return f
		}
	}
	return c.Unify(w.get(closed), store.Unit)
}

// returnsPressed holds the kinds whose option return says whether pressing the widget closed the window.
var returnsPressed = setOf("button tbbutton command toplevel")

func (w widget) bindReturn(c *call) *fault {
	variable := w.option("return")
	switch {
	case variable.IsNone():
		return nil
	case returnsPressed[string(w.kind())]:
		return c.Unify(variable, store.Bool(false))
	}
	return w.answer(c, message{"get", []value{variable}, c.Tuple("get", variable)})
}
