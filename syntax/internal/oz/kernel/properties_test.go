package kernel_test

import (
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/machine/testdata/generate"
	"paso/syntax/ast"
)

// TestMain seeds the property test, unless the command line does.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "100", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// outcome runs a program, and returns what it prints and how it ends.
func outcome(p *ast.Program) string {
	var printed strings.Builder
	m := machine.New(p, machine.Options{
		Limits: machine.Limits{Steps: 2_000_000}, Write: func(text string, _ bool) { printed.WriteString(text) },
	})
	for !m.Done() {
		m.Run(math.MaxInt64, machine.Stops{})
	}
	m.Flush()
	if m.Failure() != nil {
		printed.WriteString("the run failed\n")
	}
	return printed.String()
}

func countTokens(text string) int { return len(tokenPattern.FindAllStringIndex(text, -1)) }

// maxGrowth bounds the tokens of a translation, for each token of its source.
const maxGrowth = 25

// checkProperties checks that the translation of a program is in the kernel language, is linear in size, is its own
// translation, and prints what the program does on both machines.
func checkProperties(t tester, p *ast.Program, strict bool) {
	t.Helper()
	translated := translate(t, p, strict)
	text := translated.File.Text
	fail := func(format string, args ...any) {
		t.Helper()
		t.Fatalf("%s\n%s\nbecame\n%s", fmt.Sprintf(format, args...), p.File.Text, text)
	}
	if err := checkGrammar(text, strict); err != nil {
		fail("%v", err)
	}
	if from, to := countTokens(p.File.Text), countTokens(text); to > maxGrowth*from {
		fail("%d tokens grew to %d", from, to)
	}
	asOz := parse(t, text)
	if again := translate(t, asOz, strict).File.Text; again != text {
		fail("a second translation gives\n%s", again)
	}
	want := outcome(p)
	if got := outcome(asOz); got != want {
		fail("as ordinary Oz the translation prints\n%s\nand not\n%s", got, want)
	}
	if got := outcome(translated); got != want {
		fail("on the book's machine the translation prints\n%s\nand not\n%s", got, want)
	}
}

func TestGeneratedPrograms(t *testing.T) {
	g := generate.Parse(read(t, "testdata/programs.txt"))
	rapid.Check(t, func(r *rapid.T) {
		p := parse(r, g.Expand(r, "program", 5))
		if printed := outcome(p); !strings.HasSuffix(printed, "finished\n") {
			r.Fatalf("the program stops early, so it tests little:\n%s\n%s", p.File.Text, printed)
		}
		checkProperties(r, p, rapid.Bool().Draw(r, "strict"))
	})
}

// A translation that copied an else for each test would be quadratic or exponential on these programs.
func TestSizeIsLinear(t *testing.T) {
	const long = "{Show a#b} {Show [c d]} "
	for name, source := range map[string]func(n int) string{
		"nested elses": func(n int) string {
			const arm = "case X of f(a b) andthen X.1 == c then skip else "
			return strings.Repeat(arm+long, n) + strings.Repeat("end ", n)
		},
		"nested arms": func(n int) string {
			return strings.Repeat("case X of f(a b) then ", n) + long + strings.Repeat("[] [_] then skip end ", n)
		},
		"many arms": func(n int) string {
			return "case X of a then skip " + strings.Repeat("[] f(g(Y) Y) andthen Y > 1 then skip ", n) + "end"
		},
		"long pattern and else": func(n int) string {
			return "case X of [" + strings.Repeat("a ", n) + "] then skip else {X " + strings.Repeat("X ", n) + "} end"
		},
		"nested finally": func(n int) string {
			return strings.Repeat("try skip catch f(a) then skip finally ", n) + long + strings.Repeat("end ", n)
		},
		"nested loops": func(n int) string {
			return strings.Repeat("for I#J in X K in 1..X;X break:B do ", n) + long + strings.Repeat("end ", n)
		},
	} {
		for _, strict := range []bool{false, true} {
			size := func(n int) int { return len(translate(t, parse(t, "declare X in "+source(n)), strict).File.Text) }
			if small, large := size(60), size(240); large > 5*small {
				t.Errorf("%s: four times the source takes %d bytes in place of %d", name, large, small)
			}
		}
	}
}
