package threads

import (
	"cmp"
	"iter"
	"slices"
	"strconv"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A turn that is chosen by hand is looked up by its step, so it needs no register, and a replay takes it again.

// TurnsAhead returns the chosen turns from the current position on.
func TurnsAhead(m *machine) []core.Turn {
	i, _ := slices.BinarySearchFunc(m.Options.Turns, m.Steps, func(t core.Turn, step int64) int {
		return cmp.Compare(t.Step, step)
	})
	return m.Options.Turns[i:]
}

// TurnsHere returns the turns that are chosen at the current position.
func TurnsHere(m *machine) []core.Turn {
	ahead, count := TurnsAhead(m), 0
	for count < len(ahead) && ahead[count].Step == m.Steps {
		count++
	}
	return ahead[:count]
}

// isChosen reports whether the current step takes a turn that was chosen by hand.
func isChosen(m *machine) bool {
	return slices.ContainsFunc(m.Options.Turns, func(t core.Turn) bool { return t.Step == m.Steps-1 })
}

// Runnable visits the threads that could make the next step: the current thread, and then those of the queue.
// It leaves out a lazy thread whose value nothing needs.
func Runnable(m *machine) iter.Seq[*store.Thread] {
	return func(yield func(*store.Thread) bool) {
		if m.Current == nil || m.Done() || m.Current.Status() == store.Running && !yield(m.Current) {
			return
		}
		t := m.Front
		for range m.Queued {
			if isWanted(state.ParkedOf(t)) && !yield(t) {
				return
			}
			t = state.Following(t)
		}
	}
}

// isWanted reports whether a thread in the queue may run. A lazy thread may not until it is needed or interrupted.
func isWanted(parked *state.Parked) bool {
	return !parked.IsLazy || parked.Mode == state.Raising || parked.Awaits[0].IsNeeded()
}

// FindRunnable returns the runnable thread with a number, or nil.
func FindRunnable(m *machine, number int64) *store.Thread {
	for t := range Runnable(m) {
		if t.Number == number {
			return t
		}
	}
	return nil
}

// Due returns the runnable thread that makes the next step if no turn is chosen and there is no seed, or nil.
func Due(m *machine) (due *store.Thread) {
	for due = range Runnable(m) {
		if due != m.Current || m.Steps < m.SliceEnd {
			break
		}
	}
	return due
}

// WakeAll wakes the threads that are due, in a step for each event. It is for a machine that is stepped by hand.
func WakeAll(m *machine) {
	for hasWakings(m) {
		m.Steps++
		wake(m)
	}
}

// TakeTurn makes the step that gives a thread the turn which was chosen for it, or that ends the run with an error.
//
//	T, Q · T′ · Q′ ⟶ T′, Q · Q′ · T
func TakeTurn(m *machine, chosen []core.Turn) core.Next {
	next, refusal := FindRunnable(m, chosen[0].Thread), CheckTurn(m, chosen[0])
	if len(chosen) > 1 {
		refusal = refuse(m, words.New("schedule.twice", chosen[0].String(), chosen[1].String()), words.Message{})
	}
	m.Steps++
	m.CallScheduler()
	if refusal != nil {
		Refuse(m, refusal)
		m.Note(state.RuleError, nil)
		return core.Stay()
	}
	before := m.Current
	displace(m, m.Steps-1)
	return enter(m, before, pull(m, next), 0)
}

// GiveTurn is TakeTurn for a machine whose scheduler takes no steps. It reports whether the thread could run.
func GiveTurn(m *machine, number int64) bool {
	next := FindRunnable(m, number)
	if next == nil {
		return false
	}
	displace(m, m.Steps)
	load(m, pull(m, next))
	noteSwitch(m)
	return true
}

// pull takes a thread out of the queue, wherever it stands.
func pull(m *machine, t *store.Thread) *store.Thread {
	var ahead int64
	for other := m.Front; other != t; other = state.Following(other) {
		ahead++
	}
	if state.ParkedOf(t).IsLazy {
		m.QueuedLazy--
	}
	return unlink(m, ahead)
}

// CheckTurn returns the error of a turn that cannot be taken in the current state, or nil.
func CheckTurn(m *machine, turn core.Turn) *diag.Error {
	switch {
	case m.Current == nil:
		return refuse(m, words.New("schedule.no-threads"), words.Message{})
	case m.Done():
		return refuse(m, words.New("schedule.too-late", turn.Thread, turn.Step, m.Steps), words.Message{})
	case m.IsSolving() && m.Current.Status() == store.Running:
		return refuse(m, words.New("schedule.solving", turn.Thread, turn.Step), words.New("schedule.solving-hint"))
	case FindRunnable(m, turn.Thread) != nil:
		return nil
	case turn.Thread > m.Made:
		return refuse(m, words.New("schedule.unmade", turn.Thread, turn.Step), listRunnable(m))
	}
	return refuse(m, words.New("schedule.not-ready", turn.Thread, turn.Step), listRunnable(m))
}

func listRunnable(m *machine) words.Message {
	all := slices.Collect(Runnable(m))
	if len(all) == 0 {
		return words.New("schedule.none-ready")
	}
	slices.SortFunc(all, func(a, b *store.Thread) int { return cmp.Compare(a.Number, b.Number) })
	numbers := words.List(len(all), func(i int) string { return strconv.FormatInt(all[i].Number, 10) })
	return words.New("schedule.ready", numbers, words.Count(len(all)))
}

func refuse(m *machine, message, hint words.Message) *diag.Error {
	return diag.New(diag.Schedule, m.CurrentUnit().File, m.Focus().Where().Span, message, hint)
}

// Refuse ends the run with the error of a turn, unless a limit or another turn has ended it.
func Refuse(m *machine, refusal *diag.Error) {
	if m.Failure != nil && (m.Failure.Kind == diag.Limit || m.Failure.Kind == diag.Schedule) {
		return
	}
	m.FailedAt = m.Focus()
	m.Failure = refusal
	m.Stop()
}
