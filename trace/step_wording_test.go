package trace

import (
	"regexp"
	"strings"
	"testing"

	"paso/machine"
	"paso/samples"
	"paso/syntax"
	"paso/syntax/ast"
)

// sentences returns those of every step of a session.
func sentences(s *Session) string {
	var all strings.Builder
	for m := s.Machine(); !m.Done(); {
		m.Step(machine.Stops{})
		all.WriteString(m.Event().Text + "\n")
	}
	return all.String()
}

const consumer = `declare
fun {Produce N} {Delay 1} if N == 0 then nil else N|{Produce N-1} end end
proc {Consume Xs} case Xs of _|Xr then {Consume Xr} else skip end end
Stream = thread {Produce 1} end
{Consume Stream}`

func TestSentencesNameWhatTheyAreAbout(t *testing.T) {
	const tree = "declare fun {T N} if N == 0 then leaf else t(l:{T N-1} r:leaf) end end "
	for _, c := range [][2]string{
		{consumer, "needs Xs, the same free variable as Xr and the _ that ends Stream, so it waits."},
		{consumer, "The free tail of Stream takes the value nil."},
		{tree + "W = {T 2}", "The free field l in W takes the value leaf."},
		{tree + "{Show {T 1}}", "The free field l in t(l:_ r:leaf) takes the value leaf."},
		{"declare fun {F} nil end fun {G} 1|{F} end {Show {G}}", "The free tail of 1|_ takes the value nil."},
		{"{Show {Record.map r(a:1) fun {$ I} I+1 end}}", "The free field a in r(a:_) takes the value 2."},
		{"{Show thread 1+1 end + 1}", "stands for the result of thread 1+1 end takes the value 2."},
		{"{Show 1 div 0}", "Thread 1 ends with an error: cannot"},
		{"thread skip end {Delay 1} {Show 1 div 0}", "Thread 1 ends with an error: cannot"},
		{"thread {Delay 1} end {Show 1 div 0}", "Thread 1 ends with an error, and the others go on: cannot"},
	} {
		if got := sentences(openUnder(t, c[0], machine.Schedule{})); !strings.Contains(got, c[1]) {
			t.Errorf("%s\nlacks %q in\n%s", c[0], c[1], got)
		}
	}
}

func TestBindingsGiveTheOtherNamesOfATail(t *testing.T) {
	s := openUnder(t, consumer, machine.Schedule{})
	got := do(t, s, "break on wait", "continue", "continue", "env")
	if !strings.Contains(got, "same as Xr and the _ that ends Stream") {
		t.Error(got)
	}
}

func TestALibraryCallThatWaitedKeepsItsArguments(t *testing.T) {
	s := openUnder(t, "declare S T N in S = a|b|T thread {Delay 1} T = [c] end N = {Nth S 3}", machine.Schedule{})
	do(t, s, "break on wait", "continue")
	if got := s.Machine().Expression(40); got != "{Nth a|b|T 3}" {
		t.Errorf("it waits in %s", got)
	}
	if got := do(t, s, "goto end", "why N"); !strings.Contains(got, "computed as {Nth [a b c] 3}") {
		t.Error(got)
	}
}

func TestPrologClashesAreInPrologsWords(t *testing.T) {
	for terms, want := range map[string]string{
		"f(a,b) = f(a)":      "the arity differs (2 arguments against 1)",
		"g(f,1) = g(f(a),1)": "the arity differs (0 arguments against 1)",
		"f(a,b) = g(a,b)":    "the functors differ",
		"f(a b) = f(a)":      "the features differ (2 fields against 1)",
	} {
		file, err := syntax.Unification{}.ParseTerms([]string{terms})
		if err != nil {
			t.Fatal(err)
		}
		s := NewSession(&Document{File: file}, 0, machine.Limits{})
		got := sentences(s)
		if !strings.Contains(got, want) || !strings.Contains(s.Machine().Equations(40).Clash, want) {
			t.Errorf("%s lacks %q in\n%s", terms, want, got)
		}
	}
}

func TestEquationsKnowOfAnonymousVariables(t *testing.T) {
	for terms, want := range map[string]bool{"f(_,_) = f(a,b)": true, "X = _, a = a": true, "f(X,a) = f(X,a)": false} {
		file, err := syntax.Unification{}.ParseTerms([]string{terms})
		if err != nil {
			t.Fatal(err)
		}
		s := NewSession(&Document{File: file}, 0, machine.Limits{})
		do(t, s, "goto end")
		if got := s.Machine().Equations(40).HasAnonymous; got != want {
			t.Errorf("%s: got %v", terms, got)
		}
	}
}

