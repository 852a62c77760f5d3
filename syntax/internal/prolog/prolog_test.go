package prolog

import (
	"testing"

	"paso/syntax/ast"
	"paso/syntax/internal/asttest"
)

func firstNode(src *ast.Source) (ast.Node, error) {
	nodes, err := Terms{}.Parse(src)
	if err != nil {
		return nil, err
	}
	return nodes[0], nil
}

func TestTrees(t *testing.T) {
	asttest.Trees(t, firstNode, [][2]string{
		{"a - b - c * d ^ e ^ f", "(- (- a b) (* c (^ d (^ e f))))"},
		{"a -> b : c -> d", "(-> a (-> (: b c) d))"},
		{"f(-1, - 1, 1.0e+2, X^-1)", "(f -1 (- 1) 100 (^ X -1))"},
		{"a : -b", "(: a (- b))"},
		{"[a, []|T]", "(List a nil T)"},
		{"'it''s'", "it's"},
		{"?- unify_with_occurs_check(X, f(X)).", "(Equation X (f X))"},
	})
}

func TestMistakesAreExplained(t *testing.T) {
	asttest.Errors(t, firstNode, [][3]string{
		{"f (a)", "1:3", "f("},
		{"[a|b, c]", "1:5", "follows the bar"},
		{`X \= Y`, "1:3", "only equations"},
		{`"a\qb"`, "1:1", `\q`},
	})
}

func TestAClauseIsNotReadAsAColonAndAMinus(t *testing.T) {
	asttest.Errors(t, firstNode, [][3]string{
		{"(a:-b) = (X:Y)", "1:3", "the operators are"},
		{"X = (h(X) :- b(X))", "1:11", "the operators are"},
		{"h :- b", "1:3", "the operators are"},
	})
}

func TestAWrittenStringReadsBack(t *testing.T) {
	for _, text := range []string{"", "a\"b\\\n", "\x0112 \x1b", "ñ"} {
		n, err := firstNode(ast.NewSource("a", quoteString(text)))
		if err != nil || n.(*ast.Literal).Value != ast.String(text) {
			t.Errorf("%q is written %s, and read as %v (%v)", text, quoteString(text), n, err)
		}
	}
}
