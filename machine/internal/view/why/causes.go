package why

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/machine/internal/view/frames"
	"paso/syntax/ast"
)

// A wrong value need not have a wrong operand. The step may be in the wrong branch, in a call with wrong arguments,
// or it may have written to the wrong place. This file finds those causes.

// operationAt returns the operation that a step carried out, with the values of its operands, or "" if it did none.
func (t *Tree) operationAt(step int64) string {
	q := t.q
	q.visit(step)
	last := q.Last()
	if last.Book != nil && last.Book.Popped.Kind != state.CallbackPair {
		c := operationIn(last.Book.Popped.Code)
		_, isPrimitive := c.Node.(*ast.Prim)
		if last.Rule != state.RuleLibrary && (!isPrimitive || last.Rule != state.RuleBind) {
			return ""
		}
		var values []store.Value
		for _, operand := range c.Operands {
			v := poppedValue(q, operand)
			if x, ok := v.Ref.(*store.Variable); ok && BoundAt(x) >= step {
				v = store.None // the result keeps its name
			}
			values = append(values, v)
		}
		return q.Filled(c, values, view.QuotedWidth)
	}
	switch _, isIncrement := last.Node.(*ast.Increment); last.Rule {
	case state.RuleArithmetic, state.RuleCompare, state.RuleLogic, state.RuleTest, state.RuleString, state.RuleLibrary,
		state.RuleFlow, state.RuleFilter:
	default:
		if !isIncrement {
			return ""
		}
	}
	q.visit(step - 1)
	return frames.Expression(q.Observer, view.QuotedWidth)
}

// constantChosenAt returns the branch or the arm that a step went into, if that is a constant, or else nil.
func (t *Tree) constantChosenAt(step int64) ast.Node {
	q := t.q
	rule := q.ruleAt(step)
	q.visit(step - 1)
	f, held := q.Peek(0)
	part := -1
	switch {
	case q.RunsBook() || f == nil:
		return nil
	case rule == state.RuleIfTrue && isReady(q, f, held):
		part = 0
	case rule == state.RuleIfFalse && isReady(q, f, held):
		part = 1
	case rule == state.RuleCaseElse:
		part = len(f.Code.Arms)
	case f.Role == state.Testing && q.Mode() == state.Matching, f.Role == state.Choosing && q.Mode() == state.Unifying:
		part = f.Arm()
	}
	if part < 0 || part >= len(f.Code.Parts) || f.Code.Parts[part].Class != state.Literal {
		return nil
	}
	return f.Code.Parts[part].Node
}

// causesOfStop returns the branches that say where a step stored a value, what it overwrote, and why it was made.
func (t *Tree) causesOfStop(b *branch, s stop) (causes []*branch) {
	if s.how == assigned && !t.q.RunsBook() {
		causes = t.targetOf(b, s)
	}
	return append(causes, t.contextOf(b, s.step)...)
}

// targetOf returns the branches for the operands that chose the place which a step wrote, and for its old content.
func (t *Tree) targetOf(b *branch, s stop) (causes []*branch) {
	q := t.q
	var old input
	if assignment, ok := s.node.(*ast.Assign); ok {
		old = t.variableBefore(s.step, assignment.Target.Text)
	} else {
		q.visit(s.step - 1)
		holder, feature, choosers := writtenPlace(q)
		if holder.IsNone() {
			return nil
		}
		old = t.sightPlace("", s.step-1, func() store.Place {
			holder, feature, _ := writtenPlace(q)
			return placeIn(holder, feature)
		}, lead{feature: stable(feature), id: identityOf(holder).id})
		for _, in := range t.inputsOf(s.step)[:choosers] {
			if in.name, in.isReference = q.Say("cause.written-to", in.name), true; in.isData {
				target := t.trace(in)
				target.reword(strings.Replace(target.text, in.name+in.link+in.text, in.name+" ("+in.text+")", 1))
				target.kind, causes = aTarget, append(causes, target)
			}
		}
	}
	if !old.isData {
		return causes
	}
	old.name, old.link = q.Say("cause.overwrote"), " "
	lost := t.trace(old)
	lost.kind = aLostValue
	if !b.leadsTo(lost.Step, view.ListedItems) { // as it does in "n := n + 1"
		causes = append(causes, lost)
	}
	return causes
}

// leadsTo reports whether a step is that of a descendant within some levels, among those found so far.
func (b *branch) leadsTo(step int64, levels int) bool {
	return levels > 0 && slices.ContainsFunc(b.children, func(child *branch) bool {
		return child.Step == step || child.leadsTo(step, levels-1)
	})
}

