// Package loop adds three things to Bubble Tea's event loop: callbacks, long work that runs in slices of time, and a
// guard against panics.
package loop

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// A Callback is a message that carries its own handler. A command that finishes in the background returns a Callback,
// and the model calls it in Update, whichever screen is in front by then.
type Callback func() tea.Cmd

// After runs a callback in the loop, once a delay has passed.
func After(delay time.Duration, then Callback) tea.Cmd {
	return tea.Tick(delay, func(time.Time) tea.Msg { return then })
}

// Soon runs a callback in the loop, once the next frame has had its chance to be drawn.
func Soon(then Callback) tea.Cmd { return func() tea.Msg { return then } }

// A Reminder causes another update, in which work that ran out of time can go on.
type Reminder struct{ isPending bool }

// Ask returns the command that causes the update, or nil if an update is already on its way.
func (r *Reminder) Ask() tea.Cmd {
	if r.isPending {
		return nil
	}
	r.isPending = true
	return Soon(func() tea.Cmd {
		r.isPending = false
		return nil
	})
}
