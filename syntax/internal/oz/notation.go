package oz

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/words"
)

// Notation writes values as Oz does.
var Notation = &ast.Notation{
	Minus:    "~",
	Ordinal:  lex.Ordinal,
	Infix:    phrase.TupleLabel,
	Atom:     lex.QuoteAtom,
	String:   func(text string) string { return lex.Quote(text, '"') },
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
	Lacks:     predefined.IsAbsent,
}

func advise(name string) words.Message { return predefined.Advise(name, lex.Keywords) }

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
		if name != phrase.Self {
			parts = append(parts, strings.TrimRight(name, " "))
		}
	}
	return "<" + strings.Join(parts, " ") + ">"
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
		if n.Label == phrase.TupleLabel && len(n.Fields) > 1 {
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
	case name == "=", slices.Contains(phrase.Infixes[phrase.Assigning], name),
		slices.Contains(phrase.Infixes[phrase.Comparing], name):
		return ast.Barred
	case name == "~":
		return ast.Numeral
	}
	return ast.Signed
}
