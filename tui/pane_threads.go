package tui

import (
	"fmt"
	"strconv"

	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
)

// A threadsPane lists the threads. Its selection is the thread that the other panes show. Zoomed, it also draws their lanes.
type threadsPane struct {
	offset int
	lanes  laneFinder
}

const (
	// listedAtLeast is how many threads are given a row even if they are done.
	listedAtLeast = 4
	// explainedThreads bounds the causes that one frame looks for.
	explainedThreads = 4
	// textFrom is the width from which a row has room for the thread's expression.
	textFrom = 56
)

// A threadLine is a line of the list, and the thread that it is about.
type threadLine struct {
	canvas.Line
	thread int64
}

// listHeight leaves most of a zoomed pane to the lanes.
func listHeight(s scene, inside size) int {
	if !s.isZoomed {
		return inside.height
	}
	return max(min(s.needs[threadsID]+1, inside.height/3), 1)
}

// first returns the index of the first thread in view, which keeps the one that is shown there.
func (p *threadsPane) first(s scene, rows int) int {
	roster := s.machine.Roster()
	shown := roster.Index(s.machine.Thread())
	// One that has just ended has gone to the far end of a long list, and those that are left matter more.
	if shown >= roster.Unfinished && shown >= p.offset+rows && !s.machine.IsChosen() && s.focus != threadsID {
		shown = p.offset
	}
	return window{p.offset, shown}.within(rows, roster.Len()).offset
}

// listed returns how many threads have a row. A line is kept for a cause.
func listed(s scene, height int) int {
	if height > 2 {
		height--
	}
	return min(height, s.machine.Roster().Len())
}

func (p *threadsPane) settle(s scene, inside size) {
	p.offset, p.lanes.isInView = p.first(s, listed(s, listHeight(s, inside))), s.isZoomed
}

func (p *threadsPane) list(s scene, inside size) (lines []threadLine) {
	roster, count := s.machine.Roster(), listed(s, inside.height)
	first, digits := p.first(s, count), len(strconv.FormatInt(s.machine.ThreadsMade(), 10))
	threads := make([]machine.Thread, count)
	for i := range threads {
		threads[i] = roster.Thread(first+i, max(inside.width/2-placeWidth, 1))
	}
	causes := causesOf(s, threads, first, size{inside.width, inside.height - count}, digits+3)
	for i, t := range threads {
		lines = append(lines, threadLine{drawThread(s, t, digits, inside.width), t.Number})
		for _, line := range causes[i] {
			lines = append(lines, threadLine{line, t.Number})
		}
	}
	return lines
}

// causesOf shares out the spare room among the threads that wait or have failed, the one that is shown first.
func causesOf(s scene, threads []machine.Thread, first int, spare size, indent int) map[int][]canvas.Line {
	var order []int
	for i, t := range threads {
		switch {
		case t.Status != machine.ThreadWaiting && t.Status != machine.ThreadFailed:
		case t.Number == s.machine.Thread():
			order = append([]int{i}, order...)
		default:
			order = append(order, i)
		}
	}
	causes := map[int][]canvas.Line{}
	for _, i := range order[:min(len(order), explainedThreads)] {
		if spare.height == 0 {
			break
		}
		if cause := s.machine.Roster().Cause(first + i); cause != "" {
			line := canvas.Text(canvas.Dim, fmt.Sprintf("%*s%s", indent, "", cause))
			causes[i] = cut(line.Wrap(spare.width, indent), spare.height, spare.width)
			spare.height -= len(causes[i])
		}
	}
	return causes
}

var statusInks = [...]canvas.Ink{
	machine.ThreadRunning: canvas.Good, machine.ThreadReady: canvas.Plain, machine.ThreadWaiting: canvas.Keyword,
	machine.ThreadAsleep: canvas.Plain, machine.ThreadDone: canvas.Dim, machine.ThreadFailed: canvas.Bad,
}

func drawThread(s scene, t machine.Thread, digits, width int) canvas.Line {
	isShown, numberInk := t.Number == s.machine.Thread() && (!s.hasFinished() || s.focus == threadsID), canvas.Strong
	if isShown && s.focus == threadsID {
		numberInk = canvas.Cursor
	}
	line := margin(isShown, t.Changed).Add(numberInk, fmt.Sprintf("%*d", digits, t.Number)).Add(statusInks[t.Status], " "+t.State)
	if t.Status == machine.ThreadDone {
		return line
	}
	if column := min(width/2-1, 36); width >= textFrom {
		line = line.Fit(max(column, line.Width()+2)).Add(canvas.Plain, t.Text)
	}
	place := canvas.Text(canvas.Dim, " "+s.place(t.Node)+" ")
	return canvas.Spread(line.Clip(max(width-place.Width(), 1)), place, width)
}

func (p *threadsPane) draw(s scene, inside size) (lines []canvas.Line, detail canvas.Line) {
	m, height := s.machine, listHeight(s, inside)
	for _, line := range p.list(s, size{inside.width, height}) {
		lines = append(lines, line.Line)
	}
	if s.isZoomed {
		lines = append(padded(lines, height), p.lanes.draw(s, size{inside.width, inside.height - height})...)
	}
	if roster := m.Roster(); roster.Len() > listed(s, height) && roster.Unfinished < roster.Len() {
		detail = canvas.Text(canvas.Dim, s.say("screen.unfinished", words.Count(roster.Unfinished), roster.Len()))
	} else {
		detail = position(p.first(s, listed(s, height)), listed(s, height), roster.Len())
	}
	if m.Clock() > 0 {
		detail = spaced(detail, canvas.Text(canvas.Strong, s.say("screen.clock", m.Clock().Milliseconds())))
	}
	return lines, detail
}

func choosingThread(number int64) action {
	return func(d *debugger) tea.Cmd {
		cmd := d.do("thread " + strconv.FormatInt(number, 10))
		d.message, d.dialog = nil, nil
		d.source.follow()
		return cmd
	}
}

func (*threadsPane) scroll(s scene, by int) action {
	roster := s.machine.Roster()
	if roster.Len() == 0 {
		return nil
	}
	return choosingThread(roster.Number(min(max(roster.Index(s.machine.Thread())+by, 0), roster.Len()-1)))
}

func (p *threadsPane) click(s scene, inside size, x, y int) action {
	height := listHeight(s, inside)
	if lines := p.list(s, size{inside.width, height}); y < len(lines) {
		return choosingThread(lines[y].thread)
	}
	if step, ok := p.lanes.stepAt(s, inside.width, x); ok && y >= height {
		return command("goto " + strconv.FormatInt(step, 10))
	}
	return nil
}

// toggleLanes gives Threads the whole screen, or takes that back.
func (d *debugger) toggleLanes() {
	switch {
	case d.needs[threadsID] == 0:
		d.message = remark(words.New("screen.one-thread"))
	case d.focus == threadsID && d.zoomed:
		d.focus, d.zoomed = sourceID, false
	default:
		d.focus, d.zoomed = threadsID, true
	}
}
