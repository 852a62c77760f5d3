// Package webpage exports part of a run as a web page. It finds the stops, has them drawn, and writes the file.
package webpage

import (
	"iter"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/disk"
	"paso/trace/internal/interruption"
	"paso/trace/internal/marks"
	"paso/trace/internal/timeline"
)

const (
	// maxStops is the most stops that a page holds.
	maxStops = 20_000
	// maxEffort bounds the search for the end of a run, in steps, with costly steps counting for more.
	// It is needed because an endless run at a coarse pace may never reach maxStops.
	maxEffort = 10_000_000
)

// An Excerpt is the part of a run that goes on a page.
type Excerpt struct {
	Pace timeline.Pace
	// From and To are the first and the last step. To may be machine.End.
	From, To int64
	// Advice tells the user how to ask for less, if the excerpt is too long.
	Advice words.Message
}

// An Exporter writes pages of one run.
type Exporter struct {
	// Time is moved by the export, so it must not be the user's timeline.
	Time  *timeline.Timeline
	Marks *marks.List
	// Questions each need a stop at which to be asked, and another at which the answer is seen.
	Questions []machine.Question
	// Draw returns the page. Ranging over stops takes Time to each stop in turn.
	Draw func(stops iter.Seq[int64]) ([]byte, error)
	// Pulse is called often with the progress so far. If it returns false, the export ends.
	Pulse func(progress words.Message) bool
}

// Write writes an excerpt to a file, and returns the steps of its stops. After an error, the file is as it was.
func (e Exporter) Write(path string, part Excerpt) ([]int64, error) {
	if err := checkPath(path); err != nil {
		return nil, err
	}
	isStopped := false
	goesOn := func(progress words.Message) bool {
		isStopped = isStopped || !e.Pulse(progress)
		return !isStopped
	}
	e.Time.Pulse = func(step int64) bool { return goesOn(words.New("page.counting", step)) }
	stops, err := e.findStops(part)
	var page []byte
	if err == nil && !isStopped {
		page, err = e.Draw(e.visit(stops, goesOn))
	}
	if isStopped {
		return nil, interruption.Error{Message: words.New("page.interrupted", path)}
	} else if err != nil {
		return nil, err
	}
	if err := disk.Replace(path, page); err != nil {
		return nil, words.New("page.cannot-write", path, disk.Cause(err))
	}
	return stops, nil
}

// findStops runs through an excerpt, and returns its first step, its last step, and the stops and marks between.
func (e Exporter) findStops(part Excerpt) ([]int64, error) {
	t := e.Time
	t.Approach(part.From)
	if t.Steps() < part.From {
		return nil, words.New("page.ends-early", t.Steps(), part.From)
	}
	stops, extraCost := []int64{t.Steps()}, int64(0)
	w := t.Walker(part.Pace)
	w.Run = func(until int64, wanted machine.Stops) machine.Signal {
		raised := t.Advance(until, wanted)
		extraCost += t.Toil()
		return raised
	}
	for t.Going(part.To) {
		marked, _ := e.Marks.After(t.Steps())
		until := min(part.To, marked, e.questionStopAfter(t.Steps()))
		if w.Walk(until) || t.Steps() == until || t.Done() {
			stops = append(stops, t.Steps())
		}
		switch {
		case len(stops) > maxStops:
			return nil, words.New("page.too-many", maxStops, part.Pace.String(), stops[maxStops-1], part.Advice)
		case part.To == machine.End && !t.Done() && t.Steps()-part.From+extraCost > maxEffort:
			return nil, words.New("page.too-long", t.Steps(), part.Advice)
		}
	}
	return stops, nil
}

// questionStopAfter returns the first stop that a question needs after a step, or machine.End.
func (e Exporter) questionStopAfter(step int64) int64 {
	first := int64(machine.End)
	for _, q := range e.Questions {
		for _, stop := range []int64{q.Step - 1, q.Until} {
			if stop > step {
				first = min(first, stop)
			}
		}
	}
	return first
}

// visit returns a sequence that takes the timeline to each stop before it yields the stop's step.
func (e Exporter) visit(stops []int64, goesOn func(progress words.Message) bool) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for i, step := range stops {
			progress := words.New("page.drawing", i+1, len(stops))
			e.Time.Pulse = func(int64) bool { return goesOn(progress) }
			e.Time.GoTo(step)
			if !goesOn(progress) || !yield(step) {
				return
			}
		}
	}
}
