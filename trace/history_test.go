package trace

import (
	"fmt"
	"strings"
	"testing"

	"paso/machine"
)

func TestHistoryAndWhy(t *testing.T) {
	const (
		swapped = "a := 1; b := 2; swap a b; c := a; r := {x: c}"
		cell    = "local C F X Y in fun{F N} +{N 1} end set C = newcell{0} for I in 1..2 do " +
			"setcell{C {F @{C}}} end set X = @{C} set Y = f(X _) Y end"
		cloned = "let o = object { n => 1 } in begin update o.n := 2; let c = clone(o) in begin " +
			"update c.n := +(get c.n, 5); get c.n end end end end"
		records = "a := {n: 1}; b := {n: 2}; swap a b; swap a b; swap a b"
		stream  = "local S P in set P = newport{S} send{P a} send{P b} send{P c} end"
		counter = "declare class K attr n:0 meth init skip end meth inc n := @n+1 end end O={New K " +
			"init} {O inc} {O inc} {O inc}"
		matched = "let val (a, b) = (1 + 2, 4) val f = fn (x, _) => x val c = f (a, b) in c end"
	)
	for _, c := range []struct{ file, source, commands, want string }{
		{"a.lis", swapped, "c;history a", "step 1 at 1:1: 1\nstep 3 at 1:17: 2"},
		{"a.lis", swapped, "c;history b", "step 2 at 1:9: 2\nstep 3 at 1:17: 1"},
		{"a.lis", swapped, "c;goto 2;history a", "step 1 at 1:1: 1"},
		{"a.lis", swapped, "c;why r.x", `r.x, which is field x of #1, has been 2 since step 10 at 1:40: {x: c}
  the value came from c, which has had it since step 6 at 1:27: c := a
  the value came from a, which has had it since step 3 at 1:17: swap a b
  the value came from b, which has had it since step 2 at 1:9: b := 2
  r.x has led there since step 11 at 1:35: r := {x: c}`},
		{"a.lis", records, "c;history b.n",
			"step 6 at 1:14: 2\nstep 7 at 1:27: 1\nstep 8 at 1:37: 2\nstep 9 at 1:47: 1"},
		{"a.lis", records, "c;history #1.n", "step 2 at 1:6: 1"},
		{"a.lis", records, "c;why b.n", `b.n has been 1 since step 9 at 1:47: swap a b
  field n of #1 has been 1 since step 2 at 1:6: {n: 1}`},
		{"a.oz", stream, "c;history S", `step 1 at 1:1: _
step 11 at 1:33: a|_
step 16 at 1:43: a|b|_
step 21 at 1:53: a|b|c|_`},
		{"a.oz", stream, "c;why S", `S became a|_ at step 11 at 1:33: send{P a}
  then it became a|b|_ at step 16 at 1:43: send{P b}
  then it became a|b|c|_ at step 21 at 1:53: send{P c}`},
		{"a.oz", stream, "goto 14;why S", "S has been a|_ since step 11 at 1:33: send{P a}"},
		{"a.oz", counter, "break inc;c 3;history @n", "step 13 at 1:74: 0\nstep 29 at 1:54: 1\nstep 41 at 1:54: 2"},
		{"a.oz", cell, "c;history C", "step 6 at 1:46: 0\nstep 21 at 1:74: 1\nstep 35 at 1:74: 2"},
		{"a.oz", cell, "c;history X", "step 1 at 1:1: _\nstep 42 at 1:98: 2"},
		{"a.oz", cell, "c;why X", `X has been 2 since step 42 at 1:98: set X = @{C}
  the value came from the cell #6, which has held it since step 35 at 1:74: setcell{C {F @{C}}}
  {F 1} returned it at step 34 at 1:84: {F @{C}}
  it was computed as +{1 1} at step 33 at 1:27: +{N 1}
    N = 1 at step 21 at 1:74: setcell{C {F @{C}}}
      +{0 1} = 1 at step 19 at 1:27: +{N 1}
        N = 0 at step 6 at 1:46: newcell{0}`},
		{"a.oz", "for I in 1..3 do +{I 1} end", "goto 9;history I",
			"step 1 at 1:1: 1\nstep 5 at 1:1: 2\nstep 9 at 1:1: 3"},
		{"a.obl", cloned, "c;history get o.n", "step 3 at 1:1: 1\nstep 6 at 1:36: 2"},
		{"a.obl", cloned, "c;history get c.n", "step 11 at 1:53: 2\nstep 19 at 1:79: 7"},
		{"a.obl", cloned, "c;why get c.n", `get c.n has been 7 since step 19 at 1:79: update c.n := +(get c.n, 5)
  it was computed as +(2, 5) at step 18 at 1:93: +(get c.n, 5)
    get c.n = 2, copied by clone at step 10 at 1:61: clone(o)
      2 at step 6 at 1:36: update o.n := 2`},
		{"a.pares", matched, "c;history c", "step 25 at 1:56: 3"},
		{"a.pares", matched, "c;why c", `c has been 3 since step 25 at 1:56: c
  f (3, 4) returned it at step 24 at 1:60: f (a, b)
  the value came from x, which has had it since step 21 at 1:41: x
  the value came from the field 1, which has held it since step 18 at 1:62: (a, b)
  the value came from a, which has had it since step 7 at 1:10: a
  the value came from the field 1, which has held it since step 5 at 1:18: (1 + 2, 4)
  it was computed as 1 + 2 at step 4 at 1:19: 1 + 2`},
	} {
		if got := do(t, open(t, c.file, c.source, machine.Limits{}), strings.Split(c.commands, ";")...); got != c.want {
			t.Errorf("%s\n%s:\n%s\nwant\n%s", c.source, c.commands, got, c.want)
		}
	}
}

