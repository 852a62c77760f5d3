package explanation

import (
	"slices"

	"paso/tui/internal/canvas"
)

// withTurn adds a sentence if a thread has been chosen by hand to run from this step.
func (e Explanation) withTurn(said []canvas.Line) []canvas.Line {
	for _, turn := range slices.Backward(e.Machine.Turns()) {
		if turn.Step == e.Machine.Steps() {
			return append(said, canvas.Text(canvas.Notice, e.Say("schedule.runs-next", turn.Thread)))
		}
	}
	return said
}
