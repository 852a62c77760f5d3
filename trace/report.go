package trace

import (
	"errors"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/interruption"
)

// Report returns an error as a person should read it, with its source line and its hint if it has them.
func Report(err error) string { return ReportIn(err, words.English) }

// ReportIn is like Report, in a locale.
func ReportIn(err error, l words.Locale) string {
	if failure, ok := errors.AsType[*diag.Error](err); ok {
		return failure.Translated(l).Report()
	}
	report := diag.Visible(l.Explain(err))
	if stopped, ok := errors.AsType[interruption.Error](err); ok && stopped.Hint(l) != "" {
		report += "\n  " + l.Say("common.hint", diag.Visible(stopped.Hint(l)))
	}
	return report
}
