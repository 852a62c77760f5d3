package view

import (
	"cmp"
	"slices"
	"strconv"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Thread describes one for people.
type Thread struct {
	Number int64
	Status store.Status
	// State says what it is doing: "waiting for Xs". Cause, if it waits, says why nothing may bind that.
	State, Cause string
	// Node is where it stands, and Text the expression there.
	Node ast.Node
	Text string
	// IsCurrent is set for the one that made the last step.
	IsCurrent bool
	// Changed means that the last step gave it its Status.
	Changed bool
}

// OfThread returns an Observer of another thread in the same state, or nil if there is none with that number.
func (o *Observer) OfThread(number int64) *Observer {
	for t := o.Newest; t != nil && t.Number >= number; t = t.Older {
		if t.Number == number {
			return o.of(t)
		}
	}
	return nil
}

func (o *Observer) of(t *store.Thread) *Observer {
	if t == o.Current && !o.HasEnded {
		return o
	}
	s := *o.State
	s.Current, s.HasEnded, s.Failure = t, false, nil
	s.Unifier.Outcome, s.Matcher.Outcome = state.NotStarted, state.NotStarted
	s.Thread = state.Thread{Mode: state.Finished, Result: store.None, Env: o.TopEnv}
	if parked := state.ParkedOf(t); parked != nil {
		s.Thread = parked.Thread
	}
	other := Observe(&s, o.Style.Spellings)
	other.Style.Locale, other.freeNames, other.origin = o.Style.Locale, o.freeNames, o.whole()
	return other
}

// Threads returns at most count threads in order, from that numbered first on.
func (o *Observer) Threads(first int64, count, width int) (threads []Thread) {
	for t := o.Newest; t != nil && t.Number >= first; t = t.Older {
		if t.Number < first+int64(count) {
			threads = append(threads, o.describe(t, width))
		}
	}
	slices.Reverse(threads)
	return threads
}

var statuses = [...]words.ID{
	store.Running: "thread.running", store.Ready: "thread.ready", store.Done: "thread.done", store.Failed: "thread.failed",
}

func (o *Observer) describe(t *store.Thread, width int) Thread {
	row := o.sketch(t, width)
	if parked := state.ParkedOf(t); row.Status == store.Waiting && parked.For != store.ItsNeed {
		row.Cause = o.word(o.of(t).WhyFree(parked.Awaits[0]))
	}
	return row
}

// sketch is describe without the Cause.
func (o *Observer) sketch(t *store.Thread, width int) Thread {
	own, parked := o.of(t), state.ParkedOf(t)
	row := Thread{Number: t.Number, Status: t.Status(), Node: own.Focus(), IsCurrent: t == o.Current}
	row.Text, row.Changed = own.Expression(width), t.State.At == o.Steps && o.Steps > 0
	switch row.Status {
	case store.Asleep:
		row.State = o.say("thread.asleep", parked.Until)
	case store.Waiting:
		stream := ""
		if len(parked.Awaits) == 1 {
			stream = own.streamEndedBy(parked.Awaits[0])
		}
		switch {
		case stream != "" && parked.For == store.ItsNeed:
			row.State = o.say("thread.unneeded-more", stream)
		case stream != "":
			row.State = o.say("view.waiting-for-more", stream)
		case parked.For == store.ItsNeed:
			row.State = o.say("thread.unneeded", own.Awaited(parked.Awaits))
		case own.awaitedLock(parked.Awaits[0]) != nil:
			row.State = o.say("thread.waiting-for-lock")
		default:
			row.State = o.say("thread.waiting", own.Awaited(parked.Awaits))
		}
	default:
		row.State = o.say(statuses[row.Status])
	}
	return row
}

// awaitedLock returns the lock that this thread is in line for, if v is the token that will let it in.
func (o *Observer) awaitedLock(v value) *store.Lock {
	if f, held := o.Peek(0); f != nil && f.Role == state.Locked && state.SectionOf(held).Awaited.Deref() == v.Deref() {
		return state.SectionOf(held).Lock()
	}
	return nil
}

// Awaited names free variables as they were declared or, failing that, as this thread calls them.
func (o *Observer) Awaited(variables []value) words.Message {
	var names []string
	for _, v := range variables[:min(len(variables), page)] {
		if name := o.CalledHere(v); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return words.List(len(names), func(i int) string { return names[i] })
}

// AwaitedPlainly is Awaited for an error, which numbers a variable only to tell it from another that it names.
func (o *Observer) AwaitedPlainly(variables []value, others ...value) words.Message {
	x := declared(variables[0])
	isNamesake := func(v value) bool {
		y := declared(v)
		return y != nil && y != x && y.Spelling != nil && y.Spelling.Name == x.Spelling.Name
	}
	if len(variables) > 1 || x == nil || x.Spelling == nil || slices.ContainsFunc(others, isNamesake) {
		return o.Awaited(variables)
	}
	return words.Verbatim(Name(x.Spelling.Name))
}

// Spoken is Written, but calls a nameless free variable by a name in scope, if one stands for it.
func (o *Observer) Spoken(v value) string {
	if o.Current != nil && isUnnamedPlace(v) {
		return cmp.Or(o.standIn(v), "_")
	}
	return o.Written(v)
}

// standIn is NameInScope, less the name of a result's place, which the program cannot write.
func (o *Observer) standIn(v value) string {
	if name := o.NameInScope(v); name != ResultPlace {
		return name
	}
	return ""
}

// ResultPlace is the name in a scope of the place of a result.
const ResultPlace = "$"

// CalledHere returns the name of a variable, or else a name in scope that stands for it, or else its number.
func (o *Observer) CalledHere(v value) string {
	x := declared(v)
	switch {
	case x == nil:
		return o.Show(v)
	case x.Spelling != nil:
		return o.nameOf(x)
	}
	return cmp.Or(o.NameInScope(v), "_"+strconv.FormatInt(x.ID, 10))
}

// NameInScope returns the innermost name that stands for a variable, or "".
func (o *Observer) NameInScope(v value) string {
	for _, b := range o.inScope(o.Env, page) {
		if held := b.place().Value; held == v || held.IsFree() && held.Deref() == v.Deref() {
			return b.name()
		}
	}
	return ""
}

// declared returns the variable that v is or, if that has no name, the one that speaks for it. It is nil if v is none.
func declared(v value) *store.Variable {
	x, _ := v.Ref.(*store.Variable)
	if root, free := v.Deref().Ref.(*store.Variable); free && x.Spelling == nil {
		class, _ := root.Class()
		return class.Speaker
	}
	return x
}
