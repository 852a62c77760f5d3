package view

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// This file words the frames and the expressions that only dataflow programs have.

// looseCall writes a call that is not in the program's text.
func (o *Observer) looseCall(callee string, args []value, width int) string {
	text := "{" + callee
	for _, arg := range args {
		text += " " + o.Style.Brief(arg, max((width-len(callee)-2)/len(args)-1, 1))
	}
	return diag.Abridge(text+"}", width)
}

// CalleeName returns what a procedure is called.
func (o *Observer) CalleeName(callee value) string {
	switch ref := callee.Deref().Ref.(type) {
	case *store.Closure:
		return Name(cmp.Or(ref.Func.Called, "$"))
	case *store.Routine:
		return ref.Name
	}
	return o.Show(callee)
}

// RoutineCall writes the call of a library procedure whose frame holds some values.
func (o *Observer) RoutineCall(held []value, width int) string {
	arguments, _ := state.RoutineValues(held)
	return o.looseCall(o.CalleeName(value{Ref: state.RoutineOf(held).Procedure()}), arguments, width)
}

// RoutineCallBefore is RoutineCall as it read before the current step, so that an argument for a result keeps its name.
func (o *Observer) RoutineCallBefore(held []value, width int) string {
	o.Style.Deref = o.beforeStep
	defer func() { o.Style.Deref = nil }()
	return o.RoutineCall(held, width)
}

// beforeStep dereferences a value, but for the bindings that the current step has made.
func (o *Observer) beforeStep(v value) value {
	for known := v; ; {
		x, isVariable := known.Ref.(*store.Variable)
		if !isVariable {
			return known
		}
		if _, isFree := x.Class(); isFree || x.At == o.Steps {
			if v.Ref.(*store.Variable).Spelling != nil {
				return v
			}
			return known
		}
		known = x.Value
	}
}

// dataflowExpression returns the current expression if it is not that of the top frame's code, or else "".
func (o *Observer) dataflowExpression(f *frame, held []value, width int) string {
	switch {
	case o.Mode == state.Raising:
		return diag.Abridge("raise "+o.Style.Brief(o.Result, width-len("raise  end"))+" end", width)
	case o.Mode == state.Starting, o.Mode == state.Abandoned && o.Control != nil && o.Hidden() == 0:
		return Excerpt(o.Control, o.Control.Node, width)
	case f == nil:
		return ""
	case f.Role == state.InRoutine:
		return o.RoutineCall(held, width)
	case f.Role == state.Calling:
		call, arguments := state.PendingCallOf(held)
		return o.looseCall(o.CalleeName(call.Callee), arguments, width)
	case o.Mode == state.Unifying && f.Role != state.Equating, f.Role == state.Postponed:
		sides := o.Unifier.Terms
		if f.Role == state.Postponed {
			terms := state.TermsOf(held)
			sides = [2]value{terms.Left, terms.Right}
		}
		if isUnnamedPlace(sides[1]) && !sides[0].IsFree() && o.standIn(sides[1]) == "" {
			sides[0], sides[1] = sides[1], sides[0]
		}
		if isUnnamedPlace(sides[0]) && o.standIn(sides[0]) == "" {
			room := width - utf8.RuneCountInString(o.say("view.fill-place-with", ""))
			return diag.Abridge(o.say("view.fill-place-with", o.Style.Brief(sides[1], room)), width)
		}
		left := o.sideOf(sides[0], width/2-1)
		return diag.Abridge(left+" = "+o.sideOf(sides[1], width-utf8.RuneCountInString(left)-3), width)
	case f.Role == state.Testing && !o.AtPattern():
		return o.Filled(f.Code, []value{state.CaseOf(held).Subject}[:min(1, len(f.Code.Operands))], width)
	case f.Role == state.Iterating, f.Role == state.Locked, f.Role == state.CleaningUp:
		return Excerpt(f.Code, f.Code.Node, width)
	}
	return ""
}

// sideOf writes a side of an equation.
func (o *Observer) sideOf(v value, width int) string {
	if isUnnamedPlace(v) {
		return o.Spoken(v)
	}
	return o.Style.Brief(v, width)
}

// isUnnamedPlace reports whether v is a free variable that could only be written "_", such as the tail of a list being built.
func isUnnamedPlace(v value) bool { return v.IsFree() && declared(v).Spelling == nil }

// dataflowFrame words a frame of one of the roles from Postponed on.
func (o *Observer) dataflowFrame(f *frame, held []value, width int) (string, ast.Node) {
	c := f.Code
	switch f.Role {
	case state.Filling:
		target := state.TargetOf(held)
		if target.Hole.IsNone() {
			return o.say("thread.then-yield", o.Style.Brief(target.Result, width/2)), c.Node
		}
		if isUnnamedPlace(target.Hole) {
			return o.say("view.fill-place"), c.Node
		}
		return o.Style.Brief(target.Hole, width-4) + " = " + notate.Hole, c.Node
	case state.Building:
		field := f.FieldsLeft()[0]
		return around(c, field.Node, width, func(text string) string {
			return o.say("view.then-field", text)
		}), field.Node
	case state.Testing:
		subject := o.Style.Brief(state.CaseOf(held).Subject, width/2)
		return o.say("thread.testing", max(f.Arm()+1, 1), len(c.Arms), subject), c.Node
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
		return o.RoutineCall(held, width), c.Node
	default:
		return o.solvingText(f), c.Node
	}
}

// Printed writes a value as a program prints it, unless that is too long.
func (o *Observer) Printed(v value) (text string, fits bool) {
	return notate.Style{Notation: o.Program.Notation}.Whole(v, MaxPrinted)
}

// Line returns a line of output. One that is live is as it now stands, and is cut to a width.
func (o *Observer) Line(line *state.OutputLine, width int) string {
	if line.Live.IsNone() {
		return strings.TrimSuffix(line.Text, "\n")
	}
	return notate.Style{Notation: o.Program.Notation}.Brief(line.Live, width)
}
