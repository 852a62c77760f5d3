package tui

import (
	"strconv"

	tea "github.com/charmbracelet/bubbletea"
)

const wheelRows = 3

// point acts on the mouse: the wheel scrolls, a click focuses and selects, and the scrubber can be dragged.
func (d *debugger) point(msg tea.MouseMsg) tea.Cmd {
	wheel := map[tea.MouseButton]int{tea.MouseButtonWheelUp: -wheelRows, tea.MouseButtonWheelDown: wheelRows}[msg.Button]
	pressed := msg.Action == tea.MouseActionPress && (msg.Button == tea.MouseButtonLeft || msg.Button == tea.MouseButtonRight)
	dragged := msg.Action == tea.MouseActionMotion && d.bar.held
	if p, ok := d.dialog.(*pager); ok {
		p.scroll(wheel)
	}
	if d.prompt != nil || d.dialog != nil || !pressed && !dragged && wheel == 0 {
		d.bar.held = false
		return nil
	}
	d.message, d.player.playing = nil, d.player.playing && wheel != 0
	if d.bar.held = dragged || pressed && msg.Y == 0 && d.bar.covers(msg.X); d.bar.held {
		return d.do("goto " + strconv.FormatInt(d.bar.stepAt(msg.X), 10))
	}
	if d.job != nil {
		return d.pause()
	}
	for _, at := range d.placed {
		x, y := msg.X-at.x, msg.Y-at.y
		if x < 0 || x >= at.width || y < -1 || y >= at.height {
			continue
		}
		d.focus = at.id
		if pane, ok := d.panes[at.id].(clicker); ok && pressed && y >= 0 {
			return pane.click(d, x, y)
		} else if wheel != 0 {
			return d.panes[at.id].scroll(d, wheel)
		}
	}
	return nil
}
