package fuse

import (
	"fmt"
	"slices"
	"unique"

	"paso/machine/internal/compile"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// maxChecks bounds a Plan, since a run must be able to afford all of a case's checks to make any at once.
const maxChecks = 32

// planOf returns the Plan of a pattern, or nil if the pattern needs the rules. A pattern that unifies takes the
// fields in the record's own order, and must check that no name meets a free variable.
func planOf(p *state.Pattern, unifies bool) *state.Plan {
	if len(p.Tests) > maxChecks || p.Repeated != nil || p.HasVariables {
		return nil
	}
	plan, records, hasBound := &state.Plan{}, uint8(0), false
	var add func(test int, parent uint8, field int) bool
	add = func(test int, parent uint8, field int) bool {
		t := &p.Tests[test]
		check := state.Check{Kind: t.Kind, Parent: parent, Field: int32(field), Literal: t.Literal}
		check.Undoes = unifies && hasBound
		plan.Steps++
		check.Step = plan.Steps
		parts := partsOf(p, test)
		switch t.Kind {
		case state.BindsName:
			check.Slot = int32(t.Node.(*ast.Name).Slot)
			plan.Names = append(plan.Names, check)
			fallthrough
		case state.MatchesAny:
			hasBound = true
			plan.Identities++
		case state.IsLiteral:
			if !t.Literal.IsSmall() && !t.Literal.IsLiteral() {
				return false
			}
		case state.HasShape, state.HasForm:
			check.Kind, check.Shape, check.Size, check.Record = state.HasShape, shapeTested(t), len(parts), records+1
			if check.Shape == nil || records == state.MaxRecords {
				return false
			}
			records++
			plan.Identities++
		default:
			return false
		}
		if unifies || check.CanFail() {
			plan.Looks = append(plan.Looks, check)
		}
		fieldOf := func(part int) int { return check.Shape.Position(p.Tests[part].Feature, check.Size) }
		if unifies {
			slices.SortFunc(parts, func(a, b int) int { return fieldOf(a) - fieldOf(b) })
		}
		return !slices.ContainsFunc(parts, func(part int) bool { return !add(part, check.Record, fieldOf(part)) })
	}
	if !add(0, 0, 0) {
		return nil
	}
	return plan
}

func partsOf(p *state.Pattern, test int) (parts []int) {
	for part := test + 1; part < p.Tests[test].End; part = p.Tests[part].End {
		parts = append(parts, part)
	}
	return parts
}

// shapeTested returns the one shape that passes a test, or nil if there are many.
func shapeTested(t *state.Test) *store.Shape {
	if t.Kind == state.HasForm {
		if t.Node.(*ast.Record).Form != ast.Pair {
			return nil
		}
		return intern(&store.Shape{Form: ast.Pair})
	}
	if t.IsOpen || t.Size == 0 {
		return nil
	}
	distinct := slices.CompactFunc(slices.Clone(t.Shape.Features), store.Same)
	if len(distinct) < len(t.Shape.Features) {
		return nil
	}
	return intern(t.Shape)
}

// intern gives a shape the Family of those with its form, label and features, so that they compare by a pointer.
func intern(s *store.Shape) *store.Shape {
	if s == store.ListCell || len(s.Features) > maxChecks {
		return s
	}
	key := fmt.Sprintf("%d%q", s.Form, s.Label)
	for _, feature := range s.Features {
		if text, ok := feature.Atom(); ok {
			key += fmt.Sprintf(" %d%q", feature.Kind(), text)
		} else {
			key += " " + feature.BigInt().String()
		}
	}
	s.Family = unique.Make(key)
	return s
}

// planArms gives each arm its Plan, and returns the most steps that trying them all can take.
func planArms(arms []*state.Arm) (steps int64) {
	for _, a := range arms {
		switch {
		case a.Term != nil:
			a.Plan = planOf(compile.Pattern(a.Node), true)
		case !slices.ContainsFunc(a.Spellings, func(s *store.Spelling) bool { return s != nil }):
			// The arm's guard, if it has one, declares no variable.
			a.Plan = planOf(a.Pattern, false)
		}
		if a.Plan != nil {
			steps += a.Plan.Steps + 2
		}
	}
	return steps + 1
}

// flatArms returns the flat arms of a case whose arms have their plans.
func flatArms(c *code) (flat []state.FlatArm) {
	type key struct {
		family unique.Handle[string]
		size   int
	}
	met := map[key]bool{}
	for i, a := range c.Arms[:min(len(c.Arms), maxChecks)] {
		if a.Plan == nil || len(a.Plan.Looks) == 0 || !a.Plan.Looks[0].CanFail() {
			break
		}
		root := a.Plan.Looks[0]
		if root.Kind == state.IsLiteral {
			continue
		}
		shape := key{root.Shape.Family, root.Size}
		if !met[shape] && a.Guard == nil && !slices.ContainsFunc(a.Plan.Looks[1:], state.Check.CanFail) {
			arm := state.FlatArm{Family: shape.family, Size: shape.size, Index: i, Arm: a, Body: c.Parts[i]}
			flat = append(flat, arm)
		}
		met[shape] = true
	}
	return flat
}
