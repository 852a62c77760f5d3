package oz

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
)

// Oz's "for" has generators that advance together, tests, and options that leave it or gather its result.

// For starts a loop. A loop that yields lazily goes on in a thread of its own.
//
//	for x in g do s end ⟶ see nextTurn
func For(m *machine, c *code, args []value) core.Next {
	n := c.Node.(*ast.Each)
	generators, f := startGenerators(c, args)
	if f != nil {
		return core.Fail(f)
	}
	loop := state.Loop{Total: store.None, Tail: store.None, Default: operandOr(store.None, args, c.Loop.Default)}
	outer := m.Env
	m.Env = m.Extend(m.Env, &n.OptionScope, startOptions(m, n.Options, &loop))
	if n.OptionScope.Keyword == "suchthat" {
		streamInto(m, loop)
	}
	m.Note(state.RuleLoopStart, c)
	if slices.Contains(n.Options, ast.YieldLazily) {
		stream := spawnLoop(m, c, loop, generators)
		m.Env = outer
		return core.Yield(stream)
	}
	m.HoldLoop(m.Push(c, state.Iterating), loop, generators)
	m.Mode = state.Reducing
	return core.Stay()
}

// streamInto has a list comprehension grow in the place of its result, so that other threads see each element at once.
func streamInto(m *machine, loop state.Loop) {
	hole := m.Hole()
	if m.Hooks.Watcher != nil {
		m.Hooks.Watcher.Inspects(hole)
	}
	if hole.IsFree() {
		loop.Total.Ref().(*store.Cell).Value, loop.Tail.Ref().(*store.Cell).Value = hole, hole
	}
}

func operandOr(absent value, args []value, operand int) value {
	if operand == state.NoOperand {
		return absent
	}
	return args[operand]
}

// startGenerators returns the generators of a loop at its start. Those that count must have integers.
func startGenerators(c *code, args []value) ([]state.Generator, *fault) {
	generators := make([]state.Generator, len(c.Loop.Starts))
	for i, operands := range c.Loop.Starts {
		g := &generators[i]
		g.Next, g.Limit = operandOr(store.None, args, operands.Next), operandOr(store.None, args, operands.Limit)
		g.Step = operandOr(store.Int(1), args, operands.Step)
		if operands.Limit == state.NoOperand {
			continue
		}
		for _, bound := range [...]*value{&g.Next, &g.Limit, &g.Step} {
			if !bound.Deref().IsInt() {
				return nil, core.Wants(c, prim.IntegerBounds, *bound)
			}
			*bound = bound.Deref()
		}
	}
	return generators, nil
}

// spawnLoop gives a loop a lazy thread, and returns the stream that it will yield.
func spawnLoop(m *machine, c *code, loop state.Loop, generators []state.Generator) value {
	m.Env.Keep()
	start := &state.Parked{Thread: state.Thread{Mode: state.Reducing, Env: m.Env}}
	start.HoldLoop(start.Push(c, m.Env, m.Steps, state.Iterating), loop, generators)
	start.Freeze()
	stream := content(loop.Tail)
	threads.MakeLazy(start, stream)
	m.Note(state.RuleSpawn, c, threads.Spawn(m, c, start).AsValue(), stream)
	return stream
}

// AfterLoopPart takes the value of one part of a turn. A test's value needs a step, and the others need none.
func AfterLoopPart(m *machine, f *frame, v value) core.Next {
	held, plan := m.HeldBy(f), f.Code.Loop
	part, firstStep := state.LoopOf(held).Part(), len(f.Code.Parts)-len(plan.Steps)
	if part >= firstStep {
		state.GeneratorOf(held, plan.Steps[part-firstStep]).Next = v
	} else if part != plan.Tests {
		m.Mode, m.Result = state.Reducing, v
		return core.Stay()
	}
	return followingPart(m, f, state.LoopOf(held))
}

// followingPart goes on with the next part of a turn. After the last, the loop is ready for another turn.
func followingPart(m *machine, f *frame, loop *state.Loop) core.Next {
	if part := loop.Part() + 1; part < len(f.Code.Parts) {
		loop.SetPart(part)
		m.Env, f.Since = loop.Env(), m.Steps
		return core.Evaluate(f.Code.Parts[part])
	}
	loop.SetPart(state.BetweenTurns)
	m.Mode = state.Reducing
	return core.Stay()
}

