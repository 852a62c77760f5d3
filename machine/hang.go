package machine

import (
	"cmp"
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/hang"
	"paso/machine/internal/view/why"
	"paso/syntax/diag"
)

// A Hang says why a run has ended with a top-level block waiting, or with a gap in a browsed value that a waiting
// thread was to fill. Its Links lead from the free variable, by way of the threads that would bind it, to the Suspect
// place in the program. Its Report is in English.
type Hang = hang.Hang

// hangs holds what it takes to explain the end of a run, and the explanation once it has been found.
type hangs struct {
	// options start the same run again, with nothing printed and no waiting.
	options Options
	found   *Hang
	// foundAt identifies the final state that has been looked into. A session may change its run and end elsewhere.
	foundAt ending
	// isInterrupted means that the pulse has cut the explanation short.
	isInterrupted bool
}

// goesOn asks the pulse whether the explanation may go on. Once refused, it stays refused.
func (h *hangs) goesOn() bool {
	h.isInterrupted = h.isInterrupted || h.options.Pulse != nil && !h.options.Pulse()
	return !h.isInterrupted
}

// allowRetry forgets an explanation that was cut short, so that the next visit to the end looks again.
func (h *hangs) allowRetry() {
	if h.isInterrupted {
		*h = hangs{options: h.options}
	}
}

type ending struct{ steps, entities, threads int64 }

// silenced returns the options of the same run, cut off from the world.
func (o Options) silenced() Options {
	o.Print, o.Sleep, o.Write, o.Delay, o.Report, o.Notify, o.Relieve = nil, nil, nil, nil, nil, nil, nil
	return o
}

// Hang explains the end of the run. It returns nil unless the run is over and has hung. The first call may replay the
// run on another machine, and so take a few times as long as the run.
func (m *Machine) Hang() *Hang {
	r := m.run
	if r.Current == nil || !r.Done() || r.Alive == 0 || r.Failure != nil && r.Failure.Kind != diag.Blocked {
		return nil
	}
	if now := (ending{r.Steps, r.IDs, r.Made}); m.hangs.foundAt != now {
		m.hangs = hangs{options: m.hangs.options, foundAt: now} // the pulse may draw a screen, which asks again
		m.hangs.found = m.findHang()
	}
	return m.hangs.found
}

func (m *Machine) findHang() *Hang {
	r := m.run
	gaps := hang.Gaps(m.browsed())
	if r.Failure == nil && (gaps == nil || r.Queued > 0 || r.Sleepers != nil) { // threads can run after an exit
		return nil
	}
	q := m.inquiry()
	// A run with no history keeps only its latest threads, and a replay has to find the others.
	if isWhole := r.Options.Remember || int64(len(r.NewestThreads())) == r.Made; !isWhole && m.canReplay() {
		if r.Steps > hang.MostSteps {
			return q.WithoutThreads(gaps)
		}
		whole := m.newReplay(true)
		q.Anticipate(gaps, whole)
		if whole.RunTo(End); whole.machine.Steps() != r.Steps { // it was interrupted, or has run out of memory
			return q.WithoutThreads(gaps)
		}
		q, gaps = q.In(whole.Observer()), hang.Gaps(whole.machine.browsed())
	}
	if r.Failure == nil {
		return q.Unfilled(gaps)
	}
	return q.Blocked()
}

// browsed returns the browsed lines that may still have a free variable, oldest first.
func (m *Machine) browsed() (lines []state.OutputLine) {
	if !m.run.Options.Remember {
		return m.run.Printer.Unfilled()
	}
	for line := m.run.Output; line != nil; line = line.Older {
		if !line.Live.IsNone() {
			lines = append(lines, *line)
		}
	}
	slices.Reverse(lines)
	return lines
}

// canReplay is false for a run that starts with the variables of another, which it has since changed.
func (m *Machine) canReplay() bool { return m.hangs.options.After == nil }

func (m *Machine) inquiry() *hang.Inquiry {
	q := &hang.Inquiry{Observer: m.witness.observer, IsInterrupted: func() bool { return m.hangs.isInterrupted }}
	if m.canReplay() {
		q.Replay = func(remember bool) hang.Replay { return m.newReplay(remember) }
	}
	return q
}

// chainReasons gives the chain of a subject at the end of a run with threads, if the subject is a free variable or has
// a gap that a waiting thread was to fill.
func (m *Machine) chainReasons(s Subject) (reasons []Reason) {
	if m.run.Current == nil || !m.Done() {
		return nil
	}
	var links []hang.Link
	if v := why.PlaceOf(s).Value; v.IsFree() {
		m.hangs.allowRetry()
		links = m.inquiry().Of(v)
	} else if h := m.Hang(); h != nil && hang.StartsIn(h, v) {
		links = h.Links
	} else {
		return nil
	}
	for _, link := range links {
		reason := Reason{Fact: m.observer.Translate(link.Text), Step: link.Step, Node: link.Node, IsWhole: true}
		if link.Node == nil || link.Step == 0 {
			reason.Step, reason.Node = m.Steps(), cmp.Or(link.Node, m.Focus())
		}
		reasons = append(reasons, reason)
	}
	return reasons
}

// A replay implements hang.Replay.
type replay struct {
	machine     *Machine
	checkpoints []*Checkpoint
	goesOn      func() bool
	turns       int
}

func (m *Machine) newReplay(remember bool) *replay {
	options, shortcuts := m.hangs.options, m.run.Options.Shortcuts
	// The book's machine names its variables only if it remembers them.
	options.Remember, options.IsContinued = remember || m.run.Program.Kernel != nil, false
	shortcuts.Sweeps = false // keeping track of threads for a sweep would double the cost of making them
	again := newWith(shortcuts, m.run.Program, options)
	again.run.Names = m.run.Names // a run with no history names little, and every link must use the same names
	return &replay{machine: again, goesOn: m.hangs.goesOn}
}

func (r *replay) Observer() *view.Observer { return r.machine.witness.observer }

func (r *replay) RunTo(step int64) bool {
	for m := r.machine; m.Steps() < step && !m.Done(); m.Run(step, Stops{}) {
		if !r.goesOn() {
			return false
		}
	}
	return true
}

// turnsPerPulse keeps the pulse from costing more than the turns, most of which are a few steps long.
const turnsPerPulse = 64

func (r *replay) RunTurn(step int64) bool {
	r.machine.Run(step, Stops{AtSwitch: true})
	r.turns++
	return r.turns%turnsPerPulse != 0 || r.goesOn()
}

func (r *replay) Step() (called, raised bool) {
	signals := r.machine.Run(r.machine.Steps()+1, Stops{On: core.Calls | core.Raises})
	return signals&core.Calls != 0, signals&core.Raises != 0
}

func (r *replay) Save() int {
	r.checkpoints = append(r.checkpoints, r.machine.Checkpoint())
	return len(r.checkpoints) - 1
}

func (r *replay) Restore(checkpoint int) {
	later := r.checkpoints[checkpoint+1:]
	slices.Reverse(later)
	r.machine.Restore(r.checkpoints[checkpoint], later...)
	r.checkpoints = r.checkpoints[:checkpoint+1]
}

func (r *replay) OnSet(tell func(*store.Variable)) { r.machine.run.Hooks.OnSet = tell }
