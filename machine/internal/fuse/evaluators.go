package fuse

import (
	"math"
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A small expression is given an evaluator: a Go closure that finds its value in one go, specialised to its shape.
// An evaluator returns None wherever anything is unusual, and the rules are then left to deal with it.
//
// If Go inlines a function that makes a closure, it inlines nothing within that closure. So the small functions that
// make evaluators are marked noinline.

type (
	env       = store.Env
	registers = state.Registers
)

// specialise gives a code its closures, if all its operands have evaluators.
func specialise(c *code) {
	needsRules := func(operand *code) bool { return operand.Eval == nil }
	if len(c.Operands) > maxCost || slices.ContainsFunc(c.Operands, needsRules) {
		return
	}
	c.Locate = locatorOf(c)
	c.Eval = evaluatorOf(c)
	if c.Written != nil {
		offsets, _ := starts(c)
		c.WrittenAfter = offsets[slices.Index(c.Operands, c.Written)]
	}
}

// evaluatorOf returns the evaluator of a code, or nil if it can have none.
func evaluatorOf(c *code) state.Evaluator {
	switch c.Form {
	case state.Constant:
		v := c.Literal
		return func(*env, *registers, int64) value { return v }
	case state.Local, state.Variable:
		return lookup(c.Name)
	case state.SmallOperation:
		return operation(c)
	case state.CellContent, state.Attribute:
		return content(c.Locate)
	case state.Indexing:
		return indexing(c)
	case state.Selection:
		return selection(c)
	case state.Construction:
		return construction(c)
	case state.Computation:
		return computation(c)
	default:
		return nil
	}
}

//go:noinline
func lookup(name *ast.Name) state.Evaluator {
	slot := name.Slot
	switch {
	case name.Dynamic:
		return search(name.Text)
	case name.Hops == 0:
		return func(e *env, _ *registers, _ int64) value { return e.Slots[slot].Value }
	case name.Hops == 1:
		return func(e *env, _ *registers, _ int64) value { return e.Parent.Slots[slot].Value }
	case name.Hops == 2:
		return func(e *env, _ *registers, _ int64) value { return e.Parent.Parent.Slots[slot].Value }
	case name.Hops < store.MaxLinearScopes:
		hops := name.Hops
		return func(e *env, _ *registers, _ int64) value {
			for range hops {
				e = e.Parent
			}
			return e.Slots[slot].Value
		}
	}
	return func(e *env, _ *registers, _ int64) value {
		holder, slot := e.Locate(name)
		return holder.Slots[slot].Value
	}
}

// rememberedScopes is how far out a name may be for its search to be remembered.
const rememberedScopes = 8

// search finds a name by its spelling. It remembers the scopes on the way, as they are nearly always the same.
//
//go:noinline
func search(name string) state.Evaluator {
	var path []*ast.Scope
	var slot int
	return func(e *env, _ *registers, _ int64) value {
		at := e
		for i, scope := range path {
			if at == nil || at.Scope != scope {
				break
			}
			if i == len(path)-1 {
				return at.Slots[slot].Value
			}
			at = at.Parent
		}
		holder, found := e.Find(name)
		if holder == nil {
			return store.None
		}
		path, slot = path[:0], found
		for ; e != holder.Parent && len(path) < rememberedScopes; e = e.Parent {
			path = append(path, e.Scope)
		}
		if e != holder.Parent {
			path = path[:0]
		}
		return holder.Slots[found].Value
	}
}

// starts returns how many steps after c's start each operand starts, and c ends.
func starts(c *code) (offsets []int64, end int64) {
	if !c.Immediate {
		end = 1
	}
	for _, operand := range c.Operands {
		offsets, end = append(offsets, end), end+operand.Cost
	}
	return offsets, end + 1
}

func operation(c *code) state.Evaluator {
	left, right, p := c.Operands[0], c.Operands[1], c.Primitive
	if left.Form == state.Local && right.Form == state.Constant && right.Literal.IsSmall() {
		if eval := withConstant(p, left.Slot, right.Literal); eval != nil {
			return eval
		}
	}
	first, second, op := left.Eval, right.Eval, p.Op
	offsets, _ := starts(c)
	later := offsets[1]
	if constant := right.Literal; right.Form == state.Constant && constant.IsSmall() {
		return func(e *env, r *registers, step int64) value {
			a := first(e, r, step+1).Deref()
			if v, ok := prim.Small(op, a.N, constant.N); ok && a.IsSmall() {
				return v
			}
			return prim.Quick(p, a, constant, step)
		}
	}
	return func(e *env, r *registers, step int64) value {
		a, b := first(e, r, step+1), second(e, r, step+later)
		if a.IsSmall() && b.IsSmall() {
			if v, ok := prim.Small(op, a.N, b.N); ok {
				return v
			}
		}
		return prim.Quick(p, a, b, step)
	}
}

// withConstant is for the commonest operations of all: those on a variable of the innermost scope and a small integer.
func withConstant(p *ast.Primitive, slot int, constant value) state.Evaluator {
	n := constant.N
	switch p.Op {
	case ast.Add, ast.Subtract:
		if p.Op == ast.Subtract {
			n = -n
		}
		if n != int64(int32(n)) {
			return nil
		}
		return func(e *env, _ *registers, step int64) value {
			a := e.Slots[slot].Value
			if a.IsSmall() && a.N == a.N<<1>>1 {
				return store.Int(a.N + n)
			}
			return prim.Quick(p, a, constant, step)
		}
	case ast.Less:
		return func(e *env, _ *registers, step int64) value {
			a := e.Slots[slot].Value
			if a.IsSmall() {
				return store.Bool(a.N < n)
			}
			return prim.Quick(p, a, constant, step)
		}
	case ast.Equal:
		return func(e *env, _ *registers, step int64) value {
			a := e.Slots[slot].Value
			if a.IsSmall() {
				return store.Bool(a.N == n)
			}
			return prim.Quick(p, a, constant, step)
		}
	default:
		return nil
	}
}

// computation is for negation, logic, and sums and products of more than two.
func computation(c *code) state.Evaluator {
	p, operands := c.Primitive, c.Operands
	offsets, _ := starts(c)
	return func(e *env, r *registers, step int64) value {
		v := operands[0].Eval(e, r, step+offsets[0])
		if len(operands) == 1 {
			return prim.QuickUnary(p, v)
		}
		for i := 1; i < len(operands) && !v.IsNone(); i++ {
			v = prim.Quick(p, v, operands[i].Eval(e, r, step+offsets[i]), step)
		}
		return v
	}
}

//go:noinline
func content(locate state.Locator) state.Evaluator {
	return func(e *env, r *registers, step int64) value {
		if place := locate(e, r, step); place != nil {
			return place.Value
		}
		return store.None
	}
}

// indexing is for an element of an array or a tuple.
func indexing(c *code) state.Evaluator {
	first, second := c.Operands[0].Eval, c.Operands[1].Eval
	offsets, _ := starts(c)
	return func(e *env, r *registers, step int64) value {
		a, b := first(e, r, step+offsets[0]).Deref(), second(e, r, step+offsets[1]).Deref()
		if place := store.Element(a, b); place != nil {
			return place.Value
		} else if tuple, ok := a.AsRecord(); ok && b.IsFeature() {
			if i := tuple.Shape.Position(b, tuple.Size()); i >= 0 {
				return tuple.Fields()[i]
			}
		}
		return store.None
	}
}

// selection remembers where it last found its field.
//
//go:noinline
func selection(c *code) state.Evaluator {
	compound, feature, form := c.Operands[0].Eval, c.Operands[1].Literal, c.Node.(*ast.Select).Form
	var known *store.Shape
	var position int
	return func(e *env, r *registers, step int64) value {
		v := compound(e, r, step+1).Deref()
		if record, ok := v.AsRecord(); ok && record.Shape == known && uint(position) < uint(record.Size()) {
			return record.Fields()[position]
		}
		shape, size := v.Parts()
		if shape == nil || shape.Form != form {
			return store.None
		}
		if shape != known {
			known, position = shape, shape.Position(feature, math.MaxInt)
		}
		if position < 0 || position >= size {
			return store.None
		}
		return v.Part(position).Value
	}
}

func construction(c *code) state.Evaluator {
	operands := c.Operands
	offsets, end := starts(c)
	if _, isFresh := c.Node.(*ast.Fresh); isFresh {
		return func(_ *env, r *registers, step int64) value {
			r.IDs++
			return store.NewVariable(store.Identity{ID: r.IDs, Born: step + 1}).AsValue()
		}
	}
	shape, positions := store.ListCell, []int{0, 1}
	if _, isList := c.Node.(*ast.List); !isList {
		shape, positions = c.Shape, c.Positions
	} else if c.Node.(*ast.List).Tail == nil || len(operands) != 2 {
		return list(c, offsets, end)
	}
	return func(e *env, r *registers, step int64) value {
		record := store.NewRecord(store.Identity{}, shape, len(operands))
		for i, operand := range operands {
			v := operand.Eval(e, r, step+offsets[i])
			if v.IsNone() {
				return v
			}
			record.Fields()[positions[i]] = v
		}
		r.IDs++
		record.Identity = store.Identity{ID: r.IDs, Born: step + end}
		return record.AsValue()
	}
}

func list(c *code, offsets []int64, end int64) state.Evaluator {
	operands, items := c.Operands, len(c.Node.(*ast.List).Items)
	return func(e *env, r *registers, step int64) value {
		var room [4]value
		values := room[:0]
		for i, operand := range operands {
			values = append(values, operand.Eval(e, r, step+offsets[i]))
			if values[i].IsNone() {
				return store.None
			}
		}
		list := append(values, store.Nil)[items]
		for _, item := range slices.Backward(values[:items]) {
			r.IDs++
			list = store.NewListCell(store.Identity{ID: r.IDs, Born: step + end}, item, list).AsValue()
		}
		return list
	}
}