func TestALongHistoryIsItsLatestValues(t *testing.T) {
	for file, source := range map[string]string{
		"a.lis":   "i := 0; while i < 1000 do i := i + 1 end",
		"a.pares": "iter i = 0 then i + 1 until i = 1000 yield i end",
	} {
		lines := strings.Split(do(t, open(t, file, source, machine.Limits{}), "continue", "history i"), "\n")
		if len(lines) != 51 || !strings.HasSuffix(lines[0], ": 951") || !strings.HasSuffix(lines[49], ": 1000") ||
			!strings.Contains(lines[50], "latest 50") {
			t.Errorf("%s:\n%s", source, strings.Join(lines, "\n"))
		}
	}
}

func TestTheHistoryOfALongStreamShowsItsEnd(t *testing.T) {
	s := open(t, "a.oz", "declare S P={NewPort S} for I in 1..300 do {Send P I} end", machine.Limits{})
	lines := strings.Split(do(t, s, "continue", "history S"), "\n")
	if len(lines) != 51 || !strings.HasSuffix(lines[0], "|…|250|251|_") ||
		!strings.HasSuffix(lines[49], "|…|299|300|_") {
		t.Error(strings.Join(lines, "\n"))
	}
	lines = strings.Split(do(t, s, "why S"), "\n")
	if len(lines) != 51 || !strings.HasPrefix(lines[0], "S became 1|_") || !strings.Contains(lines[1], "not listed") {
		t.Error(strings.Join(lines, "\n"))
	}
}

func TestAComputedIndexIsFollowedOnlyWhileItHolds(t *testing.T) {
	s := open(t, "a.oz", "declare A={NewArray 1 3 0} for I in 1..2 do A.3 := I*10\n{Show I} end", machine.Limits{})
	lines := strings.Split(do(t, s, "break 2", "continue 2", "history A.(I+1)"), "\n")
	if len(lines) != 2 || !strings.HasSuffix(lines[0], "1:28: 10") || !strings.HasSuffix(lines[1], ": 20") {
		t.Error(strings.Join(lines, "\n"))
	}
}

func TestShownNamesCanBeTypedBack(t *testing.T) {
	s := open(
		t,
		"a.oz",
		"local New A B R in fun{New} local Z in Z end end set A = {New} set B = {New} set R = f(A B 1) R end",
		machine.Limits{},
	)
	label, _, _ := strings.Cut(do(t, s, "continue", "store"), " ")
	if got, want := do(t, s, "print "+label), do(t, s, "print R"); got != want {
		t.Errorf("%s is %s, not %s", label, got, want)
	}
	if got := do(t, s, "why "+label); !strings.Contains(got, "f(A B 1)") {
		t.Error(got)
	}
	for _, unknown := range []string{"#99", "Z#9", "_99"} {
		for _, command := range []string{"print ", "why ", "history "} {
			if _, err := s.Do(command+unknown, nil); err == nil || !strings.Contains(err.Error(), "error[undefined]") {
				t.Errorf("%s%s: %v", command, unknown, err)
			}
		}
	}
	s = open(t, "a.oz", "local New in fun{New} local Z in Z end end f({New} {New}) end", machine.Limits{})
	if got := do(t, s, "continue", "why Z#2"); !strings.HasPrefix(got, "Z#2 has been free") {
		t.Error(got)
	}
}

const badReverse = `local Rev App in
  fun{App Xs Ys}
    case Xs of nil then Ys
    [] X|Xr then X|{App Xr Ys} end
  end
  fun{Rev Xs}
    case Xs of nil then nil
    [] X|Xr then {App {Rev Xr} X} end
  end
  {Rev [1 2 3]}
end`

func TestTheStackAndAnErrorShowTailCalls(t *testing.T) {
	s := open(t, "rev.oz", badReverse, machine.Limits{})
	if got := do(t, s, "continue", "stack"); !strings.Contains(got, "{Rev [2 3]} → {App 3 2}  1 tail call") {
		t.Error(got)
	}
	const led = "\n  in {App 3 2}, called at 8:18\n  in {Rev [2 3]}, called at 8:23\n  in {Rev [1 2 3]}, called at 10:3"
	if got := Report(Runner{Out: &strings.Builder{}}.Run(t.Context(), s.program)); !strings.HasSuffix(got, led) {
		t.Error(got)
	}
	s = open(t, "a.oz", fmt.Sprintf(countdown, 100_000), machine.Limits{})
	if got := do(t, s, "break Down if =={N 0}", "continue", "stack"); !strings.Contains(
		got,
		"{Down 0}  100000 tail calls",
	) ||
		s.Machine().Depth() != 1 {
		t.Error(got)
	}
}
