package explanation

import (
	"errors"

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
	case failure != nil && failure.Kind == diag.Blocked:
		return append([]canvas.Line{failureLine(failure)}, e.otherWaits(failure)...)
	case failure != nil && m.Event().Rule.String() == errorRule:
		return []canvas.Line{failureLine(failure)}
	case failure != nil:
		return append(said, failureLine(failure))
	case m.Uncaught() != nil:
		goesOn := canvas.Text(canvas.Plain, e.Say("screen.goes-on", m.Event().Thread))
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
	return said
}

// otherWaits describes the first few threads that wait somewhere other than at the failure. The Threads pane lists them
// all.
func (e Explanation) otherWaits(failure *diag.Error) (lines []canvas.Line) {
	const most, looked = 2, 20
	roster := e.Machine.Roster()
	for i := 0; i < min(roster.Len(), looked) && len(lines) < most; i++ {
		t := roster.Thread(i, 1)
		if t.Status != machine.ThreadWaiting || t.IsCurrent || t.Node.Where().Span == failure.Span {
			continue
		}
		text := e.Say("screen.also-waits", t.Number, t.State, e.Place(t.Node))
		if cause := roster.Cause(i); cause != "" {
			text = e.Say("screen.also-waits-because", t.Number, t.State, e.Place(t.Node), cause)
		}
		lines = append(lines, canvas.Text(canvas.Plain, text))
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
