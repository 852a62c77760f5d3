package tui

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
)

// The scrubber is as wide as the header allows, within these bounds.
const (
	narrowestScrubber = 8
	widestScrubber    = 60
)

// header holds the step whatever the width; the scrubber, the name and the rest come as there is room.
func (d *debugger) header(width int) canvas.Line {
	counter := d.counter()
	if bar := d.scrubber(width); bar.width > 0 {
		counter = counter.Add(canvas.Plain, "  ").Join(bar.draw(d.session.Machine().Steps(), d.session.Marks())).Add(canvas.Plain, " ")
	}
	if room := width - counter.Width() - 2; room >= narrowestScrubber {
		return d.title(room).Fit(room + 2).Join(counter)
	}
	return counter.Clip(width)
}

func (d *debugger) counter() canvas.Line {
	counter := canvas.Text(canvas.Strong, d.say("screen.step", d.session.Machine().Steps()))
	if length, isEnd := d.session.Length(); isEnd {
		counter = counter.Add(canvas.Plain, " "+d.say("screen.of-steps", length))
	}
	return counter.Join(d.status())
}

// scrubber keeps its place and size while the numbers beside it grow. It has no width where there is no room for it.
func (d *debugger) scrubber(width int) scrubber {
	barWidth := min((width-30)/3, widestScrubber)
	if barWidth < narrowestScrubber || d.counter().Width()+barWidth+2 > width {
		return scrubber{}
	}
	length, _ := d.session.Length()
	return scrubber{x: width - barWidth - 1, width: barWidth, length: length}
}

// typedNames words the names that paso gives to typed text, which has no file.
var typedNames = map[string]words.ID{
	"terms": "screen.name-terms", "entry": "screen.name-entry", "entries": "screen.name-entries",
}

// name returns the file's, and which of its programs this is.
func (d *debugger) name() string {
	doc, entry := d.session.Document()
	name := filepath.Base(doc.Source.Name)
	if id, isTyped := typedNames[name]; isTyped && doc.Path == "" {
		name = d.say(id)
	}
	if d.program.Name != "" && len(doc.Programs) > 1 {
		name += " " + d.program.Name
	} else if len(doc.Programs) > 1 {
		name += fmt.Sprintf(" %d/%d", entry+1, len(doc.Programs))
	}
	return name
}

var paceNames = map[string]words.ID{
	"every": "screen.pace-every", "reductions": "screen.pace-reductions",
	"lines": "screen.pace-lines", "calls": "screen.pace-calls",
}

// paceName returns a pace as it is shown, which is not always as it is typed.
func paceName(l words.Locale, pace trace.Pace) string { return l.Say(paceNames[pace.String()]) }

// title gives up the language, and then the end of the name, to keep the pace in view.
func (d *debugger) title(width int) canvas.Line {
	doc, _ := d.session.Document()
	title := canvas.Text(canvas.Accent, " paso  ").Add(canvas.Strong, diag.Visible(d.name()))
	language := canvas.Text(canvas.Dim, "  "+doc.Language.Title)
	pace := canvas.Text(canvas.Plain, "  "+paceName(d.app.Locale, d.session.Pace()))
	switch {
	case title.Width()+language.Width()+pace.Width() <= width:
		return title.Join(language).Join(pace)
	case width >= 2*pace.Width():
		return title.Clip(width - pace.Width()).Join(pace)
	}
	return title.Clip(width)
}

func (d *debugger) status() canvas.Line {
	switch m := d.session.Machine(); {
	case d.job != nil:
		return canvas.Text(canvas.Notice, " "+d.say("screen.running")+" "+spinner.Line.Frames[d.job.slices/4%len(spinner.Line.Frames)])
	case m.Failure() != nil, m.Uncaught() != nil:
		return canvas.Text(canvas.Bad, " "+d.say("screen.failed"))
	case m.Done():
		return canvas.Text(canvas.Good, " "+d.say("screen.finished"))
	case d.player.playing:
		return canvas.Text(canvas.Notice, " "+d.say("screen.playing"))
	}
	return nil
}

// A scrubber is where the bar is, and for how long a run.
type scrubber struct {
	x, width int
	length   int64
}

func (s scrubber) covers(x int) bool { return s.x <= x && x < s.x+s.width }

func (s scrubber) cellOf(step int64) int {
	return int(math.Round(min(float64(step)/float64(max(s.length, 1)), 1) * float64(s.width-1)))
}

func (s scrubber) stepAt(x int) int64 {
	return int64(math.Round(float64(s.length) * min(max(float64(x-s.x)/float64(max(s.width-1, 1)), 0), 1)))
}

func (s scrubber) draw(step int64, marks []trace.Mark) canvas.Line {
	here := s.cellOf(step)
	cells := slices.Concat(slices.Repeat(canvas.Text(canvas.Accent, "━"), here), slices.Repeat(canvas.Text(canvas.Dim, "─"), s.width-here))
	for _, mark := range marks {
		cells[s.cellOf(mark.Step)] = canvas.Span{Text: "◆", Ink: canvas.Notice}
	}
	cells[here] = canvas.Span{Text: "●", Ink: canvas.Accent}
	return cells
}
