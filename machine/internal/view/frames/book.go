package frames

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/machine/internal/view/book"
	"paso/syntax/diag"
)

// statement writes the statement of a pair of the book's machine. Such a pair has no hole.
func statement(o *view.Observer, pair state.StackPair, width int) string {
	if pair.Kind == state.StatementPair {
		return view.Excerpt(pair.Code, pair.Code.Node, width)
	}
	return diag.Abridge(book.Statement(o, pair), width)
}

// pairs is Stack for the book's machine.
func pairs(o *view.Observer, first, count, width int) (frames []Frame) {
	skip, pushed := first+o.Hidden()+o.StackDepth()-o.Depth(), 0
	if last := o.Last(); last.Step == o.Steps() && last.Book != nil && last.Thread == o.ThreadNumber() {
		pushed = last.Book.Pushed
	}
	for pair := range o.Pairs(skip) {
		if len(frames) == count {
			break
		}
		node, isNew := pair.Code.Node, skip+len(frames) < pushed
		frames = append(frames, Frame{Text: statement(o, pair, width), Node: node, Latest: node, Changed: isNew})
	}
	return frames
}
