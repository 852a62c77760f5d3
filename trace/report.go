package trace

import (
	"cmp"
	"context"
	"errors"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// An interruption says where a run was when its context was cancelled.
type interruption struct {
	words.Message
	// hints holds what keeps repeating, in each locale, as the error's reader may not be the output's.
	hints map[words.Locale]string
}

func (interruption) Unwrap() error { return context.Canceled }

func interrupted(m *machine.Machine, p *ast.Program, current words.Locale) interruption {
	hints := map[words.Locale]string{}
	for _, l := range words.Locales() {
		m.SetLocale(l)
		hints[l] = m.Repeating()
	}
	m.SetLocale(current)
	at := p.File.Place(InFile(m.Focus()).Start)
	return interruption{words.New("run.interrupted", p.File.Name, m.Steps(), at, m.Expression(60)), hints}
}

// Report returns an error as a person should read it: with its source line and hint if it has them.
func Report(err error) string { return ReportIn(err, words.English) }

// ReportIn is Report in a locale.
func ReportIn(err error, l words.Locale) string {
	if failure, ok := errors.AsType[*diag.Error](err); ok {
		return failure.Translated(l).Report()
	}
	report := diag.Visible(l.Explain(err))
	stopped, _ := errors.AsType[interruption](err)
	if hint := stopped.hints[cmp.Or(l, words.English)]; hint != "" {
		report += "\n  " + l.Say("common.hint", diag.Visible(hint))
	}
	return report
}
