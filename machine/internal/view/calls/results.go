package calls

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// Returning writes the value that the next step returns from a call, or "" if it returns none.
func Returning(o *view.Observer, width int) string { return ShowResult(o, NextResult(o), width) }

// A Promise is the result of a call, which may not be complete yet. It is valid until the run goes back.
type Promise struct{ result store.Value }

// NextResult returns the result of the call that the next step returns from.
func NextResult(o *view.Observer) Promise {
	f, held := o.Peek(0)
	switch {
	case o.Mode() != state.Reducing || f == nil || !f.Role.IsCall() || f.Role == state.Completing:
		return Promise{store.None}
	case f.HasTarget() && !state.TargetOf(held).Result.IsNone():
		return Promise{state.TargetOf(held).Result}
	}
	return Promise{o.Result()}
}

// ResultPlace returns the result of a call that has just been made with depth frames below it, if the result already
// has a variable to go in.
func ResultPlace(o *view.Observer, depth int) (p Promise, hasPlace bool) {
	if o.RunsBook() { // a procedure has no result
		return Promise{store.None}, true
	}
	f, held := o.Peek(max(o.Depth()-1-depth, 0))
	if f != nil && f.Role.IsCall() && o.Dialect.ResultsAreParameters {
		if answer := answerOfEntered(o, f.Latest(held)); !answer.IsNone() {
			return Promise{answer}, true
		}
	}
	if f == nil || !f.HasTarget() {
		return Promise{store.None}, false
	}
	return Promise{state.TargetOf(held).Hole}, true
}

// ShowResult writes a call's result as it now stands, or "" if the call gives no result.
func ShowResult(o *view.Observer, p Promise, width int) string {
	if p.result.IsNone() {
		return ""
	}
	return o.Style.Brief(p.result, width)
}
