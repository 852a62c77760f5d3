// Package header draws the first line of the debugger: the name of the program, the step, and a bar of the whole run.
package header

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/charmbracelet/bubbles/spinner"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
)

// The scrubber is as wide as the header allows, within these bounds.
const (
	narrowestScrubber = 8
	widestScrubber    = 60
)

const (
	// besideScrubber is the width that is kept for the name and the step. The scrubber takes a third of the rest.
	besideScrubber = 30
	// The spinner turns once in slicesPerFrame slices of a long move.
	slicesPerFrame = 4
)

// A Header is what the first line of the screen says.
type Header struct {
	Name, Language, Pace string
	// Slices counts the slices of time that the move in progress has taken. It is 0 if there is no move.
	Slices    int
	IsPlaying bool

	machine scene.Machine
	locale  words.Locale
	marks   []trace.Mark
	// length is the furthest step that the run has reached, which is its last if endIsKnown.
	length      int64
	endIsKnown  bool
	hidesLength bool
}

// Of returns the header of a session that is standing still.
func Of(session *trace.Session, l words.Locale) Header {
	doc, _ := session.Document()
	h := Header{
		Name: nameOf(session, l), Language: doc.Language.Title, Pace: l.Say(paceNames[session.Pace().String()]),
		machine: scene.ReadOnly(session.Machine()), locale: l, marks: session.Marks(),
	}
	h.length, h.endIsKnown = session.Length()
	return h
}

// Draw returns the line. The step is always shown. The scrubber, the name and the rest are added as the width allows.
func (h Header) Draw(width int) canvas.Line {
	counter := h.Counter().Join(h.Status())
	if bar := h.Scrubber(width); bar.width > 0 {
		counter = counter.Add(canvas.Plain, "  ").Join(bar.draw(h.machine, h.marks)).Add(canvas.Plain, " ")
	}
	if room := width - counter.Width() - 2; room >= narrowestScrubber {
		return h.title(room).Fit(room + 2).Join(counter)
	}
	return counter.Clip(width)
}

// WithoutLength returns a header that does not tell how long the run is, since that could give an answer away.
func (h Header) WithoutLength() Header {
	h.hidesLength, h.endIsKnown = true, false
	return h
}

// Counter draws the step's number, and the run's length if that is known.
func (h Header) Counter() canvas.Line {
	counter := canvas.Text(canvas.Strong, h.locale.Say("screen.step", h.machine.Steps()))
	if h.endIsKnown {
		counter = counter.Add(canvas.Plain, " "+h.locale.Say("screen.of-steps", h.length))
	}
	return counter
}

// Scrubber returns the bar of a header of some width. The bar keeps its place and size while the numbers beside it
// grow. It has no width if there is no room for it.
func (h Header) Scrubber(width int) Scrubber {
	barWidth := min((width-besideScrubber)/3, widestScrubber)
	if h.hidesLength || barWidth < narrowestScrubber || h.Counter().Width()+h.Status().Width()+barWidth+2 > width {
		return Scrubber{}
	}
	return Scrubber{x: width - barWidth - 1, width: barWidth, length: h.length}
}

// typedNames translates the names that paso gives to typed text, which has no file.
var typedNames = map[string]words.ID{
	"terms": "screen.name-terms", "entry": "screen.name-entry", "entries": "screen.name-entries",
}

// nameOf returns the name of a session's file, and says which of the file's programs is running.
func nameOf(session *trace.Session, l words.Locale) string {
	doc, entry := session.Document()
	name := filepath.Base(doc.Source.Name)
	if id, isTyped := typedNames[name]; isTyped && doc.Path == "" {
		name = l.Say(id)
	}
	if program := session.Program(); program.Name != "" && len(doc.Programs) > 1 {
		name += " " + program.Name
	} else if len(doc.Programs) > 1 {
		name += fmt.Sprintf(" %d/%d", entry+1, len(doc.Programs))
	}
	return diag.Visible(name)
}

var paceNames = map[string]words.ID{
	"every": "screen.pace-every", "reductions": "screen.pace-reductions",
	"lines": "screen.pace-lines", "calls": "screen.pace-calls",
}

// title draws the name, the language and the pace. In a narrow header it drops the language and then cuts the name, to
// keep the pace in view.
func (h Header) title(width int) canvas.Line {
	title := canvas.Text(canvas.Accent, " paso  ").Add(canvas.Strong, h.Name)
	language := canvas.Text(canvas.Dim, "  "+h.Language)
	pace := canvas.Text(canvas.Plain, "  "+h.Pace)
	switch {
	case title.Width()+language.Width()+pace.Width() <= width:
		return title.Join(language).Join(pace)
	case width >= 2*pace.Width():
		return title.Clip(width - pace.Width()).Join(pace)
	}
	return title.Clip(width)
}

// Status draws whether the run is moving, playing, finished or failed. It returns nil otherwise.
func (h Header) Status() canvas.Line {
	switch m := h.machine; {
	case h.Slices > 0:
		frame := spinner.Line.Frames[h.Slices/slicesPerFrame%len(spinner.Line.Frames)]
		return canvas.Text(canvas.Notice, " "+h.locale.Say("screen.running")+" "+frame)
	case m.Failure() != nil, m.Uncaught() != nil:
		return canvas.Text(canvas.Bad, " "+h.locale.Say("screen.failed"))
	case m.Done():
		return canvas.Text(canvas.Good, " "+h.locale.Say("screen.finished"))
	case h.IsPlaying:
		return canvas.Text(canvas.Notice, " "+h.locale.Say("screen.playing"))
	}
	return nil
}

// A Scrubber is the bar that shows where the current step is in the run, and that the mouse can drag.
type Scrubber struct {
	x, width int
	length   int64
}

// Covers reports whether a column of the screen is on the bar.
func (s Scrubber) Covers(x int) bool { return s.x <= x && x < s.x+s.width }

func (s Scrubber) cellOf(step int64) int {
	return int(math.Round(min(float64(step)/float64(max(s.length, 1)), 1) * float64(s.width-1)))
}

// StepAt returns the step that a column of the screen stands for.
func (s Scrubber) StepAt(x int) int64 {
	return int64(math.Round(float64(s.length) * min(max(float64(x-s.x)/float64(max(s.width-1, 1)), 0), 1)))
}

func (s Scrubber) draw(m scene.Machine, marks []trace.Mark) canvas.Line {
	here := s.cellOf(m.Steps())
	done := slices.Repeat(canvas.Text(canvas.Accent, "━"), here)
	cells := slices.Concat(done, slices.Repeat(canvas.Text(canvas.Dim, "─"), s.width-here))
	for _, mark := range marks {
		cells[s.cellOf(mark.Step)] = canvas.Span{Text: "◆", Ink: canvas.Notice}
	}
	for _, turn := range m.Turns() {
		cells[s.cellOf(turn.Step)] = canvas.Span{Text: "▼", Ink: canvas.Notice}
	}
	cells[here] = canvas.Span{Text: "●", Ink: canvas.Accent}
	return cells
}
