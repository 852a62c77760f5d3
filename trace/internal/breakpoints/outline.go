package breakpoints

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
)

// An Outline finds a program's expressions by where they are in a text.
type Outline struct {
	nodes   []ast.Node // parents first, in source order
	parents map[ast.Node]ast.Node
	shown   *ast.Source
	// isKernel means that the program runs on the book's machine, where only statements take steps.
	isKernel bool
}

// Outline returns the outline of the program.
func (s *Set) Outline() *Outline {
	if s.outline == nil {
		s.outline = &Outline{parents: map[ast.Node]ast.Node{}, shown: s.program.Shown}
		s.outline.isKernel = s.program.Kernel != nil
		for n, parent := range ast.Walk(s.program.Body) {
			s.outline.nodes, s.outline.parents[n] = append(s.outline.nodes, n), parent
		}
	}
	return s.outline
}

// A Spans says where nodes are in one of a program's two texts.
type Spans func(ast.Node) ast.Span

// InFile returns a node's span in Program.File.
func InFile(n ast.Node) ast.Span { return n.Where().Span }

// AsShown returns a node's span in Program.Shown.
func AsShown(n ast.Node) ast.Span { return n.Where().Shown }

// Parent returns the node that n is a part of, or nil.
func (o *Outline) Parent(n ast.Node) ast.Node { return o.parents[n] }

// Breakable reports whether a breakpoint can stand on n itself.
func (o *Outline) Breakable(n ast.Node) bool {
	parent, known := o.parents[n]
	return known && machine.TakesStep(n, parent) && (!o.isKernel || isStatement(n, parent))
}

// isStatement reports whether a node of the kernel language is a statement, and not an operand or a value.
func isStatement(n, parent ast.Node) bool {
	switch parent := parent.(type) {
	case *ast.Block, *ast.Seq, *ast.Local, *ast.Func, *ast.Try, *ast.Spawn:
		return true
	case *ast.If:
		return n != parent.Clauses[0].Test
	case *ast.Match:
		return n != parent.Subject
	}
	return false
}

// FirstIn returns the first expression that starts within a span, such as a line, or nil.
// It prefers an expression that makes a step.
func (o *Outline) FirstIn(within ast.Span, spans Spans) ast.Node {
	var starting []ast.Node
	for _, n := range o.nodes {
		if start := spans(n).Start; within.Start <= start && start < within.End {
			starting = append(starting, n)
		}
	}
	slices.SortStableFunc(starting, func(a, b ast.Node) int { return spans(a).Start - spans(b).Start })
	return o.leading(starting)
}

// leading chooses among the expressions that start on a line, given in source order with the outermost first.
// It takes the first expression that makes a step, so that a breakpoint stays on the line. In "s = 1 then s * 2",
// the first value of the iter's variable makes no step, so leading takes the next value, "s * 2".
func (o *Outline) leading(starting []ast.Node) ast.Node {
	for _, n := range starting {
		if o.firstStep(n) != nil {
			return n
		}
		if next := o.nextValue(n); next != nil && o.firstStep(next) != nil && slices.Contains(starting, next) {
			return next
		}
	}
	if len(starting) == 0 {
		return nil
	}
	return starting[0]
}

// firstStep returns the first node that takes a step within n, which may be n itself, or nil.
func (o *Outline) firstStep(n ast.Node) ast.Node {
	for inner := range ast.Walk(n) {
		if o.Breakable(inner) {
			return inner
		}
	}
	return nil
}

// Innermost returns the smallest expression that holds a byte offset, or nil.
func (o *Outline) Innermost(offset int, spans Spans) ast.Node {
	var found ast.Node
	size := func(n ast.Node) int { return spans(n).End - spans(n).Start }
	for _, n := range o.nodes {
		if span := spans(n); span.Start <= offset && offset < span.End && (found == nil || size(n) <= size(found)) {
			found = n
		}
	}
	return found
}

// Settle returns the node that a breakpoint on n belongs on: the first node within n that takes a step, n included, or
// else the nearest such node around n. It returns nil if the program takes no step at all.
func (o *Outline) Settle(n ast.Node) ast.Node {
	if inner := o.firstStep(n); inner != nil {
		return inner
	}
	for n != nil && !o.Breakable(n) {
		n = o.parents[n]
	}
	return n
}

// spanning returns the nodes with a given span of the file.
// There are several if the file names a term and uses the name more than once.
func (o *Outline) spanning(span ast.Span) (found []ast.Node) {
	for _, n := range o.nodes {
		if InFile(n) == span {
			found = append(found, n)
		}
	}
	return found
}

// at returns the expressions with a given span that take a step. A use of n chooses the nth node with the span.
// A use of 0 chooses every such expression whose parent is not also one.
func (o *Outline) at(span ast.Span, use int) (found []ast.Node) {
	for i, n := range o.spanning(span) {
		outermost := !o.Breakable(o.parents[n]) || InFile(o.parents[n]) != span
		if o.Breakable(n) && (use == i+1 || use == 0 && outermost) {
			found = append(found, n)
		}
	}
	return found
}

// use returns the number of a node among the nodes with its span, or 0 if no other node has that span.
func (o *Outline) use(n ast.Node) int {
	if all := o.spanning(InFile(n)); len(all) > 1 {
		return slices.Index(all, n) + 1
	}
	return 0
}
