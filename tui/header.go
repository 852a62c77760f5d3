package tui

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"github.com/charmbracelet/bubbles/spinner"

	"paso/syntax/diag"
	"paso/tui/internal/canvas"
)

// The scrubber is as wide as the header allows, within these bounds.
const (
	narrowestScrubber = 8
	widestScrubber    = 60
)

// header holds the step whatever the width; the scrubber, the name and the rest come as there is room.
func (d *debugger) header(width int) canvas.Line {
	step := d.session.Machine().Steps()
	length, isEnd := d.session.Length()
	counter := canvas.Text(canvas.Strong, fmt.Sprintf("step %d", step))
	if isEnd {
		counter = counter.Add(canvas.Plain, fmt.Sprintf(" of %d", length))
	}
	counter = counter.Join(d.status())
	// The bar keeps its place and size while the numbers beside it grow.
	barWidth := min((width-30)/3, widestScrubber)
	d.bar = scrubber{held: d.bar.held}
	if barWidth >= narrowestScrubber && counter.Width()+barWidth+2 <= width {
		d.bar.x, d.bar.width, d.bar.length = width-barWidth-1, barWidth, length
		counter = counter.Add(canvas.Plain, "  ").Join(d.drawScrubber(step)).Add(canvas.Plain, " ")
	}
	if room := width - counter.Width() - 2; room >= narrowestScrubber {
		return d.title().Clip(room).Fit(room + 2).Join(counter)
	}
	return counter.Clip(width)
}

func (d *debugger) title() canvas.Line {
	doc, entry := d.session.Document()
	name := filepath.Base(doc.Source.Name)
	if d.program.Name != "" && len(doc.Programs) > 1 {
		name += " " + d.program.Name
	} else if len(doc.Programs) > 1 {
		name += fmt.Sprintf(" %d/%d", entry+1, len(doc.Programs))
	}
	return canvas.Text(canvas.Accent, " paso  ").Add(canvas.Strong, diag.Visible(name)).Add(canvas.Dim, "  "+doc.Language.Title)
}

func (d *debugger) status() canvas.Line {
	switch m := d.session.Machine(); {
	case d.job != nil:
		return canvas.Text(canvas.Notice, " running "+spinner.Line.Frames[d.job.slices/4%len(spinner.Line.Frames)])
	case m.Failure() != nil:
		return canvas.Text(canvas.Bad, " error")
	case m.Done():
		return canvas.Text(canvas.Good, " finished")
	case d.player.playing:
		return canvas.Text(canvas.Notice, " playing")
	}
	return nil
}

// A scrubber is where the bar was drawn, and for how long a run.
type scrubber struct {
	x, width int
	length   int64
	held     bool
}

func (s scrubber) covers(x int) bool { return s.x <= x && x < s.x+s.width }

func (s scrubber) cellOf(step int64) int {
	return int(math.Round(min(float64(step)/float64(max(s.length, 1)), 1) * float64(s.width-1)))
}

func (s scrubber) stepAt(x int) int64 {
	return int64(math.Round(float64(s.length) * min(max(float64(x-s.x)/float64(max(s.width-1, 1)), 0), 1)))
}

func (d *debugger) drawScrubber(step int64) canvas.Line {
	here := d.bar.cellOf(step)
	cells := slices.Concat(slices.Repeat(canvas.Text(canvas.Accent, "━"), here), slices.Repeat(canvas.Text(canvas.Dim, "─"), d.bar.width-here))
	for _, mark := range d.session.Marks() {
		cells[d.bar.cellOf(mark.Step)] = canvas.Span{Text: "◆", Ink: canvas.Notice}
	}
	cells[here] = canvas.Span{Text: "●", Ink: canvas.Accent}
	return cells
}
