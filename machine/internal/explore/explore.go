// Package explore finds every outcome of a program with threads, by trying each order that could change the outcome.
//
// The method is dynamic partial-order reduction, with source sets and sleep sets. A run is cut into events. An event is
// what one thread does up to and including a move that another thread could notice. Two events conflict if their order
// may matter. Where two conflicting events are not ordered by anything else, they race, and the search comes back to
// try the other order.
//
// The search is complete so long as three rules hold:
//
//   - No conflict is missed. So a rule or a library procedure that is not listed here conflicts with everything.
//   - A race is reversed by a chosen thread only if the later event would touch the same things in the other order.
//   - An event is said to cause another only if the other could not happen without it. A cause that is missed costs
//     only time: the search tries a thread too early, and finds that the thread waits.
package explore

import (
	"runtime"
	"slices"
	"strings"

	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/diag"
)

type (
	value = store.Value
	code  = state.Code
)

// An Outcome is what a run printed and how it ended.
type Outcome struct {
	// Turns gives the outcome again. Without any one of its turns it does not.
	Turns  core.Turns
	Output string
	// Failures holds the errors that ended threads, and then any error that ended the run.
	Failures   []*diag.Error
	ExitStatus int
}

// A Request says how a search tells outcomes apart, and when it must stop.
type Request struct {
	// Key returns the same text for outcomes that count as one.
	Key func(*Outcome) string
	// Continue is called every few milliseconds, and stops the search if it returns false. Its arguments count the runs
	// that have ended and the different outcomes, and give the step that the current run has reached.
	Continue func(runs int64, outcomes int, step int64) bool
}

// An ending says why a search ended.
type ending uint8

const (
	complete    ending = iota
	metLimit           // a run met a limit, so what would have followed is unknown
	outOfMemory        // the search itself needs more memory than a run may use
	interrupted
)

// A Report holds the different outcomes that a search has found, in the order in which it found them.
type Report struct {
	Outcomes []*Outcome
	// Runs counts the runs that the search has made.
	Runs   int64
	ending ending
}

// IsComplete reports whether every order that could change the outcome was tried.
func (r Report) IsComplete() bool { return r.ending == complete }

// IsOutOfMemory reports whether the search ended for lack of memory.
func (r Report) IsOutOfMemory() bool { return r.ending == outOfMemory }

// Explore searches the schedules of a program. The function start returns a new run of it, at step 0.
func Explore(start func(core.Shortcuts) *control.Run, request Request) Report {
	return explore(start, request, nil)
}

// explore is Explore, but ignores the conflicts at the locations for which overlooks is true. Only tests set that.
func explore(start func(core.Shortcuts) *control.Run, request Request, overlooks func(location) bool) Report {
	fused := core.UsualShortcuts
	fused.Sweeps = false
	unfused := fused
	unfused.Fuses = false

	b := &budget{request: request, stopAt: core.End}
	s := newSearch(newRunner(start(unfused), b), newCollection(newRunner(start(fused), b)))
	s.overlooks = overlooks
	b.memory = s.Options.Limits.Memory
	s.run()
	return b.Report
}

// A budget counts the work of a search, and decides when the search must stop short.
type budget struct {
	Report
	request Request
	// work counts moves and steps. The search looks up at lookAt, and gives up at stopAt.
	work, lookAt, stopAt int64
	// memory is the limit on memory, and collectAt the size of the heap at which to see how much of it is live.
	memory, collectAt int64
	isStopped         bool
}

const (
	workBetweenLooks = 1 << 14
	// workAfterLimit is how long a search goes on once a run has met a limit. It can then never be complete, and a
	// program that does not end has schedules without number.
	workAfterLimit = 4 << 20
)

// spend counts some work, and reports whether the search may go on.
func (b *budget) spend(work, step int64) bool {
	b.work += work
	if b.work >= b.lookAt && !b.isStopped {
		b.look(step)
	}
	return !b.isStopped
}

func (b *budget) look(step int64) {
	b.lookAt = b.work + workBetweenLooks
	switch {
	case b.request.Continue != nil && !b.request.Continue(b.Runs, len(b.Outcomes), step):
		b.stop(interrupted)
	case b.work >= b.stopAt:
		b.stop(metLimit)
	case b.isHeapFull():
		b.stop(outOfMemory)
	}
}

// isHeapFull leaves half of the limit free, since a table of the search is copied whole when it grows.
func (b *budget) isHeapFull() bool {
	room := b.memory / 2
	if control.HeapBytes() <= max(room, b.collectAt) {
		return false
	}
	runtime.GC()
	live := control.HeapBytes()
	b.collectAt = live + room/8
	return live > room
}

func (b *budget) stop(why ending) {
	if !b.isStopped {
		b.isStopped, b.ending = true, why
	}
}

func (b *budget) noteLimit() {
	if b.ending == complete {
		b.ending, b.stopAt = metLimit, b.work+workAfterLimit
	}
}

// A runner is a run that keeps its output, and can be taken back.
type runner struct {
	*control.Pilot
	*budget
	lines []state.OutputLine
}

func newRunner(run *control.Run, b *budget) *runner {
	r := &runner{Pilot: control.NewPilot(run), budget: b}
	r.Hooks.OnPrint = r.keep
	return r
}

func (r *runner) keep(line state.OutputLine) { r.lines = append(r.lines, line) }

// outcome returns the outcome of a run that has ended, without its turns.
func (r *runner) outcome() *Outcome {
	var text strings.Builder
	for _, line := range r.lines {
		if !line.Live.IsNone() {
			line.Text = r.Printer.Show(line.Live) + "\n"
		}
		text.WriteString(line.Text)
	}
	o := &Outcome{Output: text.String(), ExitStatus: r.ExitStatus}
	for e := r.Errors; e != nil; e = e.Older {
		o.Failures = append(o.Failures, e.Err)
	}
	slices.Reverse(o.Failures)
	if r.Failure != nil {
		o.Failures = append(o.Failures, r.Failure)
	}
	return o
}

func (r *runner) hasMetLimit() bool { return r.Failure != nil && r.Failure.Kind == diag.Limit }
