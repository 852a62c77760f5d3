package endless_test

import (
	"fmt"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/testdata/runner"
	"paso/syntax/diag"
)

// watching returns a run whose first look ahead for an endless recursion is beyond a depth.
func watching(t *testing.T, name, source string, depth, limit int) *runner.Inside {
	t.Helper()
	r := runner.Start(t, name, source, core.Options{Limits: core.Limits{Depth: limit}, Shortcuts: core.UsualShortcuts})
	r.WatchFrom(depth)
	return r
}

const lengthSlip = "declare fun {Len Xs} case Xs of nil then 0 [] _|Xr then 1+{Len Xs} end end "

func TestARecursionThatRepeatsItselfStopsAtOnce(t *testing.T) {
	for name, source := range map[string]string{
		"length.oz":   lengthSlip + "{Show {Len [1 2 3]}}",
		"long.oz":     lengthSlip + "{Show {Len {List.number 1 300000 1}}}",
		"lazy.oz":     lengthSlip + "fun lazy {From N} N|{From N+1} end {Show {Len {From 1}}}",
		"waiter.oz":   lengthSlip + "X thread {Wait X} end {Delay 1} {Show {Len [1]}}",
		"thread.oz":   lengthSlip + "thread {Show {Len [1]}} end",
		"caught.oz":   lengthSlip + "try {Show {Len [1]}} catch _ then skip end",
		"ring.oz":     "declare fun {Len Xs} 1+{Len Xs.2} end R=1|2|3|R {Show {Len R}}",
		"mutual.oz":   "declare fun {F N} 1+{G N+1} end fun {G N} 2*{F N-1} end {Show {F 0}}",
		"tail.oz":     "declare fun {F N} 1+{G N} end fun {G N} {F N} end {Show {F 0}}",
		"helper.oz":   "declare fun {H N} if N==0 then 0 else 1+{H N-1} end end fun {F N} {H 9}+{F N} end {Show {F 0}}",
		"rebuilt.oz":  "declare fun {F X|Xr} 1+{F X|Xr} end {Show {F [a b]}}",
		"library.oz":  "declare fun {F Xs} {Append {F {Reverse Xs}} [1]} end {Show {F [a b]}}",
		"callback.oz": "declare fun {F X} {FoldL [1] fun {$ A _} A+{F X} end 0} end {Show {F a}}",
		"output.oz":   "declare proc {Len Xs ?N} M in {Len Xs M} N=M+1 end {Show {Len [1]}}",
		"result.oz":   "declare fun {F X} Y={F X} in Y+1 end {Show {F 1.5}}",
		"big.oz":      "declare fun {F N} 1+{F N+0} end {Show {F {Pow 10 30}}}",
		"own-cell.oz": "declare fun {F N} C={NewCell 0} in C:=N @C+{F N} end {Show {F 1}}",
		"method.oz":   "declare class C meth i skip end meth m(X $) 1+{self m(X $)} end end {Show {{New C i} m(1 $)}}",
		"sub.oz":      "local F in fun{F L} case L of X|R then +{1 {F X|R}} end end {F [1 2]} end",
		"f.pares":     "let val rec f = fn (a, b) => 1 + f (b, a) in f (1, 2) end",
		"tail.pares":  "let val rec f = fn 0 => 0 | n => f n in f 1 end",
		"f.obl":       `letrec f(s) = +(1, apply f(&(s, ""))) in apply f("a") end`,
		"send.obl":    "let o = object { m => meth(s, n) +(1, send s.m(n)) end } in send o.m(0) end",
	} {
		t.Run(name, func(t *testing.T) {
			p := runner.Parse(t, name, source)
			fused := runner.Finish(machine.New(p, machine.Options{Limits: machine.Limits{Depth: 100_000}}))
			failure := fused.Failure()
			if failure == nil || failure.Kind != diag.Limit || !strings.Contains(failure.Message, "recurses for ever") {
				t.Fatalf("got %v", failure)
			}
			if fused.Depth() > 5*control.FirstWatchedDepth {
				t.Errorf("stopped at depth %d", fused.Depth())
			}
			stepped := machine.New(p, machine.Options{Remember: true})
			start := stepped.Checkpoint()
			for _, run := range []func(*machine.Machine) *machine.Machine{runner.Singly, runner.Finish} {
				if run(stepped); stepped.Steps() != fused.Steps() || stepped.Failure().Error() != failure.Error() {
					t.Errorf("%v at step %d, not %v at %d", stepped.Failure(), stepped.Steps(), failure, fused.Steps())
				}
				stepped.Restore(start)
			}
			unwatched := watching(t, name, source, 5000, 5000).Finish()
			if !strings.Contains(unwatched.Failure.Message, "past 5000 frames") {
				t.Errorf("with no look ahead: %v", unwatched.Failure)
			}
		})
	}
}

