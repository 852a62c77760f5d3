package kernel_test

import (
	"fmt"
	"strings"
	"testing"

	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/testdata/runner"
	"paso/syntax/ast"
)

// A silent witness explains no step, so that these tests depend on no view.
type silent struct{ core.Witness }

func (silent) Explain(state.Facts) ast.Node { return nil }

// start returns step 0 of a program that is written in the kernel language.
func start(tb testing.TB, source string) *runner.Inside {
	tb.Helper()
	program := runner.Parse(tb, "oz.oz", source)
	program.Kernel = &ast.Kernel{Original: program}
	r := runner.StartProgram(program, core.Options{Remember: true})
	r.Witness = silent{r.Witness}
	return r
}

// steps writes each step as its rule and the depth afterwards, with the thread in front if that is not the first.
func steps(r *control.Run) string {
	var all []string
	for !r.Done() {
		r.Step(core.Stops{})
		step := fmt.Sprintf("%s:%d", r.Last.Rule, r.Last.Book.Depth)
		if r.Last.Thread > 1 {
			step = fmt.Sprintf("T%d/%s", r.Last.Thread, step)
		}
		all = append(all, step)
	}
	return strings.Join(all, " ")
}

var programs = []struct{ name, source, steps, output, failure string }{
	{
		name:   "a closure",
		source: `local K in local Add in local R in K=3 Add=proc {$ N S} S=N+K end {Add K R} end end end`,
		steps:  "local:1 local:1 local:1 sequence:2 bind:1 sequence:2 closure:1 call:1 bind:0",
	},
	{
		name:   "a raise pops through its catch",
		source: `local E in E=oops try raise E end skip catch X then {Show X} end end`,
		steps:  "local:1 sequence:2 bind:1 try:2 sequence:3 raise:1 library:0",
		output: "oops",
	},
	{
		name: "a counter",
		source: `local Counter Next A in
			Counter=proc {$ R} local Z C in Z=0 {NewCell Z C}
				R=proc {$ S} local Old One in Old=@C One=1 S=Old+One C:=S end end end end
			{Counter Next} {Next A} {Browse A} end`,
		steps: "local:1 sequence:2 closure:1 sequence:2 call:2 local:2 sequence:3 bind:2 sequence:3 library:2 " +
			"closure:1 sequence:2 call:2 local:2 sequence:3 read-cell:2 sequence:3 bind:2 sequence:3 bind:2 " +
			"write-cell:1 library:0",
		output: "1",
	},
	{name: "a catch that is reached", source: `try skip catch X then skip end`, steps: "try:2 skip:1 catch:0"},
	{
		name:   "a failure raises in its own step",
		source: `local X in X=1 try X=2 catch E then local L in {Label E L} {Show L} end end end`,
		steps:  "local:1 sequence:2 bind:1 try:2 bind:1 local:1 sequence:2 library:1 library:0",
		output: "failure",
	},
	{
		name:    "an uncaught exception empties the stack",
		source:  `local X in X=a raise X end skip end`,
		steps:   "local:1 sequence:2 bind:1 sequence:2 raise:0",
		failure: "exception",
	},
	{
		name:   "a suspension is no step",
		source: `local X in thread X=true end if X then {Show X} else skip end end`,
		steps:  "local:1 sequence:2 spawn:1 T2/bind:0 if:1 library:0",
		output: "true",
	},
	{
		name:   "a lazy thread waits for need",
		source: `local X Y in thread {WaitNeeded X} X=1 end Y=X+X end`,
		steps:  "local:1 sequence:2 spawn:1 T2/sequence:2 T2/library:1 T2/bind:0 bind:0",
	},
	{
		name:   "binding a read-only variable waits",
		source: `local X V in V=!!X thread X=1 end V=1 end`,
		steps:  "local:1 sequence:2 bind:1 sequence:2 spawn:1 T2/bind:0 bind:0",
	},
	{
		name:   "a case waits for its subject, and maps names to fields",
		source: `local X A in thread X=f(b:X a:A) A=1 end case X of f(b:P a:Q) then {Show Q} else skip end end`,
		steps:  "local:1 sequence:2 spawn:1 T2/sequence:2 T2/bind:1 T2/bind:0 case:1 library:0",
		output: "1",
	},
	{
		name:   "a label that is a name",
		source: `local X Y in X=true(unit:Y) case X of true(unit:Z) then Z=1 else skip end {Show Y} end`,
		steps:  "local:1 sequence:2 bind:1 sequence:2 case:2 bind:1 library:0",
		output: "1",
	},
	{
		name:    "a stuck run ends with its last step",
		source:  `local X Y in Y=X+X end`,
		steps:   "local:1",
		failure: "blocked",
	},
	{
		name:   "the library stays under its callback",
		source: `local L F R in L="a" F=proc {$ X Y} Y=X end {Map L F R} {Show R} end`,
		steps: "local:1 sequence:2 bind:1 sequence:2 closure:1 sequence:2 " +
			"library:3 call:3 bind:2 library:1 library:0",
		output: "[97]",
	},
	{
		name:   "a port",
		source: `local S P M in {NewPort S P} M=m {Send P M} {Show S} end`,
		steps:  "local:1 sequence:2 library:1 sequence:2 bind:1 sequence:2 library:1 library:0",
		output: "m|_",
	},
}

