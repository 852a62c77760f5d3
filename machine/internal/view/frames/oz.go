package frames

import (
	"unicode/utf8"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// This file writes the frames and the expressions that only Oz has.

// ozExpression returns the current expression if it is something other than the top frame's code, or else "".
func ozExpression(o *view.Observer, f *state.Frame, held []store.Value, width int) string {
	switch {
	case o.Mode() == state.Raising:
		return diag.Abridge("raise "+o.Style.Brief(o.Result(), width-len("raise  end"))+" end", width)
	case o.Mode() == state.Starting, o.Mode() == state.Abandoned && o.Control() != nil && o.Hidden() == 0:
		return view.Excerpt(o.Control(), o.Control().Node, width)
	case f == nil:
		return ""
	case f.Role == state.InRoutine:
		return calls.OfRoutine(o.Style, held, width)
	case f.Role == state.Calling:
		call, arguments := state.PendingCallOf(held)
		return calls.Unwritten(o.Style, o.CalleeName(call.Callee), arguments, width)
	case o.Mode() == state.Unifying && !posesEquations(f.Role), f.Role == state.Postponed:
		sides := o.Unifier().Terms
		if f.Role == state.Postponed {
			terms := state.TermsOf(held)
			sides = [2]store.Value{terms.Left, terms.Right}
		}
		if view.IsNameless(sides[1]) && !sides[0].IsFree() && o.StandIn(sides[1]) == "" {
			sides[0], sides[1] = sides[1], sides[0]
		}
		if view.IsNameless(sides[0]) && o.StandIn(sides[0]) == "" {
			room := width - utf8.RuneCountInString(o.Say("view.fill-place-with", ""))
			return diag.Abridge(o.Say("view.fill-place-with", o.Style.Brief(sides[1], room)), width)
		}
		left := sideOf(o, sides[0], width/2-1)
		return diag.Abridge(left+" = "+sideOf(o, sides[1], width-utf8.RuneCountInString(left)-3), width)
	case f.Role == state.Testing && !o.AtPattern():
		return o.Filled(f.Code, []store.Value{state.CaseOf(held).Subject}[:min(1, len(f.Code.Operands))], width)
	case f.Role == state.Iterating, f.Role == state.Locked, f.Role == state.CleaningUp:
		return view.Excerpt(f.Code, f.Code.Node, width)
	}
	return ""
}

// sideOf writes one side of an equation.
func sideOf(o *view.Observer, v store.Value, width int) string {
	if view.IsNameless(v) {
		return o.Spoken(v)
	}
	return o.Style.Brief(v, width)
}

// ozFrame describes a frame whose role only Oz has.
func ozFrame(o *view.Observer, f *state.Frame, held []store.Value, width int) (string, ast.Node) {
	c := f.Code
	switch f.Role {
	case state.Filling:
		target := state.TargetOf(held)
		if target.Hole.IsNone() {
			return o.Say("thread.then-yield", o.Style.Brief(target.Result, width/2)), c.Node
		}
		if view.IsNameless(target.Hole) {
			return o.Say("view.fill-place"), c.Node
		}
		return o.Style.Brief(target.Hole, width-4) + " = " + notate.Hole, c.Node
	case state.Building:
		field := f.FieldsLeft()[0]
		return around(c, field.Node, width, func(text string) string {
			return o.Say("view.then-field", text)
		}), field.Node
	case state.Testing:
		subject := o.Style.Brief(state.CaseOf(held).Subject, width/2)
		return o.Say("thread.testing", max(f.Arm()+1, 1), len(c.Arms), subject), c.Node
	case state.Catching, state.Protecting:
		return o.WithHole(c, nil, c.Next, width), c.Node
	case state.CleaningUp:
		return o.WithHole(c, nil, c.Finally, width), c.Node
	case state.Iterating:
		part := state.LoopOf(held).Part()
		if part == state.BetweenTurns {
			part = c.Loop.Tests
		}
		return o.WithHole(c, nil, c.Parts[part], width), c.Node
	case state.Locked:
		return o.WithHole(c, nil, c.Parts[0], width), c.Node
	case state.InRoutine:
		return calls.OfRoutine(o.Style, held, width), c.Node
	default:
		return solvingText(o, f), c.Node
	}
}

// posesEquations reports whether the equations that a frame waits for are written in the frame's own code.
func posesEquations(role state.Role) bool {
	return role == state.Equating || role == state.Choosing || role == state.Sending
}
