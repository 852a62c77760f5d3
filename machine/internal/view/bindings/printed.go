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
		row, first := lineRow(t.Observer, line), len(t.Lines)
		isOpened := len(lines) == 1 && line.Start == nil && t.Unfolds(line.Shown.Deref())
		if !line.Live.IsNone() {
			t.Add(row, nil, isOpened)
			continue
		}
		// The parts are those of the value, but the row keeps the text as it was printed.
		row.Value = diag.Abridge(diag.Visible(output.Line(t.Observer, line, t.Width)), t.Width)
		if isOpened && view.AsText(line.Shown, t.Width) == "" {
			t.Add(tree.Row{Subject: why.Unaskable(line.Shown)}, nil, true)
			t.Lines[first] = row
		} else {
			t.Add(row, nil, false)
		}
	}
}

// startsFromOutput reports whether the user most likely asks about what was printed: the run is over, and no error has
// left operands that matter more.
func startsFromOutput(o *view.Observer) bool {
	return o.Done() && (o.Failure() == nil || o.Failure().Kind == diag.Blocked)
}
