// Package threads describes what each thread is doing, and why a thread that waits has not been woken.
package threads

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/frames"
	"paso/machine/internal/view/streams"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Thread describes a thread for people.
type Thread struct {
	Number int64
	Status store.Status
	// State says what the thread is doing: "waiting for Xs". If the thread waits, Cause says why nothing has bound the
	// variable.
	State, Cause string
	// Node is where the thread stands, and Text is the expression there.
	Node ast.Node
	Text string
	// IsCurrent is set for the thread that made the last step.
	IsCurrent bool
	// Changed means that the last step changed the thread's Status.
	Changed bool
}

// List returns at most count threads in order of their numbers, starting at the number first.
func List(o *view.Observer, first int64, count, width int) (threads []Thread) {
	for t := o.Newest(); t != nil && t.Number >= first; t = t.Older {
		if t.Number < first+int64(count) {
			row := describe(o, t, width)
			row.Cause = causeOfWait(o, t)
			threads = append(threads, row)
		}
	}
	slices.Reverse(threads)
	return threads
}

var statuses = [...]words.ID{
	store.Running: "thread.running",
	store.Ready:   "thread.ready",
	store.Done:    "thread.done",
	store.Failed:  "thread.failed",
}

// causeOfWait says why a thread is still waiting, or is "".
func causeOfWait(o *view.Observer, t *store.Thread) string {
	if parked := state.ParkedOf(t); t.Status() == store.Waiting && parked.For != store.ItsNeed {
		return o.Translate(WhyFree(o.OfThread(t), parked.Awaits[0]))
	}
	return ""
}

// describe leaves out the Cause, which takes a search to find.
func describe(o *view.Observer, t *store.Thread, width int) Thread {
	own, parked := o.OfThread(t), state.ParkedOf(t)
	row := Thread{Number: t.Number, Status: t.Status(), Node: own.Focus(), IsCurrent: t == o.Current()}
	row.Text, row.Changed = frames.Expression(own, width), t.State.At == o.Steps() && o.Steps() > 0
	switch row.Status {
	case store.Asleep:
		row.State = o.Say("thread.asleep", parked.Until)
	case store.Waiting:
		stream := ""
		if len(parked.Awaits) == 1 {
			stream = streams.NameByEnd(own, parked.Awaits[0])
		}
		switch {
		case stream != "" && parked.For == store.ItsNeed:
			row.State = o.Say("thread.unneeded-more", stream)
		case stream != "":
			row.State = o.Say("view.waiting-for-more", stream)
		case parked.For == store.ItsNeed:
			row.State = o.Say("thread.unneeded", Awaited(own, parked.Awaits))
		case lockAwaitedIn(own.ThreadReader, parked.Awaits[0]) != nil:
			row.State = o.Say("thread.waiting-for-lock")
		default:
			row.State = o.Say("thread.waiting", Awaited(own, parked.Awaits))
		}
	default:
		row.State = o.Say(statuses[row.Status])
	}
	return row
}
