package oz

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// Notation writes values as Oz does.
var Notation = &ast.Notation{
	Minus:    "~",
	Ordinal:  Ordinal,
	Infix:    TupleLabel,
	Atom:     quoteAtom,
	String:   func(text string) string { return quote(text, '"') },
	Callable: words.New("suboz.callable"),
	FuncNoun: "a procedure or function",
	Func:     writeProcedure,
	Forms: map[ast.Form]ast.Brackets{ast.Term: {
		Open: "(", Assign: ":", Separator: " ", Close: ")", Noun: "a record",
		Kind: words.New("parse.a-record"), Heading: words.New("parse.record"),
	}},
	Signature: signature,
	Grammar:   ast.Grammar{Needs: needs},
	Advice:    func(name string) string { return advise(name).Error() },
	Advise:    advise,
	Lacks:     IsAbsent,
}

func advise(name string) words.Message { return adviseName(name, keywords) }

// writeProcedure writes a closure as <P/2 Name>. The result of a function counts as an argument.
func writeProcedure(fn *ast.Func) string {
	if fn == nil {
		return "<P>"
	}
	arity := len(fn.Params.Names)
	if fn.Kind == ast.Function {
		arity++
	}
	if fn.Called == "" {
		return fmt.Sprintf("<P/%d>", arity)
	}
	return fmt.Sprintf("<P/%d %s>", arity, fn.Called)
}

func signature(fn *ast.Func) string {
	parts := []string{fn.Params.Keyword, cmp.Or(fn.Called, "$")}
	for _, name := range fn.Params.Names {
		if name != self {
			parts = append(parts, strings.TrimRight(name, " "))
		}
	}
	return "<" + strings.Join(parts, " ") + ">"
}

var bareAtom = regexp.MustCompile(`^[a-z][A-Za-z0-9_]*$`)

// QuoteAtom writes an atom so that it scans back as the same atom.
func quoteAtom(text string) string {
	if bareAtom.MatchString(text) && (!slices.Contains(keywords, text) || text == "suchthat") {
		return text
	}
	return quote(text, '\'')
}

// Quote writes text between two marks, with escapes where they are needed.
func quote(text string, mark rune) string {
	var quoted strings.Builder
	quoted.WriteRune(mark)
	for _, r := range text {
		switch i := strings.IndexRune(escaped, r); {
		case r == mark, r == '\\', r < ' ' && i >= 0:
			quoted.WriteString(`\` + escapeLetters[i:i+1])
		case r < ' ', r >= 0x7f && r < 0xa0:
			fmt.Fprintf(&quoted, `\x%02X`, r)
		default:
			quoted.WriteRune(r)
		}
	}
	quoted.WriteRune(mark)
	return quoted.String()
}

// needs returns the precedence that a part of whole must have in order to be written without parentheses.
func needs(whole, part ast.Node) ast.Precedence {
	switch n := whole.(type) {
	case *ast.List:
		if part == n.Tail {
			return ast.Barred
		}
		if n.Tail != nil {
			return ast.Hashed
		}
	case *ast.Record:
		if n.Label == TupleLabel && len(n.Fields) > 1 {
			return ast.Signed
		}
		if len(n.Fields) == 1 {
			return ast.Enclosed
		}
	case *ast.Compose:
		if len(n.Values) == 1 && part == n.Values[0] {
			return ast.Enclosed
		}
	case *ast.Select:
		if part == n.Record {
			return ast.Tightest
		}
		return ast.Signed
	case *ast.Bind:
		return ast.Barred
	case *ast.Call:
		if n.Use == ast.AsSelf {
			return ast.Signed
		}
	case *ast.Prim:
		return operandNeeds(n, part)
	}
	return ast.Loosest
}

func operandNeeds(n *ast.Prim, part ast.Node) ast.Precedence {
	switch name := n.Primitive.Name; {
	case (n.Primitive.Op == ast.WriteField || n.Primitive.Op == ast.ExchangeField) && part != n.Args[2]:
		return ast.Signed
	case name == "=", slices.Contains(infixes[assigning], name), slices.Contains(infixes[comparing], name):
		return ast.Barred
	case name == "~":
		return ast.Numeral
	}
	return ast.Signed
}
