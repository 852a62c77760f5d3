package parse

import (
	"strings"
	"testing"

	"paso/syntax/ast"
	"paso/syntax/internal/asttest"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
)

// bracket writes a phrase with parentheses around each operator's operands.
func bracket(src *ast.Source, n phrase.Phrase) string {
	parts := phrase.Subterms(n)
	switch n := n.(type) {
	case *phrase.Chain:
		parts = n.Operands
	case *phrase.Prefixed:
		return n.Operator + bracket(src, n.Operand)
	}
	if parts == nil {
		return src.Slice(n.Where().Span)
	}
	var texts []string
	for _, part := range parts {
		texts = append(texts, bracket(src, part))
	}
	return "(" + strings.Join(texts, " ") + ")"
}

func TestOperatorsBindByTheirLevels(t *testing.T) {
	for text, want := range map[string]string{
		"A = B := C orelse D andthen E < F": "(A (B (C (D (E F)))))",
		"A|B#C+D*E|F":                       "(A (B (C (D E))) F)",
		"A-B+C":                             "(A B C)",
		"~@A.B":                             "~(@A B)",
		"(A+B)*C":                           "((A B) C)",
	} {
		src := ast.NewSource("a", text)
		if got := bracket(src, Fragment(src, lex.Fragment(src)).Phrases[0]); got != want {
			t.Errorf("%s is grouped as %s, want %s", text, got, want)
		}
	}
}

func TestMistakesAreExplained(t *testing.T) {
	asttest.Errors(t, func(src *ast.Source) (_ ast.Node, err error) {
		defer scan.Catch(&err)
		tokens, _ := lex.File(src, nil)
		Block(src, tokens, nil)
		return nil, nil
	}, [][3]string{
		{"{F A < B < C}", "1:10", "andthen"},
		{"fun F(X) X end", "1:5", "fun {"},
		{"{F X <= 1}", "1:6", "=<"},
		{"If X then skip end", "1:6", "`if`"},
		{"skip 09", "1:6", "octal"},
	})
}
