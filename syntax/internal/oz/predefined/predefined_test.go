package predefined

import (
	"strings"
	"testing"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
)

func TestAFunctorHasOnlyTheBaseAndItsImports(t *testing.T) {
	functor := ForFunctor([]phrase.Import{
		{Name: "S", Module: "System", Feature: "show"}, {Name: "Gc", Module: "System", Feature: "nbSusps"},
		{Name: "R", Module: "OS"}, {Name: "Map", Module: "Pickle"},
	})
	for _, c := range []struct {
		name            string
		outside, inside ast.Predefined
		missing         string
	}{
		{"Length", "Length", "Length", ""},
		{"Show", "Show", "", ""},
		{"System", "System", "", ""},
		{"S", "", "System.show", ""},
		{"R", "", "OS", ""},
		{"Gc", "", "", "System.nbSusps"},
		{"Map", "Map", "", "Pickle"},
	} {
		outside, inside, why := Library{}.Value(c.name), functor.Value(c.name), functor.WhyMissing(c.name).Error()
		if outside != c.outside || inside != c.inside || !strings.Contains(why, c.missing) {
			t.Errorf("%s is %q outside a functor and %q inside: %s", c.name, outside, inside, why)
		}
		if c.missing == "" && why != "" {
			t.Errorf("%s is missing: %s", c.name, why)
		}
	}
}

func TestAdvice(t *testing.T) {
	for name, want := range map[string]string{
		"Foldl": "`FoldL`", "TakeWhile": "List.takeWhile", "Browse": "Browser.browse", "End": "`end`",
	} {
		if got := Advise(name, []string{"end"}).Error(); !strings.Contains(got, want) {
			t.Errorf("the advice for %s is %q, want %q", name, got, want)
		}
	}
}
