package control

import (
	"paso/machine/internal/core"
	"paso/machine/internal/fuse"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/lis"
	"paso/machine/internal/rules/obliq"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/rules/pares"
	"paso/machine/internal/rules/suboz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// This file is the table from a state to the rule that applies to it.

// step applies the rule for the machine's mode. The step has already been counted.
func step(m *machine) core.Next {
	switch m.Mode {
	case state.Evaluating:
		return start(m, m.Control)
	case state.Reducing, state.Retrying:
		f := m.Top()
		if next, isMade := fuse.Resume(m, f); isMade {
			return next
		} else if m.Mode == state.Retrying {
			return retry(m, f)
		}
		return resume(m, f)
	case state.Unifying:
		return unify(m)
	case state.Matching:
		return match(m)
	case state.LackingValue:
		return rules.NoValue(m)
	case state.Raising:
		return oz.Throw(m, m.Current.Code.(*code), m.Result)
	default:
		return core.Stay()
	}
}

// start makes the step that begins an expression.
func start(m *machine, c *code) core.Next {
	switch c.Enter {
	case state.DoLookup:
		return rules.Lookup(m, c)
	case state.DoFresh:
		return rules.Fresh(m, c)
	case state.DoSkip:
		return rules.Skip(m, c)
	case state.DoMissing:
		return rules.Missing(c)
	case state.DoEquation:
		return rules.Equation(m, c)
	case state.DoClosure:
		return rules.Closure(m, c)
	case state.DoLocal:
		return rules.Local(m, c)

	case state.DoIncrement:
		return lis.Increment(m, c)
	case state.DoSwap:
		return lis.Swap(m, c)
	case state.DoRepeat:
		return lis.Repeat(m, c)
	case state.DoOpenPipeline:
		return lis.OpenPipeline(m, c)
	case state.DoEnterStage:
		if f := lis.CheckFlow(m, c); f != nil {
			return core.Fail(f)
		}

	case state.DoLetrec:
		return obliq.Letrec(m, c)
	case state.DoDeclare:
		return pares.Let(m, c)

	case state.DoBlock:
		return oz.Block(m, c)
	case state.DoSpawn:
		return oz.Spawn(m, c)
	case state.DoNameResult:
		return oz.NameResult(m, c)
	case state.DoAhead:
		return oz.Ahead(m, c)
	case state.DoTry:
		return oz.Try(m, c)
	case state.DoOpenClass:
		return oz.OpenClass(m, c)
	case state.DoCheckDefault:
		if oz.IsGiven(m, c) {
			return oz.SkipDefault(m, c)
		}
	default:
	}
	return enter(m, c)
}

// reduce makes the step that uses the values of an expression's operands.
func reduce(m *machine, c *code, args []value) core.Next {
	switch c.Reduce {
	case state.DoWrongArity:
		return rules.WrongArity(c, args)
	case state.DoRecord:
		return rules.Record(m, c, args)
	case state.DoList:
		return rules.List(m, c, args)
	case state.DoSelect:
		return rules.Select(m, c, args)
	case state.DoAssign:
		return rules.Assign(m, c, args)
	case state.DoNewCell:
		return rules.NewCell(m, c, args)
	case state.DoReadCell:
		return rules.ReadCell(m, c, args)
	case state.DoWriteCell:
		return rules.WriteCell(m, c, args)
	case state.DoBranch:
		return rules.Branch(m, c, args)
	case state.DoOtherwise:
		return rules.Otherwise(m, c)
	case state.DoFirstTurn:
		return rules.FirstTurn(m, c, args)
	case state.DoCall:
		return rules.Call(m, c, args)

	case state.DoUnifyingCase:
		return suboz.Case(m, c, args)
	case state.DoNewPort:
		return suboz.NewPort(m, c, args)
	case state.DoSend:
		return suboz.StartSend(m, c, args)

	case state.DoLoop:
		return lis.Loop(m, c, args)
	case state.DoStage:
		return lis.Stage(m, c, args)

	case state.DoLet:
		return obliq.Let(m, c, args)
	case state.DoInvoke:
		return obliq.Invoke(m, c, args)
	case state.DoUpdate:
		return obliq.Update(m, c, args)
	case state.DoClone:
		return obliq.Clone(m, c, args)

	case state.DoIterateBegin:
		return pares.BeginIteration(m, c, args)
	case state.DoIterateTest:
		return pares.TestIteration(m, c, args)
	case state.DoIterateRebind:
		return pares.Rebind(m, c, args)
	case state.DoIterateRepeats:
		return pares.RepeatedVariable(c, args)
	case state.DoBoth, state.DoInnerBoth:
		return pares.Both(m, c, args)
	case state.DoReveal:
		return pares.Reveal(m, c, args)
	case state.DoHide:
		return pares.Hide(m, c, args)

	case state.DoComputeOrWait:
		return rules.ComputeOrWait(m, c, args)
	case state.DoCallProcedure:
		return oz.Call(m, c, args)
	case state.DoCallAsSelf:
		return oz.CallAsSelf(m, c, args)
	case state.DoBindTo:
		return oz.BindTo(m, c, args)
	case state.DoConstruct:
		return oz.Construct(m, c, args)
	case state.DoDot:
		return oz.Dot(m, c, args)
	case state.DoMatchingCase:
		return oz.Case(m, c, args)
	case state.DoGuard:
		return oz.Guard(m, c, args)
	case state.DoRaise:
		return oz.Raise(c, args)
	case state.DoLock:
		return oz.Lock(m, c, args)
	case state.DoFor:
		return oz.For(m, c, args)
	case state.DoMakeClass:
		return oz.MakeClass(m, c, args)
	case state.DoSetDefault:
		return oz.SetDefault(m, c, args)
	case state.DoAccess:
		return oz.Access(m, c, args)
	case state.DoReplace:
		return oz.Replace(m, c, args)
	case state.DoReadOnly:
		return oz.ReadOnly(m, c, args)
	default:
		return rules.Compute(m, c, args)
	}
}

// pose turns the operands that the top frame holds into equations, which takes no step.
func pose(m *machine, f *frame) core.Next {
	f.Since = m.Steps
	if f.Code.Reduce == state.DoPoseVal {
		return pares.PoseVal(m, f)
	}
	return rules.PoseOperands(m, f)
}

// resume makes the step that the top frame f was waiting to make.
func resume(m *machine, f *frame) core.Next {
	switch f.Role {
	case state.Gathering:
		c := f.Code
		m.Pop(0) // its operands stay
		return apply(m, c)
	case state.Sending:
		return suboz.EndSend(m, f)
	case state.Equating:
		return pares.Tie(m, f)
	case state.Postponed:
		return rules.ResumeUnification(m)
	case state.Calling:
		return oz.CallPending(m, f)
	case state.InRoutine:
		return oz.ResumeRoutine(m, f)
	case state.Iterating:
		return oz.ResumeLoop(m, f)
	case state.CleaningUp:
		return oz.AfterFinally(m, f)
	case state.Locked:
		if f.HasLock() {
			return oz.Unlock(m, f)
		}
		return oz.Acquire(m, f)
	default:
		return receive(m, f, m.Result)
	}
}

// receive makes the step of a counted loop, or of a call, whose body has the value v.
func receive(m *machine, f *frame, v value) core.Next {
	if f.Role == state.Counting {
		return rules.NextTurn(m, f, v)
	}
	if !f.HasTarget() {
		return core.Yield(rules.Return(m, f, v))
	}
	c, target := f.Code, *state.TargetOf(m.Values)
	v = rules.Return(m, f, v)
	if m.Stops.Undelivered {
		m.RaiseIfReturned()
	}
	return deliver(m, c, v, target)
}

// retry goes on after an arm or a rule has failed.
func retry(m *machine, f *frame) core.Next {
	switch f.Role {
	case state.Choosing:
		return suboz.NextArm(m, f)
	case state.Testing:
		return oz.NextArm(m, f)
	default:
		return pares.NextRule(m)
	}
}

// unify makes a step of a unification. After the last, it goes on with the frame that was waiting for the unification.
func unify(m *machine) core.Next {
	u := &m.Unifier
	failure := rules.Unify(m)
	m.AttributeWakings(u.Code)
	if u.Outcome != state.Running || u.Pending > 0 {
		return core.Fail(failure)
	}
	u.Outcome = state.Solved
	m.Raise(core.Solves)
	switch f := m.Top(); f.Role {
	case state.Sending:
		m.Mode = state.Reducing
		return core.Stay()
	case state.Choosing:
		return suboz.Unified(m, f)
	case state.Delivering:
		return oz.Delivered(m)
	case state.Equating:
		m.PopFrame()
	default: // a record that was built ahead goes on with its fields
	}
	return core.Yield(store.None)
}

// match is like unify, for a match.
func match(m *machine) core.Next {
	if failure := rules.Match(m); m.Matcher.Outcome != state.Solved {
		return core.Fail(failure)
	}
	switch f := m.Top(); f.Role {
	case state.Testing:
		return oz.Matched(m, f)
	case state.Equating:
		return pares.Declared(m, f)
	default:
		return rules.EnterRule(m, f)
	}
}
