package notate_test

import (
	"strings"
	"testing"
	"unicode/utf8"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/syntax"
	"paso/syntax/ast"
)

// parse returns a program, for its notation and its text.
func parse(t *testing.T, name, text string) *ast.Program {
	t.Helper()
	file, err := syntax.Parse(name, []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return file.Programs[0]
}

// list returns the numbers from 1 to count, followed by a tail.
func list(count int64, tail store.Value) store.Value {
	for n := count; n > 0; n-- {
		tail = store.NewListCell(store.Identity{ID: n}, store.Int(n), tail).AsValue()
	}
	return tail
}

func TestValuesAreWrittenWhole(t *testing.T) {
	style := notate.Style{Notation: parse(t, "a.oz", "{Show a}").Notation}
	free, knot := store.NewVariable(store.Identity{ID: 8}), store.NewVariable(store.Identity{ID: 9})
	knot.Value = list(2, knot.AsValue())
	for want, v := range map[string]store.Value{
		"~3":        store.Int(-3),
		"1.5e~7":    store.Float(1.5e-7),
		"'A b'":     store.Atom("A b"),
		"[1 2 3]":   list(3, store.Nil),
		"1|2|_":     list(2, free.AsValue()),
		"R1=1|2|R1": knot.Value,
	} {
		if got, fits := style.Whole(v, 100); got != want || !fits {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if _, fits := style.Whole(list(100, store.Nil), 50); fits {
		t.Error("a hundred numbers should not fit in 50 bytes")
	}
}

func TestShortenedTextFitsAndKeepsItsBrackets(t *testing.T) {
	p := parse(t, "a.oz", "{Show point(x:{Double [10 20 30]} y:(1 + 2) * 3)}")
	style := notate.Style{Notation: p.Notation}
	for width := 10; width < 60; width++ {
		for _, text := range []string{style.Brief(list(40, store.Nil), width), notate.Quote(p.Shown, p.Body, width)} {
			count := func(bracket string) int { return strings.Count(text, bracket) }
			isBalanced := count("[") == count("]") && count("(") == count(")") && count("{") == count("}")
			if size := utf8.RuneCountInString(text); size > width || size < 3 || !isBalanced {
				t.Errorf("at width %d: %s", width, text)
			}
		}
	}
}

func TestAFillingHasValuesAndAHole(t *testing.T) {
	p := parse(t, "a.lis", "x := (a + b) * (c + d)")
	for n := range ast.Walk(p.Body) {
		product, ok := n.(*ast.Prim)
		if !ok {
			continue
		}
		f := notate.Filling{Source: p.Shown, Node: product, Focus: product.Args[1], IsHole: true}
		f.Value = func(ast.Node) store.Value { return store.Int(7) }
		if got := (notate.Style{Notation: p.Notation}).Fill(f, 40); got != "7 * □" {
			t.Errorf("got %s, want 7 * □", got)
		}
		return
	}
	t.Fatal("the program has no product")
}
