package machine

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/syntax"
)

// unifier returns the lines of the answer to some equations in Prolog's notation.
func unifier(t rapid.TB, equations string) []string {
	t.Helper()
	file, err := syntax.Unification{Notation: syntax.PrologTerms}.ParseTerms([]string{equations})
	if err != nil {
		t.Fatalf("%s: %v", equations, err)
	}
	lines, failure := finish(New(file.Programs[0], Options{})).Result()
	if failure != nil {
		t.Fatalf("%s: %v", equations, failure)
	}
	return lines
}

func TestTermsAreGroupedAsInProlog(t *testing.T) {
	for written, meant := range map[string]string{
		"a^b^c":          "^(a, ^(b, c))",
		"-a^2":           "-(^(a, 2))",
		"-2^2":           "^(-2, 2)",
		"2*a^3":          "*(2, ^(a, 3))",
		"a^ -1":          "^(a, -1)",
		"m:f/2":          ":(m, /(f, 2))",
		"a:b+c:d":        ":(a, :(+(b, c), d))",
		"a:b->c":         "->(:(a, b), c)",
		"(a,b,c)":        "','(a, ','(b, c))",
		"(a,b->c,d)":     "->(','(a, b), ','(c, d))",
		"f((a,b))":       "f(','(a, b))",
		"- (a,b)":        "-(','(a, b))",
		`"a""\x41\\s\t"`: `"a\"\101\ \u0009"`,
	} {
		if got, want := unifier(t, "X = "+written), unifier(t, "X = "+meant); !slices.Equal(got, want) {
			t.Errorf("%s is %v, want %v", written, got, want)
		}
	}
}

func drawPrologTerm(r *rapid.T, depth int) string {
	leaves := []string{"a", "b₁", "1", "-2", "[]", "','", "'^'", `"s"`, `"\n\\\"\1\"`, `""`}
	forms := []string{
		"? ^ ?", "? : ?", "? + ?", "? * ?", "? → ?", "- ?", "(?)", "(?, ?)", "(?, ?, ?)",
		"f(?)", "[?|?]", "','(?)", "','(?, ?, ?)", "^(?)", ":(?, ?, ?)",
	}
	if depth == 0 || rapid.IntRange(0, 4).Draw(r, "isLeaf") == 0 {
		return rapid.SampledFrom(leaves).Draw(r, "leaf")
	}
	form := rapid.SampledFrom(forms).Draw(r, "form")
	for strings.Contains(form, "?") {
		form = strings.Replace(form, "?", drawPrologTerm(r, depth-1), 1)
	}
	return form
}

func TestAPrologAnswerParsesBack(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		equation := "X = " + drawPrologTerm(r, 3)
		answer := unifier(r, equation)
		if again := unifier(r, answer[0]+", "+equation); !slices.Equal(again, answer) {
			r.Fatalf("%s gives %v, and then %v", equation, answer, again)
		}
	})
}
