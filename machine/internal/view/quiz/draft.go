package quiz

import (
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A draft is a question that has no wrong options yet.
type draft struct {
	kind Kind
	// situation is what the misconceptions are applied to. Its type says which of them are.
	situation any
	at        ast.Node
	// context lists stretches of the program, of which the first that fits is shown. One of them must fit.
	// If there are none, the question can do without the program.
	context []ast.Span
	given   []words.Message
	ask     words.Message
	right   answer
	// rule says why the answer is right, with the arguments in working.
	rule    words.ID
	working []any
	// isEasy means that the question is asked only of a program that has little else to ask.
	isEasy bool
	// mayBeCut means that the question can be answered although its values are cut.
	mayBeCut bool
	// isOpen, if set, reports whether the run has yet to show the answer. Otherwise one step shows it.
	isOpen func() bool
}

func (d *draft) give(message words.Message) { d.given = append(d.given, message) }

// finders has a function for each situation, which returns nil if the moment is not such a situation.
var finders = []func(moment) *draft{
	askWake, askState, askCall, askClosure, askDepth, askUnifier, askEquation, askArm, askFork, askWait,
	askValue, askTuple, askStage, askObject, askClone, askInvocation, askMethod, askCell, askStream,
}
