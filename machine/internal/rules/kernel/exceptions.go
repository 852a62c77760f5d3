package kernel

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/diag"
)

// try puts its handler under its body.
//
//	(try s catch X then h end, E) · S ⟶ (s, E) · (catch X then h end, E) · S
func (m *Machine) try(c *code) {
	m.pushFrame(c, state.Catching)
	m.replaceTop(c.Next, m.Env)
}

// dropCatch pops a handler that no exception has needed.
//
//	(catch X then h end, E) · S ⟶ S
func (m *Machine) dropCatch() {
	m.PopFrame()
	m.popTop()
}

// raise returns the fault that leads to throw.
func (m *Machine) raise(c *code) *fault {
	exception, f := m.evaluate(c.Operands[0])
	if f != nil {
		return f
	}
	return core.Because(state.Raised, c, exception)
}

// throw pops through the nearest handler, and pushes that handler's statement. With no handler, it empties the stack.
//
//	(raise Y end, E) · … · (catch X then h end, E′) · S ⟶ (h, E′+{X→y}) · S
func (m *Machine) throw(_ *core.Machine, site *code, exception value) core.Next {
	m.Raise(core.Raises)
	above := oz.FramesAboveHandler(m.Machine, exception)
	m.account.Raised, m.account.IsCaught, m.account.Pushed = exception, above >= 0, 0
	if above < 0 {
		return m.uncaught(site, exception)
	}
	for range above {
		m.Top()
		m.PopFrame()
	}
	handler := m.Top()
	if handler.Role == state.InRoutine { // a library procedure makes something of its callback's exception
		held := m.HeldBy(handler)
		state.ResultsOf(held).Pending = oz.RescueOf(held)(exception)
		m.popTop()
		return core.Stay()
	}
	c, env := handler.Code, handler.Env
	m.PopFrame()
	m.enter(c.Parts[0], m.extend(env, c.Arms[0].Scope, []value{exception}))
	return core.Stay()
}

// uncaught empties the stack, and ends the thread with an error.
func (m *Machine) uncaught(site *code, exception value) core.Next {
	var failure *diag.Error // it is worded first, since it lists the calls that are on the stack
	if f := missingElse(site, exception); f != nil {
		failure = m.ErrorOf(core.Within(site, f), true)
	} else {
		failure = oz.ErrorOfUncaught(m.Machine, site, exception)
	}
	m.Continuation = m.Emptied()
	return oz.EndThread(m.Machine, site, exception, failure)
}

// missingElse returns the fault of a case or an if that has no else, if the exception is the one that a translation
// raises in place of that else: error(kernel(noElse File Line Subject) …), in which an if has no subject.
func missingElse(site *code, exception value) *fault {
	shape, _ := exception.Deref().Parts()
	if shape == nil || shape.Label != "error" || shape.Feature(0) != store.Int(1) || shape.Origin != nil {
		return nil
	}
	reason := exception.Deref().Part(0).Value.Deref()
	switch shape, size := reason.Parts(); {
	case size < 3 || shape.Label != "kernel" || reason.Part(0).Value.Deref() != store.Atom("noElse"):
		return nil
	case size == 3:
		return core.Because(state.NoTrueTest, site)
	}
	return core.Because(state.NoArm, site, reason.Part(3).Value)
}
