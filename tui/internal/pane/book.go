package pane

import (
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// This file holds what the panes of the book's machine share.

// measuredRoom is the room in which the rehearsal measures those panes. Its width is theirs on a screen of 80 columns.
var measuredRoom = widget.Size{44, Tallest}

// hangingIndent is the indent of the later lines of a pair or a value that is wrapped.
const hangingIndent = 3

// A moment is the step at which the user did something that lasts only until the run moves. The zero moment is never.
type moment struct {
	step  int64
	isSet bool
}

func now(s scene.Scene) moment { return moment{s.Machine.Steps(), true} }

func (m moment) isNow(s scene.Scene) bool { return m == now(s) }

// A temporaryCursor is a cursor that lasts until the run moves, or its pane loses the focus.
type temporaryCursor struct{ chosenAt moment }

func (c *temporaryCursor) hasChoice(s scene.Scene) bool { return s.HasFocus && c.chosenAt.isNow(s) }

// Settle drops a cursor that has lapsed.
func (c *temporaryCursor) Settle(s scene.Scene, _ widget.Size) { c.chosenAt.isSet = c.hasChoice(s) }

// inkOf returns the ink of something that may have been changed by the last step.
func inkOf(isChanged bool) canvas.Ink {
	if isChanged {
		return canvas.Good
	}
	return canvas.Plain
}

// BookKeys returns the keys that the footer offers in a pane where statements and identifiers can be chosen.
func BookKeys(scene.Scene) map[string]words.ID {
	return map[string]words.ID{
		"down": "bookscreen.brief-statement", ".": "bookscreen.brief-identifier", "esc": "bookscreen.brief-escape",
	}
}
