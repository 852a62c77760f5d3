package oz_test

import (
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/testdata/runner"
	"paso/syntax/diag"
)

const rings = `declare Ring=1|2|3|Ring Long={Append {List.number 1 5000 1} Long}
	Lasso={Append {List.number 1 999 1} Ring}
	Text=a#Text Left=Left#a Nest=[Nest] Pairs=(a#1)|Pairs fun {Yes _} true end fun {First A _} A end in `

func TestWhatHasNoEndIsALimit(t *testing.T) {
	const cyclic, stride = "would never reach the end of", "counts in steps of 0"
	for _, c := range []struct {
		want     string
		steps    int64
		programs []string
	}{
		{cyclic, 2000, []string{
			"_={Length Ring}", "_={Length Long}", "_={Length Lasso}", "_={Append Ring nil}", "_={Reverse Ring}",
			"_={List.last Ring}", "_={IsList Ring}", "_={Member 0 Ring}", "_={Sort Ring Value.'<'}",
			"_={List.subtract Ring 0}", "_={List.sub [1 0] Ring}", "_={List.sub Ring Ring}",
			"_={List.isPrefix Ring Ring}", "_={Flatten Ring}", "_={Flatten Nest}", "_={FoldR Ring First 0}",
			"_={List.toTuple a Ring}", "_={List.toRecord a Pairs}", "_={StringToAtom Ring}",
			"_={String.tokens Ring 1}", "{String.token Ring 0 _ _}",
			"{System.showInfo Text}", "{System.showInfo Left}", "{System.showInfo a#Ring}", "_={IsVirtualString Text}",
			"_=for _ in [1] append:A do {A Ring} end", "_=for _ in [1] prepend:P do {P Ring} end",
			"local S in thread {Delay 1} S=Ring end _={Length 1|S} end",
		}},
		{stride, 2000, []string{"_={List.number 1 3 0}"}},
		{cyclic, 20_000_000, []string{
			"for _ in Ring do skip end", "for _ in Long I in 1;I+1 do skip end",
			"_={FoldL Ring First 0}", "_={Filter Ring IsAtom}",
		}},
		{stride, 20_000_000, []string{"for _ in 1..3;0 do skip end", "_={ForThread 1 3 0 First 0}"}},
	} {
		for _, program := range c.programs {
			_, m := runner.Printed(t, rings+program, machine.Options{Limits: machine.Limits{Steps: c.steps}})
			failure := m.Failure()
			if failure == nil || failure.Kind != diag.Limit || !strings.Contains(failure.Message, c.want) {
				t.Errorf("%s: %v %v", program, failure, m.Errors())
			}
		}
	}
}

func TestACyclicListMayBeUsedInPart(t *testing.T) {
	for program, want := range map[string]string{
		"{Nth Ring 100000}":                          "1",
		"{Member 5000 Long}":                         "true",
		"{Length {List.take Ring 9000}}":             "9000",
		"{List.sub [5000 4999 4998] Long}":           "true",
		"{List.isPrefix Long Lasso}":                 "false",
		"{List.number 3 1 0}":                        "nil",
		"for X in Ring _ in 1..4 sum:S do {S X} end": "7",
		"for _ in Ring I in 1;I+1 return:R do if I>1100000 then {R I} end end":                       "1100001",
		"try for _ in Ring I in 1;I+1 do if I>1100000 then raise I end end end 0 catch I then I end": "1100001",
		"local A=a#b B=A#A C=B#B D=C#C E=D#D F=E#E G=F#F H=G#G in {VirtualString.length H#H#H} end":  "768",
	} {
		if got, m := runner.Printed(t, rings+"{Show "+program+"}", machine.Options{}); got != want+"\n" {
			t.Errorf("%s gave %q, not %s: %v %v", program, got, want, m.Failure(), m.Errors())
		}
	}
}

func TestWhatSomethingElseEndsIsLeftToRun(t *testing.T) {
	const counted = "local C={NewCell 0} fun {Past _} C:=@C+1 @C>1100000 end in "
	for _, program := range []string{
		counted + "_={Some Ring Past} {Show ok} end",
		counted + "_={List.dropWhile Ring fun {$ X} {Not {Past X}} end} {Show ok} end",
		counted + "for X in Ring do if {Past X} then {Show ok} {Application.exit 0} end end end",
		"local T in thread T={Thread.this} _={Length Ring} end {Wait T} {Thread.terminate T} {Show ok} end",
		"local S in thread S={List.number 1 3 0} end {Wait S} {Show ok} {Application.exit 0} end",
	} {
		got, m := runner.Printed(t, rings+program, machine.Options{Schedule: machine.Schedule{Slice: 10}})
		if got != "ok\n" || m.Failure() != nil {
			t.Errorf("%s printed %q: %v", program, got, m.Failure())
		}
	}
}
