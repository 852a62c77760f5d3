package machine

import (
	"math"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Small expressions, and the assignments, tests and calls made of them, are evaluated in place:
// their operands take no frame, and the steps that they stand for are added to the count. Where the
// run must stop inside one, or anything is unusual, it is left untouched for the rules.

const (
	unfusable = math.MaxInt64 / 2
	// maxCost bounds the depth of what is evaluated in place, and so the recursion here.
	maxCost = 32
)

// price sets the costs of c from those of its operands.
func (c *code) price() {
	steps := int64(2)
	if c.immediate || c.isName() {
		steps = 1
	}
	for _, operand := range c.operands {
		steps += min(operand.cost, maxCost)
	}
	c.cost, c.shortcut = unfusable, unfusable
	switch {
	case c.class == literal:
		c.cost = 0
	case c.marked || steps > maxCost:
	case c.class >= assignment:
		c.shortcut = steps
	case c.class >= local:
		c.cost = steps
	}
}

// affords reports whether this Run may make so many more steps.
func (m *Machine) affords(steps int64) bool { return steps <= m.until-m.steps }

// inPlace returns the value of c and counts its steps, if they can be fused with the current one.
func (m *Machine) inPlace(c *code) (value, bool) {
	if !m.affords(c.cost) {
		return value{}, false
	}
	v, ok := c.leaf(m.env)
	if !ok {
		v = c.pure(m.env)
	}
	if v.IsNone() {
		return v, false
	}
	m.steps += c.cost
	return v, true
}

// leaf is the commonest cases of pure, small enough to be inlined.
func (c *code) leaf(env *store.Env) (value, bool) {
	if c.class == local {
		return env.Slots[c.slot].Value, true
	}
	return c.literal, c.class == literal
}

// pure computes the value of code that has a cost. It returns None if the rules are needed after all.
func (c *code) pure(env *store.Env) value {
	switch c.class {
	case smallOperation:
		a, ok := c.operands[0].leaf(env)
		if !ok {
			a = c.operands[0].pure(env)
		}
		b, ok := c.operands[1].leaf(env)
		if !ok {
			b = c.operands[1].pure(env)
		}
		if a.Ref != nil || b.Ref != nil {
			if a, b = a.Deref(), b.Deref(); a.Ref != nil || b.Ref != nil {
				break
			}
		}
		if v, ok := prim.Small(c.op, a.N, b.N); ok {
			return v
		}
	case local, variable:
		if holder, slot := env.Locate(c.name); holder != nil {
			return holder.Slots[slot].Value
		}
	case cellContent:
		if cell, ok := c.operands[0].pure(env).Deref().Ref.(*store.Cell); ok {
			return cell.Value
		}
	default:
		return c.literal
	}
	return store.None
}

// assignInPlace carries out an assignment or a write to a cell whose operands are pure, and counts its steps.
func (m *Machine) assignInPlace(c *code) bool {
	if m.listening&Assigns != 0 {
		return false
	}
	var place *store.Place
	if c.class == assignment {
		if env, slot := m.env.Locate(c.name); env != nil && env.Scope.Mutable {
			place = &env.Slots[slot]
		}
	} else if cell, ok := c.operands[0].pure(m.env).Deref().Ref.(*store.Cell); ok {
		place = &cell.Place
	}
	v := c.operands[len(c.operands)-1].pure(m.env)
	if place == nil || v.IsNone() {
		return false
	}
	m.steps += c.shortcut
	m.write(place, v)
	return true
}

// branchInPlace returns the branch that a conditional with a pure test takes, and counts its steps; or else nil.
func (m *Machine) branchInPlace(c *code) *code {
	truth, ok := c.operands[0].pure(m.env).Bool()
	if !ok {
		return nil
	}
	m.steps += c.shortcut
	if truth {
		return c.parts[0]
	}
	return c.parts[1]
}

// repeatInPlace reports whether a loop's pure test sends it round again and, if so, counts the steps.
func (m *Machine) repeatInPlace(f *frame) bool {
	test := f.code.operands[0]
	if !m.affords(test.cost + 1) {
		return false
	}
	truth, ok := test.pure(m.env).Bool()
	if !ok || truth == f.code.node.(*ast.Loop).Until {
		return false
	}
	m.steps += test.cost + 1
	f.since = m.steps
	return true
}

// callInPlace enters the body of a closure that is called with pure operands, counts the steps, and returns the body; or else nil.
func (m *Machine) callInPlace(c *code) *code {
	callee, ok := c.operands[0].pure(m.env).Deref().Ref.(*store.Closure)
	if !ok || m.listening&(Calls|Unifies|Binds|Poses|Solves) != 0 || m.depth() >= m.limits.Depth {
		return nil
	}
	fn, args := callee.Code.(*code), c.operands[1:]
	if fn.params == nil || len(fn.params.Names) != len(args) || !m.affords(c.shortcut+1) {
		return nil
	}
	step := m.steps + c.shortcut
	env := m.newEnv(fn.params, callee.Env)
	for slot, arg := range args {
		place := &env.Slots[slot]
		if place.Value, place.At = arg.pure(m.env), step; place.Value.IsNone() {
			return nil
		}
	}
	if m.steps, env.Born = step, step; fn.arms == nil {
		m.enterBody(c, callee, env)
	} else {
		m.matchNameInPlace(c, callee, env)
	}
	return fn.parts[0]
}

// matchNameInPlace goes on from a call to the one step that matches a first rule whose pattern is a name.
func (m *Machine) matchNameInPlace(c *code, callee *store.Closure, env *store.Env) {
	fn, arg := callee.Code.(*code), env.Slots[0].Value
	f := m.pushRules(c, callee, arg)
	m.matcher.begin(fn, fn.arms[0], arg, m.steps)
	m.steps++
	m.matcher.outcome, m.env, env.Slots[0].At, f.since = Solved, env, m.steps, m.steps
}

// computeInPlace applies the top frame's operation to its two small integers, and counts the step.
func (m *Machine) computeInPlace(c *code) (value, bool) {
	args := m.holds(2)
	if args[0].Ref != nil || args[1].Ref != nil || !m.affords(1) {
		return value{}, false
	}
	v, ok := prim.Small(c.op, args[0].N, args[1].N)
	if ok {
		m.steps++
		m.pop(2)
	}
	return v, ok
}

// classify sorts the code of a node that has been given its rules.
func (c *code) classify() {
	switch n := c.node.(type) {
	case *ast.Name:
		if c.class, c.slot = variable, n.Slot; !n.Dynamic && n.Hops == 0 {
			c.class = local
		}
	case *ast.Prim:
		switch c.op = n.Primitive.Op; {
		case !n.Primitive.Accepts(len(c.operands)):
		case len(c.operands) == 2 && c.op <= ast.NotEqual:
			c.class = smallOperation
		case c.op == ast.ReadCell:
			c.class = cellContent
		case c.op == ast.WriteCell:
			c.class, c.literal = cellWrite, store.None
		}
	case *ast.Assign:
		if n.Yield == ast.YieldOK {
			c.class, c.literal = assignment, store.OK
		} else if n.Yield == ast.YieldNothing && !n.OnlyString {
			c.class, c.literal = assignment, store.None
		}
	case *ast.Call:
		c.class = plainCall
	case *ast.Func:
		if n.Body != nil && n.Kind != ast.Method {
			c.params = &n.Params
		} else if len(c.arms) > 0 && len(c.arms[0].pattern.tests) == 1 && len(c.arms[0].scope.Names) == 1 {
			c.params = c.arms[0].scope
		}
	case *ast.If:
		if len(n.Clauses) == 1 && n.Else != nil && !n.Discard {
			c.class = twoWay
		}
	}
}
