package pane

import (
	"slices"
	"strconv"
	"strings"

	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/listing"
	"paso/tui/internal/scene"
)

// These are the indexes of the gutter's arrow and bar among the spans of a drawn row.
const (
	arrowSpan = 1
	barSpan   = 3
)

const (
	// markedThreads bounds how many threads are looked at, and numberedThreads how many are named on one row.
	markedThreads   = 1000
	numberedThreads = 3
)

// A threadPlace is the offset at which a thread is.
type threadPlace struct {
	thread int64
	offset int
	failed bool
}

type threadPlaces []threadPlace

// otherThreads returns the places of all threads but the selected thread, which has the arrow.
func otherThreads(s scene.Scene) (all threadPlaces) {
	_, spans := s.Source()
	for _, t := range s.Machine.Roster().Stands(markedThreads) {
		if t.Number != s.Machine.Thread() || s.RunPlace() == nil {
			all = append(all, threadPlace{t.Number, spans(t.Node).Start, t.Status == machine.ThreadFailed})
		}
	}
	return all
}

// mark puts a sign in a row's gutter, and after its text the numbers of the threads on it, as far as they fit.
func (all threadPlaces) mark(s scene.Scene, line canvas.Line, row listing.Row, width int) canvas.Line {
	var numbers []string
	var last int64
	sign := canvas.Span{Text: "▷", Ink: canvas.Accent}
	for _, at := range all {
		if row.Holds(at.offset) {
			numbers, last = append(numbers, strconv.FormatInt(at.thread, 10)), at.thread
			if at.failed {
				sign = canvas.Span{Text: "✗", Ink: canvas.Bad}
			}
		}
	}
	if numbers == nil {
		return line
	}
	if line[arrowSpan].Text == " " {
		line[arrowSpan] = sign
	}
	list := strings.Join(numbers[:min(len(numbers), numberedThreads)], ",")
	if len(numbers) > numberedThreads {
		list += "…"
	}
	tags := []string{" ◀ " + list, " ◀" + list}
	if len(numbers) == 1 {
		tags = slices.Insert(tags, 0, " ◀ "+s.Say("screen.thread", s.Machine.ThreadLabel(last)),
			" ◀ "+s.Machine.ThreadLabel(last))
	} else {
		tags = append(tags, " ◀"+numbers[0]+"…")
	}
	for _, tag := range tags {
		if line.Width()+canvas.Width(tag) <= width {
			return line.Add(sign.Ink, tag)
		}
	}
	return line
}

// titleTrim is how many columns of a title bar hold neither the title nor its detail.
const titleTrim = 6

// threadDetail returns the detail of Source's title: the selected thread, the clock if no Threads pane shows it, and
// the place. If they do not fit a pane of some width, the thread's name is left out, and then the thread.
func threadDetail(s scene.Scene, place canvas.Line, width int) canvas.Line {
	m, ink := s.Machine, canvas.Strong
	if m.IsChosen() {
		ink = canvas.Notice
	}
	rest := place
	if m.Clock() > 0 && !s.ThreadsAreListed {
		rest = spaced(canvas.Text(canvas.Dim, s.Say("screen.clock", m.Clock().Milliseconds())), place)
	}
	if m.ThreadsMade() <= 1 || s.HasFinished() {
		return rest
	}
	room := width - canvas.Width(s.Say("screen.source")) - titleTrim
	for _, label := range []string{m.ThreadLabel(m.Thread()), strconv.FormatInt(m.Thread(), 10)} {
		if detail := spaced(canvas.Text(ink, s.Say("screen.thread", label)), rest); detail.Width() <= room {
			return detail
		}
	}
	return rest
}

// spaced joins two details, either of which may be empty.
func spaced(a, b canvas.Line) canvas.Line {
	if a.Width() > 0 && b.Width() > 0 {
		a = a.Add(canvas.Dim, " · ")
	}
	return a.Join(b)
}
