package threads

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/streams"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A wait is explained from the program's text: where the variable could be bound, and what keeps each thread from
// getting there.

// WhyFree gives the likely reason why a variable that the thread in view waits for has no value. It is zero if no
// reason is found.
func WhyFree(o *view.Observer, v store.Value) words.Message {
	root, free := v.Deref().Ref.(*store.Variable)
	if !free {
		return words.Message{}
	}
	if lock := awaitedLock(o, v); lock != nil {
		if owner, isHeld := lock.Owner.Value.Ref.(*store.Thread); isHeld {
			return words.New("thread.lock-holder", owner.Number)
		}
		return words.Message{}
	}
	if d := root.Demand(); d.ReadOnly && d.Source == nil {
		if at, ok := laterSend(o, v); ok {
			return words.New("thread.sends-later", at)
		}
		return words.New("thread.end-of-port")
	}
	x := view.Declared(v)
	binders, isPassed := bindersOf(o, x)
	var cause words.Message
	if o.RunsBook() {
		cause = whyFreeInPairs(o, v)
	} else {
		cause = whyFreeInFrames(o, v, binders)
	}
	if !cause.IsZero() {
		return cause
	}
	if x.Spelling != nil && binders == nil && !isPassed {
		return words.New("thread.never-bound")
	}
	if e := o.Errors(); e != nil {
		return words.New("thread.perhaps-failed", e.Thread, e.Err.Source.Place(e.Err.Span.Start))
	}
	if o.Whole().Done() {
		if stream := streams.NameByTail(o, v); stream != "" {
			return words.New("thread.never-closed", stream)
		}
	}
	return words.Message{}
}

// whyFreeInFrames is the part of WhyFree that looks at what the threads have yet to run.
func whyFreeInFrames(o *view.Observer, v store.Value, binders []*state.Code) words.Message {
	x := view.Declared(v)
	position := func(n ast.Node) ast.Place { return x.Spelling.Unit.File.Place(n.Where().Span.Start) }
	spawn := o.Current().Code.Syntax()
	for _, c := range binders {
		switch binder := c.Node; {
		case !isWithin(o, binder, x) || spawn != binder && binder.Where().Span.Contains(spawn.Where().Span):
		case hidesAnother(x):
			return words.New("thread.redeclared", x.Spelling.Name)
		default:
			return words.New("thread.needs-itself", position(binder))
		}
	}
	for _, binder := range binders {
		if willRun(o.ThreadReader, binder, x) {
			return words.New("thread.bound-later", position(binder.Node))
		}
	}
	return whoCouldBind(o, v, binders)
}

// laterSend finds where the top-level block in view will later send to the port whose stream ends in tail.
func laterSend(o *view.Observer, tail store.Value) (at ast.Place, found bool) {
	if o.Current().Parent != 0 {
		return at, false
	}
	for _, c := range slices.Backward(o.Codes()) {
		call, ok := c.Node.(*ast.Call)
		if !ok || len(call.Args) == 0 {
			continue
		}
		callee, _ := call.Callee.(*ast.Name)
		target, _ := call.Args[0].(*ast.Name)
		if callee == nil || callee.Text != "Send" || target == nil {
			continue
		}
		if anyFrame(o.ThreadReader, func(f *state.Frame, _ []store.Value) bool {
			if f.Role != state.Sequencing || !namesPortOf(f.Env, target.Text, tail) {
				return false
			} else if o.RunsBook() { // the frame is the statement itself
				return f.Code.Span().Contains(c.Span())
			}
			return f.WillRun(c.Subtree.Start)
		}) {
			return o.Program().File.Place(call.Span.Start), true
		}
	}
	return at, false
}

func namesPortOf(from *store.Env, name string, tail store.Value) bool {
	env, slot := from.Find(name)
	if env == nil {
		return false
	}
	port, ok := env.Slots[slot].Value.Deref().Ref.(*store.Port)
	return ok && port.Tail.Value.Deref() == tail.Deref()
}

// isWithin reports whether the thread in view is in the middle of a node, with x in scope there.
func isWithin(o *view.Observer, n ast.Node, x *store.Variable) bool {
	if _, isFunc := n.(*ast.Func); isFunc {
		return false
	}
	if n.Where().Span.Contains(o.Focus().Where().Span) && view.Sees(o.Env(), x) {
		return true
	}
	return anyFrame(o.ThreadReader, func(f *state.Frame, _ []store.Value) bool {
		return n.Where().Span.Contains(f.Code.Node.Where().Span) && view.Sees(f.Env, x)
	})
}

func anyFrame(t state.ThreadReader, holds func(*state.Frame, []store.Value) bool) bool {
	looked := 0
	for f, held := range t.All() {
		if holds(f, held) {
			return true
		}
		looked++
		if looked == view.MaxScanned {
			break
		}
	}
	return false
}

// willRun reports whether a thread has yet to reach c, in a scope where x's name means x.
func willRun(t state.ThreadReader, c *state.Code, x *store.Variable) bool {
	isNext := (t.Mode() == state.Evaluating || t.Mode() == state.Starting) && t.Control().Subtree.Has(c.Subtree.Start)
	return isNext && view.Sees(t.Env(), x) ||
		anyFrame(
			t,
			func(f *state.Frame, _ []store.Value) bool { return f.WillRun(c.Subtree.Start) && view.Sees(f.Env, x) },
		)
}

// whoCouldBind finds another thread that is due to bind a variable, and says what has become of that thread.
func whoCouldBind(o *view.Observer, v store.Value, binders []*state.Code) words.Message {
	isHole := func(f *state.Frame, held []store.Value) bool {
		var holes []store.Value
		switch {
		case f.HasTarget():
			holes = []store.Value{state.TargetOf(held).Hole}
		case f.Role == state.InRoutine:
			holes = []store.Value{state.RoutineOf(held).Hole}
		case f.Role == state.Building:
			holes = held
		}
		return slices.ContainsFunc(holes, func(hole store.Value) bool { return hole.Deref() == v.Deref() })
	}
	for _, t := range o.NewestThreads() {
		parked := state.ParkedOf(t)
		if t == o.Current() || parked == nil {
			continue
		}
		run := parked.Reader()
		isBinder := run.Mode() == state.Starting && run.Result().Deref() == v.Deref() || anyFrame(run, isHole) ||
			slices.ContainsFunc(binders, func(c *state.Code) bool { return willRun(run, c, view.Declared(v)) })
		if isBinder {
			return becameOfBinder(o, t, v)
		}
	}
	return words.Message{}
}

// becameOfBinder says what keeps a parked thread from binding a variable.
func becameOfBinder(o *view.Observer, t *store.Thread, v store.Value) words.Message {
	switch parked := state.ParkedOf(t); {
	case t.Status() == store.Failed:
		return words.New("thread.binder-failed", t.Number)
	case t.Status() == store.Waiting && awaitedLock(o.OfThread(t), parked.Awaits[0]) != nil:
		return words.New("thread.binder-locked-out", t.Number)
	case t.Status() == store.Waiting && parked.For != store.ItsNeed:
		if stream := streams.NameByTail(o.OfThread(t), parked.Awaits[0]); stream != "" && len(parked.Awaits) == 1 {
			return words.New("thread.binder-waits-more", t.Number, stream)
		}
		if o.RunsBook() { // the store gives each variable a name of its own
			return words.New("thread.binder-waits", t.Number, Awaited(o.OfThread(t), parked.Awaits))
		}
		return words.New("thread.binder-waits", t.Number, AwaitedPlainly(o.OfThread(t), parked.Awaits, v))
	default:
		return words.New("thread.binder", t.Number)
	}
}
