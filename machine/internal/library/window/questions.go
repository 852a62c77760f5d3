package window

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// answer binds the variables of a question to what was set. If anything that it asks is not known, it binds nothing.
func (w widget) answer(c *call, m message) *fault {
	unanswered := library.Fails(state.Unanswered, w.value(), m.whole)
	if w.kind() == canvasTag { // a tag answers for its first item
		tagged := widgetsIn(w.get(items))
		if len(tagged) == 0 {
			return unanswered
		}
		w = tagged[len(tagged)-1]
	}
	if m.verb != "get" {
		reply, f := w.reply(c, m)
		if f != nil || reply.IsNone() {
			return cmp.Or(f, unanswered)
		}
		return c.Unify(m.args[len(m.args)-1], reply)
	}
	var variables, replies []value
	for feature, variable := range library.Fields(m.whole) {
		reply, f := w.recall(c, w.optionName(feature))
		if f != nil || reply.IsNone() {
			return cmp.Or(f, unanswered)
		}
		variables, replies = append(variables, variable), append(replies, reply)
	}
	for i, variable := range variables {
		if f := c.Unify(variable, replies[i]); f != nil {
			return f
		}
	}
	return nil
}

// recall returns an option as QTk gives it back, or None. A text comes back as a string.
func (w widget) recall(c *call, name string) (value, *fault) {
	v := w.option(name)
	switch {
	case v.IsNone():
	case name == textOption || name == "title":
		return asString(c, v)
	case name == valueOption && strings.HasSuffix(string(w.kind()), "listbox"):
		lines, f := library.WholeList(v)
		for i := 0; i < len(lines) && f == nil; i++ {
			lines[i], f = asString(c, lines[i])
		}
		return c.List(lines...), f
	}
	return v, nil
}

func asString(c *call, v value) (value, *fault) {
	content, f := c.WholeText(v)
	return c.String(content), f
}

// reply returns the value for the last field of a question other than get, or None.
func (w widget) reply(c *call, m message) (value, *fault) {
	if len(m.args) == 0 {
		return store.None, nil
	}
	given := m.args[:len(m.args)-1]
	if as, ok := strings.CutPrefix(m.verb, "tkReturn"); ok {
		return w.replyToTk(c, given, as)
	}
	switch {
	case m.verb == "getText":
		if content := w.textBetween(c, given); !content.IsNone() {
			return asString(c, content)
		}
		return store.None, nil
	case len(given) > 0:
		return store.None, nil
	case m.verb == "getCoords":
		return w.option(coordsOption), nil
	}
	return w.recall(c, m.verb) // such as an image's width($)
}

// replyToTk answers a question in Tk's own language: cget(option), get, get(From To) to a text, or none at all to a
// variable. Tk's answers are texts, which the end of the verb converts, as in tkReturnInt.
func (w widget) replyToTk(c *call, question []value, as string) (value, *fault) {
	if len(question) > 0 {
		first := question[0].Deref() // cget(width) means the same as cget followed by width
		question = slices.Concat([]value{library.Label(first)}, positional(first), question[1:])
	}
	v := store.None
	switch {
	case len(question) == 0 && w.kind() == "variable", len(question) == 1 && textOf(question[0]) == "get":
		v = w.option(w.optionName(store.Int(1)))
	case len(question) == 3 && textOf(question[0]) == "get":
		v = w.textBetween(c, question[1:])
	case len(question) == 2 && textOf(question[0]) == "cget":
		option, _ := c.WholeText(question[1]) // a value that is not a text names no option
		v = w.option(w.optionName(atom(strings.TrimPrefix(option, "-"))))
	}
	if truth, ok := v.Deref().Bool(); ok {
		v = store.Int(0)
		if truth {
			v = store.Int(1)
		}
	}
	if v.IsNone() {
		return v, nil
	}
	reply, f := c.WholeText(v)
	return converted(c, reply, as), f
}

// converted returns a text as a value of the type that Tk calls as, or None.
func converted(c *call, reply, as string) value {
	switch as {
	case "", "String":
		return c.String(reply)
	case "Atom":
		return atom(reply)
	case "Int":
		if n, err := strconv.ParseInt(reply, 10, 64); err == nil {
			return store.Int(n)
		}
	case "Float":
		if x, err := strconv.ParseFloat(reply, 64); err == nil {
			return store.Float(x)
		}
	}
	return store.None
}
