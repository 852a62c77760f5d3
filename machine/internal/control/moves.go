package control

import (
	"paso/machine/internal/core"
	"paso/machine/internal/fuse"
	"paso/machine/internal/rules/lis"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// This file moves the control between one step and the next. These moves are no steps, so they are written with "=".

// settle follows what a rule has returned, to the next step. It goes on making steps as long as the run may.
func (r *Run) settle(next core.Next) {
	m := &r.Machine
	for {
		if next.Stays() {
			if m.Steps >= m.Until {
				return
			}
			m.Steps++
			next = step(m)
		} else if f := next.Fault(); f != nil {
			next = r.program.fail(m, f)
		} else if c, isPhase := next.Code(); isPhase {
			next = gather(m, m.Push(c, state.Gathering))
		} else if c, v := fuse.Continue(m, c, next.Value()); c != nil {
			next = descend(m, c)
		} else {
			next = yield(m, v)
		}
	}
}

// descend goes into c, toward a step or a value.
//
//	⟨e₁ e₂ … eₙ, ρ⟩, K = ⟨e₁, ρ⟩, (□ e₂ … eₙ) · K
func descend(m *machine, c *code) core.Next {
	switch c.Class {
	case state.Literal:
		return core.Yield(c.Literal)
	case state.Sequence:
		if len(c.Parts) > 1 {
			m.Push(c, state.Sequencing)
		}
		return core.Evaluate(c.Parts[0])
	default:
		m.Control, m.Mode = c, state.Evaluating
		if c.Marked && !fuse.PassesMark(m, c) {
			m.Raise(core.Reaches)
		}
		return core.Stay()
	}
}

// enter makes the step that starts on a node's operands. If they are all literals, it applies the node's rule.
//
//	⟨op(e₁ … eₙ), ρ⟩, K ⟶ ⟨e₁, ρ⟩, op(□ e₂ … eₙ) · K
func enter(m *machine, c *code) core.Next {
	if c.Immediate {
		holdOperands(m, c, 0)
		return apply(m, c)
	}
	m.Note(state.RuleEval, c)
	ready := holdOperands(m, c, 0)
	if ready == len(c.Operands) && !c.Poses && fuse.Step(m) {
		return apply(m, c)
	}
	return await(m, m.Push(c, state.Gathering), ready)
}

// holdOperands holds the values of c's operands from one on, as far as they need no step of their own.
// It returns the position of the first that does.
func holdOperands(m *machine, c *code, from int) int {
	i := fuse.HoldOperands(m, c, from)
	for i < len(c.Operands) && c.Operands[i].Class == state.Literal {
		m.Hold(c.Operands[i].Literal)
		i = fuse.HoldOperands(m, c, i+1)
	}
	return i
}

// gather goes on with the operands that the top frame f has left.
func gather(m *machine, f *frame) core.Next { return await(m, f, holdOperands(m, f.Code, f.Operand())) }

// await goes on with an operand of the top frame f, which holds those before it, or else with the frame's own step.
func await(m *machine, f *frame, operand int) core.Next {
	c := f.Code
	f.MoveTo(operand)
	if operand < len(c.Operands) {
		f.Since = m.Steps
		if fuse.IsSmall(c.Operands[operand]) { // holdOperands has just tried it in place, so it needs the rules
			return descend(m, c.Operands[operand])
		}
		return core.Evaluate(c.Operands[operand])
	}
	m.Mode = state.Reducing
	if c.Poses {
		return pose(m, f)
	}
	return fuse.Reduce(m, c)
}

// apply makes the step that uses a node's operands, which are the last values held.
//
//	op(v₁ … vₙ) ⟶ see the rule of op
func apply(m *machine, c *code) core.Next {
	args := m.DropValues(len(c.Operands))
	next := reduce(m, c, args)
	if next.Fault() != nil { // the operands stay, to be seen in the final state or to be used after a wait
		m.Values = append(m.Values, args...)
		m.Push(c, state.Gathering).MoveTo(len(args))
		m.Mode = state.Reducing
	}
	return next
}

// yield hands a value to the top frame.
//
//	v, op(v₁ … □ e …) · K = ⟨e, ρ⟩, op(v₁ … v □ …) · K
func yield(m *machine, v value) core.Next {
	m.RaiseIfReturned()
	f := m.Top()
	if f == nil {
		return finish(m, v)
	}
	if m.IsNarrating {
		m.Last.Began = min(m.Last.Began, f.Since)
	}
	switch f.Role {
	case state.Gathering:
		if _, isDeclaration := v.AsEnv(); isDeclaration {
			m.Env = f.Env
		} else {
			m.ReturnTo(f)
		}
		if v.IsNone() {
			m.Mode = state.LackingValue
			return core.Stay()
		}
		m.Hold(v)
		f.Advance()
		return gather(m, f)
	case state.Sequencing:
		return nextItem(m, f, v)
	case state.Discarding:
		m.PopFrame()
		return core.Yield(store.None)
	case state.Looping:
		m.Env, f.Role = f.Env, state.Gathering
		return gather(m, f)
	case state.Piping:
		return lis.NextStage(m, f, v)
	case state.Filling:
		c, target := f.Code, *state.TargetOf(m.Values)
		m.Env = f.Env
		m.PopFrame()
		return deliver(m, c, v, target)
	case state.Building:
		return oz.NextField(m, f)
	case state.Catching:
		m.PopFrame()
		return core.Yield(v)
	case state.Protecting:
		return oz.Finally(m, f, v, nil)
	case state.Iterating:
		return oz.AfterLoopPart(m, f, v)
	case state.InRoutine, state.CleaningUp, state.Locked:
	default: // a call, or a counted loop
		if fuse.Step(m) {
			return receive(m, f, v)
		}
	}
	// The frame takes the value by a step. The environment stays, so that what a body did last can still be seen.
	m.Mode, m.Result = state.Reducing, v
	return core.Stay()
}

// finish ends the program, or the current thread, with a value.
func finish(m *machine, v value) core.Next {
	m.Mode, m.Result = state.Finished, v
	m.CallScheduler()
	if m.IsNarrating {
		m.Last.Began = 0
	}
	return core.Stay()
}

// nextItem goes on with a sequence, whose last item is in tail position.
// If the item before was a declaration, v is the environment that it has made.
func nextItem(m *machine, f *frame, v value) core.Next {
	if declared, ok := v.AsEnv(); ok {
		f.Env = declared
		if f.Part() > store.MaxLinearScopes {
			declared.Index()
		}
	}
	m.Env = f.Env
	items := f.Code.Parts
	f.Advance()
	f.Since = m.Steps
	item := items[f.Part()]
	if f.Part() == len(items)-1 {
		m.Pop(0)
	}
	return core.Evaluate(item)
}

// deliver gives a value to the target of a frame of c that has just been popped.
func deliver(m *machine, c *code, v value, target state.Target) core.Next {
	if !target.Hole.IsNone() && fuse.Deliver(m, c, target.Hole, v) {
		return core.Yield(target.Result)
	}
	return oz.Deliver(m, c, v, target)
}
