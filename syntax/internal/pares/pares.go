// Package pares is the front end of Pares, a functional language of pairs, records and patterns. It reads two
// notations: the Standard ML constructor terms that students write, and a readable one. A program in Standard ML is
// shown in the readable notation.
package pares

import (
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Parse reads the programs of a file in either notation.
func Parse(src *ast.Source) (programs []*ast.Program, err error) {
	defer scan.Catch(&err)
	if isSML(src) {
		return readSML(src), nil
	}
	p := newParser(src)
	for len(programs) == 0 || p.Accept(";") && p.Peek(0).Kind != scan.EOF {
		programs = append(programs, newProgram(p.program(nil), src))
	}
	p.ExpectKind(scan.EOF, words.New("pares.semicolon-or-end"))
	return programs, nil
}

// ParseExpression reads an expression in the readable notation, to be evaluated within a program.
func ParseExpression(src *ast.Source, in *ast.Program) (n ast.Node, err error) {
	defer scan.Catch(&err)
	rebound := map[string]bool{}
	if in != nil {
		rebound = maps.Clone(reboundIn(in)) // the parser adds to the map
	}
	p := newParser(src)
	n = p.program(rebound)
	p.ExpectKind(scan.EOF, scan.EndOfExpression)
	return n, nil
}

// reboundIn returns the names of primitives that any scope of a resolved program holds.
var reboundIn = scan.PerProgram(func(p *ast.Program) map[string]bool {
	rebound := map[string]bool{}
	add := func(scope ast.Scope) {
		for _, name := range scope.Names {
			if primitives[name] != nil {
				rebound[name] = true
			}
		}
	}
	for n := range ast.Walk(p.Body) {
		switch n := n.(type) {
		case *ast.Val:
			add(n.Scope)
		case *ast.Iterate:
			add(n.Scope)
		case *ast.Func:
			for _, rule := range n.Rules {
				add(rule.Scope)
			}
		}
	}
	return rebound
})

var (
	constructorUse = regexp.MustCompile(`\b(evalProg|(Const|Id|If|Par|Ap|Let|Abs|Reg|Campo|Iter|Cond)Exp)\b`)
	comment        = regexp.MustCompile(`(?s)\(\*.*?\*\)`)
)

// isSML tells the notations apart by the extension, or else by the constructors.
func isSML(src *ast.Source) bool {
	if strings.EqualFold(filepath.Ext(src.Name), ".sml") {
		return true
	}
	// The plain searches rule out most texts far more quickly than the regular expression.
	mayBe := strings.Contains(src.Text, "Exp") || strings.Contains(src.Text, "evalProg")
	return mayBe && constructorUse.MatchString(comment.ReplaceAllString(src.Text, " "))
}

// All programs share one table of predefined names, since a file may hold very many programs.
var predefinedNames, predefined = slices.Sorted(maps.Keys(primitives)), asConstants(primitives)

func asConstants(primitives map[string]*ast.Primitive) map[string]ast.Constant {
	constants := map[string]ast.Constant{}
	for name, primitive := range primitives {
		constants[name] = primitive
	}
	return constants
}

func newProgram(body ast.Node, file *ast.Source) *ast.Program {
	return &ast.Program{
		Body: body, File: file, Notation: Notation, Initial: predefined,
		Globals: ast.Scope{Keyword: "predefined", Names: slices.Clip(predefinedNames)},
	}
}

// Notation writes values in the readable notation, and names the course's exceptions.
var Notation = &ast.Notation{
	Minus:     "-",
	Callable:  words.New("pares.a-function"),
	FuncNoun:  "a function",
	Recursive: "val rec",
	Func:      func(*ast.Func) string { return "fn" },
	Forms:     forms,
	Signature: signature,
	Grammar:   ast.Grammar{Needs: needs, Apart: apart, Func: ast.Loosest},
	Advice:    func(name string) string { return advise(name).Error() },
	Advise:    advise,
	Exceptions: ast.Exceptions{
		Undefined: "NoEstaEnElDominio", NoField: "NoEstaEnElDominio", Type: "ErrorDeTipo", DivZero: "ErrorDeValor",
		Duplicate: "DominiosNoDisyuntos", ValMismatch: "PatronesNoConcuerdan",
		NoRule: "NoSeAplicanReglas", NoClause: "NoHayClausulaElse",
	},
}

var forms = map[ast.Form]ast.Brackets{
	ast.Pair: {
		Open: "(", Separator: ", ", Close: ")", Noun: "a pair",
		Kind: words.New("parse.a-pair"), Heading: words.New("parse.pair"),
	},
	ast.Struct: {
		Open: "{", Assign: " = ", Separator: ", ", Close: "}", Noun: "a record",
		Kind: words.New("parse.a-record"), Heading: words.New("parse.record"),
	},
}

func advise(name string) words.Message { return scan.WrongCase(name, keywords) }

var primitives = scan.ByName(
	scan.Unary("not", ast.Not),
	scan.Unary("~", ast.Negate),
	scan.Binary("+", ast.Add, ast.Integers),
	scan.Binary("-", ast.Subtract, ast.Integers),
	scan.Binary("*", ast.Multiply, ast.Integers),
	scan.Binary("/", ast.DivideFlooring, ast.Integers),
	scan.Binary("div", ast.DivideFlooring, ast.Integers),
	scan.Binary("<", ast.Less, ast.Integers),
	scan.Binary(">", ast.Greater, ast.Integers),
	scan.Binary("<=", ast.LessOrEqual, ast.Integers),
	scan.Binary(">=", ast.GreaterOrEqual, ast.Integers),
	scan.Binary("=", ast.Equal, ast.IntegersOrBooleans),
	scan.Binary("<>", ast.NotEqual, ast.IntegersOrBooleans),
	scan.Binary("and", ast.And, ast.Anything),
	scan.Binary("or", ast.Or, ast.Anything),
)

// infixLevels lists the binary primitives from the loosest to the tightest. All group to the left.
var infixLevels = [][]string{{"or"}, {"and"}, {"=", "<>", "<", ">", "<=", ">="}, {"+", "-"}, {"*", "/", "div"}}

// signature gives a function's name and, if it has one rule, its pattern: <fn f(_, t)>.
func signature(fn *ast.Func) string {
	text := strings.TrimSpace("fn " + fn.Called)
	if len(fn.Rules) == 1 {
		pattern := patternDoc(fn.Rules[0].Pattern)
		if pair, ok := fn.Rules[0].Pattern.(*ast.Record); !ok || pair.Form != ast.Pair {
			pattern = parenthesised(pattern)
		}
		text += pattern.oneLine()
	}
	return "<" + text + ">"
}
