package machine

import (
	"cmp"
	"slices"

	"paso/machine/internal/state"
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

// An ending tells one final state from another.
type ending struct{ steps, entities, threads int64 }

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
