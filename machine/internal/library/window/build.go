package window

import (
	"cmp"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

var (
	// containers holds the kinds whose numbered fields describe other widgets.
	containers = setOf("td lr grid placeholder panel tdrubberframe lrrubberframe scrollframe menu")
	// spacers holds the atoms that only arrange the widgets around them.
	spacers = setOf("newline empty continue")
)

// buildWindow is QTk.build.
func buildWindow(c *call) *fault {
	description := c.Args[0]
	if label := labelOf(description); label != "td" && label != "lr" {
		title := c.String("Bad toplevel widget")
		reason := c.Tuple("qtk", atom("custom"), title, library.Label(description), description)
		return library.Raise(c.Exception("error", reason))
	}
	if f := awaitDescriptions(c, description); f != nil {
		return f
	}
	c.Keeper().Notify(notDrawn)
	b := builder{call: c}
	window := b.build(description, toplevel)
	return cmp.Or(b.bindHandles(), c.Return(window.value()))
}

func buildMenu(c *call) *fault {
	made, f := buildIn(c, widget{}, c.Args[0])
	if f != nil {
		return f
	}
	return c.Return(made[0].value())
}

// buildIn adds to a window the widgets that some values describe. It returns a widget for each value, which is the zero
// widget where the value is no description.
func buildIn(c *call, window widget, descriptions ...value) (made []widget, f *fault) {
	if f := awaitDescriptions(c, descriptions...); f != nil {
		return nil, f
	}
	b := builder{call: c, window: window}
	for _, description := range descriptions {
		w := widget{}
		if description = description.Deref(); prim.Record.Accepts(description) {
			w = b.build(description, kind(labelOf(description)))
		}
		made = append(made, w)
	}
	return made, b.bindHandles()
}

// childrenOf returns the fields of a description that stand for other widgets.
func childrenOf(description value) (children []value) {
	if containers[labelOf(description)] {
		children = positional(description)
	}
	if menu := field(description, "menu"); !menu.IsNone() {
		children = append(children, menu)
	}
	return children
}

// widgetBytes is about how much memory it takes to make or to change a widget.
const widgetBytes = 1 << 10

// mostWidgets bounds what one step builds, and so stops a description that contains itself.
const mostWidgets = 1 << 16

// awaitDescriptions returns a fault unless every widget of some descriptions is known, so that building need not wait.
func awaitDescriptions(c *call, descriptions ...value) *fault {
	pending := append([]value(nil), descriptions...)
	for i := 0; i < len(pending); i++ {
		if len(pending) > mostWidgets {
			return library.Fails(state.TooLarge)
		}
		if _, isBuilt := widgetOf(pending[i]); isBuilt {
			continue
		}
		if f := library.Expect(prim.Record, pending[i]); f != nil {
			return f
		}
		pending = append(pending, childrenOf(pending[i].Deref())...)
	}
	c.Spend(len(pending) * widgetBytes)
	return nil
}

// A builder makes the widgets of a description, and then binds their handles.
type builder struct {
	*call
	window  widget
	handles []handle
}

type handle struct {
	variable value
	widget   widget
}

func (b *builder) build(description value, k kind) widget {
	class, children := newClass(k), childrenOf(description)
	for _, child := range children {
		if name := field(child.Deref(), "feature").Deref(); name.IsFeature() {
			class.Features = append(class.Features, store.Member{Name: name, Init: store.Unit, Owner: class})
		}
	}
	w := newWidget(b.call, class)
	if k == toplevel {
		b.window = w
	} else if b.window.Instance != nil {
		w.set(b.call, owner, b.window.value())
	}
	w.configure(b.call, description)
	if variable := field(description, "handle"); !variable.IsNone() {
		b.handles = append(b.handles, handle{variable, w})
	}
	if !field(description, "return").IsNone() {
		b.window.set(b.call, returns, b.Cons(w.value(), b.window.get(returns)))
	}
	for _, child := range children {
		child = child.Deref()
		if !prim.Record.Accepts(child) || spacers[textOf(child)] {
			continue
		}
		made := b.build(child, kind(labelOf(child)))
		if name := field(child, "feature").Deref(); name.IsFeature() {
			w.Features[store.IndexOf(class.Features, name)] = made.value()
		}
	}
	return w
}

func (b *builder) bindHandles() *fault {
	for _, h := range b.handles {
		if f := b.Unify(h.variable, h.widget.value()); f != nil {
			return f
		}
	}
	return nil
}
