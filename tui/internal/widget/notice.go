package widget

import (
	"errors"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
)

// A Notice is a line that is translated each time it is drawn, so that it follows a change of locale.
type Notice func(words.Locale) canvas.Line

// In returns the line in a locale. A nil notice has no line.
func (n Notice) In(l words.Locale) canvas.Line {
	if n == nil {
		return nil
	}
	return n(l)
}

// Remark returns a notice of a message.
func Remark(message words.Message) Notice {
	return func(l words.Locale) canvas.Line { return canvas.Text(canvas.Notice, message.In(l)) }
}

// Complaint returns a notice of an error.
func Complaint(err error) Notice {
	return func(l words.Locale) canvas.Line { return ErrorLine(err, l) }
}

// Worded returns a notice of text that is already translated. The notice is hidden in any other locale.
func Worded(text string, wordedIn words.Locale) Notice {
	return func(l words.Locale) canvas.Line {
		if l != wordedIn {
			return nil
		}
		return canvas.Text(canvas.Notice, text)
	}
}

// ErrorLine draws an error on one line, without the excerpt of the source that the command line prints.
func ErrorLine(err error, l words.Locale) canvas.Line {
	failure, ok := errors.AsType[*diag.Error](err)
	if !ok {
		return canvas.Text(canvas.Bad, diag.Visible(l.Explain(err)))
	}
	failure = failure.Translated(l)
	return WithHint(canvas.Text(canvas.Bad, failure.Error()), failure, l)
}

// WithHint adds a failure's hint, if it has one, to a line.
func WithHint(line canvas.Line, failure *diag.Error, l words.Locale) canvas.Line {
	if failure.Hint == "" {
		return line
	}
	return line.Add(canvas.Plain, " ("+l.Say("common.hint", diag.Visible(failure.Hint))+")")
}
