package tui

import (
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/dialog"
	"paso/tui/internal/pane"
)

// mouse is what the debugger remembers between mouse events.
type mouse struct {
	holdsScrubber bool
	// x and y are where the pointer last was. A drag over a picture is measured from there.
	x, y int
}

// wheelRows is how far a notch of the wheel scrolls, and wheelWays which way it pans a picture.
var (
	wheelRows = map[tea.MouseButton]int{tea.MouseButtonWheelUp: -3, tea.MouseButtonWheelDown: 3}
	wheelWays = map[tea.MouseButton]pane.Direction{
		tea.MouseButtonWheelRight: pane.ToNext, tea.MouseButtonWheelLeft: pane.ToPrevious,
		tea.MouseButtonWheelDown: pane.ToInner, tea.MouseButtonWheelUp: pane.ToOuter,
	}
)

// useMouse acts on the mouse: the wheel scrolls, a click focuses and selects, and the scrubber can be dragged.
func (d *debugger) useMouse(msg tea.MouseMsg) tea.Cmd {
	if d.panByMouse(msg) {
		return nil
	}
	wheel := wheelRows[msg.Button]
	isButton := msg.Button == tea.MouseButtonLeft || msg.Button == tea.MouseButtonRight
	pressed := msg.Action == tea.MouseActionPress && isButton
	dragged := msg.Action == tea.MouseActionMotion && d.mouse.holdsScrubber
	if p, ok := d.dialog.(*dialog.Pager); ok {
		p.Scroll(wheel)
	}
	if d.prompt != nil || d.dialog != nil || !pressed && !dragged && wheel == 0 {
		d.mouse.holdsScrubber = false
		return nil
	}
	// The user aimed at the screen as it was drawn, so find the places before the message is removed and the panes
	// move.
	bar, placed := d.header().Scrubber(d.app.size.Width), d.layout.Places(d.scene(), d.frame().body)
	d.message = nil
	d.player.playing = d.player.playing && wheel != 0
	d.mouse.holdsScrubber = dragged || pressed && msg.Y == 0 && bar.Covers(msg.X)
	if d.mouse.holdsScrubber {
		return d.do("goto " + strconv.FormatInt(bar.StepAt(msg.X), 10))
	}
	if d.mover.isMoving() {
		return d.mover.pause()
	}
	for _, at := range placed {
		x, y := msg.X-at.X, msg.Y-headerHeight-at.Y
		if x < 0 || x >= at.Width || y < -1 || y >= at.Height {
			continue
		}
		if pressed && y >= 0 {
			return d.perform(d.layout.Click(d.scene(), at, x, y))
		}
		d.layout.Focus = at.Kind
		if wheel != 0 {
			return d.perform(d.layout.Scroll(d.scene(), wheel))
		}
	}
	return nil
}

// panByMouse reports whether the wheel or a drag has moved a zoomed picture.
func (d *debugger) panByMouse(msg tea.MouseMsg) bool {
	isBusy := d.prompt != nil || d.dialog != nil || d.mover.isMoving() || d.mouse.holdsScrubber
	if d.layout.Focus != pane.Store || isBusy {
		return false
	}
	if way, isWheel := wheelWays[msg.Button]; isWheel {
		return d.pan(way)
	}
	from := d.mouse
	d.mouse.x, d.mouse.y = msg.X, msg.Y
	isDrag := msg.Action == tea.MouseActionMotion && msg.Button == tea.MouseButtonLeft
	return isDrag && d.layout.Pan(d.scene(), from.x-msg.X, from.y-msg.Y)
}
