package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// NewClosure pairs the function c with an environment.
func NewClosure(m *machine, c *code, env *store.Env) value {
	env.Keep()
	return (&store.Closure{Identity: m.NewIdentity(), Func: c.Node.(*ast.Func), Code: c, Env: env}).AsValue()
}

// Closure pairs a function with its environment. A named function is then unified with its name.
//
//	⟨λx.e, ρ⟩ ⟶ closure(λx.e, ρ)        ⟨fun {F X} e end, ρ⟩ ⟶ ρ(F) ≐ closure(λX.e, ρ)
func Closure(m *machine, c *code) core.Next {
	variable, f := DefinedVariable(m.Env, c, c.Name)
	if f != nil {
		return core.Fail(f)
	}
	closure := NewClosure(m, c, m.Env)
	m.Note(state.RuleClosure, c, closure)
	return Define(m, c, variable, closure)
}

// DefinedVariable returns the variable that the definition c gives a value to, or None if its name is nil.
func DefinedVariable(env *store.Env, c *code, name *ast.Name) (value, *fault) {
	if name == nil {
		return store.None, nil
	}
	variable := core.ValueOf(env, name)
	if variable.IsNone() {
		return variable, core.At(name, core.Because(state.UndeclaredName, c))
	}
	return variable, nil
}

// Define ends a definition: it unifies the variable with v, or yields v if the variable is None.
func Define(m *machine, c *code, variable, v value) core.Next {
	if variable.IsNone() {
		return core.Yield(v)
	}
	return PoseEquation(m, m.Push(c, state.Equating), variable, v)
}

// Call applies a closure, or a primitive that is held as a value.
//
//	closure(λ, ρ)(v) ⟶ see Activate        op(v) ⟶ see callPrimitive
func Call(m *machine, c *code, args []value) core.Next {
	switch callee := args[0].Deref().Ref().(type) {
	case *store.Closure:
		if callee.Func.Kind != ast.Method {
			return Activate(m, c, callee, args[1:])
		}
	case store.Builtin:
		return callPrimitive(m, c, callee.Primitive, args[1])
	}
	return core.Fail(core.Wants(c, prim.Callable, args[0]))
}

// CheckDepth returns a fault if the continuation has no room for the call c.
func CheckDepth(m *machine, c *code) *fault {
	if limit := m.Options.Limits.Depth; m.Depth() >= limit {
		return core.Because(state.TooDeep, c, store.Int(int64(limit)))
	}
	return nil
}

// Activate enters a closure's body. A call in tail position reuses its caller's frame.
//
//	closure(λx.e, ρ)(v), K ⟶ ⟨e, ρ[x ↦ v]⟩, return □ · K
func Activate(m *machine, c *code, callee *store.Closure, args []value) core.Next {
	fn := callee.Func
	switch f := CheckDepth(m, c); {
	case f != nil:
		return core.Fail(f)
	case fn.Body == nil:
		return firstRule(m, c, callee, args[0])
	case len(args) != len(fn.Params.Names):
		return core.Fail(core.Because(state.CallArity, c, callee.AsValue(), store.Int(int64(len(args)))))
	}
	env := m.Extend(callee.Env, &fn.Params, args)
	shown := env
	if callee.Code.(*code).AssignsParams {
		shown = m.Extend(callee.Env, &fn.Params, args)
	}
	return StartCall(m, c, callee, env, shown)
}

// StartCall is the rest of Activate, once the parameters are in env. The call's frame holds the arguments in shown.
func StartCall(m *machine, c *code, callee *store.Closure, env, shown *store.Env) core.Next {
	fn := callee.Code.(*code)
	isTail := EnterBody(m, c, fn, env, shown)
	reportIfDeep(m, c, callee)
	m.Note(state.RuleCall, c, store.Bool(isTail))
	m.Raise(core.Calls)
	return startBody(m, fn, 0)
}

func reportIfDeep(m *machine, c *code, callee *store.Closure) {
	if m.Depth() > m.Hooks.WatchedDepth {
		m.Hooks.OnDeepCall(c, callee)
	}
}

// startBody goes on with a function's body, or with the body of one of its rules.
func startBody(m *machine, fn *code, rule int) core.Next {
	if fn.StopsCalls {
		m.Entered, m.EnteredAt = fn, m.Steps
		m.Raise(core.Reaches)
	}
	return core.Evaluate(fn.Parts[rule])
}

// EnterBody makes env current for a call of the function fn, with a frame to return to that holds the arguments.
// If the call's value was to go to a target, the call's frame takes that target over.
func EnterBody(m *machine, c, fn *code, env, arguments *store.Env) (isTail bool) {
	f := m.Top()
	switch isTail = f != nil && (f.Role == state.Returning || f.Role == state.Completing); {
	case isTail:
		takeOver(m, f, c, arguments)
	case f != nil && f.Role == state.Filling:
		hole, result := state.TargetOf(m.Values).Hole, state.TargetOf(m.Values).Result
		m.Pop(2)
		m.MakeRoomForCall()
		f = m.Push(c, state.Returning)
		m.HoldCallFor(f, arguments, m.Steps, hole, result)
	default:
		m.MakeRoomForCall()
		f = m.Push(c, state.Returning)
		m.HoldCall(arguments, m.Steps)
	}
	if fn.Completes {
		f.Role = state.Completing
	}
	m.Env = env
	return isTail
}

// takeOver gives the top frame f, which is a call's, to the tail call c.
func takeOver(m *machine, f *frame, c *code, arguments *store.Env) {
	first, count := m.HoldTailCall(f, c, arguments)
	m.Release(m.Env, first)
	if count == state.KeptTailCalls && m.Options.Forgets {
		f.Env = m.Globals // only the views read the caller's environment here
	}
}

// Return ends a call, and gives the value that it returns.
//
//	v, return □ · K ⟶ v, K
func Return(m *machine, f *frame, v value) value {
	if f.Role == state.Completing {
		v = store.None
	}
	m.Note(state.RuleReturn, f.Code, v)
	m.LeaveCall(f)
	return v
}

// firstRule starts a call of a function with rules. Its frame stays, since a rule may yet fail in its body.
//
//	closure(p ⇒ e | …, ρ)(v), K ⟶ match v against p in ρ, (rule 1 of the closure, for v) · K
func firstRule(m *machine, c *code, callee *store.Closure, arg value) core.Next {
	PushAttempt(m, c, callee, arg)
	reportIfDeep(m, c, callee)
	fn := callee.Code.(*code)
	m.Note(state.RuleCall, c, callee.AsValue(), arg)
	m.Raise(core.Calls)
	if len(fn.Arms) == 0 {
		m.Mode, m.Matcher.Outcome = state.Retrying, state.NotStarted
		return core.Stay()
	}
	return PoseMatch(m, fn, fn.Arms[0], callee.Env, arg)
}

// PushAttempt pushes the frame of a call of a function with rules.
func PushAttempt(m *machine, c *code, callee *store.Closure, arg value) *frame {
	m.MakeRoomForCall()
	f := m.Push(c, state.TryingRules)
	m.HoldAttempt(callee, m.Steps, arg)
	return f
}

// EnterRule goes into the body of the rule whose pattern has matched.
//
//	success, (rule i of f, for v) · K ⟶ the body of rule i, (rule i of f, for v) · K
func EnterRule(m *machine, f *frame) core.Next {
	f.Since = m.Steps
	return startBody(m, m.Matcher.Code, f.Arm())
}