// writtenPlace returns the holder and the feature of the place that the next step writes, and how many of the step's
// first operands choose that place. The holder is None if the step writes no such place.
func writtenPlace(q *inquiry) (holder, feature store.Value, choosers int) {
	f, held := q.Peek(0)
	if !isReady(q, f, held) || len(held) < 2 {
		return store.None, store.None, 0
	}
	_, isCell := held[0].Deref().Ref.(*store.Cell)
	switch c := f.Code; {
	case c.Reduce == state.DoUpdate:
		return held[0], c.Literal, 1
	case c.Op == ast.WriteField || c.Op == ast.ExchangeField:
		return held[0], held[1].Deref(), 2
	case c.Reduce != state.DoWriteCell && c.Reduce != state.DoReplace:
	case isCell:
		return held[0], store.None, 1
	case len(held) > 2 && held[0].Deref().IsFeature():
		return held[2], held[0].Deref(), 0 // an attribute of self
	}
	return store.None, store.None, 0
}

// contextOf returns the branches for the test that led to a step and for the call in which the step was made, unless a
// branch above has shown them.
func (t *Tree) contextOf(b *branch, step int64) (causes []*branch) {
	call, scopes := t.callAround(step)
	if test := t.testBefore(step, b.Node, call, scopes); test > 0 && !b.hasShown(test) {
		b.test = test
		causes = append(causes, t.ofTest(test, call, scopes)...)
	}
	if call > 0 && !b.hasShown(call) {
		b.call = call
		causes = append(causes, t.ofCall(call))
	}
	return causes
}

func (b *branch) hasShown(step int64) bool {
	for ; b != nil; b = b.parent {
		if b.test == step || b.call == step {
			return true
		}
	}
	return false
}

// callAround returns the step of the call in whose body a step was made, or 0, and the steps that made the scopes
// around that step.
func (t *Tree) callAround(step int64) (call int64, scopes []int64) {
	q := t.q
	var env *store.Env
	if q.RunsBook() {
		q.visit(step)
		env = q.Last().Book.Popped.Env
	} else if q.visit(step - 1); q.Mode() == state.Reducing {
		f, _ := q.Peek(0)
		env = f.Env
	} else {
		env = q.Env()
	}
	for ; env != nil && len(scopes) < view.Page; env = env.Parent {
		scopes = append(scopes, env.Born)
		// A thread has no frame for the call that made it, as a lazy function's thread shows, but it has the scope.
		if fn, ok := env.Scope.Owner.(*ast.Func); ok && env.Scope == &fn.Params && q.Dialect.HasThreads {
			return env.Born, scopes
		}
	}
	for skip := 0; skip < view.Page && !q.Dialect.HasThreads; skip++ {
		if f, held := q.Peek(skip); f != nil && f.Role.IsCall() {
			return f.Latest(held).Start, scopes
		}
	}
	return 0, scopes
}

// ofCall returns the branch for a call, which opens to its arguments.
func (t *Tree) ofCall(step int64) *branch {
	q := t.q
	b := t.at(step, nil, "")
	text := b.Source
	if made := calls.UnderWay(q.Observer, 1, view.QuotedWidth+1); len(made) > 0 && made[0].Start == step {
		text = made[0].Text
	}
	b.reword(q.Say("cause.in-call", text))
	b.kind, b.call, b.sentence = aCall, step, q.Say("cause.step-calls", text)
	b.grow = func(b *branch) []*branch {
		arguments := t.inputsOf(step)
		for i := range arguments {
			arguments[i].isReference = true
		}
		return append(t.traceAll(arguments), t.contextOf(b, step)...)
	}
	return b
}

// nearTest is how many expressions before a step are searched for the test that led to it.
const nearTest = 48

// testBefore returns the latest step that tested a conditional or a loop around a node, which a step worked on, or 0.
// The search stays within a call, and the test must have been made in one of the scopes around the step.
func (t *Tree) testBefore(step int64, node ast.Node, call int64, scopes []int64) int64 {
	q := t.q
	guard := guardOf(q.Program().Body, node)
	if guard == nil {
		return 0
	}
	for n, at := 0, step; n < nearTest && at > call; n++ {
		if at = q.ownStep(at); at == 0 {
			break
		}
		last, env := q.Last(), q.Env()
		if last.Book != nil {
			env = last.Book.Popped.Env
		}
		if isTest(last.Rule) && last.Node == guard && slices.Contains(scopes, env.Born) {
			return at
		}
		if at--; n > 0 && last.Book == nil {
			at = min(at, last.Began) // it passes over the whole of an earlier operand or statement
		}
	}
	return 0
}

func isTest(rule state.Rule) bool {
	return rule == state.RuleIfTrue || rule == state.RuleIfFalse || rule == state.RuleIf || rule == state.RuleLoopTurn
}

// guardOf returns the innermost conditional or loop of the same function that decides whether a node is run, or nil.
func guardOf(whole, node ast.Node) (guard ast.Node) {
	span := node.Where().Shown
	holds := func(n ast.Node) bool { return n != nil && n.Where().Shown.Contains(span) }
	for whole != node {
		parts := ast.Children(whole)
		i := slices.IndexFunc(parts, holds)
		if i < 0 {
			break
		}
		switch n := whole.(type) {
		case *ast.Func:
			guard = nil
		case *ast.If:
			if !holds(n.Clauses[0].Test) {
				guard = n
			}
		case *ast.Loop, *ast.For, *ast.Each, *ast.Iterate:
			guard = n
		}
		whole = parts[i]
	}
	return guard
}
