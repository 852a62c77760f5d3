// Package lis is the front end of LIS, the simple imperative language, in its
// keyword and brace dialects, with objects, strings and pipelines.
package lis

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Parse reads a file, which is one program.
func Parse(src *ast.Source) (programs []*ast.Program, err error) {
	defer scan.Catch(&err)
	p := newParser(src)
	body := p.sequence(false)
	if p.Peek(0).Kind != scan.EOF {
		p.Unexpected(words.New("lis.semicolon-or-end"), scan.NoHint)
	}
	return []*ast.Program{{
		Body: body, File: src, Notation: Notation, Result: ast.ResultGlobals,
		Globals: ast.Scope{Keyword: "state", Mutable: true, Names: slices.Sorted(maps.Keys(p.variables))},
	}}, nil
}

// ParseExpression reads an expression in the same dialect as the given program. If the text is not an expression, it is
// read as a sequence of commands.
func ParseExpression(src *ast.Source, in *ast.Program) (n ast.Node, err error) {
	var braces words.Message
	if in != nil {
		braces = dialectOf(in)
	}
	n, err = parseExpression(src, braces)
	if err != nil {
		if commands, failure := Parse(src); failure == nil {
			return commands[0].Body, nil
		}
	}
	return n, err
}

var dialectOf = scan.PerProgram(func(p *ast.Program) words.Message {
	src := ast.NewSource("", p.File.Text) // scanning changes a source's highlighting, so scan a copy
	return dialectHint(src, tokens(src))
})

func parseExpression(src *ast.Source, braces words.Message) (n ast.Node, err error) {
	defer scan.Catch(&err)
	p := newParser(src)
	p.useDialect(braces)
	n = p.expr()
	p.ExpectKind(scan.EOF, scan.EndOfExpression)
	return n, nil
}

// Notation writes values as LIS literals.
var Notation = &ast.Notation{
	Minus:  "-",
	String: quote,
	Forms: map[ast.Form]ast.Brackets{ast.Struct: {
		Open: "{", Assign: ": ", Separator: ", ", Close: "}", Noun: "an object",
		Kind: words.New("parse.an-object"), Heading: words.New("parse.object"),
	}},
	Advice:           func(name string) string { return advise(name).Error() },
	Advise:           advise,
	Grammar:          ast.Grammar{Needs: needs},
	StringLookupRule: "E-SVar",
}

func advise(name string) words.Message { return scan.WrongCase(name, keywords) }

func quote(text string) string {
	quoted := strings.Builder{}
	quoted.WriteByte('"')
	numeric := false // a digit after a numeric escape would become part of it
	for _, r := range text {
		i := strings.IndexRune(escaped, r)
		numeric = i < 0 && (unicode.IsControl(r) || numeric && scan.IsDigit(r))
		switch {
		case i >= 0:
			quoted.WriteString(`\` + escapeLetters[i:i+1])
		case numeric:
			fmt.Fprintf(&quoted, `\%d`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	return quoted.String() + `"`
}

var binaries = scan.ByName(
	scan.Binary("+", ast.Add, ast.Integers),
	scan.Binary("-", ast.Subtract, ast.Integers),
	scan.Binary("*", ast.Multiply, ast.Integers),
	scan.Binary("/", ast.DivideFlooring, ast.Integers),
	scan.Binary("=", ast.Equal, ast.Integers),
	scan.Binary("==", ast.Equal, ast.Integers),
	scan.Binary("!=", ast.NotEqual, ast.Integers),
	scan.Binary("<", ast.Less, ast.Integers),
	scan.Binary(">", ast.Greater, ast.Integers),
	scan.Binary("<=", ast.LessOrEqual, ast.Integers),
	scan.Binary(">=", ast.GreaterOrEqual, ast.Integers),
	scan.Binary("&", ast.And, ast.Anything),
	scan.Binary("&&", ast.And, ast.Anything),
	scan.Binary("|", ast.Or, ast.Anything),
	scan.Binary("||", ast.Or, ast.Anything),
	withCourseRule("E-Concat", scan.Binary("++", ast.Concat, ast.Anything)),
)

var prefixes = scan.ByName(
	scan.Unary("-", ast.Negate), scan.Unary("~", ast.Not), scan.Unary("!", ast.Not), scan.Unary("not", ast.Not),
)

var conversions = scan.ByName(
	withCourseRule("E-Len", scan.Unary("len", ast.Length)),
	withCourseRule("E-ToInt", scan.Unary("toInt", ast.ToInt)),
	withCourseRule("E-ToStr", scan.Unary("toStr", ast.ToString)),
)

var (
	startFlow = withCourseRule("C-Step", scan.Unary("step", ast.StartFlow))
	filters   = scan.ByName(filtersWithCourseRule("E-Pipe")...)
	actions   = scan.ByName(append(filtersWithCourseRule("C-Pipe-Filter"),
		withCourseRule("C-Print", scan.Unary("print", ast.Print)),
		withCourseRule("C-Sleep", scan.Unary("sleep", ast.Sleep)))...)
)

func filtersWithCourseRule(rule string) []*ast.Primitive {
	return []*ast.Primitive{
		withCourseRule(rule, scan.Unary("upper", ast.Upper)), withCourseRule(rule, scan.Unary("lower", ast.Lower)),
		withCourseRule(rule, scan.Unary("reverse", ast.Reverse)), withCourseRule(rule, scan.Unary("trim", ast.Trim)),
	}
}

// withCourseRule gives a primitive the name that the course uses for its rule.
func withCourseRule(rule string, p *ast.Primitive) *ast.Primitive {
	p.CourseRule = rule
	return p
}
