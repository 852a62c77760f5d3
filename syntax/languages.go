package syntax

import (
	"path/filepath"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/lis"
	"paso/syntax/internal/obliq"
	"paso/syntax/internal/oz"
	"paso/syntax/internal/pares"
	"paso/syntax/internal/suboz"
)

// A programParser reads the programs of a source, and opens any files that they insert or link.
type programParser func(*ast.Source, oz.Files) ([]*ast.Program, error)

// A Language is a front end: it parses one language into the shared tree.
type Language struct {
	Name       string // as --lang takes it
	Title      string // as people write it
	Extensions []string

	notation   *ast.Notation
	programs   programParser
	expression func(*ast.Source, *ast.Program) (ast.Node, error)
	// unification is set only in a language of equations.
	unification *Unification
}

var (
	subOz = &Language{
		Name: "suboz", Title: "SubOz", Extensions: []string{".oz"},
		notation: suboz.Notation, programs: withoutInserts(suboz.Parse), expression: suboz.ParseExpression,
	}
	fullOz = &Language{
		Name: "oz", Title: "Oz", Extensions: []string{".oz"},
		notation: oz.Notation, programs: oz.Parse, expression: oz.ParseExpression,
	}
	// detectable holds the languages in which a text of unknown language is tried. Oz is tried only if they all fail.
	detectable = []*Language{subOz, {
		Name: "lis", Title: "LIS", Extensions: []string{".lis"},
		notation: lis.Notation, programs: withoutInserts(lis.Parse), expression: lis.ParseExpression,
	}, {
		Name: "pares", Title: "Pares", Extensions: []string{".pares", ".sml"},
		notation: pares.Notation, programs: withoutInserts(pares.Parse), expression: pares.ParseExpression,
	}, {
		Name: "obliq", Title: "Obliq", Extensions: []string{".obl"},
		notation: obliq.Notation, programs: withoutInserts(obliq.Parse), expression: obliq.ParseExpression,
	}}
	languages = append(slices.Clip(detectable), fullOz)
)

// withoutInserts adapts the parser of a language whose programs insert no files.
func withoutInserts(parse func(*ast.Source) ([]*ast.Program, error)) programParser {
	return func(src *ast.Source, _ oz.Files) ([]*ast.Program, error) { return parse(src) }
}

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

// LanguageOfFile returns the language that a file's extension stands for, or nil. For .oz it returns SubOz, although
// Parse may find from the text that the file is Oz.
func LanguageOfFile(name string) *Language {
	for _, l := range languages {
		if slices.Contains(l.Extensions, strings.ToLower(filepath.Ext(name))) {
			return l
		}
	}
	return nil
}
