package pane

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// A lane shows what one thread did over time. Lanes have a column only for each step at which something happened to a
// thread, because a turn may last five steps or ten thousand.

const (
	// farthestReach is how many steps before the current step are replayed. If that takes too long, find tries fewer.
	farthestReach = 1 << 15
	// replayLimit bounds the time of that replay. The time to reach its first step is spread over several frames.
	replayLimit = 40 * time.Millisecond
	columnWidth = 3
)

// A laneFinder holds what the threads did around the current step, which takes replay to find.
type laneFinder struct {
	program         *ast.Program
	events          []laneEvent
	from, to, reach int64
}

// A laneEvent is a step at which a thread's status changes.
type laneEvent struct {
	step, thread int64
	status       machine.ThreadStatus
	// by is the thread that caused the event, or 0. sign marks the event on its own lane, and bySign on the lane of by.
	by           int64
	sign, bySign string
}

func (f *laneFinder) covers(s scene.Scene) bool {
	step := s.Machine.Steps()
	return f.program == s.Program && step <= f.to && (f.from == 0 || step >= f.from+f.reach/2)
}

// find replays the steps around the current step, and reports false if it needs more time.
func (f *laneFinder) find(past Past, s scene.Scene) bool {
	step := s.Machine.Steps()
	for reach := int64(farthestReach); !f.covers(s); reach /= 16 {
		from, began := max(step-reach, 0), time.Now()
		found, complete := past.Lanes(from, step+reach/2, func(at int64) bool {
			return time.Since(began) < catchUpSlice || at >= from && (reach == 0 || time.Since(began) < replayLimit)
		})
		if !complete && found.Turns == nil {
			return false
		}
		f.program, f.events, f.from, f.to, f.reach = s.Program, laneEvents(found), found.From, found.To, reach
		if reach == 0 {
			break
		}
	}
	return true
}

var endSigns = map[machine.ThreadStatus]string{machine.ThreadDone: "✓", machine.ThreadFailed: "✗"}

func laneEvents(found trace.Lanes) (events []laneEvent) {
	for _, b := range found.Births {
		events = append(events, laneEvent{b.Step, b.Thread, machine.ThreadReady, b.Parent, "○", "●"})
	}
	for _, w := range found.Wakings {
		e := laneEvent{w.Step, w.Thread, machine.ThreadReady, w.By, "▼", "●"}
		if w.Thread < w.By {
			e.sign = "▲"
		}
		if w.IsNeed {
			e.bySign = "◆"
		}
		events = append(events, e)
	}
	for _, t := range found.Turns {
		events = append(events, laneEvent{step: t.From, thread: t.Thread, status: machine.ThreadRunning})
		switch t.Then {
		case machine.ThreadRunning:
		case machine.ThreadReady:
			events = append(events, laneEvent{step: t.To + 1, thread: t.Thread, status: t.Then})
		default:
			events = append(events, laneEvent{step: t.To, thread: t.Thread, status: t.Then, sign: endSigns[t.Then]})
		}
	}
	slices.SortStableFunc(events, func(a, b laneEvent) int { return cmp.Compare(a.step, b.step) })
	return events
}

func labelWidth(s scene.Scene) int {
	widest := canvas.Width(s.Say("screen.thread", s.Machine.ThreadsMade()))
	for number := s.Machine.ThreadsMade(); number > max(s.Machine.ThreadsMade()-measuredLanes, 0); number-- {
		widest = max(widest, canvas.Width(laneLabel(s, number)))
	}
	return 2 + max(widest, canvas.Width(s.Say("screen.lane-steps")))
}

// The labels are as wide as those of the newest measuredLanes threads, and cut a name to laneNameWidth.
const (
	measuredLanes = 32
	laneNameWidth = 16
)

// laneLabel returns a thread's number and its name, or else the word "thread" and its number.
func laneLabel(s scene.Scene, number int64) string {
	if name := s.Machine.ThreadName(number); name != "" {
		return strconv.FormatInt(number, 10) + " " + diag.Elide(diag.Visible(name), laneNameWidth)
	}
	return s.Say("screen.thread", number)
}

// columns returns the events up to the current step, and the steps that get a column: the latest that fit the width,
// ending with the current step.
func (f *laneFinder) columns(s scene.Scene, width int) (past []laneEvent, steps []int64) {
	now := s.Machine.Steps()
	byStep := func(e laneEvent, step int64) int { return cmp.Compare(e.step, step) }
	count, _ := slices.BinarySearchFunc(f.events, now+1, byStep)
	steps = []int64{now}
	for _, e := range slices.Backward(f.events[:count]) {
		if e.step != steps[len(steps)-1] && len(steps) < (width-labelWidth(s)-2)/columnWidth {
			steps = append(steps, e.step)
		}
	}
	slices.Reverse(steps)
	return f.events[:count], steps
}

