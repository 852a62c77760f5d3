package quiz

import (
	"paso/machine/internal/state"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A stack is about to take a call. It was as deep as before when the caller's body began, and will be as deep as after
// when the callee's body begins.
type stack struct {
	before, after int
}

// deepest is the deepest stack that a question is asked of.
const deepest = 60

// askDepth asks only in Oz and SubOz, since the other languages do not say what a last call does.
func askDepth(m moment) *draft {
	if m.callee() == nil || !m.hasLogicVariables() || m.Depth() > deepest {
		return nil
	}
	s, caller := m.callStack()
	d := &draft{kind: kindDepth, at: m.applies.Node, rule: "quiz.rule-inner-call"}
	if m.isBook() {
		s, caller = m.semanticStack()
	}
	if caller == nil || !spanOf(caller).Contains(spanOf(d.at)) {
		return nil
	}
	d.situation, d.right = s, number(s.after)
	d.context = []ast.Span{spanOf(caller)}
	if m.isBook() { // in the kernel language, only what follows the call matters
		d.context = append(d.context, ast.Span{Start: spanOf(d.at).Start, End: spanOf(caller).End})
		d.give(say("quiz.pairs-before", words.Count(s.before)))
	} else {
		d.give(say("quiz.frames-before", words.Count(s.before)))
	}
	d.ask = say("quiz.ask-depth", code(m.quote(d.at)), m.Program().Shown.Place(spanOf(d.at).Start).Line)
	if s.after == s.before {
		d.rule = "quiz.rule-last-call"
	}
	return d
}

// callStack counts the frames of calls, and returns the function that is running. That is nil if the count would
// depend on how paso runs the library, or passes results on.
func (m moment) callStack() (s stack, caller ast.Node) {
	var roles []state.Role
	for f, held := range m.From(m.Hidden()) {
		if roles = append(roles, f.Role); f.Role == state.InRoutine {
			return s, nil
		} else if f.Role.IsCall() {
			if s.before++; s.before == 1 && f.Latest(held).Scope != nil {
				caller = f.Latest(held).Scope.Owner
			}
		}
	}
	if caller == nil || roles[0] == state.Filling && roles[1].IsCall() {
		return s, nil
	}
	s.after = s.before + int(oneIf(!roles[0].IsCall()))
	return s, caller
}

// semanticStack is callStack for the book's machine, and counts pairs.
func (m moment) semanticStack() (stack, ast.Node) {
	body, own := m.BodyOf(state.StackPair{Env: m.Env()}), 0
	if body == nil {
		return stack{}, nil
	}
	for pair := range m.Pairs(0) {
		if m.BodyOf(pair) != body {
			break
		}
		own++
	}
	return stack{before: m.StackDepth() - own + 1, after: m.StackDepth()}, body.Scope.Owner
}