const iteration = `let val k = fn 0 => 1 val f = fn (_, t) => t val g = fn p as {a} => a in
iter i = 0 then i + 1,
     s = 1 then s * 2,
     u = k 0 then u + 1,
     v = k 0 then 1
until i > 3
yield s
end end`

func TestParesClosuresShowTheirPatterns(t *testing.T) {
	got := do(t, open(t, "a.pares", iteration, machine.Limits{}), "break 6", "continue", "env")
	for _, want := range []string{"<fn k(0)>", "<fn f(_, t)>", "<fn g(p as {a})>"} {
		if !strings.Contains(got, want) {
			t.Errorf("%s is not in\n%s", want, got)
		}
	}
}

func TestAFrameKeepsWhatIsNearestItsHole(t *testing.T) {
	for _, c := range []struct {
		file, source, stop string
		width              int
		want               string
	}{
		{"a.pares", iteration, "i > 3", 30, "iter … until □ yield s end"},
		{"a.pares", iteration, "i > 3", 20, "iter … until □ …"},
		{"a.pares", iteration, "i > 3", 14, "iter … until □"},
		{"a.pares", iteration, "i > 3", 9, "… until □"},
		{"a.pares", iteration, "s * 2", 30, "iter …, s = 1 then □, … end"},
		{"a.pares", "if 1 < 2 then 3 else 4", "1 < 2", 8, "if □ …"},
		{"a.oz", "withdrawal(who:ana amount:+{1 2})", "+{1 2}", 12, "… amount:□"},
		{"a.oz", "declare proc {Withdrawal A B} skip end {Withdrawal 1 2+3}", "2+3", 12, "{Withd… … □}"},
	} {
		s := open(t, c.file, c.source, machine.Limits{})
		do(t, s, `break "`+c.stop+`"`, "continue")
		if got := s.Machine().Frames(0, 1, c.width)[0].Text; got != c.want {
			t.Errorf("%s\nat width %d shows %s, want %s", c.source, c.width, got, c.want)
		}
	}
}

func TestABreakpointStaysOnItsLine(t *testing.T) {
	for _, c := range [][4]string{
		{"a.pares", iteration, "3", "at 3:17: s * 2"},
		{"a.pares", iteration, "4", "at 4:10: k 0"},
		{"a.pares", iteration, "5", "at 5:10: k 0"},
		{"a.pares", "iter i = 0 then i + 1,\n a = 2*3 then a + 1\nuntil i = 4 yield a end", "2", "at 2:6: 2*3"},
		{"a.pares", iteration, "3:10", "at 2:1: iter"},
		{"a.oz", "{Show r(\na:1 b:{Abs 2})}", "2", "at 2:7: {Abs 2}"},
		{"a.lis", "x := 1;\no := {\na: 1, b: x + 1}", "3", "at 3:10: x + 1"},
	} {
		if got := do(t, open(t, c[0], c[1], machine.Limits{}), "break "+c[2]); !strings.Contains(got, c[3]) {
			t.Errorf("break %s: %s, want %s", c[2], got, c[3])
		}
	}
	for source, want := range map[string]string{
		"iter i = 0 then i + 1\nuntil i > 3 yield i end": "i + 1",
		"iter i = 0 then i + 1 until i > 3 yield i end":  "i > 3",
	} {
		s := open(t, "a.pares", source, machine.Limits{})
		if got := s.Machine().Quote(s.Outline().EachTurn(s.Program().Body), 40); got != want {
			t.Errorf("each turn of %q is at %s, want %s", source, got, want)
		}
	}
}

func TestAShorteningSaysSomething(t *testing.T) {
	const bank = "if true then setcell{.Acc.balance -{@{.Acc.balance} N}} send{P withdraw(who:.Acc.owner amount:N)} end"
	s := open(t, "a.oz", "local Acc N P in "+bank+" end", machine.Limits{})
	if got := sentences(s); !strings.Contains(got, "go on with setcell{.Acc.balance -{@{…} N}} send{…}.") {
		t.Error(got)
	}
	sessions := []*Session{s}
	for _, sample := range samples.All() {
		sessions = append(sessions, open(t, sample.File(), string(sample.Source()), machine.Limits{}))
	}
	word := regexp.MustCompile(`[\pL\pN_]|^[^…]*[(\[{]…[)\]}]$`)
	garble := regexp.MustCompile(`…\.…|\.…\.|……`)
	for _, s := range sessions {
		for n := range ast.Walk(s.Program().Body) {
			for _, width := range []int{10, 14, 20, 28, 40} {
				text := s.Machine().Quote(n, width)
				if strings.Contains(text, "…") && (!word.MatchString(text) || garble.MatchString(text)) {
					t.Errorf("%s is shortened to %s", s.Machine().Quote(n, 200), text)
				}
			}
		}
	}
}
