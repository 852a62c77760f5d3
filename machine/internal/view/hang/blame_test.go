package hang_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A part is a procedure of a generated program. NAME is its name, NEXT is the agent that it asks, and each binding
// that may be removed stands between « and ».
type part string

// Stages read the stream Xs and make the stream Ys. The sources make Ys from the number Xs.
var (
	sources = []part{
		"proc {NAME Xs ?Ys} if Xs > 0 then Yr in «Ys = Xs|Yr» {NAME Xs-1 Yr} «else Ys = nil» end end",
		"proc {NAME Xs ?Ys} if Xs == 0 then «Ys = nil» else Yr in {Delay 1} «Ys = Xs|Yr» {NAME Xs-1 Yr} end end",
		"proc {NAME Xs ?Ys} C = {NewCell Ys} in for I in 1..Xs do T in @C = I|T C := T end " +
			"if Xs > 0 then «@C = nil» end end",
	}
	stages = []part{
		"proc {NAME Xs ?Ys} case Xs of X|Xr then Yr in «Ys = X+1|Yr» {NAME Xr Yr} [] nil then «Ys = nil» end end",
		"proc {NAME Xs ?Ys} case Xs of nil then «Ys = nil» [] X|Xr then " +
			"if X mod 3 == 0 then {NAME Xr Ys} else Yr in «Ys = X|Yr» {NAME Xr Yr} end end end",
		"proc {NAME Xs ?Ys} «Ys = {Map Xs fun {$ X} 2*X end}» end",
		"proc {NAME Xs ?Ys} case Xs of X|Xr then Yr in {Wait X} «Ys = {Send NEXT ask(X $)}|Yr» " +
			"{NAME Xr Yr} else «Ys = nil» end end",
		"proc {NAME Xs ?Ys} case Xs of X|Xr then Y Yr in {Wait X} {Send NEXT ask(X Y)} {Send Log sent(Y)} " +
			"{Wait Y} «Ys = Y|Yr» {NAME Xr Yr} else «Ys = nil» end end",
	}
	// Handlers answer ask(N R). The first two need no other agent.
	handlers = []part{
		"proc {NAME M} case M of ask(N R) then if N mod 2 == 0 then «R = N» else «R = N+1» end end end",
		"proc {NAME M} case M of ask(1 R) then «R = 7» [] ask(N R) then {Send Log saw(N)} «R = N*2» end end",
		"proc {NAME ask(N R)} A in {Send NEXT ask(N+1 A)} {Wait A} «R = A+1» end",
		"proc {NAME M} case M of ask(N R) then if N > 2 then {Send NEXT M} else «R = 1» end end end",
		"proc {NAME ask(N R)} thread «R = {Send NEXT ask(N $)} + 1» end end",
	}
	servers = []string{
		"thread {ForAll S Handle} end",
		"thread for M in S do {Handle M} end end",
		"local proc {Loop M|Mr} {Handle M} {Loop Mr} end in thread {Loop S} end end",
		"thread _ = {FoldL S fun {$ Count M} {Handle M} Count+1 end 0} end",
	}
	endings = []string{"{Browse thread {FoldL %s Number.'+' 0} end}", "{Show {FoldL %s Number.'+' 0}}"}
)

func pick[T any](r *rand.Rand, among []T) T { return among[r.IntN(len(among))] }

// generate returns the lines of a program that works: a pipeline of streams, whose stages ask a row of agents.
func generate(r *rand.Rand) []string {
	lines := []string{
		"declare fun {Agent Handle} S in " + pick(r, servers) + " {NewPort S} end",
		"Log = {Agent proc {$ M} {Show M} end}",
	}
	define := func(p part, name string, next int) {
		lines = append(lines, strings.NewReplacer("NAME", name, "NEXT", fmt.Sprint("A", next)).Replace(string(p)))
	}
	agents := 1 + r.IntN(3)
	for i := range agents {
		among := handlers
		if i == 0 {
			among = handlers[:2]
		}
		define(pick(r, among), fmt.Sprint("Handle", i), i-1)
		lines = append(lines, fmt.Sprintf("A%d = {Agent Handle%d}", i, i))
	}
	stream := fmt.Sprint(3 + r.IntN(4))
	for i, among := 0, sources; i < 2 || i < 5 && r.IntN(3) > 0; i, among = i+1, stages {
		define(pick(r, among), fmt.Sprint("Stage", i), agents-1)
		lines = append(lines, fmt.Sprintf("S%d = thread {Stage%d %s} end", i, i, stream))
		stream = fmt.Sprint("S", i)
	}
	return append(lines, fmt.Sprintf(pick(r, endings), stream))
}

// without returns a program with the nth of its bindings removed, and the index of the line that had the binding.
func without(lines []string, n int) (text string, line int) {
	pieces := strings.Split(strings.Join(lines, "\n"), "«")
	if n >= 0 {
		removed, rest, _ := strings.Cut(pieces[n+1], "»")
		if !strings.HasPrefix(removed, "else") {
			rest = "skip" + rest
		}
		pieces[n+1], line = rest, strings.Count(strings.Join(pieces[:n+1], ""), "\n")
	}
	return strings.ReplaceAll(strings.Join(pieces, ""), "»", ""), line
}

// lineOf returns the index of the line of the original program that a node comes from.
func lineOf(p *ast.Program, n ast.Node) int {
	if p.Kernel == nil {
		return p.File.Place(n.Where().Span.Start).Line - 1
	}
	return p.Kernel.Original.File.Place(p.Kernel.Origin(n).Start).Line - 1
}

func TestAChainEndsInTheCallThatLostABinding(t *testing.T) {
	const programs = 300
	hung := 0
	for seed := range uint64(programs) {
		r := rand.New(rand.NewPCG(seed, 1))
		lines, isKernel := generate(r), seed%4 == 0
		options := machine.Options{Remember: true, Schedule: machine.Schedule{Seed: int64(r.IntN(3))}}
		whole, _ := without(lines, -1)
		if m := finish(parse(t, whole, isKernel), options); m.Hang() != nil || m.Failure() != nil || m.Errors() != nil {
			t.Fatalf("seed %d does not work:\n%s\n%s%v", seed, whole, reportOf(m, words.English), m.Errors())
		}
		text, line := without(lines, r.IntN(strings.Count(strings.Join(lines, ""), "«")))
		p := parse(t, text, isKernel)
		m := finish(p, options)
		if m.Hang() == nil { // the run never came to that binding, or never needed it
			if last, _ := m.Output(0, 100); m.Failure() != nil || slices.Contains(last, "_") {
				t.Errorf("seed %d has hung with no chain:\n%s", seed, text)
			}
			continue
		}
		hung++
		if mend := m.Hang().Suspect; mend == nil || lineOf(p, mend) != line {
			t.Errorf("seed %d lost a binding on line %d:\n%s\n%s", seed, line+1, text, reportOf(m, words.English))
		}
	}
	if hung < programs/2 {
		t.Errorf("only %d of %d programs hung", hung, programs)
	}
}
