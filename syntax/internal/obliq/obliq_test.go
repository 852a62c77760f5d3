package obliq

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
		{"+(1 -2, 3.5)", "(+ 1 -2 3.5)"},
		{"+(*(2, 3), 4) (* a comment *)", "(+ (* 2 3) 4)"},
		{"let b =>(2, 1) in b end", "(Let [b] (> 2 1) b)"},
		{"if a then 1 elseif b then 2 else 3 end", "(If a 1 b 2 3)"},
		{"object { m => meth(s,) get s.end end }", `(Record (Func ["s"] (Select s end)))`},
		{"begin set x := 1; apply f(x) end", "(Seq (Assign x 1) (Call f x))"},
	})
}

func TestMistakesAreExplained(t *testing.T) {
	asttest.Errors(t, firstProgram, [][3]string{
		{"begin f(1) end", "1:8", "apply f("},
		{"meth() 1 end", "1:1", "self"},
		{"'ab'", "1:1", "one character"},
		{"let x = 1,5 in x end", "1:9", "1.5"},
	})
}
