package ast

// A Precedence says how tightly a written value binds, or how tightly it must bind to stand somewhere without
// parentheses.
type Precedence uint8

// The precedences, loosest first.
const (
	Enclosed Precedence = iota // a place that has brackets of its own
	Loosest                    // R1=f(R1), or a function written as a bare keyword
	Barred                     // 1|2|_
	Hashed                     // a#b
	Signed                     // -3
	Numeral                    // 3, whose digits would run into a dot
	Tightest
	NameOnly // a place that the grammar keeps for a name
)

// A Grammar is what it takes to show a language's expressions with values in place of their parts.
type Grammar struct {
	// Needs returns the precedence that a part of whole must have in order to be written without parentheses.
	Needs func(whole, part Node) Precedence
	// Apart, if set, handles the nodes whose source text does not show their parts in order. It returns the text to
	// write before, between and after the parts, or nil for an ordinary node.
	Apart func(n, hole Node, in *Source) []string
	// Func is the precedence of a written closure. Zero means Tightest.
	Func Precedence
}
