package trace

import (
	"strings"
	"testing"

	"paso/machine"
)

func TestWhyGoesOnThroughOperands(t *testing.T) {
	for _, c := range []struct{ name, source, question, want string }{
		{"a.oz", "declare A=100 B=2+3 {Show A+B} {Show b}", "output 1",
			"output 1, 105,|100+5 = 105|A = 100|B = 2+3 = 5"},
		{"a.oz", "{Show a} {Browse 2*3}", "output", "output 2, 6,|2*3 = 6"},
		{"a.lis", "output := 2 + 3", "output", "output has been 5"},
		{"a.lis", "x := 1; y := x++ * 2", "y", "computed as 2 * 2|x++|x = 1"},
		{"a.oz", "declare C={NewCell 1} {Assign C 2*4} {Show {Access C}+1}", "output", "8+1 = 9|2*4 = 8"},
		{"a.oz", "declare D={NewDictionary} D.k:=3*3 K=k {Show D.K+1}", "output", "9+1 = 10|3*3 = 9|at index K = k"},
		{"a.oz", "declare fun lazy {F N} N*2 end {Show {F 1+2}+1}", "output", "6+1 = 7|3*2 = 6|1+2 = 3"},
		{"a.oz", "declare N=2*3 {Show if N==0 then 1+1 else 2+2 end}", "output", "N==0 was false, with N = 6"},
		{"a.oz", "declare N=7 {Show if N mod 2==0 then 1+1 else 2+2 end}", "output", "N mod 2==0 was false, with 1==0"},
		{"a.oz", "declare X=6 Y=6 Z=2*3 {Show if X<Z then 1+1 elseif X>Y then 2+2 else 3+3 end}", "output",
			"neither X<Z nor X>Y held, with X = 6, Z = 6, Y = 6|Z = 2*3"},
		{"a.oz", "declare X=6 {Show if X>1 then if X>7 then 1+1 else 2+2 end else 0 end}", "output",
			"because X>7 was false, with X = 6"},
		{"a.oz", "{Show {FoldL [1+1 3*3] Number.'+' 0}}", "output", "= 11|1+1 = 2|3*3 = 9"},
		{"a.oz", "for X in [2*5] do {Show X+1} end", "output", "10+1 = 11|2*5 = 10"},
		{"a.oz", "declare S P={NewPort S} {Send P 6*7} {Show S.1+1}", "output", "42+1 = 43|6*7 = 42"},
		{"a.oz", "declare X {Show X} X=1+1", "output", "too late to be printed: X = 1+1 = 2"},
		{"a.oz", "declare X Y {Show r(X Y)} X=1+1", "output", "too late to be printed: 1: 1+1|2: Y, still free"},
		{"a.oz", "declare X {Show 1|X} X=[2]", "output", "too late to be printed: element 2"},
		{"a.oz", "{Print 2*3} {Show 4+4}", "output", "output 1, 68,|2*3 = 6|4+4 = 8"},
		{"a.lis", "x := 2 * 3; y := x; z := y + 1", "z", "y = 6|2 * 3 = 6"},
		{"a.oz", "declare X thread X=4*5 end {Show X+1}", "output", "20+1 = 21|X = 4*5 = 20"},
		{"a.oz", "declare fun {F X} {G X} end fun {G X} {H X} end fun {H X} X end\n{Show {F 2*2}+1}", "output",
			"4+1 = 5|2*2 = 4|handed on by"},
	} {
		got := do(t, open(t, c.name, c.source, machine.Limits{}), "goto end", "why "+c.question)
		rest := got
		for _, want := range strings.Split(c.want, "|") {
			var found bool
			if _, rest, found = strings.Cut(rest, want); !found {
				t.Errorf("%s: wanted %q, in order, in\n%s", c.source, c.want, got)
				break
			}
		}
	}
}

// Each program has several equal values, and only one of them is a cause.
func TestWhyDoesNotBlameAnEqualValue(t *testing.T) {
	for _, c := range []struct{ source, cause, innocent string }{
		{"{List.forAllInd [3-2] proc {$ I X} {Show I*10} end}", "I = 1", "3-2 ="},
		{"{List.forAllInd [3-2] proc {$ I X} {Show X*10} end}", "3-2 = 1", "I ="},
		{"_={List.zip [3-2] [5-4] fun {$ X Y} {Show Y*10} X end}", "5-4 = 1", "3-2 ="},
		{"_={Record.zip r(3-2) r(5-4) fun {$ X Y} {Show X*10} X end}", "3-2 = 1", "5-4 ="},
		{"{For 1 1+1 1 proc {$ I} {Show I*10} end}", "I = 2", "1+1 ="},
		{"_={ForThread 1 1 3-2 fun {$ A I} {Show A*10} A end 5-4}", "5-4 = 1", "3-2 ="},
		{"_={FoldR [1+1 4-2] fun {$ X A} {Show X*10} A end 0}", "X = 2", "4-2 ="},
		{"_={Filter [1+1 4-2] fun {$ X} {Show X*10} true end}", "X = 2", "1+1 ="},
		{"{Show {List.number 1 3 3-2}.1*10}", "1*10", "3-2 ="},
		{"{Show {Arity r(1+1 a)}.2.1*10}", "2*10", "1+1 ="},
		{"declare C={NewCell 1+1} Old {Exchange C Old 4-2} {Show Old*10}", "1+1 = 2", "4-2 ="},
		{"declare C={NewCell 1+1} {Exchange C _ 4-2} {Show {Access C}*10}", "4-2 = 2", "1+1 ="},
		{"declare A={NewArray 0 1 1+1} {Put A 1 4-2} {Show {Get A 1}*10}", "4-2 = 2", "1+1 ="},
		{"{Show {CondSelect r(a:1+1) a 4-2}*10}", "1+1 = 2", "4-2 ="},
		{"declare Xs thread {Delay 1} Xs=7|nil end {Show {FoldL 5|~5|Xs fun {$ A X} A+X end 1-1}}",
			"A = 5+~5 = 0", "A+X\n      A = 1-1"},
		{"declare Xs thread {Delay 1} Xs=7|nil end {Show {FoldL Xs fun {$ A X} A+X end 1-1}}", "A = 1-1", "A = 0"},
		{"{Show {Sort [2 1] fun {$ X Y} X<Y end}}", "= [1 2]", "last call"},
	} {
		got := do(t, open(t, "a.oz", c.source, machine.Limits{}), "goto end", "why output")
		if !strings.Contains(got, c.cause) || strings.Contains(got, c.innocent) {
			t.Errorf("%s: wanted %q and not %q in\n%s", c.source, c.cause, c.innocent, got)
		}
	}
}

func TestWhyOutputRefusesALineThatIsNotThere(t *testing.T) {
	s := open(t, "a.oz", "{Show a}", machine.Limits{})
	for _, c := range [][3]string{
		{"goto 0", "why output", "nothing has been printed"},
		{"goto end", "why output 2", "no line 2"},
		{"goto end", "why output 0", "no line 0"},
	} {
		do(t, s, c[0])
		if _, err := s.Do(c[1], nil); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %q", c[1], err, c[2])
		}
	}
}

func TestALongTreeIsCutAndSaysSo(t *testing.T) {
	s := open(t, "a.lis", "s := 0; i := 0; while i < 200 do s := s + i; i := i + 1 end", machine.Limits{})
	lines := strings.Split(do(t, s, "goto end", "why s"), "\n")
	if len(lines) > 45 || !strings.Contains(lines[len(lines)-1], "the tree goes on") {
		t.Errorf("got %d lines, ending in %q", len(lines), lines[len(lines)-1])
	}
}
