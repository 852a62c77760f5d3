package lower

import (
	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/words"
)

// conditional lowers an if or a case. Each elseif or elsecase becomes the Else of the test before it.
func (l *lowerer) conditional(n *phrase.Conditional, at position) (whole ast.Node) {
	last := lastBody(n)
	next, extent := &whole, n.Extent()
	for i, t := range n.Tests {
		if i > 0 {
			extent.Span = l.source.Join(t.Keyword, last.Outer)
		}
		if t.Then == nil {
			match := &ast.Match{Extent: extent, Subject: l.lower(t.Subject, operand)}
			match.Arms = l.arms(t.Arms, at)
			*next, next = match, &match.Else
			continue
		}
		clause := ast.Clause{Test: l.test(t.Subject)}
		clause.Then = l.body(t.Then, at)
		branch := &ast.If{Extent: extent, Clauses: []ast.Clause{clause}}
		branch.Exhaustive = at.yields() && n.Otherwise == nil && i == len(n.Tests)-1
		*next, next = branch, &branch.Else
	}
	if n.Otherwise != nil {
		*next = l.body(n.Otherwise, at)
	}
	return whole
}

func lastBody(n *phrase.Conditional) *phrase.Body {
	switch last := n.Tests[len(n.Tests)-1]; {
	case n.Otherwise != nil:
		return n.Otherwise
	case last.Then != nil:
		return last.Then
	default:
		return last.Arms[len(last.Arms)-1].Body
	}
}

// test lowers an expression that must be true or false.
func (l *lowerer) test(n phrase.Phrase) ast.Node {
	l.refuseEquationAsTest(n)
	return l.lower(n, operand)
}

func (l *lowerer) arms(arms []phrase.Arm, at position) (lowered []*ast.Arm) {
	for _, a := range arms {
		lowered = append(lowered, l.arm(a, at))
	}
	return lowered
}

// arm lowers one arm of a case or a catch. The names that its guard declares join the arm's scope, so the body sees
// them.
func (l *lowerer) arm(a phrase.Arm, at position) *ast.Arm {
	lowered := &ast.Arm{Pattern: l.pattern(a.Pattern)}
	defer l.enter(phrase.PatternVariables(a.Pattern))()
	if a.Guard != nil {
		defer l.enter(a.Guard.Declared)()
		l.refuseEquationAsTest(a.Guard.Phrases[len(a.Guard.Phrases)-1])
		lowered.Scope.Names, lowered.Guard = phrase.NamesOf(a.Guard.Declared), l.sequence(a.Guard, operand)
	}
	lowered.Body = l.body(a.Body, at)
	return lowered
}

func (l *lowerer) try(n *phrase.Try, at position) ast.Node {
	lowered := &ast.Try{Extent: n.Extent(), Body: l.body(n.Body, at)}
	if n.Arms == nil && n.Finally == nil {
		return lowered.Body
	}
	lowered.Arms = l.arms(n.Arms, at)
	if n.Finally != nil {
		lowered.Finally = l.body(n.Finally, statement)
	}
	return lowered
}

func (l *lowerer) enclosed(n *phrase.Enclosed, at position) ast.Node {
	switch n.Keyword {
	case "raise":
		return &ast.Raise{Extent: n.Extent(), Value: l.body(n.Body, operand)}
	case "thread":
		if at.yields() {
			at = result
		}
		return &ast.Spawn{Extent: n.Extent(), Body: l.body(n.Body, at), Yields: at.yields()}
	}
	lock := l.optional(n.Lock)
	if lock == nil {
		if !l.inMethod() && !l.isFragment {
			l.fail(n, words.New("oz.no-lock"), words.New("oz.lock"))
		}
		lock = inventedName(phrase.Self, n.Span.Start+len(n.Keyword))
	}
	return &ast.Lock{Extent: n.Extent(), Lock: lock, Body: l.body(n.Body, min(at, operand))}
}
