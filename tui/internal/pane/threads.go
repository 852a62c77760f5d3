package pane

import (
	"fmt"
	"strconv"
	"strings"

	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Threads lists the threads. The other panes show the thread that is selected here. Zoomed, it also draws their lanes.
var Threads = &Kind{
	Title:  "screen.threads",
	New:    func() Pane { return &threadsPane{} },
	Used:   func(u machine.Uses) bool { return u.Threads },
	Rows:   threadsRows,
	IsIdle: func(m scene.Machine) bool { return m.Roster().Unfinished < 2 },
	Keys:   threadsKeys,
}

var _ interface {
	Scroller
	Clicker
	Historian
} = &threadsPane{}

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
func listHeight(s scene.Scene, inside widget.Size) int {
	if !s.IsZoomed {
		return inside.Height
	}
	return max(min(s.MostRows+1, inside.Height/3), 1)
}

// first returns the index of the first thread in view, chosen so that the selected thread is in view too.
func (p *threadsPane) first(s scene.Scene, rows int) int {
	roster := s.Machine.Roster()
	shown := roster.Index(s.Machine.Thread())
	// A thread that has just ended moves to the far end of a long list. The window stays with the unfinished threads.
	if shown >= roster.Unfinished && shown >= p.offset+rows && !s.Machine.IsChosen() && !s.HasFocus {
		shown = p.offset
	}
	return widget.Window{Offset: p.offset, Selected: shown}.Within(rows, roster.Len()).Offset
}

// listed returns how many threads get a row. One line is kept for the cause of a wait.
func listed(s scene.Scene, height int) int {
	if height > 2 {
		height--
	}
	return min(height, s.Machine.Roster().Len())
}

func (p *threadsPane) Settle(s scene.Scene, inside widget.Size) {
	p.offset = p.first(s, listed(s, listHeight(s, inside)))
}

func (p *threadsPane) list(s scene.Scene, inside widget.Size) (lines []threadLine) {
	if showsChain(s) {
		return listChain(s, inside)
	}
	roster, count := s.Machine.Roster(), listed(s, inside.Height)
	first, digits := p.first(s, count), len(strconv.FormatInt(s.Machine.ThreadsMade(), 10))
	threads := make([]machine.Thread, count)
	for i := range threads {
		threads[i] = roster.Thread(first+i, max(inside.Width/2-placeWidth, 1))
	}
	causes := causesOf(s, threads, first, widget.Size{inside.Width, inside.Height - count}, digits+3)
	for i, t := range threads {
		lines = append(lines, threadLine{drawThread(s, t, digits, inside.Width), t.Number})
		for _, line := range causes[i] {
			lines = append(lines, threadLine{line, t.Number})
		}
	}
	return lines
}

// causesOf explains why threads wait or have failed, as far as the spare room allows. The selected thread is explained
// first.
func causesOf(s scene.Scene, threads []machine.Thread, first int, spare widget.Size, indent int) map[int][]canvas.Line {
	var order []int
	for i, t := range threads {
		switch {
		case t.Status != machine.ThreadWaiting && t.Status != machine.ThreadFailed:
		case t.Number == s.Machine.Thread():
			order = append([]int{i}, order...)
		default:
			order = append(order, i)
		}
	}
	causes := map[int][]canvas.Line{}
	for _, i := range order[:min(len(order), explainedThreads)] {
		if spare.Height == 0 {
			break
		}
		if cause := causeOf(s, first+i); cause != "" {
			line := canvas.Text(canvas.Dim, fmt.Sprintf("%*s%s", indent, "", cause))
			causes[i] = widget.Cut(line.Wrap(spare.Width, indent), spare.Height, spare.Width)
			spare.Height -= len(causes[i])
		}
	}
	return causes
}

var statusInks = [...]canvas.Ink{
	machine.ThreadRunning: canvas.Good, machine.ThreadReady: canvas.Plain, machine.ThreadWaiting: canvas.Keyword,
	machine.ThreadAsleep: canvas.Plain, machine.ThreadDone: canvas.Dim, machine.ThreadFailed: canvas.Bad,
}

// fittedName cuts a thread's name to the columns that its row can spare. A variable's name is always shown, as it says
// more than the end of the thread's state does. A call is left out if too little of it would show.
func fittedName(name string, spare, width int) string {
	const shortest = 8
	if strings.HasPrefix(name, "{") && spare < min(shortest, canvas.Width(name)) {
		return ""
	}
	return diag.Elide(diag.Visible(name), max(min(spare, width/3), shortest))
}

func drawThread(s scene.Scene, t machine.Thread, digits, width int) canvas.Line {
	isShown, numberInk := t.Number == s.Machine.Thread() && (!s.HasFinished() || s.HasFocus), canvas.Strong
	if isShown && s.HasFocus {
		numberInk = canvas.Cursor
	}
	number := fmt.Sprintf("%*d", digits, t.Number)
	line := widget.Margin(isShown, t.Changed).Add(numberInk, number)
	at := s.PlaceWithin(t.Node, width/3)
	spare := width - line.Width() - canvas.Width(" "+t.State+"  "+at+" ")
	if name := fittedName(s.Machine.ThreadName(t.Number), spare, width); name != "" {
		line = line.Add(canvas.Accent, " "+name)
	}
	line = line.Add(statusInks[t.Status], " "+t.State)
	line = line.Join(turnMark(s, t.Number))
	if t.Status == machine.ThreadDone {
		return line
	}
	if column := min(width/2-1, 36); width >= textFrom {
		line = line.Fit(max(column, line.Width()+2)).Add(canvas.Plain, t.Text)
	}
	place := canvas.Text(canvas.Dim, " "+at+" ")
	return canvas.Spread(line.Clip(max(width-place.Width(), 1)), place, width)
}

func (p *threadsPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	m, height := s.Machine, listHeight(s, inside)
	for _, line := range p.list(s, widget.Size{inside.Width, height}) {
		lines = append(lines, line.Line)
	}
	if s.IsZoomed {
		lanes := p.lanes.draw(s, widget.Size{inside.Width, inside.Height - height})
		lines = append(widget.Padded(lines, height), lanes...)
	}
	if roster := m.Roster(); showsChain(s) || roster.Len() > listed(s, height) && roster.Unfinished < roster.Len() {
		detail = canvas.Text(canvas.Dim, s.Say("screen.unfinished", words.Count(roster.Unfinished), roster.Len()))
	} else {
		detail = widget.Position(p.first(s, listed(s, height)), listed(s, height), roster.Len())
	}
	if m.Clock() > 0 {
		detail = spaced(detail, canvas.Text(canvas.Strong, s.Say("screen.clock", m.Clock().Milliseconds())))
	}
	return lines, detail
}

func (*threadsPane) Scroll(s scene.Scene, by int) Request {
	roster := s.Machine.Roster()
	if roster.Len() == 0 {
		return nil
	}
	return ChooseThread{roster.Number(min(max(roster.Index(s.Machine.Thread())+by, 0), roster.Len()-1))}
}

func (p *threadsPane) Click(s scene.Scene, inside widget.Size, x, y int) Request {
	height := listHeight(s, inside)
	if lines := p.list(s, widget.Size{inside.Width, height}); y < len(lines) {
		return ChooseThread{lines[y].thread}
	}
	if step, ok := p.lanes.stepAt(s, inside.Width, x); ok && y >= height {
		return GoTo{step}
	}
	return nil
}

// CatchUp finds the lanes, which only a zoomed pane shows.
func (p *threadsPane) CatchUp(s scene.Scene, _ widget.Size, past Past) (done bool) {
	return !s.IsZoomed || p.lanes.find(past, s)
}

func threadsKeys(s scene.Scene) map[string]words.ID {
	if s.IsZoomed {
		return withTurnKeys(s, map[string]words.ID{"down": "key.brief-thread", "z": "key.brief-zoom"})
	}
	return withTurnKeys(s, map[string]words.ID{"down": "key.brief-thread", "z": "key.brief-lanes"})
}

// threadsRows counts a row for each thread worth listing, and a row for the cause of a wait.
func threadsRows(m scene.Machine) int {
	return max(min(m.Roster().Len(), listedAtLeast), m.Roster().Unfinished) + 1
}
