package machine

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

func (m *Machine) newClosure(c *code, env *store.Env) value {
	env.Keep()
	return value{Ref: &store.Closure{Identity: m.newIdentity(), Func: c.node.(*ast.Func), Code: c, Env: env}}
}

// closure pairs a function with its environment. A named one is then unified with its name.
//
//	⟨λx.e, ρ⟩ ⟶ closure(λx.e, ρ)        ⟨fun {F X} e end, ρ⟩ ⟶ ρ(F) ≐ closure(λX.e, ρ)
func (m *Machine) closure(c *code) *fault {
	var name value
	if c.name != nil {
		env, slot := m.env.Locate(c.name)
		if env == nil {
			return m.undefined(c.name).hinted("a name must be declared before a procedure is given it: `local " + visibleName(c.name.Text) + " in ... end`")
		}
		name = env.Slots[slot].Value
	}
	v := m.newClosure(c, m.env)
	if m.applies(ruleClosure) {
		m.sayClosure(c, v)
	}
	if c.name == nil {
		m.yield(v)
	} else {
		m.poseEquation(m.push(c, equating), name, v)
	}
	return nil
}

func (m *Machine) sayClosure(c *code, v value) {
	captured, kept := m.captures(v.Ref.(*store.Closure)), "nothing from outside"
	if len(captured) > 0 {
		kept = listed(len(captured), func(i int) string { return visibleName(captured[i].name) })
	}
	m.say("Make the closure %s, which captures %s.", m.show(v), kept)
	if c.name != nil {
		m.say("Make the closure %s, which captures %s, to unify it with %s.", m.show(v), kept, visibleName(c.name.Text))
	}
	m.allocates(v)
}

// call applies a closure, or a primitive held as a value.
func (m *Machine) call(c *code, args []value) *fault {
	switch callee := args[0].Deref().Ref.(type) {
	case *store.Closure:
		if callee.Func.Kind != ast.Method {
			return m.activate(c, callee, args[1:])
		}
	case store.Builtin:
		return m.callPrimitive(c, callee.Primitive, args[1])
	}
	return m.needs("a call", m.program.Notation.FuncNoun, args[0])
}

// invoke calls a method with its object as the first argument.
//
//	send o.m(v), σ ⟶ σ(o.m)(o, v)
func (m *Machine) invoke(c *code, args []value) *fault {
	field, f := m.objectField("`send`", args[0], c.literal)
	if f != nil {
		return f
	}
	method, ok := field.Value.Ref.(*store.Closure)
	if !ok || method.Func.Kind != ast.Method {
		return m.needs("`send`", "a method", field.Value)
	}
	m.raise(Sends)
	return m.activate(c, method, args)
}

// activate enters a closure's body. A call in tail position reuses its caller's frame.
//
//	closure(λx.e, ρ)(v), K ⟶ ⟨e, ρ[x ↦ v]⟩, return □ · K
func (m *Machine) activate(c *code, callee *store.Closure, args []value) *fault {
	fn := callee.Func
	switch {
	case m.depth() >= m.limits.Depth:
		return m.tooDeep(c)
	case fn.Body == nil:
		m.firstRule(c, callee, args[0])
		return nil
	case len(args) != len(fn.Params.Names):
		return wrongArguments(c, fn, len(args))
	}
	isTail := m.enterBody(c, callee, m.extend(callee.Env, &fn.Params, args))
	if m.applies(ruleCall) {
		m.sayCall(c, isTail)
	}
	m.raise(Calls)
	m.evaluate(callee.Code.(*code).parts[0])
	return nil
}

// enterBody makes env current, with a frame to return to.
func (m *Machine) enterBody(c *code, callee *store.Closure, env *store.Env) (isTail bool) {
	f := m.top()
	if isTail = f != nil && (f.role == returning || f.role == proceduring); isTail {
		m.release(m.env, nil)
	} else {
		f = m.pushCall(c, returning)
	}
	if callee.Func.Kind == ast.Procedure {
		f.role = proceduring
	}
	m.env = env
	return isTail
}

func (m *Machine) pushCall(c *code, r role) *frame {
	if len(m.frames) >= liveFrames {
		m.freeze()
	}
	return m.push(c, r)
}

