package trace

import (
	"runtime/debug"

	"pgregory.net/rapid"

	"paso/machine/testdata/generate"
)

// These tests keep little and allocate much, so that at Go's own pace they would collect all the time.
func init() { debug.SetGCPercent(400) }

// A grammar makes programs that mostly run for a while, and expressions with effects to print within them.
type grammar struct {
	file     string
	rules    generate.Grammar
	commands []string
}

var grammars = []grammar{
	{"a.oz", generate.Load("basics.oz"), []string{
		"print set X = f(Y) X", "print send{P 1} S", "print {G 2} @{C}", "print set Y = 1 =={f(Y) f(1)}", "why X",
		"why @{C}", "why S",
		"watch X", "watch Y", "watch C", "watch P", "watch A", "watch U", "break on unify after 2", "break on send",
		"break on call", `break "N" if =={N 1}`,
	}},
	{"threads.oz", generate.Load("threads.oz"), []string{
		"print X = f(Y) X", "print {Send P 1} S", "print Y = 1 {F 2}", "print {From 1}.1", "why X", "why @C",
		"why S", "why Y", "history @C", "history Xs", "thread 1", "thread 2", "thread 3", "threads",
		"watch X", "watch Y", "watch C", "watch Xs", "break on wait", "break on bind", "break on call thread 2",
		"break on unify after 3", "break on wake thread 2", "break on spawn after 1", "break on need",
		"break on raise", "break Sum thread 1", `break "N" if N == 1`, `break "@C"`,
	}},
	{"a.lis", generate.Load("basics.lis"), []string{
		"print x++, y = 7", "print step(s) |> print", "print swap x y", "why x", "why s", "watch x", "watch s",
		"break on print", "break on assign after 3", `break "x" if x > 1`,
	}},
	{
		"a.pares",
		generate.Load("basics.pares"),
		[]string{
			"print f 3",
			"print let val 1 = 2 in 0 end",
			"why x",
			"break on unify",
			"break on call after 1",
			"break on bind",
			`break "n" if n = 1`,
		},
	},
	{"a.obl", generate.Load("basics.obl"), []string{
		"print begin set x := 9; send o.m(1); o end", "why x", "why get o.n", "watch x", "watch o", "watch k",
		"break on send", "break on assign", `break "k" after 1`,
	}},
}

func (g grammar) expand(t *rapid.T, rule string, depth int) string {
	return g.rules.Expand(t, rule, depth)
}
