package scan

import (
	"errors"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// NoHint is the hint of an error that has none.
var NoHint words.Message

// These name what a parser expected, for Unexpected and ExpectKind. A front end adds its own as whole noun phrases.
var (
	AnExpression    = words.New("parse.an-expression")
	ATerm           = words.New("parse.a-term")
	APattern        = words.New("parse.a-pattern")
	AVariable       = words.New("parse.a-variable")
	AName           = words.New("parse.a-name")
	AFieldName      = words.New("parse.a-field-name")
	EndOfExpression = words.New("parse.end-of-expression")
)

// Code quotes keywords or marks as alternatives: "`a`", or "`a`, `b` or `c`".
func Code(first string, others ...string) words.Message {
	if len(others) == 0 {
		return words.Verbatim("`" + first + "`")
	}
	last := len(others) - 1
	return Either(Code(strings.Join(append([]string{first}, others[:last]...), "`, `")), Code(others[last]))
}

// Either joins two alternatives with "or".
func Either(a, b words.Message) words.Message { return words.New("parse.either", a, b) }

// Fail abandons the parse with a syntax error.
func Fail(src *ast.Source, span ast.Span, message, hint words.Message) {
	panic(diag.New(diag.Syntax, src, span, message, hint))
}

// FailIncomplete is Fail for a text that ends too early, so that a prompt can ask for more.
func FailIncomplete(src *ast.Source, span ast.Span, message, hint words.Message) {
	failure := diag.New(diag.Syntax, src, span, message, hint)
	failure.Incomplete = true
	panic(failure)
}

// FailLimit is Fail for a source that is too large or too deep.
func FailLimit(src *ast.Source, span ast.Span, message, hint words.Message) {
	panic(diag.New(diag.Limit, src, span, message, hint))
}

// Catch is deferred by a front end's entry point, and turns a failure into its error result.
func Catch(err *error) {
	switch failure := recover().(type) {
	case nil:
	case *diag.Error:
		*err = failure
	default:
		panic(failure)
	}
}

// Try returns the syntax error that read fails with, or nil. It does not catch a limit.
func Try(read func()) *diag.Error {
	failure, _ := errors.AsType[*diag.Error](func() (err error) {
		defer Catch(&err)
		read()
		return nil
	}())
	if failure != nil && failure.Kind == diag.Limit {
		panic(failure)
	}
	return failure
}
