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
			threads = append(threads, describe(o, t, width))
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

func describe(o *view.Observer, t *store.Thread, width int) Thread {
	row := describeBriefly(o, t, width)
	if parked := state.ParkedOf(t); row.Status == store.Waiting && parked.For != store.ItsNeed {
		row.Cause = o.Translate(WhyFree(o.OfThread(t), parked.Awaits[0]))
	}
	return row
}

// describeBriefly is like describe, but leaves out the Cause.
func describeBriefly(o *view.Observer, t *store.Thread, width int) Thread {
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
		case awaitedLock(own, parked.Awaits[0]) != nil:
			row.State = o.Say("thread.waiting-for-lock")
		default:
			row.State = o.Say("thread.waiting", Awaited(own, parked.Awaits))
		}
	default:
		row.State = o.Say(statuses[row.Status])
	}
	return row
}

// awaitedLock returns the lock that the thread in view is queued for, if v is the token that will let the thread in.
func awaitedLock(o *view.Observer, v store.Value) *store.Lock {
	if f, held := o.Peek(0); f != nil && f.Role == state.Locked && state.SectionOf(held).Awaited.Deref() == v.Deref() {
		return state.SectionOf(held).Lock()
	}
	return nil
}

// Awaited names free variables as they were declared, or else as the thread in view calls them.
func Awaited(o *view.Observer, variables []store.Value) words.Message {
	var names []string
	for _, v := range variables[:min(len(variables), view.Page)] {
		if name := o.CalledHere(v); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return words.List(len(names), func(i int) string { return names[i] })
}

// AwaitedPlainly is like Awaited, for an error message. It numbers a variable only if one of the others has the same
// name.
func AwaitedPlainly(o *view.Observer, variables []store.Value, others ...store.Value) words.Message {
	x := view.Declared(variables[0])
	isNamesake := func(v store.Value) bool {
		y := view.Declared(v)
		return y != nil && y != x && y.Spelling != nil && y.Spelling.Name == x.Spelling.Name
	}
	if len(variables) > 1 || x == nil || x.Spelling == nil || slices.ContainsFunc(others, isNamesake) {
		return Awaited(o, variables)
	}
	return words.Verbatim(view.Name(x.Spelling.Name))
}
