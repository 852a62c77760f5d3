package pares_test

import (
	"fmt"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/testdata/runner"
)

// numbered repeats a format with %[1]d as 1, 2, ... count.
func numbered(format string, count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i+1)
	}
	return text.String()
}

// longDeclarations holds Pares programs of any length, each of which yields its length.
var longDeclarations = map[string]func(n int) string{
	"early-name": func(n int) string {
		return fmt.Sprintf("let val a = 0 %s in x%d end", numbered("val x%[1]d = a + %[1]d ", n), n)
	},
	"far-names": func(n int) string {
		return fmt.Sprintf("let %s %s in y%d end",
			numbered("val x%[1]d = %[1]d ", n), numbered("val y%[1]d = x%[1]d ", n), n)
	},
	"calls": func(n int) string {
		return fmt.Sprintf("let val a = 0 %s in x end", numbered("val rec f = fn n => a + n val x = f %d ", n))
	},
	"shadowing": func(n int) string {
		return fmt.Sprintf("let val x = 0 %s in x end",
			numbered("val f%[1]d = fn _ => x val x = ~1 val x = f%[1]d 0 + 1 ", n))
	},
	"and": func(n int) string {
		return fmt.Sprintf("let val a = 0 %s in x%d end", numbered("and val x%[1]d = %[1]d ", n), n)
	},
	"and-then-calls": func(n int) string {
		return fmt.Sprintf("let val a = 0 %s %s in y end",
			numbered("and val x%[1]d = %[1]d ", n), numbered("val y = (fn _ => x%d) 0 ", n))
	},
	"locals": func(n int) string {
		return fmt.Sprintf("let val a = 0 %s in x%d end",
			numbered("local val h = a in val x%[1]d = h + %[1]d end ", n), n)
	},
}

func TestLongDeclarations(t *testing.T) {
	for _, source := range longDeclarations {
		for _, n := range []int{1, 31, 32, 33, 100} {
			runner.Check(t, "long.pares", source(n), []string{fmt.Sprint(n)})
		}
	}
	twice := "let val a = 0 " + numbered("and val x%d = 0 ", 100) + "and val (x9, x7) = (0, 0) in a end"
	runner.Check(t, "twice.pares", twice, nil, "`x7` is declared on both")
}

// BenchmarkLongDeclarations parses, compiles and runs at two sizes.
// Where nothing is quadratic, ns/item is about the same for both.
func BenchmarkLongDeclarations(b *testing.B) {
	for name, source := range longDeclarations {
		for _, size := range []int{10_000, 100_000} {
			b.Run(fmt.Sprintf("%s/%d", name, size), func(b *testing.B) {
				text := source(size)
				for b.Loop() {
					m := runner.Finish(machine.New(runner.Parse(b, "long.pares", text), machine.Options{}))
					if m.Failure() != nil {
						b.Fatal(m.Failure())
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*size), "ns/item")
			})
		}
	}
}
