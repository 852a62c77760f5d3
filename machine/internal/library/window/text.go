package window

import (
	"slices"
	"strings"

	"paso/machine/internal/store"
)

// A text or an entry follows the edits at its two ends. After any other edit, its content is unknown until it is
// replaced.

// An index is a position in a text.
type index uint8

const (
	elsewhere index = iota
	start
	end
	beforeNewline // just before the newline that Tk keeps at the end of a text
)

func (i index) isLast() bool { return i == end || i == beforeNewline }

func (w widget) indexOf(c *call, v value) index {
	v = v.Deref()
	if parts := positional(v); len(parts) == 2 && (labelOf(v) == "p" || labelOf(v) == "coord") {
		firstColumn := int64(0)
		if labelOf(v) == "coord" {
			firstColumn = 1
		}
		line, column := parts[0].Deref(), parts[1].Deref()
		if line == store.Int(1) && column.IsSmall() && column.N <= firstColumn {
			return start
		}
		return elsewhere
	}
	switch written, _ := c.WholeText(v); { // an index that is not a text is neither end
	case w.kind() == text && slices.Contains([]string{"end-1c", "end-1chars"}, strings.ReplaceAll(written, " ", "")):
		return beforeNewline
	case written == "end":
		return end
	case w.kind() == entry && written == "0", w.kind() == text && (written == "1.0" || written == "0.0"):
		return start
	}
	return elsewhere
}

func (w widget) isWhole(c *call, bounds []value) bool {
	return len(bounds) == 2 && w.indexOf(c, bounds[0]) == start && w.indexOf(c, bounds[1]).isLast()
}

// isDisabled reports whether the widget is a text or an entry that ignores edits.
func (w widget) isDisabled() bool {
	return !w.get(isLost).IsNone() && textOf(w.option("state")) == "disabled"
}

// edit takes insert, delete and replace.
func (w widget) edit(c *call, m message) *fault {
	if w.get(isLost).IsNone() { // a list, whose edits are not followed
		w.setOption(c, valueOption, store.None)
		return nil
	}
	if w.isDisabled() {
		return nil
	}
	content := store.None
	switch {
	case m.verb == "delete" && w.isWhole(c, m.args):
		content = store.Nil
	case m.verb == "insert" && (len(m.args) == 2 || len(m.args) == 3) && w.get(isLost) == store.Bool(false):
		content = w.afterInserting(c, m.args[0], m.args[1])
	}
	w.setOption(c, textOption, content)
	w.set(c, isLost, store.Bool(content.IsNone()))
	return nil
}

// afterInserting returns the content with more text at an index, as a virtual string, or None.
func (w widget) afterInserting(c *call, at, added value) value {
	switch before, position := w.option(textOption), w.indexOf(c, at); {
	case before.IsNone():
		return added
	case position == start:
		return c.Tuple("#", added, before)
	case position.isLast():
		return c.Tuple("#", before, added)
	}
	return store.None
}

// textBetween returns the whole content as a virtual string, which in Tk ends with a newline. For any other bounds it
// returns None.
func (w widget) textBetween(c *call, bounds []value) value {
	content := w.option(textOption)
	if content.IsNone() || !w.isWhole(c, bounds) {
		return store.None
	}
	if w.indexOf(c, bounds[1]) == end {
		content = c.Tuple("#", content, atom("\n"))
	}
	return content
}
