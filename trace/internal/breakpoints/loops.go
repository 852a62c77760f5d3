package breakpoints

import (
	"slices"

	"paso/syntax/ast"
)

// EachTurn returns the expression on which a breakpoint stops at every turn of a loop: its test or,
// if it has none that takes a step, the start of its body. It is nil if there is none, or if n is no loop.
// An iter's test is written last, perhaps lines away, so the parts on the iter's first line are preferred.
func (o *Outline) EachTurn(n ast.Node) ast.Node {
	test, body := loopParts(n)
	parts := append([]ast.Node{test}, body...)
	if _, isIter := n.(*ast.Iterate); isIter {
		isOnAnotherLine := func(part ast.Node) bool {
			return o.shown.LineOf(AsShown(part).Start) != o.shown.LineOf(AsShown(n).Start)
		}
		parts = append(slices.DeleteFunc(slices.Clone(parts), isOnAnotherLine), parts...)
	}
	for _, part := range parts {
		if part != nil && o.firstStep(part) != nil {
			return o.firstStep(part)
		}
	}
	return nil
}

// nextValue returns the "then" expression of an iter's variable if n is that variable's first value, or else nil.
func (o *Outline) nextValue(n ast.Node) ast.Node {
	if loop, ok := o.parents[n].(*ast.Iterate); ok && slices.Contains(loop.Inits, n) {
		return loop.Steps[slices.Index(loop.Inits, n)]
	}
	return nil
}

// loopParts returns what a loop evaluates at every turn.
func loopParts(n ast.Node) (test ast.Node, body []ast.Node) {
	switch n := n.(type) {
	case *ast.Loop:
		return n.Test, []ast.Node{n.Body}
	case *ast.Iterate:
		return n.Test, n.Steps
	case *ast.Each:
		return nil, []ast.Node{n.Body}
	case *ast.For:
		return nil, []ast.Node{n.Body}
	}
	return nil, nil
}

// loopWarning warns that a breakpoint on a loop stops only once, before the loop, and says where to put it instead.
// It also warns of a guarded breakpoint that was set by the number of a line on which a loop starts.
func (s *Set) loopWarning(b *Breakpoint) string {
	loops := b.Nodes
	if b.byLine && b.guard != (guard{}) {
		file := s.program.File
		loops = s.index().startingIn(ast.Span{Start: b.span.Start, End: file.Line(file.LineOf(b.span.Start)).End})
	}
	for _, loop := range loops {
		turn := s.Outline().EachTurn(loop)
		if turn == nil {
			continue
		}
		place := s.position(turn).String()
		if s.program.Shown != s.program.File {
			place = s.Target(turn) // one term of such a file may stand for several expressions
		}
		if test, _ := loopParts(loop); test == turn {
			return s.say("session.loop-test", place)
		}
		return s.say("session.loop-body", place)
	}
	return ""
}
