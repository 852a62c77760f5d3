package explanation

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// errorRule is the rule of a step whose sentence would only repeat the failure. Rules have the same names in every
// locale.
const errorRule = "error"

// Sentences returns the name of the last step's rule, and sentences about that step and about the state of the run.
func (e Explanation) Sentences() (rule string, said []canvas.Line) {
	m := e.Machine
	switch {
	case !e.Exporting.IsZero():
		return e.Say("page.exporting"), sentence(e.Exporting.In(e.Locale))
	case e.IsMoving:
		if e.endIsKnown {
			return e.Say("screen.running"), sentence(e.Say("screen.replaying"))
		}
		if question := m.Repeating(); question != "" {
			return e.Say("screen.running"), sentence(e.Say("screen.repeating", question))
		}
		return e.Say("screen.running"), sentence(e.Say("screen.endless"))
	case m.Steps() == 0 && e.Program.Result == ast.ResultUnifier:
		rule, said = e.Say("screen.start"), sentence(e.termsOpening())
	case m.Steps() == 0:
		rule, said = e.Say("screen.start"), sentence(e.Say("screen.start-program"))
	case e.Program.Kernel != nil:
		rule, said = trace.RuleName(m.Event()), e.bookSentences()
	default:
		rule, said = trace.RuleName(m.Event()), sentence(m.Event().Text)
	}
	if e.Program.IsDataflow() {
		said = e.dataflowSentences(said)
	} else if failure := m.Failure(); failure != nil {
		line := canvas.Text(canvas.Bad, failure.Summary())
		if m.Event().Rule.String() == errorRule {
			said = nil
		}
		if failure.Kind != diag.Unify {
			line = widget.WithHint(line, failure, e.Locale)
		}
		said = append(said, line)
	} else if m.Done() {
		said = append(said, e.result())
	}
	if e.ReloadError != nil {
		oldRun := canvas.Text(canvas.Notice, e.Say("screen.old-run")+" ")
		said = append(said, oldRun.Join(widget.ErrorLine(e.ReloadError, e.Locale)))
	}
	return rule, said
}

func sentence(text string) []canvas.Line { return []canvas.Line{canvas.Text(canvas.Plain, text)} }

// result returns the sentence about a finished run's value, final state or unifier.
func (e Explanation) result() canvas.Line {
	const shortestValue, wrappingLoss = 8, 12
	width := e.Screen.Width - 1
	if e.Program.Result == ast.ResultGlobals || e.Program.Result == ast.ResultUnifier {
		// A list of variables may take extra lines on a tall screen. Values are shortened before any variable is left
		// out.
		width += min(e.Screen.Height/12, 2) * max(width-wrappingLoss, 0)
	}
	// most is one more variable than could ever fit, so that the sentence shows when some are left out.
	most, room := width/len("a = 1")+1, width-canvas.Width(e.Say("screen.final-state", ""))
	lines := e.Machine.Summary(most, e.Screen.Width-1-canvas.Width(e.Say("screen.result", "")))
	isTooLong := func() bool { return len(lines) > 1 && canvas.Width(strings.Join(lines, ", ")) > room }
	for each := e.Screen.Width / 2; each >= shortestValue && isTooLong(); each = each * 2 / 3 {
		lines = e.Machine.Summary(most, each)
	}
	values := strings.Join(lines, ", ")
	text := e.Say("screen.result", values)
	switch {
	case e.Program.Result == ast.ResultUnifier && len(lines) == 0:
		text = e.Say("screen.already-equal")
		if e.Machine.Equations(width).HasAnonymous {
			text = e.Say("screen.only-anonymous")
		}
	case e.Program.Result == ast.ResultUnifier:
		text = e.Say("screen.unifier", values)
	case len(lines) == 0:
		text = e.Say("screen.no-result")
	case e.Program.Result == ast.ResultGlobals:
		text = e.Say("screen.final-state", values)
	}
	return canvas.Text(canvas.Good, diag.Abridge(text, max(width, 1)))
}

// termsOpening says, before the first step of a unification, which names are variables.
func (e Explanation) termsOpening() string {
	names := e.Program.Globals.Names
	if !e.hasChosenVariables || len(names) == 0 {
		return e.Say("screen.start-terms")
	}
	return e.Say("terms.start", words.List(len(names), func(i int) string { return names[i] }))
}