// calleeName returns what a call site calls its callee.
func (c *code) calleeName() string {
	if n, ok := c.node.(*ast.Invoke); ok {
		return c.operands[0].quote() + "." + visibleName(n.Method)
	}
	if c.operands[0].isName() {
		return c.operands[0].quote()
	}
	return "the function"
}

func (m *Machine) sayCall(c *code, isTail bool) {
	if isTail {
		m.say("Call %s as the last thing to do, so no frame is added: %s.", c.calleeName(), m.bindings(m.env))
	} else {
		m.say("Call %s: %s.", c.calleeName(), m.bindings(m.env))
	}
}

func wrongArguments(c *code, fn *ast.Func, given int) *fault {
	wanted := len(fn.Params.Names)
	if fn.Kind == ast.Method {
		wanted, given = wanted-1, given-1
	}
	return faultf(diag.Arity, "%s takes %s, but was given %d", c.calleeName(), counted(wanted, "argument"), given)
}

// leave ends a call.
//
//	v, return □ · K ⟶ v, K
func (m *Machine) leave(f *frame, v value) value {
	if f.role == proceduring {
		v = store.None
	}
	if m.applies(ruleReturn) {
		if v.IsNone() {
			m.say("%s is done, and has no value.", f.code.quote())
		} else {
			m.say("%s returns %s.", f.code.quote(), m.show(v))
		}
	}
	m.release(m.env, nil)
	m.env = f.env
	m.pop(f.held())
	return v
}

// firstRule starts a call of a function with rules. Its frame stays, since a rule may yet fail in its body.
//
//	closure(p ⇒ e | …, ρ)(v), K ⟶ match v against p in ρ, (rule 1 of the closure, for v) · K
func (m *Machine) firstRule(c *code, callee *store.Closure, arg value) {
	m.pushRules(c, callee, arg)
	rules := callee.Code.(*code).arms
	if m.applies(ruleCall) {
		m.say("Call %s with %s, which is matched against %s.", c.calleeName(), m.show(arg), counted(len(rules), "rule"))
	}
	m.raise(Calls)
	if len(rules) == 0 {
		m.mode, m.matcher.outcome = retrying, NotStarted
		return
	}
	m.poseMatch(callee.Code.(*code), rules[0], callee.Env, arg)
}

func (m *Machine) pushRules(c *code, callee *store.Closure, arg value) *frame {
	f := m.pushCall(c, ruling)
	m.values = append(m.values, value{Ref: callee}, arg)
	return f
}

// nextRule follows a mismatch, whether in a rule's pattern or in a declaration within its body.
//
//	mismatch, … · (rule i of f, for v) · K ⟶ match v against rule i+1, (rule i+1 of f, for v) · K
func (m *Machine) nextRule() *fault {
	exceptions, abandoned, inCall := m.program.Notation.Exceptions, 0, false
	for f := range m.all() {
		if inCall = f.role == ruling; inCall {
			break
		}
		abandoned++
	}
	if !inCall {
		failure := faultf(diag.NoMatch, "%s does not match the pattern %s", m.show(m.matcher.subjects[0]), m.matcher.quote())
		failure.at = m.top().code.node
		return failure.called(exceptions.ValMismatch)
	}
	f, held := m.peek(abandoned)
	callee, arg := held[0].Ref.(*store.Closure), held[1]
	fn := callee.Code.(*code)
	if int(f.next)+1 >= len(fn.arms) {
		failure := faultf(diag.NoMatch, "no rule of %s applies to %s", f.code.calleeName(), m.show(arg))
		return failure.called(exceptions.NoRule).within(f.code)
	}
	for range abandoned {
		m.pop(m.top().held())
	}
	f = m.top()
	f.next++
	if m.depth() <= m.floor {
		m.raise(Returns) // the expression that was being waited for is among those abandoned
	}
	if m.applies(ruleNextRule) {
		m.event.Node = fn.arms[f.next].node
		m.say("Rule %d does not apply, so try rule %d of %d.", f.next, f.next+1, len(fn.arms))
	}
	m.poseMatch(fn, fn.arms[f.next], callee.Env, arg)
	return nil
}
