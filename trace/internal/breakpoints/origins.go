package breakpoints

import (
	"paso/syntax/ast"
	"paso/trace/internal/lesson"
)

// Portable saves the breakpoints for another machine. The text of an expression differs there, so a breakpoint that
// found one expression by its text is saved by that expression's span.
func (s *Set) Portable() []lesson.Breakpoint {
	var saved lesson.Bookmarks
	s.Save(&saved)
	for i, b := range saved.Breakpoints {
		if at, _ := s.findBreakpoint(b.Number); len(s.all[at].Nodes) == 1 {
			span := lesson.ExtentOf(s.program.File, InFile(s.all[at].Nodes[0]))
			saved.Breakpoints[i] = lesson.Breakpoint{Guard: b.Guard, Span: span}
		}
	}
	return saved.Breakpoints
}

// Across returns the Locator that takes a breakpoint from one machine's program to the other's. The two programs
// have the same original: each is either that original or a translation of it into the kernel language.
func Across(from, to *Set) Locator {
	return func(saved lesson.Extent) (ast.Span, bool) {
		span, ok := saved.In(from.program.File)
		nodes := from.Outline().at(span, 0)
		if !ok || nodes == nil {
			return ast.Span{}, false
		}
		n := to.standingFor(from.origin(nodes[0]))
		if n == nil {
			return ast.Span{}, false
		}
		return InFile(n), true
	}
}

// origin returns the part of the original text that a node stands for.
func (s *Set) origin(n ast.Node) ast.Span {
	if s.program.Kernel == nil {
		return InFile(n)
	}
	return s.program.Kernel.Origin(n)
}

// standingFor returns the node at which the work of a part of the original text starts, or nil. That is the first
// node from within the part that takes a step, or else the smallest such node around the part.
func (s *Set) standingFor(part ast.Span) ast.Node {
	var around ast.Node
	if part.Start == part.End {
		return nil
	}
	for _, n := range s.Outline().nodes {
		switch origin := s.origin(n); {
		case !s.Outline().Breakable(n) || origin.Start == origin.End:
		case part.Contains(origin):
			return n
		case origin.Contains(part) && (around == nil || s.origin(around).Contains(origin)):
			around = n
		}
	}
	return around
}
