package syntax

import (
	"slices"
	"strconv"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz"
	"paso/syntax/internal/prolog"
	"paso/syntax/internal/scan"
	"paso/syntax/internal/suboz"
	"paso/syntax/words"
)

// A TermNotation names a way to write terms.
type TermNotation string

// The notations of terms.
const (
	OzTerms     TermNotation = "oz"
	PrologTerms TermNotation = "prolog"
)

// A Unification says how equations are read and solved.
type Unification struct {
	// If Notation is empty, ParseTerms chooses one, and everything else uses OzTerms.
	Notation TermNotation
	// Variables holds the names that are variables although they have no capital.
	Variables   []string
	OccursCheck bool
}

// A termReader is the front end of a TermNotation.
type termReader interface {
	// Parse returns either a single term or a list of *ast.Equation.
	Parse(*ast.Source) ([]ast.Node, error)
	ParseExpression(*ast.Source, *ast.Program) (ast.Node, error)
	Notation() *ast.Notation
}

// Equations is the language of "paso unify" with no flags: pairs of SubOz terms, "left = right", that share their
// variables.
var Equations = Unification{}.language()

// Language returns the language of equations that u describes. It fails on an unknown notation or a bad variable name.
func (u Unification) Language() (*Language, error) {
	if err := u.check(); err != nil {
		return nil, err
	}
	return u.language(), nil
}

// Unification returns how the language reads and solves equations, if it is a language of equations.
func (l *Language) Unification() (u Unification, isEquations bool) {
	if l.unification == nil {
		return Unification{}, false
	}
	return *l.unification, true
}

func (u Unification) check() error {
	if !slices.Contains([]TermNotation{"", OzTerms, PrologTerms}, u.Notation) {
		return words.New("terms.unknown-notation", strconv.Quote(string(u.Notation)))
	}
	for _, name := range u.Variables {
		if !prolog.IsName(name) {
			return words.New("terms.bad-variable", strconv.Quote(name))
		}
	}
	return nil
}

func (u Unification) variables() map[string]bool {
	variables := map[string]bool{}
	for _, name := range u.Variables {
		variables[decodeTyped("", name).Text] = true
	}
	return variables
}

func (u Unification) reader() termReader {
	if u.Notation == PrologTerms {
		return prolog.Terms{Variables: u.variables()}
	}
	return suboz.Terms{Variables: u.variables()}
}

func (u Unification) language() *Language {
	reader := u.reader()
	l := &Language{
		Name: "equations", Title: "unify", notation: reader.Notation(), expression: reader.ParseExpression,
		unification: &u,
	}
	l.programs = func(src *ast.Source, _ oz.Files) ([]*ast.Program, error) {
		equations, err := reader.Parse(src)
		if err != nil {
			return nil, err
		}
		if _, ok := equations[0].(*ast.Equation); !ok {
			span := equations[0].Where().Span
			return nil, diag.New(diag.Syntax, src, span, words.New("terms.alone"), words.New("terms.equations"))
		}
		for _, n := range equations {
			equation := n.(*ast.Equation)
			equation.OccursCheck = equation.OccursCheck || u.OccursCheck
		}
		return []*ast.Program{{
			Body: scan.Sequence(equations), File: src, Notation: l.notation, Result: ast.ResultUnifier,
			Globals: ast.Scope{Keyword: "variables", Names: variablesOf(equations)},
		}}, nil
	}
	return l
}

// partsOf calls visit with every node of some equations' terms, in the order written.
func partsOf(equations []ast.Node, visit func(ast.Node)) {
	for _, n := range equations {
		equation := n.(*ast.Equation)
		for _, side := range [...]ast.Node{equation.Left, equation.Right} {
			for part := range ast.Walk(side) {
				visit(part)
			}
		}
	}
}

func variablesOf(equations []ast.Node) (names []string) {
	met := map[string]bool{}
	partsOf(equations, func(n ast.Node) {
		if name, ok := n.(*ast.Name); ok && !met[name.Text] {
			met[name.Text] = true
			names = append(names, name.Text)
		}
	})
	return names
}
