// Package interruption defines the error of a run that the user has stopped.
package interruption

import (
	"cmp"
	"context"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// An Error says what was interrupted. It wraps context.Canceled.
type Error struct {
	words.Message
	// hints is worded in every locale in advance, because errors and output may be in different locales.
	hints map[words.Locale]string
}

func (Error) Unwrap() error { return context.Canceled }

// Hint names the loop or function that kept repeating, or is empty if there is none.
func (e Error) Hint(l words.Locale) string { return e.hints[cmp.Or(l, words.English)] }

// quotedWidth is how much of the current expression the message quotes.
const quotedWidth = 60

// At returns an error that says where a machine has stopped, with a hint. The machine's locale is left at current.
func At(m *machine.Machine, p *ast.Program, current words.Locale) Error {
	hints := map[words.Locale]string{}
	for _, l := range words.Locales() {
		m.SetLocale(l)
		hints[l] = m.Repeating()
	}
	m.SetLocale(current)
	at := p.File.Place(m.Focus().Where().Span.Start)
	return Error{words.New("run.interrupted", p.File.Name, m.Steps(), at, m.Expression(quotedWidth)), hints}
}
