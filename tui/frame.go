package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paso/tui/internal/canvas"
	"paso/tui/internal/dialog"
	"paso/tui/internal/explanation"
	"paso/tui/internal/header"
	"paso/tui/internal/layout"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

const headerHeight = 1

// A frame shares out the screen below the header.
type frame struct {
	// body is the room for the panes. lower holds the explanation or a dialog.
	body          widget.Size
	lower, footer []canvas.Line
	// insetMenu, if set, is a list of values that is drawn among the panes, in the room inset, rather than below them.
	insetMenu *dialog.Menu
	inset     widget.Size
}

// scene returns what the panes are to draw.
func (d *debugger) scene() scene.Scene {
	s := scene.Of(d.session, d.app.Locale)
	s.ShowsFile, s.Presents, s.Search = d.showsFile, d.app.Present, d.search
	if menu, ok := d.dialog.(*dialog.Menu); ok {
		s.InMenu, s.MenuNode, s.ListsValues = true, menu.Place(), menu.ListsValues()
	} else if tree, ok := d.dialog.(*dialog.Tree); ok {
		s.InMenu, s.MenuNode = true, tree.Place()
	}
	s.Choice = d.layout.Choice(s)
	return s
}

func (d *debugger) header() header.Header {
	h := header.Of(d.session, d.app.Locale)
	if d.isAsking() {
		return h.WithoutLength()
	}
	h.IsPlaying = d.player.playing
	if d.mover.isMoving() {
		h.Slices = d.mover.job.Slices
	}
	return h
}

func (d *debugger) frame() frame {
	s, footer := d.scene(), d.footer(d.app.size.Width)
	room := widget.Size{d.app.size.Width, d.app.size.Height - headerHeight - len(footer)}
	above := func(lower []canvas.Line) frame {
		return frame{body: widget.Size{room.Width, room.Height - len(lower)}, lower: lower, footer: footer}
	}
	if d.dialog == nil || s.ListsValues {
		e := explanation.Of(d.session, s, d.app.size)
		e.IsMoving, e.Exporting, e.ReloadError = d.mover.isMoving(), d.exporting, d.reloadError
		f := above(e.Draw(room))
		if d.dialog == nil {
			return f
		}
		if inset, exists := d.layout.Inset(s, f.body); exists {
			f.insetMenu, f.inset = d.dialog.(*dialog.Menu), inset
			return f
		}
	}
	return above(d.dialog.View(d.app.Locale, room))
}

// sharedHeight is the fewest rows above a tree of causes that Source shares with other panes.
const sharedHeight = 16

// panes returns the layout to draw. A tree of causes is read beside the source, so Source may take all the room.
func (d *debugger) panes(f frame) *layout.Layout {
	if _, isTree := d.dialog.(*dialog.Tree); !isTree || f.body.Height >= sharedHeight && !d.layout.Zoomed {
		return d.layout
	}
	alone := *d.layout
	alone.Focus, alone.Zoomed = pane.Source, true
	return &alone
}

// view draws the screen, and changes nothing.
func (d *debugger) view() []canvas.Line {
	f := d.frame()
	var inset []canvas.Line
	if f.insetMenu != nil {
		inset = canvas.Block(f.insetMenu.Fill(d.app.Locale, f.inset), f.inset.Width, f.inset.Height)
	}
	top := []canvas.Line{d.header().Draw(f.body.Width)}
	return slices.Concat(top, d.panes(f).Draw(d.scene(), f.body, inset...), f.lower, f.footer)
}

// settle is called after each event. It makes the panes and the dialog remember the positions that view is about to
// show, and gives the panes that show the past a moment to find it.
func (d *debugger) settle() tea.Cmd {
	f := d.frame()
	if f.insetMenu != nil {
		f.insetMenu.SettleIn(f.inset)
	} else if d.dialog != nil {
		d.dialog.Settle(d.app.Locale, widget.Size{f.body.Width, f.body.Height + len(f.lower)})
		f = d.frame() // a tree has grown to fill its room
	}
	s := d.scene()
	places := d.panes(f).Places(s, f.body)
	d.panes(f).Settle(s, places)
	if d.mover.isMoving() || d.layout.CatchUp(s, places, d.session) {
		return nil
	}
	return d.catchingUp.Ask()
}
