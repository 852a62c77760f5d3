package tui

import (
	"iter"
	"time"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/page"
)

// The room that a web page has for the panes: on a wide window, in a presentation, and on a phone.
var (
	widePage      = size{110, 24}
	presentedPage = size{84, 18}
	narrowPage    = size{48, 30}
)

// Publisher returns one that draws with the locale, limits and layout of some options, and shows how far it has come on this line.
func (p *Progress) Publisher(options Options) trace.Publisher {
	return trace.Publisher{
		Draw: func(run *trace.Session, stops iter.Seq[int64]) ([]byte, error) {
			return drawPage(options, false, run, stops)
		},
		Report: func(task words.Message) { p.task = task },
	}
}

// showTask shows how far an export has come, and reports whether there is one.
func (p *Progress) showTask() bool {
	if p.task.IsZero() {
		return false
	}
	if time.Now().After(p.due) {
		p.due, p.held, p.line = time.Now().Add(progressInterval), nil, p.Locale.Say("page.progress", p.task)
		p.draw()
	}
	return true
}

// publisher draws a page as the screen is set when it is asked for.
func (d *debugger) publisher() trace.Publisher {
	return trace.Publisher{
		Draw: func(run *trace.Session, stops iter.Seq[int64]) ([]byte, error) {
			return drawPage(d.app.Options, d.showsFile, run, stops)
		},
		Report: func(task words.Message) { d.exporting = task },
	}
}

// drawPage follows a run with a debugger that has no terminal, and a set of panes for each size, since panes remember how they have scrolled.
func drawPage(options Options, showsFile bool, run *trace.Session, stops iter.Seq[int64]) ([]byte, error) {
	rooms := []size{widePage, narrowPage}
	if options.Present {
		rooms[0] = presentedPage
	}
	// The browser wraps the explanation, so a result may be two lines long.
	d := &debugger{app: &app{Options: options, size: size{width: 2 * widePage.width}}, session: run, source: &sourcePane{}, showsFile: showsFile}
	d.adopt()
	doc, _ := run.Document()
	p := page.Page{Locale: options.Locale, Name: diag.Visible(d.name()), Language: doc.Language.Title, Pace: paceName(options.Locale, run.Pace())}
	var panes []paneSet
	for _, room := range rooms {
		p.Sizes, panes = append(p.Sizes, page.Size{Width: room.width, Height: room.height}), append(panes, newPaneSet())
	}
	p.Stops = func(yield func(page.Stop) bool) {
		for range stops {
			stop := d.pageStop()
			for i, room := range rooms {
				d.panes = panes[i]
				l := d.layout()
				l.isOnPage = true
				stop.Layouts = append(stop.Layouts, l.pagePanes(room))
			}
			if !yield(stop) {
				return
			}
		}
	}
	return p.HTML()
}

// pageStop returns what the header and the explanation say.
func (d *debugger) pageStop() page.Stop {
	stop := page.Stop{Step: d.session.Machine().Steps(), Status: d.status()}
	stop.Counter = d.say("screen.step", stop.Step)
	if length, isEnd := d.session.Length(); isEnd {
		stop.Counter += " " + d.say("screen.of-steps", length)
	}
	stop.Rule, stop.Said = d.narration()
	if mark := d.session.MarkHere(); mark != nil {
		stop.Mark, stop.Note = diag.Visible(mark.Title), diag.Visible(mark.Note)
	}
	return stop
}

// pagePanes returns what draw does, but pane by pane, so that a screen reader need not read across the columns.
func (l layout) pagePanes(room size) (panes []page.Pane) {
	l.settle(room)
	for _, s := range l.arrange(room) {
		lines := l.drawStack(s)
		for i, at := range s.panes {
			from, to := min(at.y-1-s.top, len(lines)), min(at.y+at.height-s.top, len(lines))
			if i == len(s.panes)-1 {
				to = len(lines)
			}
			panes = append(panes, page.Pane{Title: at.id.title(l.program).In(l.locale), X: at.x - 1, Y: at.y - 1, Lines: lines[from:to]})
		}
	}
	return panes
}
