// Package obliq is the front end of Obliq: closures, mutable variables and
// prototype objects, in prefix notation.
package obliq

import (
	"math/big"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Parse reads the programs of a file.
//
//	file = e {e}
func Parse(src *ast.Source) (programs []*ast.Program, err error) {
	defer scan.Catch(&err)
	p := newParser(src)
	for len(programs) == 0 || p.Peek(0).Kind != scan.EOF {
		programs = append(programs, &ast.Program{
			Body: p.expr(), File: src, Notation: Notation, Initial: predefined,
			Globals: ast.Scope{Keyword: "predefined", Mutable: true, Names: []string{"var1", "var2", "var3"}},
		})
	}
	return programs, nil
}

// ParseExpression reads one expression.
func ParseExpression(src *ast.Source, _ *ast.Program) (n ast.Node, err error) {
	defer scan.Catch(&err)
	p := newParser(src)
	n = p.expr()
	p.ExpectKind(scan.EOF, scan.EndOfExpression)
	return n, nil
}

var predefined = map[string]ast.Constant{
	"var1": ast.Integer{Int: big.NewInt(2)}, "var2": ast.String("Hola mundo"), "var3": ast.String("hola"),
}

// Notation writes values as the course does.
var Notation = &ast.Notation{
	Minus:     "-",
	String:    func(text string) string { return `"` + text + `"` },
	Callable:  words.New("obliq.callable"),
	FuncNoun:  "a proc",
	Recursive: "letrec",
	Func: func(fn *ast.Func) string {
		return "<" + fn.Params.Keyword + "(" + strings.Join(fn.Params.Names, ", ") + ")>"
	},
	Forms: map[ast.Form]ast.Brackets{
		ast.Object: {
			Open: "object{", Assign: "=>", Separator: " ", Close: "}", Noun: "an object",
			Kind: words.New("parse.an-object"), Heading: words.New("parse.object"),
		},
		ast.Sequence: {
			Open: "(", Separator: " ", Close: ")", Noun: "a list",
			Kind: words.New("parse.a-list"), Heading: words.New("parse.list"),
		},
	},
	Signature: func(fn *ast.Func) string {
		name := strings.TrimSpace(fn.Params.Keyword + " " + fn.Called)
		return "<" + name + "(" + strings.Join(fn.Params.Names, ", ") + ")>"
	},
	Grammar: ast.Grammar{Needs: needs},
	Advice:  func(name string) string { return advise(name).Error() },
	Advise:  advise,
}

func advise(name string) words.Message { return scan.WrongCase(name, keywords) }

var primitives = scan.ByName(
	variadic("+", ast.Add, 0),
	variadic("*", ast.Multiply, 0),
	variadic("-", ast.Subtract, 1),
	variadic("/", ast.DivideExactly, 1),
	variadic("<", ast.Less, 1),
	variadic(">", ast.Greater, 1),
	variadic("<=", ast.LessOrEqual, 1),
	variadic(">=", ast.GreaterOrEqual, 1),
	variadic("&", ast.Concat, 0),
	variadic("and", ast.And, 0),
	variadic("or", ast.Or, 0),
	scan.Binary("%", ast.Modulo, ast.Integers),
	scan.Binary("is", ast.Equal, ast.Anything),
	scan.Unary("not", ast.Not),
)

var clone = variadic("clone", ast.Clone, 1)

func variadic(name string, op ast.Op, fewest int) *ast.Primitive {
	return &ast.Primitive{Name: name, Op: op, Takes: ast.Numbers, MinArgs: fewest, MaxArgs: ast.Many}
}
