package syntax

import (
	"path/filepath"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/lis"
	"paso/syntax/internal/obliq"
	"paso/syntax/internal/pares"
	"paso/syntax/internal/suboz"
)

// A Language is a front end onto the one tree.
type Language struct {
	Name       string // as --lang takes it
	Title      string // as people write it
	Extensions []string

	notation   *ast.Notation
	programs   func(*ast.Source) ([]*ast.Program, error)
	expression func(*ast.Source, *ast.Program) (ast.Node, error)
}

var languages = []*Language{
	{"suboz", "SubOz", []string{".oz"}, suboz.Notation, suboz.Parse, suboz.ParseExpression},
	{"lis", "LIS", []string{".lis"}, lis.Notation, lis.Parse, lis.ParseExpression},
	{"pares", "Pares", []string{".pares", ".sml"}, pares.Notation, pares.Parse, pares.ParseExpression},
	{"obliq", "Obliq", []string{".obl"}, obliq.Notation, obliq.Parse, obliq.ParseExpression},
}

// Equations is the notation of "paso unify": pairs of SubOz terms, "left = right", that share their variables.
var Equations = &Language{"equations", "unify", nil, suboz.Notation, suboz.ParseEquations, suboz.ParseExpression}

// Languages returns the languages that programs are written in.
func Languages() []*Language { return slices.Clone(languages) }

// LanguageNamed returns the language with that Name in any letter case, or nil.
func LanguageNamed(name string) *Language {
	for _, l := range append(Languages(), Equations) {
		if strings.EqualFold(l.Name, name) {
			return l
		}
	}
	return nil
}

// LanguageOfFile returns the language that a file's extension stands for, or nil.
func LanguageOfFile(name string) *Language {
	for _, l := range languages {
		if slices.Contains(l.Extensions, strings.ToLower(filepath.Ext(name))) {
			return l
		}
	}
	return nil
}
