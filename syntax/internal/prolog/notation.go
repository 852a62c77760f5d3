package prolog

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

const emptyList = "[]"

// swapListAtoms converts an atom between Prolog's spelling and the machine's, in either direction. The machine builds
// lists from '|' and nil. Prolog builds them from '.' and [], and treats '|' and nil as ordinary atoms.
func swapListAtoms(atom string) string {
	switch atom {
	case emptyList:
		return "nil"
	case "nil":
		return emptyList
	case ".":
		return "|"
	case "|":
		return "."
	}
	return atom
}

// The levels of the operators stand for Prolog's priorities 1050, 500, 400 and 200. The colon, at 600, has no level of
// its own: it shares the arrow's, and both its operands must be sums.
const (
	arrow   = ast.Barred
	sum     = ast.Hashed
	product = ast.Signed
	power   = ast.Numeral
	primary = ast.Tightest
)

var operators = map[string]ast.Operator{
	"->": {Whole: arrow, Operands: [2]ast.Precedence{sum, arrow}},
	":":  {Whole: arrow, Operands: [2]ast.Precedence{sum, sum}},
	"+":  {Whole: sum, Operands: [2]ast.Precedence{sum, product}},
	"-":  {Whole: sum, Operands: [2]ast.Precedence{sum, product}},
	"*":  {Whole: product, Operands: [2]ast.Precedence{product, power}},
	"/":  {Whole: product, Operands: [2]ast.Precedence{product, power}},
	"^":  {Whole: power, Operands: [2]ast.Precedence{primary, power}},
}

// Notation writes terms so that they can be typed back.
func (t Terms) Notation() *ast.Notation {
	return &ast.Notation{
		Minus: "-", Atom: t.atom, String: quoteString, Functor: t.functor, Operators: operators,
		Forms: map[ast.Form]ast.Brackets{ast.Term: {
			Open: "(", Separator: ", ", Close: ")", Noun: "a compound term",
			Kind: words.New("terms.a-compound"), Heading: words.New("terms.compound"),
		}},
		Grammar: ast.Grammar{Needs: needs},
		Advise:  func(string) words.Message { return scan.NoHint },
		Advice:  func(string) string { return "" },
	}
}

func needs(whole, part ast.Node) ast.Precedence {
	if n, ok := whole.(*ast.Record); ok && len(n.Fields) == 1 {
		return ast.Enclosed
	} else if ok && len(n.Fields) == 2 {
		if operator, found := operators[n.Label]; found && part == n.Fields[0].Value {
			return operator.Operands[0]
		} else if found {
			return operator.Operands[1]
		}
	}
	return ast.Loosest
}

// IsName reports whether a text is a letter followed by letters, digits, subscripts and underscores.
func IsName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsLetter(first) && strings.TrimFunc(text, scan.InTermName) == ""
}

// isPredicate reports whether a name may stand before arguments whatever its case, as in P(x). That is so when
// t.Variables lists some variables, and the name is not among them.
func (t Terms) isPredicate(text string) bool {
	return len(t.Variables) > 0 && IsName(text) && !t.Variables[text]
}

func (t Terms) atom(text string) string {
	text = swapListAtoms(text)
	first, _ := utf8.DecodeRuneInString(text)
	if text == emptyList || IsName(text) && !unicode.IsUpper(first) && !t.Variables[text] {
		return text
	}
	return scan.Escape(text, "'")
}

func (t Terms) functor(label string) string {
	text := swapListAtoms(label)
	if _, isOperator := operators[text]; isOperator || t.isPredicate(text) {
		return text
	}
	if text == emptyList {
		return scan.Escape(text, "'")
	}
	return t.atom(label)
}
