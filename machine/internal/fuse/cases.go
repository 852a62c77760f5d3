package fuse

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/rules"
	"paso/machine/internal/rules/suboz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A case in place tests its subject by the arms' plans, and builds no pattern. But the views show the last
// unification or match, however it was made. So each is noted, and the last is made in full when the run stops.

// choose tries arms on a subject, starting at a step. It returns the first that matches, and the step that tries it.
// If none matches, it returns the number of arms, the step that tries the last, and the check that the last fails.
// It returns -1 if the rules are needed.
func choose(
	arms []*state.Arm, subject value, step int64, records *state.Records,
) (arm int, start int64, failed *state.Check) {
	subject = subject.Deref()
	for i, a := range arms {
		if a.Plan == nil {
			return -1, 0, nil
		}
		var isSure bool
		failed, isSure = a.Plan.Try(subject, records)
		switch {
		case !isSure:
			return -1, 0, nil
		case failed == nil:
			return i, step, nil
		}
		start, step = step, failed.After(step)
	}
	return len(arms), start, failed
}

// caseInPlace returns the body that a case with a small subject goes on with, and counts the steps; or else nil.
func caseInPlace(m *machine, c *code) *code {
	subject := first(m, c)
	if subject.IsNone() {
		return nil
	}
	step := m.Steps + c.Shortcut - 1
	if r, ok := subject.Deref().AsRecord(); ok && isQuiet(m) && step+c.ArmSteps <= m.Until {
		for i := range c.FlatArms {
			flat := &c.FlatArms[i]
			hasShape := r.Shape.Family == flat.Family && r.Size() == flat.Size
			if hasShape && flatInPlace(m, c, flat, subject, r.Fields(), step) {
				return flat.Body
			}
		}
	}
	return armInPlace(m, c, subject, step, false)
}

// flatInPlace is armInPlace for a subject that has the shape of a flat arm, and the given fields.
// Each earlier arm takes two steps to fail.
func flatInPlace(m *machine, c *code, flat *state.FlatArm, subject value, fields []value, step int64) bool {
	a, start := flat.Arm, step+1+2*int64(flat.Index)
	switch {
	case a.Term == nil:
		m.Matcher.Skip(c, flat.Index, subject, start, int(a.Plan.Steps), state.Solved)
	case slices.ContainsFunc(fields, value.IsFree):
		return false
	default:
		skipArms(m, c, flat.Index, subject, start)
	}
	m.Steps = start
	env := m.NewEnv(a.Scope, m.Env)
	names, slots := a.Plan.Names, env.Slots
	for i := range names {
		check := &names[i]
		place := &slots[check.Slot]
		place.Value, place.At = fields[check.Field].Resolved(), start+check.Step
	}
	m.Env, m.Steps = env, start+a.Plan.Steps
	return true
}

// retryInPlace goes on with the case of the top frame, if one of the arms that are left matches and has no guard.
// This step is already counted.
func retryInPlace(m *machine, f *frame) (core.Next, bool) {
	c, from, subject := f.Code, f.Arm()+1, state.CaseOf(m.Values).Subject
	if c.Form != state.Choice || !isQuiet(m) || !affords(m, c.ArmSteps) {
		return core.Stay(), false
	}
	var records state.Records
	chosen, start, _ := choose(c.Arms[from:], subject, m.Steps, &records)
	if chosen < 0 || from+chosen == len(c.Arms) || c.Arms[from+chosen].Guard != nil {
		return core.Stay(), false
	}
	matchedInPlace(m, c, from+chosen, subject, start, f.Env, &records)
	m.PopFrame()
	return core.Evaluate(c.Parts[from+chosen]), true
}

