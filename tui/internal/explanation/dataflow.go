package explanation

import (
	"errors"
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// dataflowSentences adds the state of a run with threads to the sentences about its last step.
func (e Explanation) dataflowSentences(said []canvas.Line) []canvas.Line {
	m, l := e.Machine, e.Locale
	failureLine := func(failure *diag.Error) canvas.Line {
		return widget.WithHint(canvas.Text(canvas.Bad, failure.Summary()), failure, l)
	}
	switch failure, skipped := m.Failure(), e.Program.Body.(*ast.Blocks).Skipped; {
	case m.Hang() != nil:
		return e.hangSentences(m.Hang())
	case failure != nil && (failure.Kind == diag.Blocked || m.Event().Rule.String() == errorRule):
		return []canvas.Line{failureLine(failure)}
	case failure != nil:
		return append(said, failureLine(failure))
	case m.Uncaught() != nil:
		goesOn := canvas.Text(canvas.Plain, e.Say("screen.goes-on", m.ThreadLabel(m.Event().Thread)))
		return []canvas.Line{failureLine(m.Uncaught()), goesOn}
	case m.Done() && e.suggestFeed() != nil:
		return append(said, e.suggestFeed())
	case m.Done() && e.Program.Kernel != nil && m.Errors() == nil: // the panes show the final state
	case m.Done():
		return append(said, e.ending())
	case m.Steps() == 0 && skipped != nil:
		if first, ok := errors.AsType[*diag.Error](skipped[0]); ok {
			at := first.Source.Place(first.Span.Start)
			leftOut := canvas.Text(canvas.Notice, e.Say("screen.left-out", words.Count(len(skipped)), at)+" ")
			return append(said, leftOut.Join(failureLine(first.Translated(l))))
		}
	}
	return e.withTurn(said)
}

// hangSentences gives the symptom of a hang, and then its chain. If the chain would take more than a third of the
// screen, links are left out of its middle, since its end says what to mend.
func (e Explanation) hangSentences(h *machine.Hang) []canvas.Line {
	ink := canvas.Bad
	if h.Report.IsWarning {
		ink = canvas.Notice
	}
	lines := []canvas.Line{canvas.Text(ink, h.Report.Translated(e.Locale).Summary())}
	for i, link := range h.Links {
		sign, ink := canvas.Text(canvas.Accent, "→ "), canvas.Plain
		if i == len(h.Links)-1 && h.Suspect != nil { // Source has the same sign at the place to mend
			sign, ink = canvas.Text(canvas.Notice, "! "), canvas.Strong
		}
		lines = append(lines, sign.Add(ink, diag.Visible(link.Text.In(e.Locale))))
	}
	height := func() (rows int) {
		for _, line := range lines {
			rows += len(line.Wrap(max(e.Screen.Width-1, 1), 3))
		}
		return rows
	}
	const gap = 2 // the symptom and the first link come before it
	for isCut := false; len(lines) > gap+2 && height() > e.Screen.Height/3; isCut = true {
		if isCut {
			lines = slices.Delete(lines, gap+1, gap+2)
		}
		lines[gap] = canvas.Text(canvas.Accent, "→ …")
	}
	return lines
}

// ending returns the last sentence of a run with threads, which has output or errors but no result.
func (e Explanation) ending() canvas.Line {
	m := e.Machine
	if failures := m.Errors(); failures != nil {
		text := e.Say("screen.ended-failing", words.Count(len(failures)))
		return canvas.Text(canvas.Notice, text+" ").Add(canvas.Bad, failures[0].Summary())
	} else if m.Printed() == 0 {
		return canvas.Text(canvas.Good, e.Say("screen.ended-silent"))
	}
	return canvas.Text(canvas.Good, e.Say("screen.ended-printing", words.Count(m.Printed())))
}

// withTurn adds a sentence if a thread has been chosen by hand to run from this step.
func (e Explanation) withTurn(said []canvas.Line) []canvas.Line {
	for _, turn := range slices.Backward(e.Machine.Turns()) {
		if turn.Step == e.Machine.Steps() {
			return append(said, canvas.Text(canvas.Notice, e.Say("schedule.runs-next", turn.Thread)))
		}
	}
	return said
}
