package fuse

import (
	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// messageInPlace is callInPlace for a call that writes a message. If the callee is an object, or the class in C,m, and
// the call spells out the method's parameters, then the message is counted but need not be made.
func messageInPlace(m *machine, c *code) *code {
	ids := m.IDs
	self := first(m, c).Deref()
	var class *store.ObjectClass
	if c.Use == ast.AsSelf {
		class, _ = self.AsObjectClass()
		self = c.Operands[2].Eval(m.Env, &m.Registers, m.Steps)
	} else if object, isObject := self.AsInstance(); isObject {
		class = object.Class
	} else {
		m.IDs = ids
		return callInPlace(m, c)
	}
	if class != c.Method.Class {
		c.Method = lookUp(c, class)
	}
	fn := c.Method.Code
	if fn == nil || self.IsNone() || m.Listening&core.Sends != 0 || !mayEnter(m, fn) {
		return nil
	}
	env, step := m.NewEnv(fn.Params, c.Method.Env), m.Steps+c.Shortcut
	env.Born, env.Slots[0] = step, store.Place{Value: self, At: step}
	if fields := c.Message.Code.Operands; len(fields) > 0 {
		if !passInPlace(m, env.Slots[1:], fields, m.Steps+2+c.Operands[0].Cost, step) {
			return nil
		}
		m.IDs++
	}
	m.Steps = step
	rules.EnterBody(m, c, fn, env, env)
	return fn.Parts[0]
}

// lookUp finds the method whose parameters the call c spells out. The class is nil if C,m names no class.
func lookUp(c *code, class *store.ObjectClass) state.CachedMethod {
	found := state.CachedMethod{Class: class}
	if class != nil {
		if method := oz.SpeltMethod(c, class); method != nil {
			found.Code, found.Env = method.Code.(*code), method.Env
		}
	}
	return found
}