// armInPlace is caseInPlace, given the subject and the step that found it. The top frame may hold the subject.
// For an arm with a guard, it returns the guard's test.
func armInPlace(m *machine, c *code, subject value, step int64, isHeld bool) *code {
	if !isQuiet(m) || step+c.ArmSteps > m.Until {
		return nil
	}
	var records state.Records
	chosen, start, failed := choose(c.Arms, subject, step+1, &records)
	if chosen < 0 || chosen == len(c.Parts) {
		return nil
	}
	if isHeld {
		m.Pop(1)
	}
	last := min(chosen, len(c.Arms)-1)
	if c.Reduce == state.DoUnifyingCase {
		skipArms(m, c, last, subject, start)
	}
	if guard := c.Arms[last].Guard; chosen == last && guard != nil {
		m.Steps = step + 1
		m.HoldCase(subject)
		m.Push(c, state.Testing).MoveTo(chosen)
		matchedInPlace(m, c, chosen, subject, start, m.Env, &records)
		m.Push(guard, state.Gathering)
		return guard.Operands[0]
	}
	if chosen == last {
		matchedInPlace(m, c, chosen, subject, start, m.Env, &records)
		return c.Parts[chosen]
	}
	if c.Reduce != state.DoUnifyingCase {
		m.Matcher.Skip(c, last, subject, start, int(failed.Step), state.Clashed)
	}
	m.Steps = failed.After(start)
	return c.Parts[chosen]
}

// matchedInPlace makes the scope of an arm that was tried at a step and has matched, and counts the arm's steps.
func matchedInPlace(
	m *machine, c *code, arm int, subject value, start int64, outer *store.Env, records *state.Records,
) {
	a := c.Arms[arm]
	m.Steps = start
	env := m.NewEnv(a.Scope, outer)
	names, slots := a.Plan.Names, env.Slots
	for i := range names {
		check := &names[i]
		place := &slots[check.Slot]
		place.Value, place.At = check.Of(subject, records).Resolved(), start+check.Step
	}
	m.Env, m.Steps = env, start+a.Plan.Steps
	if a.Term == nil {
		m.Matcher.Skip(c, arm, subject, start, int(a.Plan.Steps), state.Solved)
	}
}

// skipArms uses up the identities and the variables' numbers that SubOz's case would have given to its patterns,
// as far as the last arm that was tried.
func skipArms(m *machine, c *code, last int, subject value, start int64) {
	u := &m.Unifier
	for _, a := range c.Arms[:last+1] {
		u.SkippedAfter = m.IDs
		m.IDs += a.Plan.Identities
		for _, spelling := range a.Spellings {
			m.Save(spelling.Count)
			spelling.Count.At = start
			spelling.Count.Value.N++
			spelling.Latest = spelling.Count.Value.N
		}
	}
	u.Code, u.Arm, u.Terms[0], u.Start, u.IsSkipped = c, last+1, subject, start, true
}

// completeLastCase makes in full the last unification or match, if it was made in place.
// Doing so binds only the pattern's own variables.
func completeLastCase(m *machine) {
	m.Matcher.Complete()
	u := &m.Unifier
	if !u.IsSkipped {
		return
	}
	steps, ids, env, mode, listening := m.Steps, m.IDs, m.Env, m.Mode, m.Listening
	c, number, subject := u.Code, u.Arm, u.Terms[0]
	arm := c.Arms[number-1]
	m.Steps, m.IDs, m.Env, m.Listening = u.Start, u.SkippedAfter, store.NewEnv(len(arm.Spellings)), 0
	for slot, spelling := range arm.Spellings {
		m.Env.Slots[slot].Value = store.NewNamedVariable(m.NewIdentity(), spelling, spelling.Latest).AsValue()
	}
	u.Begin(c, subject, rules.BuildTerm(m, arm), m.Steps)
	for u.Arm = number; u.Outcome == state.Running && u.Pending > 0; {
		m.Steps++
		rules.Unify(m) // a clash only fails the arm
	}
	if u.Outcome == state.Running {
		u.Outcome = state.Solved
	} else if len(u.Undo) > 0 {
		m.Steps++
		suboz.Undo(m)
	}
	m.Steps, m.IDs, m.Env, m.Mode, m.Listening = steps, ids, env, mode, listening
}
