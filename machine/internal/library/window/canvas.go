package window

import (
	"paso/machine/internal/library"
	"paso/machine/internal/store"
)

// A canvas keeps no list of its items, since a game may draw millions. Only an item with a handle or a tag gets an
// object. A command that names items in any other way makes the canvas lose track of all that it has so far.

const coordsOption = "coords"

// itemVerbs gives, for each command of a canvas that changes items, the message that the items take.
var itemVerbs = map[string]string{
	"move": "move", "scale": "scale", "coords": "setCoords", "itemconfigure": "set",
	"delete": "delete", "insert": "insert", "dchars": "dchars", "addtag": "addtag", "dtag": "dtag",
}

func (w widget) drawOnCanvas(c *call, m message) *fault {
	verb := itemVerbs[m.verb]
	switch {
	case m.verb == "create":
		return w.create(c, m)
	case verb == "" || len(m.args) == 0:
		return w.change(c, m)
	}
	targets, rest := m.args[:1], m.args[1:]
	if verb == "delete" || verb == "dtag" {
		targets, rest = m.args, nil
	}
	for _, target := range targets {
		if named, ok := widgetOf(target); !ok {
			w.loseItems(c)
		} else if f := named.changeItems(c, message{verb, rest, m.whole}); f != nil {
			return f
		}
	}
	return nil
}

// create takes create(Type X Y … handle:?H tags:T).
func (w widget) create(c *call, m message) *fault {
	if inner := field(m.whole, "window"); !inner.IsNone() {
		if _, f := buildIn(c, w.owner(), inner); f != nil {
			return f
		}
	}
	variable := field(m.whole, "handle")
	tags := append(widgetsIn(field(m.whole, "tags")), widgetsIn(field(m.whole, "tag"))...)
	if variable.IsNone() && len(tags) == 0 {
		return nil
	}
	item := newWidget(c, newClass(canvasItem))
	item.set(c, owner, w.value())
	item.set(c, losses, w.get(losses))
	item.configure(c, m.whole)
	if len(m.args) > 0 {
		item.setOption(c, "type", m.args[0])
		item.setOption(c, coordsOption, listOfFloats(c, m.args[1:]))
	}
	for _, tag := range tags {
		if tagged := tag.get(items); tagged != store.Unit {
			tag.set(c, items, c.Cons(item.value(), tagged))
		}
	}
	if variable.IsNone() {
		return nil
	}
	return c.Unify(variable, item.value())
}

func (w widget) loseItems(c *call) {
	if w.Instance != nil && w.kind() == canvas {
		w.set(c, losses, store.Int(w.get(losses).N+1))
	}
}

// isStale reports whether the widget is an item that its canvas has lost track of.
func (w widget) isStale() bool {
	return w.kind() == canvasItem && w.get(losses) != w.owner().get(losses)
}

var changesItems = setOf("set configure move scale setCoords coords delete tkClose insert dchars")

// changeItems takes a message to an item, or to all the items of a tag.
func (w widget) changeItems(c *call, m message) *fault {
	switch {
	case m.verb == "addtag" || m.verb == "dtag":
		w.set(c, items, store.Unit)
	case !changesItems[m.verb]:
		return w.change(c, m)
	case w.kind() != canvasTag:
		w.changeItem(c, m)
	case w.get(items) == store.Unit:
		w.owner().loseItems(c)
	default:
		tagged := widgetsIn(w.get(items))
		c.Spend(len(tagged) * widgetBytes)
		for _, item := range tagged {
			item.changeItem(c, m)
		}
		if m.verb == "delete" || m.verb == "tkClose" {
			w.set(c, items, store.Nil)
		}
	}
	return nil
}

func (w widget) changeItem(c *call, m message) {
	switch m.verb {
	case "set", "configure":
		if len(m.args) > 0 { // options in Tk's own syntax
			w.forget(c)
		}
		w.configure(c, m.whole)
	case "move":
		w.setOption(c, coordsOption, moved(c, w.option(coordsOption), m.args))
	case "setCoords", "coords":
		w.setOption(c, coordsOption, listOfFloats(c, m.args))
	case "scale":
		w.setOption(c, coordsOption, store.None)
	case "insert", "dchars":
		w.setOption(c, textOption, store.None)
	default:
		w.forget(c)
	}
}

// floatsOf returns some numbers as floats, or nil if one of them is no number.
func floatsOf(numbers []value) (floats []float64) {
	for _, n := range numbers {
		n = n.Deref()
		x, isFloat := n.Float()
		switch {
		case n.IsSmall():
			x = float64(n.N)
		case !isFloat:
			return nil
		}
		floats = append(floats, x)
	}
	return floats
}

// listOfFloats returns coordinates as Tk gives them back, or None if they are not plain numbers.
func listOfFloats(c *call, numbers []value) value { return shifted(c, floatsOf(numbers), 0, 0) }

func moved(c *call, coords value, by []value) value {
	points, _ := library.WholeList(coords) // coordinates that are not known give no points
	if distance := floatsOf(by); len(distance) == 2 {
		return shifted(c, floatsOf(points), distance[0], distance[1])
	}
	return store.None
}

// shifted returns a list of coordinates, x and y in turn, moved by a distance. It returns None if there are none.
func shifted(c *call, coords []float64, dx, dy float64) value {
	if coords == nil {
		return store.None
	}
	list := make([]value, len(coords))
	for i, x := range coords {
		list[i] = store.Float(x + [...]float64{dx, dy}[i%2])
	}
	return c.List(list...)
}
