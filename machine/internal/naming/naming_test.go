package naming_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
)

func parse(t testing.TB, name, source string) *ast.Program {
	t.Helper()
	file, err := syntax.Parse(name, []byte(source), nil)
	if err != nil {
		t.Fatal(err)
	}
	return file.Programs[0]
}

func finish(m *machine.Machine) *machine.Machine {
	for !m.Done() {
		m.Run(machine.End, machine.Stops{})
	}
	return m
}

func run(p *ast.Program) *machine.Machine {
	return finish(machine.New(p, machine.Options{Remember: true}))
}

// threadNames lists the names of the threads after the first, which is the program's block.
func threadNames(m *machine.Machine) (names []string) {
	for number := int64(2); number <= m.ThreadsMade(); number++ {
		names = append(names, m.ThreadName(number))
	}
	return names
}

func portNames(m *machine.Machine) (names []string) {
	for _, row := range m.Ports(machine.View{Rows: 100, Width: 80}) {
		if row.Guide == "" && strings.Contains(row.Note, "message") {
			names = append(names, row.Name)
		}
	}
	return names
}

func expect(t *testing.T, what string, got []string, want string) {
	t.Helper()
	if text := strings.Join(got, ", "); text != want {
		t.Errorf("%s: got %q, want %q", what, text, want)
	}
}

const agents = `declare
fun {Agent N} S in thread {ForAll S Show} end {NewPort S} end
fun {Lift N} P = {Agent N} in P end
`

// agentCases holds programs whose agents' threads and ports have the same names.
var agentCases = map[string]string{
	"Log = {Agent 1} Stock = {Lift 2}":                                              "Log, Stock",
	"A B in {Agent 1 A} {Lift 1} = B":                                               "A, B",
	"Lifts = {MakeTuple l 2} for I in 1..2 do Lifts.I = {Lift I} end":               "Lifts.1, Lifts.2",
	"Lifts = {MakeTuple l 500} Lifts.321 = {Lift 1}":                                "Lifts.321",
	"T = t(a:{Lift 1} b:u({Lift 2}))":                                               "T.a, T.b.1",
	"fun {Bank} b(x:{Lift 1} y:{Lift 2}) end B = {Bank}":                            "B.x, B.y",
	"fun {Bank} X = {Lift 1} in b(x:X) end B = {Bank}":                              "B.x",
	"L = {Map [1 a 1] Lift}":                                                        "{Lift 1}, {Lift a}, {Lift 1}^2",
	"_ = {Lift 3}":                                                                  "{Lift 3}",
	"for I in 1..3 do P = {Lift I} in skip end":                                     "P, P^2, P^3",
	"fun {Main} A = {Lift 1} B = {Lift 2} in {Send A B} done end R = {Main}":        "A, B",
	"proc {Make ?R} Q = {Lift 1} in R = Q end Out {Make Out}":                       "Out",
	"fun {Wrap} P = {Lift 1} in proc {$ M} {Send P M} end end Ball = {Wrap}":        "Ball",
	"fun {Active} P in thread S in {NewPort S P} end P end Ball = {Active}":         "Ball",
	"fun {Pick N} if N > 0 then {Pick N-1} else {Lift N} end end Last = {Pick 300}": "Last",
}

func TestAnAgentIsNamedByItsVariableOrItsCall(t *testing.T) {
	for source, want := range agentCases {
		m := run(parse(t, "a.oz", agents+source))
		expect(t, "threads of "+source, threadNames(m), want)
		expect(t, "ports of "+source, portNames(m), want)
	}
}

func TestAThreadIsNamedByWhatItDoes(t *testing.T) {
	for source, want := range map[string]string{
		"X = thread 1 end Y thread Y = 2 end":                            "X, Y",
		"for I in 1..2 do thread {Wait I} end end":                       "{Wait 1}, {Wait 2}",
		"proc {Work I} thread skip end end {Work 7}":                     "{Work 7}",
		"proc {Main} thread {Wait 1} end thread {Wait a} end end {Main}": "{Wait 1}, {Wait a}",
		"fun lazy {Gen N} N|{Gen N+1} end Xs = {Gen 0} {Wait Xs}":        "Xs, {Gen 1}",
		"class C meth init thread skip end end end Clock = {New C init}": "Clock",
		"thread skip end": "",
	} {
		expect(t, source, threadNames(run(parse(t, "a.oz", "declare "+source))), want)
	}
}

