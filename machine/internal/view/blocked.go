package view

import (
	"regexp"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// "Nothing happens" is explained from the text: where a variable could be bound, and what keeps each thread from getting there.

// Declaration returns where a variable was declared, if it has a name.
func (*Observer) Declaration(v value) (ast.Place, bool) {
	x := declared(v)
	if x == nil || x.Spelling == nil || x.Spelling.Scope == nil || x.Spelling.Scope.Owner == nil {
		return ast.Place{}, false
	}
	source, span := x.Spelling.Unit.File, x.Spelling.Scope.Owner.Where().Span
	word := regexp.MustCompile(`(?:^|[^\pL\pN_])(` + regexp.QuoteMeta(x.Spelling.Name) + `)(?:$|[^\pL\pN_])`)
	for _, found := range word.FindAllStringSubmatchIndex(source.Slice(span), page) {
		at := span.Start + found[2]
		if tokens := source.TokensFrom(at); len(tokens) == 0 || tokens[0].Start > at || tokens[0].Class != ast.Comment && tokens[0].Class != ast.Quoted {
			return source.Place(at), true
		}
	}
	return source.Place(span.Start), true
}

// WhyFree gives the likely reason why a variable that this thread waits for has no value, or nothing.
func (o *Observer) WhyFree(v value) words.Message {
	root, free := v.Deref().Ref.(*store.Variable)
	if !free {
		return words.Message{}
	}
	if lock := o.awaitedLock(v); lock != nil {
		if owner, isHeld := lock.Owner.Value.Ref.(*store.Thread); isHeld {
			return words.New("thread.lock-holder", owner.Number)
		}
		return words.Message{}
	}
	if d := root.Demand(); d.ReadOnly && d.Source == nil {
		if at, ok := o.laterSend(v); ok {
			return words.New("thread.sends-later", at)
		}
		return words.New("thread.end-of-port")
	}
	x := declared(v)
	binders, isPassed := o.bindersOf(x)
	position := func(n ast.Node) ast.Place { return x.Spelling.Unit.File.Place(n.Where().Span.Start) }
	for _, c := range binders {
		switch binder := c.Node; {
		case !o.isWithin(binder, x) || o.Current.Code.Syntax() != binder && binder.Where().Span.Contains(o.Current.Code.Syntax().Where().Span):
		case hidesAnother(x):
			return words.New("thread.redeclared", x.Spelling.Name)
		default:
			return words.New("thread.needs-itself", position(binder))
		}
	}
	for _, binder := range binders {
		if willRun(&o.Thread, binder, x) {
			return words.New("thread.bound-later", position(binder.Node))
		}
	}
	if cause := o.whoCouldBind(v, binders); !cause.IsZero() {
		return cause
	}
	if x.Spelling != nil && binders == nil && !isPassed {
		return words.New("thread.never-bound")
	}
	if e := o.Errors; e != nil {
		return words.New("thread.perhaps-failed", e.Thread, e.Err.Source.Place(e.Err.Span.Start))
	}
	if o.whole().Done() {
		if stream := o.StreamOf(v); stream != "" {
			return words.New("thread.never-closed", stream)
		}
	}
	return words.Message{}
}

// laterSend finds where a top-level block is yet to send to the port whose stream it waits at the end of.
func (o *Observer) laterSend(tail value) (at ast.Place, found bool) {
	if o.Current.Parent != 0 {
		return at, false
	}
	for _, c := range slices.Backward(o.Codes) {
		call, ok := c.Node.(*ast.Call)
		if !ok || len(call.Args) == 0 {
			continue
		}
		callee, _ := call.Callee.(*ast.Name)
		target, _ := call.Args[0].(*ast.Name)
		if callee == nil || callee.Text != "Send" || target == nil {
			continue
		}
		if anyFrame(&o.Thread, func(f *frame, _ []value) bool {
			return f.Role == state.Sequencing && f.WillRun(c.Subtree.Start) && namesPortOf(f.Env, target.Text, tail)
		}) {
			return o.Program.File.Place(call.Span.Start), true
		}
	}
	return at, false
}

func namesPortOf(from *store.Env, name string, tail value) bool {
	env, slot := from.Find(name)
	if env == nil {
		return false
	}
	port, ok := env.Slots[slot].Value.Deref().Ref.(*store.Port)
	return ok && port.Tail.Value.Deref() == tail.Deref()
}

// isWithin reports whether this thread is in the middle of a node, and has x in scope there.
func (o *Observer) isWithin(n ast.Node, x *store.Variable) bool {
	if _, isFunc := n.(*ast.Func); isFunc {
		return false
	}
	if n.Where().Span.Contains(o.Focus().Where().Span) && sees(o.Env, x) {
		return true
	}
	return anyFrame(&o.Thread, func(f *frame, _ []value) bool {
		return n.Where().Span.Contains(f.Code.Node.Where().Span) && sees(f.Env, x)
	})
}

func anyFrame(t *state.Thread, holds func(*frame, []value) bool) bool {
	looked := 0
	for f, held := range t.All() {
		if holds(f, held) {
			return true
		}
		looked++
		if looked == scanned {
			break
		}
	}
	return false
}

// sees reports whether the name of a variable means that very one in an environment.
func sees(from *store.Env, x *store.Variable) bool {
	env, slot := from.Find(x.Spelling.Name)
	return env != nil && env.Slots[slot].Value.Ref == x
}

// willRun reports whether a thread is yet to reach a node where its name for x means x, and not a later variable of that name.
func willRun(t *state.Thread, c *code, x *store.Variable) bool {
	isNext := (t.Mode == state.Evaluating || t.Mode == state.Starting) && t.Control.Subtree.Has(c.Subtree.Start)
	return isNext && sees(t.Env, x) ||
		anyFrame(t, func(f *frame, _ []value) bool { return f.WillRun(c.Subtree.Start) && sees(f.Env, x) })
}

// whoCouldBind finds another thread that is to bind a variable, and says what has become of it.
func (o *Observer) whoCouldBind(v value, binders []*code) words.Message {
	isHole := func(f *frame, held []value) bool {
		var holes []value
		switch {
		case f.HasTarget():
			holes = []value{state.TargetOf(held).Hole}
		case f.Role == state.InRoutine:
			holes = []value{state.RoutineOf(held).Hole}
		case f.Role == state.Building:
			holes = held
		}
		return slices.ContainsFunc(holes, func(hole value) bool { return hole.Deref() == v.Deref() })
	}
	for _, t := range o.NewestThreads() {
		parked := state.ParkedOf(t)
		if t == o.Current || parked == nil {
			continue
		}
		isBinder := parked.Mode == state.Starting && parked.Result.Deref() == v.Deref() || anyFrame(&parked.Thread, isHole) ||
			slices.ContainsFunc(binders, func(c *code) bool { return willRun(&parked.Thread, c, declared(v)) })
		switch {
		case !isBinder:
		case t.Status() == store.Failed:
			return words.New("thread.binder-failed", t.Number)
		case t.Status() == store.Waiting && o.of(t).awaitedLock(parked.Awaits[0]) != nil:
			return words.New("thread.binder-locked-out", t.Number)
		case t.Status() == store.Waiting && parked.For != store.ItsNeed:
			if stream := o.of(t).StreamOf(parked.Awaits[0]); stream != "" && len(parked.Awaits) == 1 {
				return words.New("thread.binder-waits-more", t.Number, stream)
			}
			return words.New("thread.binder-waits", t.Number, o.of(t).AwaitedPlainly(parked.Awaits, v))
		default:
			return words.New("thread.binder", t.Number)
		}
	}
	return words.Message{}
}

// bindersOf returns the equations and definitions that have a variable on one side, and whether it is passed on as well.
func (o *Observer) bindersOf(x *store.Variable) (binders []*code, isPassed bool) {
	if x.Spelling == nil || x.Spelling.Scope == nil {
		return nil, false
	}
	if x.Spelling.Unit != o.Program { // an earlier entry at a prompt declared it, and may do anything with it
		return nil, true
	}
	is := func(n ast.Node) bool {
		name, ok := n.(*ast.Name)
		return ok && name != nil && name.Scope == x.Spelling.Scope && name.Text == x.Spelling.Name
	}
	for _, c := range slices.Backward(o.Codes) {
		switch n := c.Node.(type) {
		case *ast.Bind:
			if is(n.Target) {
				binders = append(binders, c)
			}
		case *ast.Func:
			if is(n.Name) {
				binders = append(binders, c)
			}
		case *ast.MakeClass:
			if is(n.Name) {
				binders = append(binders, c)
			}
		case *ast.Prim:
			if n.Primitive.Op == ast.Unify && slices.ContainsFunc(n.Args, is) {
				binders = append(binders, c)
			}
			isPassed = isPassed || n.Primitive.Op > ast.Unify && slices.ContainsFunc(n.Args, is)
		case *ast.Call:
			callee, _ := n.Callee.(*ast.Name)
			onlyReads := callee != nil && slices.Contains([]string{"Show", "Browse", "Inspect", "Wait"}, callee.Text)
			isPassed = isPassed || !onlyReads && slices.ContainsFunc(n.Args, is)
		case *ast.Record, *ast.List, *ast.Compose:
			isPassed = isPassed || slices.ContainsFunc(ast.Children(n), is)
		}
	}
	return binders, isPassed
}

// hidesAnother reports whether a variable is declared where one of the same name was already in scope.
func hidesAnother(x *store.Variable) bool {
	own := x.Spelling.Scope
	for n := range ast.Walk(x.Spelling.Unit.Body) {
		var scope *ast.Scope
		isAround := n.Where().Span.Contains(own.Owner.Where().Span)
		switch n := n.(type) {
		case *ast.Block:
			scope, isAround = &n.Scope, n.Span.Start <= own.Owner.Where().Span.Start
		case *ast.Local:
			scope = &n.Scope
		case *ast.Func:
			scope = &n.Params
		}
		if scope != nil && scope != own && isAround && slices.Contains(scope.Names, x.Spelling.Name) {
			return true
		}
	}
	return false
}

// ListEndingIn returns the innermost name in scope of a list whose tail is a free variable that has no name itself, or "".
func (o *Observer) ListEndingIn(tail value) string {
	if x := declared(tail); x == nil || x.Spelling != nil || o.NameInScope(tail) != "" {
		return ""
	}
	const longest = 1 << 20 // which also ends a cycle
	for _, b := range o.inScope(o.Env, page) {
		rest := b.place().Value.Deref()
		for range longest {
			shape, size := rest.Parts()
			if size != 2 {
				break
			}
			if label, _ := shape.LabelValue().Atom(); label != "|" {
				break
			}
			rest = rest.Part(1).Value.Deref()
		}
		if rest == tail.Deref() {
			return b.name()
		}
	}
	return ""
}