// stepAt returns the step of the column at a cell.
func (f *laneFinder) stepAt(s scene.Scene, width, x int) (int64, bool) {
	_, steps := f.columns(s, width)
	x -= labelWidth(s)
	if f.covers(s) && x >= 0 && x/columnWidth < len(steps) {
		return steps[x/columnWidth], true
	}
	return 0, false
}

// laneThreads returns the selected thread and the threads of the latest events, sorted by number.
func laneThreads(s scene.Scene, past []laneEvent, most int) []int64 {
	threads := []int64{s.Machine.Thread()}
	for _, e := range slices.Backward(past) {
		for _, t := range [...]int64{e.thread, e.by} {
			if t != 0 && len(threads) < most && !slices.Contains(threads, t) {
				threads = append(threads, t)
			}
		}
	}
	slices.Sort(threads)
	return threads
}

var laneStrokes = [...]canvas.Span{
	machine.ThreadRunning: {Text: "━", Ink: canvas.Good},
	machine.ThreadReady:   {Text: "─"},
	machine.ThreadWaiting: {Text: "┄", Ink: canvas.Keyword},
	machine.ThreadAsleep:  {Text: "·", Ink: canvas.Dim},
	machine.ThreadDone:    {Text: " "},
	machine.ThreadFailed:  {Text: " "},
}

func (f *laneFinder) draw(s scene.Scene, room widget.Size) []canvas.Line {
	const axisAndLegend = 2
	if room.Height <= axisAndLegend {
		return nil
	} else if !f.covers(s) {
		return widget.Placeholder(s.Say("screen.finding-lanes"))
	}
	past, steps := f.columns(s, room.Width)
	threads, gap := laneThreads(s, past, room.Height-axisAndLegend), 1
	if 2*len(threads) <= room.Height-axisAndLegend {
		gap = 2
	}
	lines := []canvas.Line{canvas.Text(canvas.Dim, " "+s.Say("screen.lane-steps")).Fit(labelWidth(s)).Join(axis(steps))}
	for y, row := range laneCells(past, steps, threads, gap) {
		var label canvas.Line
		if t := threads[y/gap]; y%gap == 0 && t == s.Machine.Thread() {
			label = canvas.Text(canvas.Accent, "›"+laneLabel(s, t))
		} else if y%gap == 0 {
			label = canvas.Text(canvas.Plain, " "+laneLabel(s, t))
		}
		lines = append(lines, label.Fit(labelWidth(s)).Join(row))
	}
	return append(widget.Padded(lines, room.Height-1), canvas.Text(canvas.Dim, " "+s.Say("screen.lane-legend")))
}

// laneCells draws each thread's lane, gap rows apart, and over them a line from each cause to its effect.
func laneCells(past []laneEvent, steps, threads []int64, gap int) []canvas.Line {
	rows := make([]canvas.Line, (len(threads)-1)*gap+1)
	current := slices.Repeat([]canvas.Span{{Text: " "}}, len(rows))
	rowOf := func(thread int64) (int, bool) {
		i, found := slices.BinarySearch(threads, thread)
		return i * gap, found
	}
	for _, step := range steps {
		var marked []laneEvent
		for ; len(past) > 0 && past[0].step <= step; past = past[1:] {
			if y, ok := rowOf(past[0].thread); ok {
				current[y] = laneStrokes[past[0].status]
				if past[0].step == step && past[0].sign != "" {
					marked = append(marked, past[0])
				}
			}
		}
		x := len(rows[0])
		for y := range rows {
			rows[y] = append(rows[y], slices.Repeat(current[y:y+1], columnWidth)...)
		}
		for _, e := range marked {
			y, _ := rowOf(e.thread)
			if by, ok := rowOf(e.by); ok {
				for between := min(y, by) + 1; between < max(y, by); between++ {
					rows[between][x] = canvas.Span{Text: "│", Ink: canvas.Notice}
				}
				rows[by][x] = canvas.Span{Text: e.bySign, Ink: canvas.Notice}
			}
		}
		for _, e := range marked {
			y, _ := rowOf(e.thread)
			rows[y][x] = canvas.Span{Text: e.sign, Ink: cmp.Or(statusInks[e.status], canvas.Notice)}
		}
	}
	return rows
}

// axis numbers as many of the columns as there is room for, and always the last.
func axis(steps []int64) canvas.Line {
	var text strings.Builder
	last := (len(steps) - 1) * columnWidth
	now := strconv.FormatInt(steps[len(steps)-1], 10)
	last = max(min(last, last+columnWidth+1-len(now)), 0)
	for i, step := range steps[:len(steps)-1] {
		if x, number := i*columnWidth, strconv.FormatInt(step, 10); (i == 0 || x > text.Len()) && x+len(number) < last {
			fmt.Fprintf(&text, "%*s%s", x-text.Len(), "", number)
		}
	}
	return canvas.Text(canvas.Dim, text.String()).Fit(last).Add(canvas.Accent, now)
}