func TestTheBooksMachineNamesAgentsToo(t *testing.T) {
	p, err := syntax.ToKernel(parse(t, "a.oz", agents+"Log = {Agent 1} Stock = {Agent 2}"), false)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "threads", threadNames(run(p)), "Log, Stock")
	expect(t, "ports", portNames(run(p)), "Log, Stock")
}

func TestSubOzPortsHaveNames(t *testing.T) {
	m := run(parse(t, "a.oz", `local S T U P Q R Make in
  set P = newport{S}
  fun{Make X} local Own in set Own = newport{X} Own end end
  set Q = {Make T}
  set R = r(inbox:newport{U})
end`))
	expect(t, "ports", portNames(m), "P, Q, R.inbox")
}

// callsMade lists the calls that a run makes, as they are written when they start.
func callsMade(p *ast.Program) (calls []string) {
	for m := machine.New(p, machine.Options{Remember: true}); !m.Done(); {
		if m.Step(machine.Stops{}); m.Event().Rule.String() == "call" {
			calls = append(calls, m.Calls(1, 60)[0].Text)
		}
	}
	return calls
}

func TestACallShowsItsReceiver(t *testing.T) {
	expect(t, "Obliq", callsMade(parse(t, "a.obl", `
let make = proc() let o = object { f => meth(self) send self.g() end  g => meth(self) 1 end  part => 0 } in o end end in
let a = apply make() in let b = clone(a) in
begin update a.part := clone(a); send b.f(); let p = get a.part in send p.g() end end end end end`)),
		"apply make(), send b.f(), send b.g(), send a.part.g()")
	expect(t, "Oz", callsMade(parse(t, "a.oz", `declare
class A meth init skip end meth pay($) 1 end end
class B from A meth pay($) A,pay($) + {self bonus($)} end meth bonus(X) X = 2 end end
Eva = {New B init}
for E in [Eva] do {Show {E pay($)}} end`)),
		"{Eva init}, {Eva pay($)}, A,pay($) on Eva, {Eva bonus($)}")
}

// A name must not depend on the shortcuts, on the history that is kept, or on the step from which it is looked at.
func TestANameIsTheSameAtEveryStep(t *testing.T) {
	for source := range agentCases {
		p := parse(t, "a.oz", agents+source)
		want := threadNames(run(p))
		if plain := threadNames(finish(machine.New(p, machine.Options{}))); !slices.Equal(plain, want) {
			t.Errorf("%s: a plain run gives %q, want %q", source, plain, want)
		}
		m := machine.New(p, machine.Options{Remember: true})
		start := m.Checkpoint()
		for range 2 {
			for m.Restore(start); !m.Done(); {
				m.Step(machine.Stops{})
				if got := threadNames(m); !slices.Equal(got, want[:len(got)]) {
					t.Fatalf("%s: step %d gives %q, want %q", source, m.Steps(), got, want)
				}
			}
		}
	}
}

func TestATracebackNamesTheReceiverAndOutputDoesNot(t *testing.T) {
	var printed strings.Builder
	m := finish(machine.New(parse(t, "a.oz", `declare class C meth init skip end meth bad 1 + a = _ end end
Box = {New C init} P = {NewPort _} {Show Box#P} for B in [Box] do {B bad} end`),
		machine.Options{Write: func(text string, _ bool) { printed.WriteString(text) }}))
	if report := m.Errors()[0].Report(); !strings.Contains(report, "in {Box bad}, called at") {
		t.Errorf("the report is\n%s", report)
	}
	expect(t, "output", []string{printed.String()}, "<O: C>#<Port>\n")
}

func BenchmarkManyAgents(b *testing.B) {
	p := parse(b, "a.oz", agents+"Lifts = {MakeTuple l 100000} for I in 1..100000 do Lifts.I = {Lift I} end")
	for _, remembers := range []bool{false, true} {
		b.Run(fmt.Sprint("history=", remembers), func(b *testing.B) {
			for b.Loop() {
				finish(machine.New(p, machine.Options{Remember: remembers}))
			}
		})
	}
}
