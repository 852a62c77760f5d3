package lower

import (
	"fmt"
	"testing"

	"paso/syntax/ast"
	"paso/syntax/internal/asttest"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/parse"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
)

func lowerText(src *ast.Source) (lowered Lowered, err error) {
	defer scan.Catch(&err)
	tokens, _ := lex.File(src, nil)
	return Block(src, parse.Block(src, tokens, nil), nil, predefined.Library{}), nil
}

func blockBody(src *ast.Source) (ast.Node, error) {
	lowered, err := lowerText(src)
	if err != nil {
		return nil, err
	}
	return lowered.Block.Body, nil
}

func TestAPhraseMeansWhatItsPositionAsks(t *testing.T) {
	asttest.Trees(t, blockBody, [][2]string{
		{"{F {G}}", "(effect F (value G))"},
		{"C := D := 1", "(:= C (:= exchange D 1))"},
		{"X = if A then 1 end", "(Bind X (If exhaustive A 1))"},
		{"{G}|T = X", "(Bind X (List ahead (value G) T))"},
		{"{F {G}|T}", "(effect F (List (value G) T))"},
		{"declare X Y = 1", "(= Y 1)"},
	})
}

func TestAPhraseInTheWrongPositionIsExplained(t *testing.T) {
	asttest.Errors(t, blockBody, [][3]string{
		{"X = skip", "1:5", "`skip`"},
		{"declare proc {P X} skip end P(1)", "1:29", "{P 1}"},
		{"X = {F $ $}", "1:10", "`$`"},
		{"case X of A+1 then skip end", "1:11", "pattern"},
		{"{F self}", "1:4", "method"},
	})
}

func TestABlockReportsItsNames(t *testing.T) {
	lowered, err := lowerText(ast.NewSource("a", "X = 1 Once = 2 {Show X} local Map in {Map} end"))
	if err != nil {
		t.Fatal(err)
	}
	if got := fmt.Sprint(lowered.Predefined, lowered.MeantAsDeclared); got != "[Show] [X]" {
		t.Errorf("got %s", got)
	}
}