func TestEachStepIsOneOfTheBooks(t *testing.T) {
	for _, p := range programs {
		t.Run(p.name, func(t *testing.T) {
			r := start(t, p.source)
			if got := steps(r.Run); got != p.steps {
				t.Errorf("the steps are\n%s\nwant\n%s", got, p.steps)
			}
			if got := strings.TrimSpace(r.Out.String()); got != p.output {
				t.Errorf("it prints %q, want %q", got, p.output)
			}
			failure := r.Failure
			if r.Errors != nil {
				failure = r.Errors.Err
			}
			if (failure == nil) != (p.failure == "") || !strings.Contains(fmt.Sprint(failure), p.failure) {
				t.Errorf("it ends with %v, want %q", failure, p.failure)
			}
		})
	}
}

func TestARunMakesAsManyStepsAsSingleStepsDo(t *testing.T) {
	for _, p := range programs {
		r := start(t, p.source).Finish()
		want := strings.Fields(p.steps)
		if last := want[len(want)-1]; r.Steps != int64(len(want)) || !strings.Contains(last, r.Rule.String()+":") {
			t.Errorf("%s ends at step %d by %s, want step %d by %s", p.name, r.Steps, r.Rule, len(want), last)
		}
	}
}

func TestALastCallKeepsTheStackFlat(t *testing.T) {
	r := start(t, `local Loop N in
		Loop=proc {$ I} local Z B One J in Z=0 B=(I==Z) if B then skip else One=1 J=I-One {Loop J} end end end
		N=1000 {Loop N} end`)
	deepest := 0
	for !r.Done() {
		r.Step(core.Stops{})
		deepest = max(deepest, r.Last.Book.Depth)
	}
	if deepest != 2 || r.Failure != nil {
		t.Errorf("the stack came to %d pairs, and the run ended with %v", deepest, r.Failure)
	}
}

func TestGoingBackShortensTheStoreAndAReplayLeavesALaterCheckpointAlone(t *testing.T) {
	r := start(t, `local A B C in local D in local E in skip end end end`)
	r.Step(core.Stops{})
	early := r.Checkpoint()
	r.Step(core.Stops{})
	late, d := r.Checkpoint(), r.Book.Variables[3]
	r.Restore(early, []*core.Checkpoint{late})
	if size := len(r.Book.Variables); size != 3 {
		t.Fatalf("after going back the store has %d variables", size)
	}
	r.Step(core.Stops{})
	r.Restore(late, []*core.Checkpoint{late})
	if r.Book.Variables[3] != d {
		t.Error("the replay put its own variable in the later checkpoint")
	}
}
