// Package diag describes what went wrong with a program, when it was read or
// when it ran, and writes that for a person: position, underlined line and hint.
package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Kind classifies an error. Its name stands between the brackets of "error[...]".
type Kind uint8

// The kinds of error.
const (
	Syntax Kind = iota
	Encoding
	Undefined
	Unbound
	Unify
	Type
	Arity
	DivZero
	NoField
	Duplicate
	NoMatch
	NoValue
	Immutable
	BadInt
	NoFlow
	Limit
	Unsupported
	Exception
	Blocked
	Schedule // a turn that was chosen by hand cannot be taken
)

var kindNames = [...]string{
	"syntax", "encoding", "undefined", "unbound", "unify", "type", "arity", "div-zero",
	"no-field", "duplicate", "no-match", "no-value", "immutable", "bad-int", "no-flow", "limit",
	"unsupported", "exception", "blocked", "schedule",
}

func (k Kind) String() string { return kindNames[k] }

// An Error is a fault at a place in a source.
type Error struct {
	Kind   Kind
	Source *ast.Source
	Span   ast.Span
	// Message and Hint are in English, unless the Error has been Translated.
	Message string
	Hint    string
	// Incomplete means that the text ended too early, so a prompt can ask for more.
	Incomplete bool
	// IsWarning means that the run has not failed, but has most likely not done what was meant.
	IsWarning bool

	message, hint words.Message
	calls         *[]words.Message // a pointer, so that Errors can be compared
	chain         *[]words.Message
	aside         words.Message
	others        *[]error
	suspect       ast.Span
	locale        words.Locale
}

// New returns an Error that can be Translated. The hint may be zero.
func New(kind Kind, source *ast.Source, span ast.Span, message, hint words.Message) *Error {
	e := &Error{Kind: kind, Source: source, Span: span}
	e.Reword(message, hint)
	return e
}

// Words returns the message and the hint, before they are put into any language.
func (e *Error) Words() (message, hint words.Message) {
	if e.message.IsZero() {
		return words.Verbatim(e.Message), words.Verbatim(e.Hint)
	}
	return e.message, e.hint
}

// Reword replaces the message and the hint.
func (e *Error) Reword(message, hint words.Message) {
	e.message, e.hint, e.Message, e.Hint = message, hint, message.In(e.locale), hint.In(e.locale)
}

// SetCalls gives a run-time error the lines that say which calls led to it.
func (e *Error) SetCalls(lines []words.Message) { e.calls = &lines }

// SetChain gives an error the lines that go on from its hint, and a line about the rest of the run, which may be zero.
func (e *Error) SetChain(lines []words.Message, aside words.Message) {
	e.chain, e.aside = &lines, aside
}

// SetOthers attaches the syntax errors that were found after e in the same text.
func (e *Error) SetOthers(others []error) { e.others = &others }

// SetSuspect gives an error a second span to show, where the cause most likely is.
func (e *Error) SetSuspect(span ast.Span) { e.suspect = span }

// Others returns the syntax errors that were found after e. Each is an *Error.
func (e *Error) Others() []error {
	if e.others == nil {
		return nil
	}
	return *e.others
}

// Translated returns a copy of e whose texts are in a locale.
func (e *Error) Translated(l words.Locale) *Error {
	translated := *e
	translated.locale = l
	translated.Reword(e.Words())
	return &translated
}

// In returns the same text as the method Error, in the given locale.
func (e *Error) In(l words.Locale) string { return e.Translated(l).Error() }

// Summary returns "error[kind]: message", or "warning[kind]: message".
func (e *Error) Summary() string {
	severity := "error"
	if e.IsWarning {
		severity = "warning"
	}
	return fmt.Sprintf("%s[%s]: %s", severity, e.Kind, Visible(e.Message))
}

// Error returns "file:line:col: error[kind]: message".
func (e *Error) Error() string {
	name, at := e.Source.Locate(e.Span.Start)
	return fmt.Sprintf("%s:%s: %s", Visible(sourceName(name, e.locale)), at, e.Summary())
}

// sourceName translates the names that paso gives to typed text, which has no file.
func sourceName(name string, l words.Locale) string {
	switch number, isTerm := strings.CutPrefix(name, "term "); {
	case name == "expression":
		return l.Say("source.name-expression")
	case name == "entry":
		return l.Say("source.name-entry")
	case isTerm && strings.Trim(number, "0123456789") == "":
		return l.Say("source.name-term", number)
	}
	return name
}

// Report returns the full form of the error: the text of Error, the source line with the span underlined, and the hint.
// The line of the suspected cause, or the calls that led to the error, follow if there are any.
func (e *Error) Report() string {
	report := e.Error() + e.excerpt(e.Span)
	if e.Hint != "" {
		report += "\n  " + e.locale.Say("common.hint", Visible(e.Hint))
	}
	if e.chain != nil {
		for _, link := range *e.chain {
			report += "\n    " + Visible(link.In(e.locale))
		}
	}
	if e.suspect != (ast.Span{}) && e.suspect != e.Span {
		report += e.excerpt(e.suspect)
	}
	if e.calls != nil {
		for _, call := range *e.calls {
			report += "\n  " + call.In(e.locale)
		}
	}
	if !e.aside.IsZero() {
		report += "\n  " + Visible(e.aside.In(e.locale))
	}
	return report
}

// excerptReach is how many bytes of a long line are quoted before, within and after the span.
const excerptReach = 72

func (e *Error) excerpt(span ast.Span) string {
	text := e.Source.Text
	line := e.Source.Line(e.Source.LineOf(span.Start))
	if line.Start == line.End {
		return ""
	}
	start := min(span.Start, line.End)
	end := runeStart(text, min(max(span.End, start), line.End, start+excerptReach))
	from := runeStart(text, max(line.Start, start-excerptReach))
	to := runeStart(text, min(line.End, end+excerptReach))
	before, marked, after := quoted(text[from:start]), quoted(text[start:end]), quoted(text[end:to])
	if from > line.Start {
		before = "..." + before
	}
	if to < line.End {
		after += "..."
	}
	_, at := e.Source.Locate(span.Start)
	gutter := fmt.Sprintf("%4d", at.Line)
	return fmt.Sprintf("\n%s | %s%s%s\n%*s | %*s%s", gutter, before, marked, after,
		len(gutter), "", cells(before), "", strings.Repeat("^", max(1, cells(marked))))
}

func quoted(text string) string { return Visible(strings.ReplaceAll(text, "\t", "    ")) }

func runeStart(text string, offset int) int {
	for offset > 0 && offset < len(text) && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return offset
}

// cells returns how wide text is on a terminal.
func cells(text string) int {
	total := 0
	for _, r := range text {
		kind := width.LookupRune(r).Kind()
		switch {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			total += 2
		default:
			total++
		}
	}
	return total
}