func TestARecursionThatEndsIsLeftAlone(t *testing.T) {
	// Each recurses with the same arguments, until something else stops it.
	until := func(declarations, turn, test string) string {
		return fmt.Sprintf("declare %s fun {F} %s if %s then 0 else 1+{F} end end {Show {F}}", declarations, turn, test)
	}
	for name, source := range map[string]string{
		"cell.oz":       until("C={NewCell 0}", "C:=@C+1", "@C>1500"),
		"cells.oz":      until("C={NewCell {NewCell 0}}", "C:={NewCell @(@C)+1}", "@(@C)>1500"),
		"array.oz":      until("A={NewArray 1 1 0}", "A.1:=A.1+1", "A.1>1500"),
		"dictionary.oz": until("D={NewDictionary}", "D.{NewName}:=1", "{Length {Dictionary.keys D}}>600"),
		"port.oz":       until("S P={NewPort S} X thread {Wait {Nth S 1500}} X=1 end", "{Send P a}", "{IsDet X}"),
		"random.oz":     until("", "", "{OS.rand} mod 3000==0"),
		"time.oz":       until("", "{Delay 1}", "{Time.time}>1"),
		"ready.oz":      until("X thread for _ in 1..20000 do skip end X=1 end", "", "{IsDet X}"),
		"sleeper.oz":    until("X thread {Delay 1500} X=1 end", "{Delay 1}", "{IsDet X}"),
		"spawn.oz":      until("C={NewCell 0}", "thread C:=@C+1 end", "@C>1500"),
		"bindings.oz": until("S fun {Grow S N} if {IsDet S} then {Grow S.2 N+1} else S=a|_ N end end", "",
			"{Grow S 0}>600"),
		"need.oz": until(`fun lazy {L} a|{L} end S={L}
			fun {Go S N} if {IsDet S} then {Go S.2 N+1} else {Wait S} N end end`, "", "{Go S 0}>600"),
		"attribute.oz": `declare class C attr n:0 meth i skip end
			meth m($) n:=@n+1 if @n>1500 then 0 else 1+{self m($)} end end end {Show {{New C i} m($)}}`,
		"closure.oz": `declare fun {Mk N} fun {$} if N==0 then 0 else 1+{{Mk N-1}} end end end {Show {{Mk 1500}}}`,
		"counter.oz": `declare fun {F C} if @C>1500 then 0 else 1+{F {NewCell @C+1}} end end {Show {F {NewCell 0}}}`,
		"zeros.oz": `declare fun {F L} if L==nil then 0 else 1+{F L.2} end end
			{Show {F {Map {MakeList 1500} fun {$ _} 0 end}}}`,
		"sharing.oz": `declare fun {F A B} if {System.eq A B} then 0 else C=[A.1] in 1+{F C C} end end
			fun {G N} if N==0 then 0 else {F [N] [N]}+{G N-1} end end {Show {G 1500}}`,
		"again.oz": "declare fun {H} 1 end fun {F N} if N==0 then 0 else {H}+(1+{H})+{F N-1} end end {Show {F 1500}}",
		"cell.sub": `local F C in set C = newcell{0}
			fun{F} setcell{C +{@{C} 1}} if =={@{C} 1500} then 0 else +{1 {F}} end end {F} end`,
		"field.obl": `let o = object { n => 0 m => meth(s) begin update s.n := +(get s.n, 1);
			if is(get s.n, 1500) then 0 else +(1, send s.m()) end end end } in send o.m() end`,
		"var.obl": `var n = 0 in letrec f() = begin set n := +(n, 1);
			if is(n, 1500) then 0 else +(1, apply f()) end end in apply f() end end`,
		"sum.pares": "let val rec f = fn 0 => 0 | n => n + f (n - 1) in f 1500 end",
	} {
		name = strings.Replace(name, ".sub", "-sub.oz", 1)
		t.Run(name, func(t *testing.T) {
			var want string
			for _, depth := range []int{core.DefaultDepth, 1, control.FirstWatchedDepth} {
				r := watching(t, name, source, depth, core.DefaultDepth).Finish()
				if r.Failure != nil || r.Errors != nil {
					t.Fatal(r.Failure, r.Errors)
				}
				got := fmt.Sprint(r.Out.String(), r.Steps, r.IDs)
				if !r.Result.IsNone() {
					result, _ := r.Witness.Printed(r.Result)
					got += " " + result
				}
				if want == "" {
					want = got
				}
				if got != want {
					t.Errorf("looking ahead from depth %d gave %s, not %s", depth, got, want)
				}
			}
		})
	}
}

func TestARecursionThatPrintsGoesOnToTheLimit(t *testing.T) {
	const source = "declare proc {P} {Show a} {P} skip end {P}"
	out, m := runner.Printed(t, source, machine.Options{Limits: machine.Limits{Depth: 5000}})
	if !strings.Contains(m.Failure().Message, "past 5000 frames") || strings.Count(out, "a\n") != 2499 {
		t.Errorf("printed %d lines, and then %v", strings.Count(out, "a\n"), m.Failure())
	}
}
