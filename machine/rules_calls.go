package machine

import (
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

func (m *machine) newClosure(c *code, env *store.Env) value {
	env.Keep()
	return value{Ref: &store.Closure{Identity: m.newIdentity(), Func: c.Node.(*ast.Func), Code: c, Env: env}}
}

// closure pairs a function with its environment. A named one is then unified with its name.
//
//	⟨λx.e, ρ⟩ ⟶ closure(λx.e, ρ)        ⟨fun {F X} e end, ρ⟩ ⟶ ρ(F) ≐ closure(λX.e, ρ)
func (m *machine) closure(c *code) *fault {
	var name value
	if c.Name != nil {
		env, slot := m.Env.Locate(c.Name)
		if env == nil {
			return at(c.Name, because(state.UndeclaredName, c))
		}
		name = env.Slots[slot].Value
	}
	v := m.newClosure(c, m.Env)
	m.note(state.RuleClosure, c, v)
	if c.Name == nil {
		m.yield(v)
	} else {
		m.poseEquation(m.push(c, state.Equating), name, v)
	}
	return nil
}

// call applies a closure, or a primitive held as a value.
//
//	closure(λ, ρ)(v) ⟶ see activate        op(v) ⟶ see callPrimitive
func (m *machine) call(c *code, args []value) *fault {
	switch callee := args[0].Deref().Ref.(type) {
	case *store.Closure:
		if callee.Func.Kind != ast.Method {
			return m.activate(c, callee, args[1:])
		}
	case store.Builtin:
		return m.callPrimitive(c, callee.Primitive, args[1])
	}
	return needs(c, prim.Callable, args[0])
}

// callEither is call, where a function and a procedure can each be called as the other.
func (m *machine) callEither(c *code, args []value) *fault {
	return m.callProcedure(c, c.Use, args[0], args[1:])
}

// invoke calls a method with its object as the first argument.
//
//	send o.m(v), σ ⟶ σ(o.m)(o, v)
func (m *machine) invoke(c *code, args []value) *fault {
	field, f := objectField(c, args[0])
	if f != nil {
		return f
	}
	method, ok := field.Value.Ref.(*store.Closure)
	if !ok || method.Func.Kind != ast.Method {
		return needs(c, prim.Method, field.Value)
	}
	m.raise(Sends)
	return m.activate(c, method, args)
}

// activate enters a closure's body. A call in tail position reuses its caller's frame.
//
//	closure(λx.e, ρ)(v), K ⟶ ⟨e, ρ[x ↦ v]⟩, return □ · K
func (m *machine) activate(c *code, callee *store.Closure, args []value) *fault {
	fn := callee.Func
	switch {
	case m.Depth() >= m.limits.Depth:
		return because(state.TooDeep, c, store.Int(int64(m.limits.Depth)))
	case fn.Body == nil:
		m.firstRule(c, callee, args[0])
		return nil
	case len(args) != len(fn.Params.Names):
		return because(state.CallArity, c, value{Ref: callee}, store.Int(int64(len(args))))
	}
	env := m.extend(callee.Env, &fn.Params, args)
	arguments := env
	if callee.Code.(*code).AssignsParams {
		arguments = m.extend(callee.Env, &fn.Params, args)
	}
	isTail := m.enterBody(c, callee, env, arguments)
	if m.Depth() > m.watchedDepth() {
		m.watchCall(c, callee)
	}
	m.note(state.RuleCall, c, store.Bool(isTail))
	m.raise(Calls)
	m.startBody(callee.Code.(*code), 0)
	return nil
}

// startBody goes on with a function's body, or that of one of its rules.
func (m *machine) startBody(fn *code, rule int32) {
	if fn.StopsCalls {
		m.entered, m.enteredAt = fn, m.Steps
		m.raise(Reaches)
	}
	m.evaluate(fn.Parts[rule])
}

// enterBody makes env current, with a frame to return to that holds the arguments.
func (m *machine) enterBody(c *code, callee *store.Closure, env, arguments *store.Env) (isTail bool) {
	f := m.Top()
	hole, result := store.None, store.None
	hasTarget := f != nil && f.Role == state.Filling
	if hasTarget {
		hole, result = m.Holds(2)[0], m.Holds(2)[1]
		m.Pop(2)
	}
	isTail = !hasTarget && f != nil && (f.Role == state.Returning || f.Role == state.Completing)
	if isTail {
		m.takeOver(f, c, arguments)
	} else {
		f = m.pushCall(c, state.Returning)
		m.Values = append(m.Values, value{Ref: arguments, N: m.Steps})
	}
	if hasTarget {
		f.Next, m.Values = state.Targeted, append(m.Values, value{}, value{}, hole, result)
	}
	if callee.Code.(*code).Completes {
		f.Role = state.Completing
	}
	m.Env = env
	return isTail
}

// keptTailCalls is how many tail calls a frame makes before it lets go of its first
// arguments. They may be the head of a stream, all of which they would keep alive.
const keptTailCalls = 256

// takeOver gives a call's frame to a tail call.
func (m *machine) takeOver(f *frame, c *code, arguments *store.Env) {
	if f.Next == 0 {
		f.Next, m.Values = 1, append(m.Values, value{}, value{})
	}
	held := m.Holds(f.Held())
	first, _ := held[0].Ref.(*store.Env)
	m.release(m.Env, first)
	held[1], held[2] = value{Ref: arguments, N: held[1].N + 1}, value{Ref: c}
	if held[1].N == keptTailCalls {
		held[0].Ref = nil
		if !m.options.Remember && m.Current != nil {
			f.Env = m.Globals // which only the views look at
		}
	}
}

func (m *machine) pushCall(c *code, r state.Role) *frame {
	if len(m.Frames) >= state.LiveFrames {
		m.Freeze()
	}
	return m.push(c, r)
}

// leave ends a call. Like descend, it may return a value to yield.
//
//	v, return □ · K ⟶ v, K
func (m *machine) leave(f *frame, v value) (value, bool) {
	if f.Role == state.Completing {
		v = store.None
	}
	m.note(state.RuleReturn, f.Code, v)
	m.release(m.Env, nil)
	m.Env = f.Env
	m.raise(Leaves)
	if f.HasTarget() {
		c, hole, result := f.Code, m.Holds(2)[0], m.Holds(2)[1]
		m.Pop(f.Held())
		if m.stops.Undelivered && m.Depth() <= m.floor {
			m.raise(Returns)
		}
		return m.deliver(c, v, hole, result)
	}
	m.Pop(f.Held())
	return v, true
}

// firstRule starts a call of a function with rules. Its frame stays, since a rule may yet fail in its body.
//
//	closure(p ⇒ e | …, ρ)(v), K ⟶ match v against p in ρ, (rule 1 of the closure, for v) · K
func (m *machine) firstRule(c *code, callee *store.Closure, arg value) {
	m.pushRules(c, callee, arg)
	if m.Depth() > m.watchedDepth() {
		m.watchCall(c, callee)
	}
	rules := callee.Code.(*code).Arms
	m.note(state.RuleCall, c, value{Ref: callee}, arg)
	m.raise(Calls)
	if len(rules) == 0 {
		m.Mode, m.Matcher.Outcome = state.Retrying, state.NotStarted
		return
	}
	m.poseMatch(callee.Code.(*code), rules[0], callee.Env, arg)
}

func (m *machine) pushRules(c *code, callee *store.Closure, arg value) *frame {
	f := m.pushCall(c, state.TryingRules)
	m.Values = append(m.Values, value{Ref: callee, N: m.Steps}, arg)
	return f
}

// nextRule follows a mismatch, whether in a rule's pattern or in a declaration within its body.
//
//	mismatch, … · (rule i of f, for v) · K ⟶ match v against rule i+1, (rule i+1 of f, for v) · K
func (m *machine) nextRule() *fault {
	abandoned, inCall := 0, false
	for f := range m.All() {
		inCall = f.Role == state.TryingRules
		if inCall {
			break
		}
		abandoned++
	}
	if !inCall {
		return at(m.Top().Code.Node, because(state.ValMismatch, m.Top().Code))
	}
	f, held := m.Peek(abandoned)
	callee, arg := held[0].Ref.(*store.Closure), held[1]
	fn := callee.Code.(*code)
	if int(f.Next)+1 >= len(fn.Arms) {
		return within(f.Code, because(state.NoRule, f.Code, arg))
	}
	for range abandoned {
		m.Pop(m.Top().Held())
	}
	f = m.Top()
	f.Next++
	if m.Depth() <= m.floor {
		m.raise(Returns) // the expression that was being waited for is among those abandoned
	}
	m.note(state.RuleNextRule, f.Code)
	m.poseMatch(fn, fn.Arms[f.Next], callee.Env, arg)
	return nil
}
