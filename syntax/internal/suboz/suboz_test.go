package suboz

import (
	"testing"

	"paso/syntax/ast"
	"paso/syntax/internal/asttest"
)

func firstProgram(src *ast.Source) (ast.Node, error) {
	programs, err := Parse(src)
	if err != nil {
		return nil, err
	}
	return programs[0].Body, nil
}

func TestTrees(t *testing.T) {
	asttest.Trees(t, firstProgram, [][2]string{
		{"+{1 *{2 ~3}}", "(+ 1 (* 2 -3))"},
		{"1|2|T", "(List 1 2 T)"},
		{"1.5e~1", "0.15"},
		{"local B in set B ==={X 2} end", "(Local [B] (set B (== X 2)))"},
		{"[f (1)]", "(List f 1)"},
		{"..R.1.a", "(Select (Select R 1) a)"},
		{"case L of H|_ then H else nil end", "(Case of (List H (Fresh)) L H nil)"},
		{"fun {$ X} {F X} end", `(Func ["X"] (Call F X))`},
	})
}

func TestMistakesAreExplained(t *testing.T) {
	asttest.Errors(t, firstProgram, [][3]string{
		{"F(X, G(Y))", "1:1", "{F X {G Y}}"},
		{"X = {F 1}", "1:3", "set X"},
		{"-1", "1:1", "~1"},
		{"1.0e-3", "1:1", "~"},
		{"local X In set X = 1 end", "1:12", "`in`"},
	})
}

func TestListedVariablesAreQuotedAsAtoms(t *testing.T) {
	terms := Terms{Variables: map[string]bool{"x": true}}
	nodes, err := terms.Parse(ast.NewSource("a", "x ≐ 'x'"))
	if err != nil {
		t.Fatal(err)
	}
	equation := nodes[0].(*ast.Equation)
	_, isVariable := equation.Left.(*ast.Name)
	_, isAtom := equation.Right.(*ast.Literal)
	if written := terms.Notation().Atom("x"); !isVariable || !isAtom || written != "'x'" {
		t.Errorf("read %T = %T, and wrote %s", equation.Left, equation.Right, written)
	}
}
