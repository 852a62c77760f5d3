// Package webpage draws a run for an exported web page, with the debugger's own panes and layout. Package page packs
// the drawings into HTML.
package webpage

import (
	"iter"

	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/explanation"
	"paso/tui/internal/header"
	"paso/tui/internal/layout"
	"paso/tui/internal/page"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// The room that a web page has for the panes: on a wide window, in a presentation, and on a phone.
var (
	wideRoom      = widget.Size{110, 24}
	presentedRoom = widget.Size{84, 18}
	narrowRoom    = widget.Size{48, 30}
	// bookRoom takes the place of wideRoom on the book's machine, and has room for the original text too.
	bookRoom = widget.Size{132, 26}
)

// A Style is the settings of the screen that a page follows.
type Style struct {
	Locale              words.Locale
	Limits              machine.Limits
	Presents, ShowsFile bool
}

// Draw returns the HTML of a run. Each turn of stops moves the run to the next step to be drawn.
func (style Style) Draw(run *trace.Session, stops iter.Seq[int64]) ([]byte, error) {
	rooms := []widget.Size{wideRoom, narrowRoom}
	if style.Presents {
		rooms[0] = presentedRoom
	} else if run.Program().Kernel != nil {
		rooms[0] = bookRoom
	}
	doc, _ := run.Document()
	fitted := layout.New()
	fitted.Fit(run.Program(), style.Limits, doc.Schedule)
	h := header.Of(run, style.Locale)
	p := page.Page{Locale: style.Locale, Name: h.Name, Language: h.Language, Pace: h.Pace}
	p.Questions, p.IsLecture = run.Quiz(nil), style.Presents
	// Panes remember how they have scrolled, so each size has panes of its own.
	var layouts []*layout.Layout
	for _, room := range rooms {
		p.Sizes = append(p.Sizes, page.Size{Width: room.Width, Height: room.Height})
		layouts = append(layouts, fitted.Fresh())
	}
	p.Stops = func(yield func(page.Stop) bool) {
		for range stops {
			s := scene.Of(run, style.Locale)
			s.ShowsFile, s.Presents, s.IsOnPage = style.ShowsFile, style.Presents, true
			stop := stopAt(run, s)
			for i, room := range rooms {
				stop.Layouts = append(stop.Layouts, panesOf(layouts[i], s, room))
			}
			if !yield(stop) {
				return
			}
		}
	}
	return p.HTML()
}

// stopAt returns what the header and the explanation say at the current step.
func stopAt(run *trace.Session, s scene.Scene) page.Stop {
	h := header.Of(run, s.Locale)
	stop := page.Stop{Step: s.Machine.Steps(), Counter: h.Counter().String(), Status: h.Status()}
	// The browser wraps the explanation, so a result may be two lines long.
	e := explanation.Of(run, s, widget.Size{Width: 2 * wideRoom.Width})
	stop.Rule, stop.Said = e.Sentences()
	if e.Mark != nil {
		stop.Mark, stop.Note = diag.Visible(e.Mark.Title), diag.Visible(e.Mark.Note)
	}
	return stop
}

// panesOf draws a layout pane by pane, so that a screen reader need not read across the columns.
func panesOf(l *layout.Layout, s scene.Scene, room widget.Size) (panes []page.Pane) {
	for _, stack := range l.Arrange(s, room) {
		l.Settle(s, stack.Places)
		lines := l.DrawStack(s, stack)
		for i, at := range stack.Places {
			from, to := min(at.Y-1-stack.Top, len(lines)), min(at.Y+at.Height-stack.Top, len(lines))
			if i == len(stack.Places)-1 {
				to = len(lines)
			}
			title := at.Kind.TitleIn(s).In(s.Locale)
			panes = append(panes, page.Pane{Title: title, X: at.X - 1, Y: at.Y - 1, Lines: lines[from:to]})
		}
	}
	return panes
}