// ResumeLoop acts on a test of a loop, or starts the loop's next turn.
//
//	true, (for … while:□ do s) · K ⟶ s, …        false, (for … while:□ do s) · K ⟶ the loop's result, K
func ResumeLoop(m *machine, f *frame) core.Next {
	loop := state.LoopOf(m.HeldBy(f))
	if loop.Part() == state.BetweenTurns {
		return nextTurn(m, f)
	}
	test := f.Code.Parts[loop.Part()]
	holds, failure := rules.Truth(test, m.Result)
	if failure != nil {
		failure.Code = &code{Node: test.Node, Unit: test.Unit} // the test is at fault, and not its first operand
		return core.Fail(failure)
	}
	if isUntil := loop.Part() > f.Code.Loop.Tests; holds == isUntil {
		return endLoop(m, f, store.Bool(holds))
	}
	m.Note(state.RuleLoopTurn, f.Code, store.Bool(holds))
	return followingPart(m, f, loop)
}

// nextTurn gives each variable its next value, unless a generator has ended.
//
//	⟨for x in v|w do s, ρ⟩, K ⟶ ⟨s, ρ[x ↦ v]⟩, (□; for x in w do s) · K        for x in nil do s ⟶ the loop's result
func nextTurn(m *machine, f *frame) core.Next {
	n, held := f.Code.Node.(*ast.Each), m.HeldBy(f)
	if hasEnded, failure := hasAGeneratorEnded(f.Code, held); failure != nil {
		return core.Fail(failure)
	} else if hasEnded {
		return endLoop(m, f, store.None)
	}
	loop := state.LoopOf(held)
	if library.IsLoopCheckDue(loop.Turns() + 1) {
		if failure := checkEndless(m, f.Code, held); failure != nil {
			return core.Fail(failure)
		}
	}
	if loop.Env() != nil {
		m.ReleaseSince(loop.Env().Born - 1)
	}
	m.Env = m.NewEnv(&n.Scope, f.Env)
	for i := range n.Generators {
		m.Env.Slots[i] = store.Place{Value: advance(&n.Generators[i], state.GeneratorOf(held, i)), At: m.Steps}
	}
	loop.StartTurn(m.Env)
	m.Note(state.RuleLoopTurn, f.Code)
	return followingPart(m, f, loop)
}

func hasAGeneratorEnded(c *code, held []value) (bool, *fault) {
	written := c.Node.(*ast.Each).Generators
	for i := range written {
		g := state.GeneratorOf(held, i)
		if list := written[i].List; list != nil {
			cell, failure := library.Next(g.Next)
			if failure != nil {
				failure.Code = c
				return false, core.At(list, failure)
			}
			if cell == nil {
				return true, nil
			}
		} else if written[i].To != nil && rules.IsPast(g.Next, g.Limit, g.Step) {
			return true, nil
		}
	}
	return false, nil
}

// advance returns a generator's value for this turn, and moves it on if it goes along a list or counts.
func advance(written *ast.Generator, g *state.Generator) value {
	v := g.Next
	if cell, ok := v.Deref().ListCell(); ok && written.List != nil {
		v, g.Next = cell.Fields()[0], cell.Fields()[1]
	} else if written.To != nil {
		g.Next = rules.Sum(v, g.Step)
	}
	return v
}

// checkEndless refuses another turn of a loop that has no test and no way out, if each of its generators goes round a
// cyclic list or counts in steps of 0. A loop that is written without any bound is meant to be endless.
func checkEndless(m *machine, c *code, held []value) (failure *fault) {
	if c.Loop.Tests > 0 || c.Loop.HasUntil {
		return nil
	}
	for i, written := range c.Node.(*ast.Each).Generators {
		switch g := state.GeneratorOf(held, i); {
		case written.List == nil && written.To == nil:
		case written.List != nil && library.IsCyclic(g.Next, state.LoopOf(held).Turns()+1):
			failure = core.At(written.List, core.Because(state.Cyclic, c, g.Next))
		case written.To != nil && g.Step == store.Int(0):
			failure = core.At(written.By, core.Because(state.ZeroStride, c))
		default:
			return nil
		}
	}
	if failure == nil || m.Room.Call.MayEscape() {
		return nil
	}
	return failure
}

// endLoop ends a loop because of a test or, if the test is None, because a generator has ended.
func endLoop(m *machine, f *frame, test value) core.Next {
	result, failure := loopResult(m, f)
	if failure != nil {
		return core.Fail(failure)
	}
	m.Note(state.RuleLoopExit, f.Code, test, result)
	return yieldFromLoop(m, f, result)
}

func yieldFromLoop(m *machine, f *frame, result value) core.Next {
	m.Env = f.Env.Parent
	m.PopFrame()
	return core.Yield(result)
}
