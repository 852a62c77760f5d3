package diag_test

import (
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

var (
	_ = []diag.Kind{
		diag.Arity, diag.BadInt, diag.DivZero, diag.Duplicate, diag.Encoding, diag.Immutable,
		diag.Limit, diag.NoField, diag.NoFlow, diag.NoMatch, diag.NoValue, diag.Syntax,
		diag.Type, diag.Unbound, diag.Undefined, diag.Unify,
	}
)

var (
	_ func(string, int) string      = diag.Elide
	_ func(string, []string) string = diag.Nearest
	_ func(string, []string) string = diag.Suggest
	_ func(string) string           = diag.Visible
)

var (
	_ *diag.Kind               = &new(diag.Error).Kind
	_ **ast.Source             = &new(diag.Error).Source
	_ *ast.Span                = &new(diag.Error).Span
	_ *string                  = &new(diag.Error).Message
	_ *string                  = &new(diag.Error).Hint
	_ *bool                    = &new(diag.Error).Incomplete
	_ func(*diag.Error) string = (*diag.Error).Error
	_ func(*diag.Error) string = (*diag.Error).Report
	_ func(*diag.Error) string = (*diag.Error).Summary
)

var (
	_                        = (*uint8)(new(diag.Kind))
	_ func(diag.Kind) string = diag.Kind.String
)

var _ func(*diag.Error, ast.Span) = (*diag.Error).SetSuspect

var _ = []diag.Kind{diag.Blocked, diag.Exception, diag.Schedule, diag.Unsupported}

var (
	_ func(string, int) string                                                         = diag.Abridge
	_ func(diag.Kind, *ast.Source, ast.Span, words.Message, words.Message) *diag.Error = diag.New
	_ func(string, []string) words.Message                                             = diag.Suggestion
)

var (
	_ *bool                                             = &new(diag.Error).IsWarning
	_ func(*diag.Error, words.Locale) string            = (*diag.Error).In
	_ func(*diag.Error) []error                         = (*diag.Error).Others
	_ func(*diag.Error, words.Message, words.Message)   = (*diag.Error).Reword
	_ func(*diag.Error, []words.Message)                = (*diag.Error).SetCalls
	_ func(*diag.Error, []words.Message, words.Message) = (*diag.Error).SetChain
	_ func(*diag.Error, []error)                        = (*diag.Error).SetOthers
	_ func(*diag.Error, words.Locale) *diag.Error       = (*diag.Error).Translated
	_ func(*diag.Error) (words.Message, words.Message)  = (*diag.Error).Words
)
