package syntax

import (
	"errors"
	"strings"
	"testing"

	"paso/syntax/diag"
)

func FuzzPrologTerms(f *testing.F) {
	lang := Unification{Notation: PrologTerms, Variables: []string{"x"}}.language()
	fuzzParser(f, "a", lang, "f(X, [1,-2.5e-3|_]) = P(x, 'it''s', []), % note\nA -> -B * (c+d) = "+
		"_T.\nunify_with_occurs_check(X, f(X))")
}

// FuzzTypedTerms checks that texts which parse one by one also parse together, so that an error always points into
// the text that was typed.
func FuzzTypedTerms(f *testing.F) {
	f.Add("f(X, [a|T]) % note", "-3 * (a -> b)")
	f.Add("X = a, [H|T] = (b|c)|d", "r(k:~1) = Y")
	f.Fuzz(func(t *testing.T, first, second string) {
		_, err := Unification{}.ParseTerms([]string{first, second})
		failure, ok := errors.AsType[*diag.Error](err)
		if ok && failure.Kind == diag.Syntax && !strings.HasPrefix(failure.Source.Name, "term ") {
			t.Fatal(failure.Report())
		}
	})
}

func TestPrologTermsKeepToTheLimits(t *testing.T) {
	const many = 10_001
	for text, isTooMuch := range map[string]bool{
		strings.Repeat("f(a,", many) + "a" + strings.Repeat(")", many): true,
		strings.Repeat("[a|", many) + "[]" + strings.Repeat("]", many): true,
		strings.Repeat("(", many) + "a+b" + strings.Repeat(")", many):  true,
		strings.Repeat("- ", many) + "a":                               true,
		"-" + strings.Repeat("1", 200_001):                             true,
		strings.Repeat("a->", many) + "a":                              false,
		strings.Repeat("a*b+", many) + "a":                             false,
		"[" + strings.Repeat("a,", many) + "a]":                        false,
	} {
		_, err := Unification{}.ParseTerms([]string{"X", text})
		failure, _ := errors.AsType[*diag.Error](err)
		if isTooMuch != (err != nil) || err != nil && failure.Kind != diag.Limit {
			t.Errorf("%.20s: got %v", text, err)
		}
	}
}
