package syntax_test

import (
	"io"

	"paso/syntax"
	"paso/syntax/ast"
)

// Every name that has been released, with its type. This must go on compiling: add to it, and change nothing.

var (
	_ **syntax.Language = &syntax.Equations
)

var (
	_ func(string, []byte) (*ast.Source, error)                    = syntax.Decode
	_ func(string) *syntax.Language                                = syntax.LanguageNamed
	_ func(string) *syntax.Language                                = syntax.LanguageOfFile
	_ func() []*syntax.Language                                    = syntax.Languages
	_ func(string, []byte, *syntax.Language) (*syntax.File, error) = syntax.Parse
	_ func([]string) (*syntax.File, error)                         = syntax.ParseEquations
	_ func(string, io.Reader) ([]byte, error)                      = syntax.Read
	_ func(string) ([]byte, error)                                 = syntax.ReadFile
)

var (
	_ **syntax.Language = &new(syntax.File).Language
	_ **ast.Source      = &new(syntax.File).Source
	_ *[]*ast.Program   = &new(syntax.File).Programs
)

var (
	_ *string                                                            = &new(syntax.Language).Name
	_ *string                                                            = &new(syntax.Language).Title
	_ *[]string                                                          = &new(syntax.Language).Extensions
	_ func(*syntax.Language, string, string) (*syntax.File, error)       = (*syntax.Language).ParseEntry
	_ func(*syntax.Language, string, *ast.Program) (*ast.Program, error) = (*syntax.Language).ParseExpression
)

var _ func(int64) = syntax.SetMemoryLimit
