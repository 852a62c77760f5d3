// Package suboz is the front end of SubOz, a subset of Oz with single-assignment
// variables, unification, records, cells and ports.
package suboz

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Parse reads the programs of a file.
//
//	file = expr {expr}
func Parse(src *ast.Source) (programs []*ast.Program, err error) {
	defer scan.Catch(&err)
	p := newParser(src, tokens(src))
	for len(programs) == 0 || p.Peek(0).Kind != scan.EOF {
		programs = append(programs, &ast.Program{Body: p.statement(), File: src, Notation: Notation})
	}
	return programs, nil
}

// ParseExpression reads one or more expressions, as in the body of a procedure.
func ParseExpression(src *ast.Source, in *ast.Program) (ast.Node, error) {
	return Terms{Strict: true}.ParseExpression(src, in)
}

// Notation writes values so that they can be typed back.
var Notation = &ast.Notation{
	Minus:    "~",
	Atom:     quoteAtom,
	Callable: words.New("suboz.callable"),
	FuncNoun: "a procedure or function",
	Func: func(fn *ast.Func) string {
		if fn.Kind == ast.Procedure {
			return fmt.Sprintf("<Proc/%d>", len(fn.Params.Names))
		}
		return fmt.Sprintf("<Fun/%d>", len(fn.Params.Names))
	},
	Forms: map[ast.Form]ast.Brackets{ast.Term: {
		Open: "(", Assign: ":", Separator: " ", Close: ")", Noun: "a record",
		Kind: words.New("parse.a-record"), Heading: words.New("parse.record"),
	}},
	Signature: func(fn *ast.Func) string {
		parts := append([]string{fn.Params.Keyword, cmp.Or(fn.Called, "$")}, fn.Params.Names...)
		return "<" + strings.Join(parts, " ") + ">"
	},
	Grammar: ast.Grammar{Needs: needs},
	Advice:  func(name string) string { return advise(name).Error() },
	Advise:  advise,
}

func advise(name string) words.Message {
	if slices.Contains([]string{"Browse", "Show", "Inspect", "System"}, name) {
		return words.New("suboz.predefines-nothing", name)
	}
	return scan.WrongCase(name, keywords)
}

func quoteAtom(text string) string {
	first, _ := utf8.DecodeRuneInString(text)
	startsInLowerCase := unicode.IsLetter(first) && !unicode.IsUpper(first)
	if startsInLowerCase && strings.TrimFunc(text, inName) == "" && !slices.Contains(keywords, text) {
		return text
	}
	return scan.Escape(text, "'")
}

var primitives = scan.ByName(
	&ast.Primitive{Name: "+", Op: ast.Add, Takes: ast.Unmixed, MinArgs: 1, MaxArgs: ast.Many},
	&ast.Primitive{Name: "*", Op: ast.Multiply, Takes: ast.Unmixed, MinArgs: 1, MaxArgs: ast.Many},
	scan.Binary("-", ast.Subtract, ast.Unmixed),
	scan.Binary("/", ast.DivideTruncating, ast.Unmixed),
	scan.Binary("<", ast.Less, ast.Unmixed),
	scan.Binary("=<", ast.LessOrEqual, ast.Unmixed),
	scan.Binary("<=", ast.LessOrEqual, ast.Unmixed),
	scan.Binary(">", ast.Greater, ast.Unmixed),
	scan.Binary(">=", ast.GreaterOrEqual, ast.Unmixed),
	scan.Binary("==", ast.Equal, ast.Terms),
	scan.Binary("=", ast.Unify, ast.Anything),
	scan.Binary("orelse", ast.Or, ast.Anything),
	scan.Binary("andthen", ast.And, ast.Anything),
	scan.Binary("send", ast.Send, ast.Anything),
	scan.Binary("setcell", ast.WriteCell, ast.Anything),
	scan.Unary("isdet?", ast.IsDetermined),
	scan.Unary("isfree?", ast.IsFree),
	scan.Unary("newport", ast.NewPort),
	scan.Unary("isport?", ast.IsPort),
	scan.Unary("newcell", ast.NewCell),
	scan.Unary("iscell?", ast.IsCell),
	scan.Unary("@", ast.ReadCell),
)

var set = scan.Binary("set", ast.Unify, ast.Anything)
