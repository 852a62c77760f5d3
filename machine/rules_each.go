package machine

import (
	"cmp"
	"math/big"
	"slices"

	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// beginEach starts a loop whose generators advance together. One that yields lazily goes on in a thread of its own.
//
//	for x in g do s end ⟶ see nextOfEach
func (m *machine) beginEach(c *code, args []value) *fault {
	n := c.Node.(*ast.Each)
	held := []value{store.Int(-1), store.None, store.None, store.None, store.None}
	for i, starts := range c.Loop.Starts {
		counters := [state.GeneratorSize]value{store.None, store.None, store.Int(1)}
		for j, operand := range starts {
			if operand >= 0 {
				counters[j] = args[operand]
			}
		}
		if i == len(n.Generators) {
			held[state.LoopDefault] = counters[0]
			break
		}
		for j := 0; n.Generators[i].To != nil && j < len(counters); j++ {
			if !counters[j].Deref().IsInt() {
				return needs(c, prim.IntegerBounds, counters[j])
			}
			counters[j] = counters[j].Deref()
		}
		held = append(held, counters[:]...)
	}
	outer := m.Env
	m.Env = m.extend(m.Env, &n.OptionScope, m.optionsOf(n, held))
	m.note(state.RuleLoopStart, c)
	if slices.Contains(n.Options, ast.YieldLazily) {
		m.spawnLoop(c, held)
		m.Env = outer
		m.yield(held[state.LoopTail].Ref.(*store.Cell).Value)
		return nil
	}
	m.Values = append(m.Values, held...)
	m.push(c, state.Iterating).Next = int32(len(held))
	m.Mode = state.Reducing
	return nil
}

// optionsOf returns the procedures of a loop's options, and gives its frame their cells.
func (m *machine) optionsOf(n *ast.Each, held []value) (procedures []value) {
	if len(n.Options) == 0 {
		return nil
	}
	total, tail := store.None, store.None
	for _, option := range n.Options {
		switch option {
		case ast.Collect, ast.Append, ast.Prepend, ast.YieldLazily:
			if tail.IsNone() {
				tail = m.newVariable(nil)
			}
			if option != ast.YieldLazily {
				total = tail
			}
		case ast.Count:
			total = store.Int(0)
		default:
		}
	}
	held[state.LoopTotal], held[state.LoopTail] = m.makeCell(total), m.makeCell(tail)
	for _, option := range n.Options {
		procedures = append(procedures, library.Option(option, held[state.LoopTotal], held[state.LoopTail]))
	}
	return procedures
}

func (m *machine) spawnLoop(c *code, held []value) {
	m.Env.Keep()
	start := &state.Parked{Thread: state.Thread{Mode: state.Reducing, Env: m.Env}, IsLazy: true, For: store.ItsNeed}
	start.Frames, start.Values = []frame{{Code: c, Env: m.Env, Since: m.Steps, Next: int32(len(held)), Role: state.Iterating}}, slices.Clone(held)
	start.Awaits = []value{held[state.LoopTail].Ref.(*store.Cell).Value}
	start.Freeze()
	m.note(state.RuleSpawn, c, value{Ref: m.newThread(c, start)}, start.Awaits[0])
}

// loopPart takes the value of the body or of a next value, and goes on to the following part if that takes no step.
func (m *machine) loopPart(f *frame, v value) (value, bool) {
	held, plan := m.Holds(int(f.Next)), f.Code.Loop
	part, firstStep := int(held[state.LoopPart].N), len(f.Code.Parts)-len(plan.Steps)
	if part >= firstStep {
		held[state.LoopCounters+state.GeneratorSize*plan.Steps[part-firstStep]] = v
	} else if part != plan.Tests {
		m.Mode, m.Result = state.Reducing, v
		return value{}, false
	}
	return m.followingPart(f, held)
}

func (m *machine) followingPart(f *frame, held []value) (value, bool) {
	held[state.LoopPart].N++
	if part := int(held[state.LoopPart].N); part < len(f.Code.Parts) {
		m.Env, f.Since = held[state.LoopEnv].Ref.(*store.Env), m.Steps
		return m.descend(f.Code.Parts[part])
	}
	held[state.LoopPart].N, m.Mode = -1, state.Reducing
	return value{}, false
}

// resumeEach acts on a test of a loop, or starts its next turn.
//
//	true, (for … while:□ do s) · K ⟶ s, …        false, (for … while:□ do s) · K ⟶ the loop's result, K
func (m *machine) resumeEach(f *frame) *fault {
	held := m.Holds(int(f.Next))
	part := int(held[state.LoopPart].N)
	if part < 0 {
		return m.nextOfEach(f, held)
	}
	holds, failure := truth(f.Code.Parts[part], m.Result)
	if failure != nil {
		return failure
	}
	if holds == (part > f.Code.Loop.Tests) {
		return m.endEach(f, store.Bool(holds))
	}
	m.note(state.RuleLoopTurn, f.Code, store.Bool(holds))
	if v, ok := m.followingPart(f, held); ok {
		m.yield(v)
	}
	return nil
}

// nextOfEach gives each variable its next value, unless a generator has ended.
//
//	⟨for x in v|w do s, ρ⟩, K ⟶ ⟨s, ρ[x ↦ v]⟩, (□; for x in w do s) · K        for x in nil do s ⟶ the loop's result
func (m *machine) nextOfEach(f *frame, held []value) *fault {
	n := f.Code.Node.(*ast.Each)
	for i, g := range n.Generators {
		counters := held[state.LoopCounters+state.GeneratorSize*i:]
		if g.List != nil {
			cell, failure := library.Next(counters[0])
			if failure != nil {
				failure.Code = f.Code
				return at(g.List, failure)
			}
			if cell == nil {
				return m.endEach(f, store.None)
			}
		} else if g.To != nil && isPast(counters[0], counters[1], counters[2]) {
			return m.endEach(f, store.None)
		}
	}
	turns := held[state.LoopEnv].N + 1
	if library.IsLoopCheckDue(turns) {
		if failure := m.checkEndless(f, held, turns); failure != nil {
			return failure
		}
	}
	if previous, ok := held[state.LoopEnv].Ref.(*store.Env); ok {
		m.release(previous, f.Env)
	}
	m.Env = m.newEnv(&n.Scope, f.Env)
	for i, g := range n.Generators {
		counters := held[state.LoopCounters+state.GeneratorSize*i:]
		v := counters[0]
		if cell, ok := v.Deref().ListCell(); ok && g.List != nil {
			v, counters[0] = cell.Fields()[0], cell.Fields()[1]
		} else if g.To != nil {
			counters[0] = sum(v, counters[2])
		}
		m.Env.Slots[i] = store.Place{Value: v, At: m.Steps}
	}
	held[state.LoopEnv] = value{Ref: m.Env, N: turns}
	m.note(state.RuleLoopTurn, f.Code)
	if v, ok := m.followingPart(f, held); ok {
		m.yield(v)
	}
	return nil
}

func sum(a, b value) value {
	if v, ok := prim.Small(ast.Add, a.N, b.N); ok && a.Ref == nil && b.Ref == nil {
		return v
	}
	return store.BigInt(new(big.Int).Add(a.BigInt(), b.BigInt()))
}

func isPast(counter, limit, step value) bool {
	if counter.Ref == nil && limit.Ref == nil && step.Ref == nil {
		return step.N >= 0 && counter.N > limit.N || step.N < 0 && counter.N < limit.N
	}
	return counter.BigInt().Cmp(limit.BigInt()) == cmp.Or(step.BigInt().Sign(), 1)
}

// endEach ends a loop, because of a test or, if that is None, a generator.
func (m *machine) endEach(f *frame, test value) *fault {
	result, failure := m.loopResult(f)
	if failure != nil {
		return failure
	}
	m.note(state.RuleLoopExit, f.Code, test, result)
	m.Env = f.Env.Parent
	m.Pop(int(f.Next))
	m.yield(result)
	return nil
}

// loopResult returns what a loop's options have gathered, or None if it is a statement.
func (m *machine) loopResult(f *frame) (value, *fault) {
	held, options := m.Holds(int(f.Next)), f.Code.Node.(*ast.Each).Options
	if len(options) == 0 {
		return held[state.LoopDefault], nil
	}
	total, tail := held[state.LoopTotal].Ref.(*store.Cell).Value, held[state.LoopTail].Ref.(*store.Cell).Value
	if !tail.IsNone() {
		failure := m.unifyAtOnce(tail, store.Nil)
		if failure != nil {
			failure.Code = f.Code
		}
		return total, failure
	}
	has := func(some ...ast.Option) bool {
		return slices.ContainsFunc(options, func(o ast.Option) bool { return slices.Contains(some, o) })
	}
	switch {
	case !total.IsNone():
		return total, nil
	case has(ast.Sum):
		return store.Int(0), nil
	case has(ast.Product):
		return store.Int(1), nil
	case held[state.LoopDefault].IsNone() && has(ast.Return, ast.Minimize, ast.Maximize):
		return store.None, because(state.NoLoopResult, f.Code)
	}
	return held[state.LoopDefault], nil
}

// leaveLoop acts on the exception of one of a loop's own options. Like descend, it may return a value to yield.
func (m *machine) leaveLoop(f *frame, exception value) (value, bool) {
	held := m.Holds(int(f.Next))
	option, result, _ := library.Leaving(exception, held[state.LoopTotal])
	switch option {
	case ast.Continue:
		held[state.LoopPart].N = int64(f.Code.Loop.Tests)
		return m.followingPart(f, held)
	case ast.Break:
		var failure *fault
		result, failure = m.loopResult(f)
		if failure != nil {
			m.Mode = state.Reducing
			m.fail(failure)
			return value{}, false
		}
	default:
	}
	m.Env = f.Env.Parent
	m.Pop(len(held))
	return result, true
}
