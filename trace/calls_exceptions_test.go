package trace

import (
	"cmp"
	"strings"
	"testing"

	"paso/machine"
)

func TestEveryCallThatAnExceptionLeftIsMarked(t *testing.T) {
	const declarations = `declare T X
		fun {Id N} N end
		fun {Inner P} {P} 1 end
		fun {Middle P} {Id 1} + {Inner P} end
		fun {Outer P} 1 + {Middle P} end
		fun {Tail P} {Middle P} end
		fun {Catch P} try {Middle P} catch _ then 0 end end
		fun {Clean P} try {Middle P} finally {Id 2 _} end end
		proc {Raise} raise oops end end
		proc {Stuck} {Wait X} end
		proc {Quit} {Thread.terminate {Thread.this}} end
		`
	for _, c := range []struct{ source, commands, want string }{
		{"try {Outer Raise _} catch _ then skip end", "", "Outer✗ Middle✗ Id Inner✗ P✗"},
		{"try {Tail Raise _} catch _ then skip end", "", "Tail✗ Middle✗ Id Inner✗ P✗"},
		{"{Catch Raise _}", "", "Catch Middle✗ Id Inner✗ P✗"},
		{"try {Clean Raise _} catch _ then skip end", "", "Clean✗ Middle✗ Id Inner✗ P✗ Id"},
		{"try {ForAll [Raise] proc {$ Q} {Inner Q _} end} catch _ then skip end", "", "$✗ Inner✗ P✗"},
		{"try {Outer proc {$} _ = 1 div 0 end _} catch _ then skip end", "", "Outer✗ Middle✗ Id Inner✗ P✗"},
		{"{Outer Raise _}", "", "Outer✗ Middle✗ Id Inner✗ P✗"},
		{"thread {Outer Raise _} end", "thread 2", "Outer✗ Middle✗ Id Inner✗ P✗"},
		{"thread {Outer Quit _} end", "thread 2", "Outer✗ Middle✗ Id Inner✗ P✗"},
		{"thread T={Thread.this} {Outer Stuck _} end {Delay 1} {Thread.terminate T}",
			"thread 2", "Outer✗ Middle✗ Id Inner✗ P✗"},
		{"thread {Outer Stuck _} end", "thread 2", "Outer Middle Id Inner P"},
	} {
		s := open(t, "a.oz", declarations+c.source, machine.Limits{})
		do(t, s, "goto end", cmp.Or(c.commands, "thread 1"))
		var got []string
		answer := do(t, s, "calls")
		for line := range strings.Lines(answer) {
			name := strings.Trim(strings.Fields(line)[0], "{}")
			if strings.Contains(line, "(ended by an exception)") {
				name += "✗"
			}
			got = append(got, name)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%s:\n%s\nwant %s", c.source, answer, c.want)
		}
	}
}
