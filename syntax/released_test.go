package syntax_test

import (
	"io"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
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

var _ = []syntax.TermNotation{syntax.OzTerms, syntax.PrologTerms}

var (
	_ *error                = &syntax.ErrUnpaired
	_ func() syntax.Project = syntax.OnDisk

	_ func(string, []byte, *syntax.Language, func(path string) ([]byte, error)) (*syntax.File, error) = syntax.ParseWith

	_ func(*ast.Program, string, bool) (*ast.Program, error) = syntax.ReadKernel
	_ func(*ast.Program, bool) (*ast.Program, error)         = syntax.ToKernel
)

var (
	_ **syntax.File = &new(syntax.Entry).File
	_ *string       = &new(syntax.Entry).AsBlock
)

var (
	_ *string = &new(syntax.Feed).Text
	_ *bool   = &new(syntax.Feed).IsShown
)

var (
	_ *[]syntax.Feed = &new(syntax.File).Feeds
	_ *words.Message = &new(syntax.File).Note
)

var (
	_ func(*syntax.Language) bool                                        = (*syntax.Language).HasBlocks
	_ func(*syntax.Language, string, string, bool) (syntax.Entry, error) = (*syntax.Language).ParseBlocks
	_ func(*syntax.Language) (syntax.Unification, bool)                  = (*syntax.Language).Unification
)

var (
	_ *func(path string) ([]byte, error)                                           = &new(syntax.Project).Read
	_ *func(folder string) (files []string, folders []string)                      = &new(syntax.Project).List
	_ *map[string]string                                                           = &new(syntax.Project).Links
	_ func(syntax.Project, string, []byte, *syntax.Language) (*syntax.File, error) = syntax.Project.Parse
	_ func(syntax.Project, string, []byte, []syntax.Feed) (*syntax.File, error)    = syntax.Project.ParseFed
)

var _ = (*string)(new(syntax.TermNotation))

var (
	_ *syntax.TermNotation                                     = &new(syntax.Unification).Notation
	_ *[]string                                                = &new(syntax.Unification).Variables
	_ *bool                                                    = &new(syntax.Unification).OccursCheck
	_ func(syntax.Unification) (*syntax.Language, error)       = syntax.Unification.Language
	_ func(syntax.Unification, []string) (*syntax.File, error) = syntax.Unification.ParseTerms
)
