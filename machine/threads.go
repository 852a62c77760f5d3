package machine

import (
	"slices"
	"time"

	"paso/machine/internal/control"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view/threads"
	"paso/syntax/diag"
)

// A Thread describes a thread for people.
type Thread = threads.Thread

// A ThreadStatus says whether a thread can run.
type ThreadStatus = store.Status

// The statuses of a thread.
const (
	ThreadRunning = store.Running
	ThreadReady   = store.Ready
	ThreadWaiting = store.Waiting
	ThreadAsleep  = store.Asleep
	ThreadDone    = store.Done
	ThreadFailed  = store.Failed
)

// A Standing is a thread's status and age, which take no search to find.
type Standing struct {
	Status ThreadStatus
	// Born is the step that made the thread. Stopped is the step at which it last gave up its turn, or 0.
	Born, Stopped int64
}

// HasEnded reports whether the thread will never run again.
func (s Standing) HasEnded() bool { return s.Status == ThreadDone || s.Status == ThreadFailed }

// Standing reports whether the thread that the views show is running, ready, waiting or done.
func (m *Machine) Standing() Standing {
	t := m.observer.Current()
	if t == nil {
		return Standing{}
	}
	standing := Standing{t.Status(), t.Born, t.State.At}
	if parked := state.ParkedOf(t); parked != nil {
		standing.Stopped = parked.Stopped
	} else if t.Status() == store.Running {
		standing.Stopped = m.run.Stopped
	}
	return standing
}

// ThreadsMade returns how many threads have been made, which is the number of the newest.
func (m *Machine) ThreadsMade() int64 { return m.run.Made }

// Woken returns the numbers of at most count threads that the last step woke. It is meaningful just after a step that
// raised Wakes or Needs.
func (m *Machine) Woken(count int) (numbers []int64) {
	for _, t := range m.run.Woken[:min(count, len(m.run.Woken))] {
		numbers = append(numbers, t.Ref().(*store.Thread).Number)
	}
	return numbers
}

// Switched reports whether the last step gave a thread its turn and, if so, the status of the thread that ran before.
func (m *Machine) Switched() (displaced ThreadStatus, ok bool) {
	return m.run.Displaced, m.run.Steps > 0 && m.run.SwitchedAt == m.run.Steps
}

// Thread returns the number of the thread that the views show, or 0 if the program has none.
func (m *Machine) Thread() int64 { return m.observer.ThreadNumber() }

// ChooseThread makes the views, and expressions evaluated aside, those of a thread until the next move. It fails if
// there is no such thread. The number 0 stands for the thread that made the last step.
func (m *Machine) ChooseThread(number int64) bool {
	if number == 0 || number == control.NumberOf(m.run.Current) && !m.run.HasEnded {
		m.observer = m.witness.observer
		return true
	}
	chosen := m.witness.observer.OfThreadNumbered(number)
	if chosen != nil {
		m.observer = chosen
	}
	return chosen != nil
}

// Threads returns at most count threads in order of their numbers, from that numbered first on.
func (m *Machine) Threads(first int64, count, width int) []Thread {
	return threads.List(m.witness.observer, first, count, width)
}

// A Roster lists the threads of one state.
type Roster = threads.Roster

// Roster lists the threads, however many there are. The list is valid until the next move.
func (m *Machine) Roster() *Roster { return threads.RosterOf(m.witness.observer) }

// IsChosen reports whether the views show a thread other than the one in which the run stands.
func (m *Machine) IsChosen() bool { return m.observer != m.witness.observer }

// Mishap returns the error that has ended the run, or the thread that the views show, or nil.
func (m *Machine) Mishap() *diag.Error { return m.translated(threads.Failure(m.observer)) }

// Clock returns the time in the run, which moves only when every thread sleeps or waits.
func (m *Machine) Clock() time.Duration { return time.Duration(m.run.Clock) * time.Millisecond }

// Uncaught returns the error with which the last step ended a thread, or nil.
func (m *Machine) Uncaught() *diag.Error {
	if e := m.run.Errors; e != nil && e.Step == m.run.Steps {
		return m.translated(e.Err)
	}
	return nil
}

// UncaughtBefore returns the latest step before this one that ended a thread with an error, or 0.
func (m *Machine) UncaughtBefore() int64 {
	for e := m.run.Errors; e != nil; e = e.Older {
		if e.Step < m.run.Steps {
			return e.Step
		}
	}
	return 0
}

// ErrorOf returns the error that has ended a thread, or nil.
func (m *Machine) ErrorOf(thread int64) *diag.Error {
	for e := m.run.Errors; e != nil; e = e.Older {
		if e.Thread == thread {
			return m.translated(e.Err)
		}
	}
	return nil
}

// Errors returns the errors that have ended threads so far, oldest first.
func (m *Machine) Errors() (all []*diag.Error) {
	for e := m.run.Errors; e != nil; e = e.Older {
		all = append(all, m.translated(e.Err))
	}
	slices.Reverse(all)
	return all
}

// ExitStatus returns the status that the program has asked to exit with, or 0.
func (m *Machine) ExitStatus() int { return m.run.ExitStatus }
