package lis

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
		{"x := 1 - 2 - 3 * -4", "(Assign x (- (- 1 2) (* 3 -4)))"},
		{"x := not a < b | c", "(Assign x (| (not (< a b)) c))"},
		{"x := a ++ b", "(Assign x (++ a b))"},
		{"x := a++ + 1", "(Assign x (+ (Increment a) 1))"},
		{"repeat skip until b end", "(Loop (Skip) b)"},
		{"swap := 1", "(Assign swap 1)"},

		// "=" compares in the keyword dialect, and assigns in the brace dialect.
		{"x := y = 1", "(Assign x (= y 1))"},
		{"x = y = 1", "(Assign x (Assign y 1))"},
	})
}

func TestMistakesAreExplained(t *testing.T) {
	asttest.Errors(t, firstProgram, [][3]string{
		{"x *= a + 1", "1:3", "x := x * (a + 1)"},
		{"x := 1\ny := 2", "2:1", "line 1"},
		{"repeat 3 { skip }", "1:1", "until"},
		{`x := "\q"`, "1:6", `\q`},
	})
}

func TestAWrittenStringReadsBack(t *testing.T) {
	for _, text := range []string{"", "a\"b\\\n\t", "\x0112", "ñ"} {
		n, err := ParseExpression(ast.NewSource("a", Notation.String(text)), nil)
		if err != nil || n.(*ast.Literal).Value != ast.String(text) {
			t.Errorf("%q is written %s, and read as %v (%v)", text, Notation.String(text), n, err)
		}
	}
}
