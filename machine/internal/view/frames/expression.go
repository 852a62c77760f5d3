package frames

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Expression returns the current expression, with values in place of the parts already evaluated.
func Expression(o *view.Observer, width int) string {
	if o.RunsBook() && o.Mode() != state.Raising {
		for top := range o.Pairs(0) {
			return statement(o, top, width)
		}
	}
	f, held := o.Peek(0)
	if o.Mode() != state.Evaluating {
		if text := ozExpression(o, f, held, width); text != "" {
			return text
		}
	}
	switch {
	case f == nil && o.Mode() == state.Abandoned:
		return ""
	case o.Mode() == state.Evaluating && o.Dialect.InventsCode && ast.IsInvented(o.Control().Node) && f != nil:
		return view.Excerpt(f.Code, f.Code.Node, width) // what it is a part of, as it has no text
	case o.Mode() == state.Evaluating:
		return o.Filled(o.Control(), nil, width)
	case o.Mode() == state.Finished, o.Mode() == state.Reducing && (f.Role.IsCall() || f.Role == state.Counting):
		if o.Result().IsNone() || o.Mode() == state.Reducing && f.Role == state.Completing {
			return diag.Abridge(o.Say("view.no-value"), width)
		}
		return o.Style.Brief(o.Result(), width)
	case o.AtPattern():
		subject := o.Style.Brief(o.Matcher().Subjects[0], width/3)
		word := func(pattern string) string { return o.Say("view.match", subject, pattern) }
		return diag.Abridge(around(o.Matcher().Code, o.Matcher().Arm.Node, width, word), width)
	case f.Role == state.Choosing:
		subject := o.Style.Brief(state.CaseOf(held).Subject, width/2-4)
		word := func(pattern string) string { return "case " + subject + " of " + pattern }
		return diag.Abridge(around(f.Code, f.Code.Arms[f.Arm()].Node, width, word), width)
	case f.Role == state.TryingRules:
		held = nil
	}
	return o.Filled(f.Code, held, width)
}
