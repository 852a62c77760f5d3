package trace

import (
	"slices"
	"strings"
	"testing"

	"paso/machine"
)

const doubles = "declare\nfun lazy {Doubles N} N|{Doubles 2*N} end\nPowers = {Doubles 1}\n"

func TestBreakOnNeedStopsWhereALazyValueIsFirstNeeded(t *testing.T) {
	const lazy = "declare fun lazy {F} 1 end X Y in\n"
	for _, c := range []struct {
		name, source, guard string
		want                []string
	}{
		{"in the queue", doubles + "{Show Powers.2.2.1}", "", []string{"wait", "wait", "wait"}},
		{"of one thread", doubles + "{Show Powers.2.2.1}", " thread 3", []string{"wait"}},
		{"waiting", lazy + "X = {F} {Delay 1} {Wait X}", "", []string{"need"}},
		{"before it is made", lazy + "thread {Wait X} end {Delay 1} X = {F}", "", []string{"spawn"}},
		{"by an alias", lazy + "thread {Wait Y} end {Delay 1} X = {F} X = Y", "", []string{"unify-alias"}},
		{"by a binding", lazy + "X = {F} {Delay 1} X = 1", "", []string{"wake"}},
		{"by a binding, in the queue", lazy + "X = {F} X = 1", "", []string{"switch"}},
		{"never", lazy + "X = {F} thread Y = 1 end {Wait Y}", "", nil},
	} {
		s := openUnder(t, c.source, machine.Schedule{})
		do(t, s, "break on need"+c.guard)
		var rules []string
		var forward, backward []int64
		for do(t, s, "continue"); !s.Machine().Done(); do(t, s, "continue") {
			rules, forward = append(rules, s.Machine().Event().Rule.String()), append(forward, s.Machine().Steps())
		}
		for do(t, s, "rewind"); s.Machine().Steps() > 0; do(t, s, "rewind") {
			backward = slices.Insert(backward, 0, s.Machine().Steps())
		}
		if !slices.Equal(rules, c.want) || !slices.Equal(forward, backward) {
			t.Errorf(
				"%s: stops at %q, want %q; forward at %v, and back at %v",
				c.name,
				rules,
				c.want,
				forward,
				backward,
			)
		}
	}
}

func TestAWakeIsAtTheBindingThatCausedIt(t *testing.T) {
	for _, binding := range []string{"X = 1", "f(X Y) = f(1 2)", "{Send P a}", "{Max 1 2 X}"} {
		s := openUnder(
			t,
			"declare X Y S P = {NewPort S} in\nthread {WaitOr X S} end\n{Delay 1}\n"+binding,
			machine.Schedule{},
		)
		got := do(t, s, "break on wake", "continue")
		if at := placeOf(s, s.Machine().Event().Node); at.String() != "4:1" || !strings.Contains(got, " at 4:1") {
			t.Errorf("%s: the step is at %s\n%s", binding, at, got)
		}
	}
}

func TestOzStepsAreWordedAsTheProgramIsWritten(t *testing.T) {
	const class = "declare class C meth init skip end meth get($) 1+1 end end O = {New C init}\n"
	for source, wants := range map[string][]string{
		doubles + "{Show Powers.2.1}": {
			"to compute more of Powers", "needs more of Powers", "The rest of Powers is now 2|_",
		},
		doubles + "{Delay 1} {Wait Powers} {Delay 1} {Wait Powers.2}": {"More of Powers is now needed"},
		`{System.showInfo "hi"}`: {
			"System is a module", "module System has showInfo", `The string "hi" is`, `» {System.showInfo "hi"}`,
		},
		class + "{Show {O get($)}}": {
			"$ is the place of its result", "The method get returns 2.",
		},
		"declare proc {P X} X = 1+1 end {P _}": {
			"is done but for its last equation, whose right side is 2.",
		},
		"declare proc {P X} 1 = X skip end {P _}": {
			"» 1 = X", "The free variable X takes the value 1.",
		},
		"declare fun {F} _ end 1 = {F}": {"stands for the result of {F}"},
	} {
		s := openUnder(t, source, machine.Schedule{})
		var told strings.Builder
		singleSteps(s, func() {
			if m := s.Machine(); m.Steps() > 0 {
				told.WriteString(m.Event().Text + "\n» " + m.Expression(60) + "\n")
			}
		})
		for _, want := range wants {
			if !strings.Contains(told.String(), want) {
				t.Errorf("%q is not in\n%s", want, &told)
			}
		}
		for _, unwanted := range []string{"'export'", "is now _", "free variable _", "1 = _"} {
			if strings.Contains(told.String(), unwanted) {
				t.Errorf("%q is in\n%s", unwanted, &told)
			}
		}
	}
}

func TestOzSlipsAreExplained(t *testing.T) {
	const unclosed = "declare S T fun {Len Xs} case Xs of nil then 0 [] _|Xr then 1+{Len Xr} end " +
		"end\nthread S = 1|_ end thread T = {Len S} end {Wait T}"
	for _, c := range []struct{ source, command, want string }{
		{unclosed, "where", "thread 3 (T) would bind T, but is itself waiting for more of S"},
		{unclosed, "threads", "it is the end of S, which nothing has extended or closed with nil"},
		{doubles + "{Wait Powers}", "threads", "waiting until more of Powers is needed"},
		{"declare S P = {NewPort S}\n{ForAll S Show}\n{Send P a}", "where", "sends to its port only later, at 3:1"},
		{"declare S P = {NewPort S} Q = {NewPort _}\n{ForAll S Show}\n{Send Q a}", "where",
			"it is the end of a port's stream"},
		{"declare proc {P A} X in X = 1 {Wait A} end\nlocal X in {P X} end", "where",
			"for ever for X, declared at 2:7"},
		{"declare proc {P X} X = 1+1 end {P 3}", "where", "this unification is the last thing that the call does"},
		{"fun lazy {F} 1 end", "where", "put `declare` before this definition"},
		{"declare proc {Loop N} {OS.rand _} {Loop N+1} end {Loop 0}", "where", "now with N = "},
	} {
		s := open(t, "a.oz", c.source, machine.Limits{Steps: 2000})
		if got := do(t, s, "continue", c.command); !strings.Contains(got, c.want) || strings.Contains(got, "OS =") {
			t.Errorf("%s\nwant %q, got\n%s", c.source, c.want, got)
		}
	}
}
