package state

import (
	"iter"

	"paso/syntax/ast"
)

// A Stretch is a run of a tree's nodes, by their positions in the order of ast.Walk. Every subtree is a Stretch.
// Offsets in the text could not serve: an inserted file lies elsewhere, and an invented node has no text.
type Stretch struct{ Start, End int32 }

// Has reports whether the node at a position is in the stretch.
func (s Stretch) Has(position int32) bool { return s.Start <= position && position < s.End }

// Remainder visits the stretches of code that the frame may yet run. It may include code that will not run.
func (f *Frame) Remainder() iter.Seq[Stretch] {
	return func(yield func(Stretch) bool) {
		c := f.Code
		// without yields all of the node but for some consecutive parts, which are done or under way.
		without := func(first, last *Code) {
			_ = yield(Stretch{c.Subtree.Start, first.Subtree.Start}) && yield(Stretch{last.Subtree.End, c.Subtree.End})
		}
		switch f.Role {
		case Returning, Completing, TryingRules, Filling, Delivering, Calling, InRoutine, Postponed, CleaningUp:
		case Sequencing:
			without(c.Parts[0], c.Parts[f.Part()])
		case Catching, Protecting:
			without(c.Next, c.Next)
		case Building:
			yieldEach(yield, f.FieldsLeft())
		case Iterating:
			yieldEach(yield, c.Parts)
		case Gathering:
			if len(c.Operands) > 0 && !isLoop(c.Node) {
				without(c.Operands[0], c.Operands[min(f.Operand(), len(c.Operands)-1)])
				return
			}
			yield(c.Subtree)
		default:
			yield(c.Subtree)
		}
	}
}

func yieldEach(yield func(Stretch) bool, parts []*Code) {
	for _, part := range parts {
		if !yield(part.Subtree) {
			return
		}
	}
}

// isLoop reports whether a node may evaluate its operands again, or has other parts between them.
func isLoop(n ast.Node) bool {
	switch n.(type) {
	case *ast.Loop, *ast.Iterate, *ast.Each:
		return true
	}
	return false
}

// WillRun reports whether the node at a position is in the frame's Remainder.
func (f *Frame) WillRun(position int32) bool {
	for stretch := range f.Remainder() {
		if stretch.Has(position) {
			return true
		}
	}
	return false
}
