package bindings

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/machine/internal/view/output"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/why"
	"paso/syntax/diag"
)

// OutputRow describes the line of output that has a number.
func OutputRow(o *view.Observer, number int) (row tree.Row, exists bool) {
	for line := o.Output(); line != nil && line.Number >= number; line = line.Older {
		if line.Number == number {
			return lineRow(o, line), true
		}
	}
	return tree.Row{}, false
}

func lineRow(o *view.Observer, line *state.OutputLine) tree.Row {
	return tree.Row{Name: o.Say("cause.offered", line.Number), Link: ": ", Subject: why.AboutLine(o, line)}
}

// offeredLines is how many of the latest lines of output are offered, so that each has a digit to choose it by.
const offeredLines = 9

// addPrinted adds the latest lines of output, oldest first. A lone line is opened to its parts.
func addPrinted(t *tree.Tree) {
	var lines []*state.OutputLine
	for line := t.Output(); line != nil && len(lines) < offeredLines; line = line.Older {
		lines = append(lines, line)
	}
	for _, line := range slices.Backward(lines) {
		row := lineRow(t.Observer, line)
		if line.Live.IsNone() {
			row.Value = diag.Abridge(diag.Visible(output.Line(t.Observer, line, t.Width)), t.Width)
		}
		t.Add(row, nil, len(lines) == 1 && t.WorthOpening(why.PlaceOf(row.Subject).Value.Deref()))
	}
}

// startsFromOutput reports whether the user most likely asks about what was printed: the run is over, and no error has
// left operands that matter more.
func startsFromOutput(o *view.Observer) bool {
	return o.Done() && (o.Failure() == nil || o.Failure().Kind == diag.Blocked)
}
