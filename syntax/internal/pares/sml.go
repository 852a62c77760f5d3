package pares

import (
	"errors"
	"maps"
	"slices"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// readSML returns a program for each evalProg or, if there is none, for each val that is an expression.
func readSML(src *ast.Source) []*ast.Program {
	r := &reducer{src: src, room: scan.MaxTokens(), topLevel: map[string][]*smlScope{}}
	var scope *smlScope
	var vals []*smlScope
	for _, b := range parseSML(src) {
		r.unknown = nil
		scope = r.declare(b, scope)
		r.index(scope)
		if b.target != nil && b.target.kind == nameTerm && b.target.text != "_" && isExpression(scope.value) {
			vals = append(vals, scope)
		}
	}
	programs := r.evaluated
	if programs == nil {
		for _, val := range vals {
			program := r.program(val.value, val.unknown, val.name)
			program.Result = ast.ResultNamed
			programs = append(programs, program)
		}
	}
	if programs == nil {
		scan.Fail(src, ast.Span{}, words.New("pares.no-program"), words.New("pares.write-program"))
	} else if len(r.malformed) == len(programs) {
		panic(r.malformed[0])
	}
	return programs
}

// index adds the newest top-level declarations to topLevel, and returns the rank of scope.
func (r *reducer) index(scope *smlScope) (rank int) {
	if scope == nil {
		return 0
	}
	if scope.rank == 0 {
		scope.rank = r.index(scope.outer) + 1
		r.topLevel[scope.name] = append(r.topLevel[scope.name], scope)
	}
	return scope.rank
}

// isExpression reports whether a term is a Pares expression. It is true for an unknown name with a capital, which is
// taken for a misspelt constructor. It is false for any other unknown name, which could yield anything.
func isExpression(t *term) bool {
	first, _ := utf8.DecodeRuneInString(t.text)
	return t.kind == unknownTerm && unicode.IsUpper(first) ||
		t.kind == constructTerm && constructors[t.text].sort == expression && t.parts != nil
}

// program returns the program that a term stands for. For a term that is malformed or depends on an unknown name, it
// returns a program that fails and says why.
func (r *reducer) program(t, unknown *term, name string) *ast.Program {
	var body ast.Node
	var malformed *diag.Error
	r.occupy(t, scan.ProgramTokens)
	if unknown != nil {
		r.occupy(t, unknownTokens)
		hint := diag.Suggestion(unknown.text, append(unknown.scope.names(), slices.Sorted(maps.Keys(constructors))...))
		body = missing(unknown.span, words.New("pares.undeclared", unknown.text), hint, false)
	} else if tree, err := r.lower(t); errors.As(err, &malformed) {
		if malformed.Kind == diag.Limit {
			panic(malformed)
		}
		r.malformed = append(r.malformed, err)
		problem, remedy := malformed.Words()
		body = missing(malformed.Span, problem, remedy, true)
	} else {
		body = tree
	}
	program := newProgram(body, r.src)
	program.Name = name
	if _, isMissing := body.(*ast.Missing); !isMissing {
		program.Shown = show(body, r.src.Name)
	}
	return program
}

func missing(span ast.Span, problem, remedy words.Message, malformed bool) *ast.Missing {
	return &ast.Missing{
		Extent: ast.Extent{Span: span}, Malformed: malformed,
		Problem: problem, Remedy: remedy, Message: problem.Error(), Hint: remedy.Error(),
	}
}

func (r *reducer) lower(t *term) (tree ast.Node, err error) {
	defer scan.Catch(&err)
	return r.build(nil, func() ast.Node { return r.expression(t) }), nil
}

// suggestedNames bounds how many declared names are compared with an unknown name.
const suggestedNames = 200

func (s *smlScope) names() []string {
	var names []string
	for ; s != nil && len(names) < suggestedNames; s = s.outer {
		names = append(names, s.name)
	}
	return names
}
