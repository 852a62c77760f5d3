package threads

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// fewThreads is the most threads that keep their order when some of them end, so that rows stay put.
const fewThreads = 5

// A Roster lists the threads of one state in order of their numbers. If there are many threads, those that are done
// come last. A Roster describes a thread only when asked, and is valid until the next move.
type Roster struct {
	observer *view.Observer
	threads  []*store.Thread
	// Unfinished counts the threads that are not done, including threads that have failed.
	Unfinished int
}

// RosterOf lists the threads that are remembered.
func RosterOf(o *view.Observer) *Roster { return view.OncePerState(o, newRoster) }

func newRoster(o *view.Observer) *Roster {
	r := &Roster{observer: o}
	var done []*store.Thread
	for t := o.Newest(); t != nil; t = t.Older {
		if t.Status() != store.Done {
			r.Unfinished++
		} else if o.Made() > fewThreads {
			done = append(done, t)
			continue
		}
		r.threads = append(r.threads, t)
	}
	slices.Reverse(r.threads)
	r.threads = append(r.threads, done...)
	return r
}

// Len returns the number of threads.
func (r *Roster) Len() int { return len(r.threads) }

// Number returns the number of the thread at an index.
func (r *Roster) Number(i int) int64 { return r.threads[i].Number }

// Index returns the index of the thread with a number, or -1.
func (r *Roster) Index(number int64) int {
	return slices.IndexFunc(r.threads, func(t *store.Thread) bool { return t.Number == number })
}

// Thread describes the thread at an index. It leaves out the Cause of a wait, which takes a search to find.
func (r *Roster) Thread(i, width int) Thread {
	return describe(r.observer, r.threads[i], width)
}

// Cause says why the thread at an index is still waiting, or which error ended the thread. It may be "".
func (r *Roster) Cause(i int) string {
	o, t := r.observer, r.threads[i]
	if failure := errorOf(o, t); failure != nil {
		return failure.Translated(o.Style.Locale).Summary()
	}
	return causeOfWait(o, t)
}

// errorOf returns the error that ended a thread, or nil.
func errorOf(o *view.Observer, t *store.Thread) *diag.Error {
	for e := o.Errors(); e != nil && t.Status() == store.Failed; e = e.Older {
		if e.Thread == t.Number {
			return e.Err
		}
	}
	return nil
}

// Failure returns the error that has ended the run, or else the error that has ended the thread in view, or nil.
func Failure(o *view.Observer) *diag.Error {
	if o.Failure() != nil || !o.Dialect.HasThreads || o.HasEnded() {
		return o.Failure()
	}
	return errorOf(o, o.Current())
}

// A Stand is the place at which a thread stands.
type Stand struct {
	Number int64
	Node   ast.Node
	Status store.Status
}

// Stands returns the places of the first count threads, leaving out threads that are done.
func (r *Roster) Stands(count int) (stands []Stand) {
	for _, t := range r.threads[:min(count, len(r.threads))] {
		if state.ParkedOf(t) != nil {
			stands = append(stands, Stand{t.Number, r.observer.InThread(t).Focus(), t.Status()})
		} else if t.Status() == store.Running {
			stands = append(stands, Stand{t.Number, r.observer.Focus(), t.Status()})
		}
	}
	return stands
}
