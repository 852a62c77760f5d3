package quiz

import (
	"slices"

	"paso/machine/internal/state"
	"paso/syntax/ast"
)

// function returns the function whose closure the next step makes, or nil.
func (m moment) function() *ast.Func {
	for _, c := range []*state.Code{m.starts, m.applies} {
		if c != nil && c.Enter == state.DoClosure {
			return c.Node.(*ast.Func)
		}
	}
	return nil
}

// A capture is a closure that is about to be made.
type capture struct {
	moment
	fn *ast.Func
	// needed lists the names that the function takes from outside, and inScope all that it could take.
	needed, inScope []string
}

// mostListed is the most names in scope that a question lists.
const mostListed = 8

func askClosure(m moment) *draft {
	c := capture{moment: m, fn: m.function()}
	if c.fn == nil || ast.IsInvented(c.fn) || m.Dialect.MessagesAreRecords && c.isInClass() {
		return nil
	}
	// A name that is not in scope yet is the function's own, and is tied later.
	if slices.ContainsFunc(m.FreeNames(c.fn), func(name string) bool { return lookUp(m.Env(), name).IsNone() }) {
		return nil
	}
	for _, b := range m.captures(c.fn, m.Env()) {
		c.needed = append(c.needed, b.Name())
	}
	for _, b := range m.declared(m.Env()) {
		c.inScope = append(c.inScope, b.Name())
	}
	d := &draft{
		kind: kindClosure, situation: c, at: c.fn, context: []ast.Span{spanOf(c.fn)},
		ask:   say("quiz.ask-closure", code(m.heading(c.fn))),
		right: identifiers(c.needed), rule: "quiz.rule-closure", mayBeCut: true,
	}
	if len(c.needed) == 0 {
		d.rule, d.isEasy = "quiz.rule-closed", c.declaredInside() == nil
	}
	if len(c.inScope) > 0 && len(c.inScope) <= mostListed {
		d.give(say("quiz.in-scope", identifiers(c.inScope)))
	}
	return d
}

func (c capture) isInClass() bool {
	return slices.Contains(c.fn.Params.Names, "self") || slices.Contains(c.FreeNames(c.fn), "self")
}

// declaredInside lists the names that the function's body declares for itself, and uses.
func (c capture) declaredInside() (names []string) {
	for n := range ast.Walk(c.fn) {
		name, ok := n.(*ast.Name)
		if ok && name.Scope != nil && name.Scope.Owner != nil && name.Scope != &c.fn.Params &&
			spanOf(c.fn).Contains(spanOf(name.Scope.Owner)) && !ast.IsInvented(n) {
			names = append(names, name.Text)
		}
	}
	return names
}

// written returns those of some names that are in the function's text.
func (c capture) written(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !c.isWritten(name, c.fn) })
}

// with adds some of the function's own names to the needed names.
func (c capture) with(names []string) answer {
	return identifiers(slices.Concat(c.needed, c.written(names)))
}

// without leaves out some of the needed names.
func (c capture) without(isLeftOut func(name string) bool) answer {
	return identifiers(slices.DeleteFunc(slices.Clone(c.needed), isLeftOut))
}
