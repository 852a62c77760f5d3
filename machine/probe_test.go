package machine

import (
	"regexp"
	"strings"
	"testing"

	"paso/syntax"
)

// probed stops at its last line, with a value of every kind in scope and a thread in every status.
const probed = `declare Free Done Waiter Sleeper Ready Holder S
	Running = {Thread.this} P = {NewPort S} L = {NewLock} C = {NewCell 0} D = {NewDictionary} A = {NewArray 1 2 0}
	O = {New BaseObject noop} Lazy = {ByNeed fun {$} 1 end} fun {F X} X end
	thread Done = {Thread.this} end
	thread Waiter = {Thread.this} lock L then {Wait Free} end end
	thread Sleeper = {Thread.this} {Delay 100} end
	thread Ready = {Thread.this} {Wait Holder} {Show ready} end
	D.k := 1 {Delay 1} Holder = 1 {Show here} {Wait Lazy} Free = 1 {Send P 1}
	{Show [S.1 @C {Dictionary.entries D} A.1 {Thread.state Sleeper} {OS.rand}]}`

// Every procedure of the library is called aside on every kind of value.
// The run must then go on as if none had been.
func TestAnExpressionEvaluatedAsideLeavesNoTrace(t *testing.T) {
	want, plain := printed(t, probed, Options{Remember: true}, finish)
	got, m := printed(t, probed, Options{Remember: true}, func(m *Machine) *Machine {
		for m.Printed() == 0 {
			m.Run(End, Stops{On: Prints})
		}
		for _, text := range callsOfTheLibrary(t) {
			expression, err := syntax.LanguageNamed("oz").ParseExpression(text, m.run.Program)
			if err != nil {
				t.Fatal(text, err)
			}
			_, _ = m.Evaluate(m.Probe(expression), 0) // most are errors
		}
		return finish(m)
	})
	if got != want || m.Steps() != plain.Steps() || len(m.Errors()) > 0 {
		t.Errorf("printed %q in %d steps, with %v; want %q in %d", got, m.Steps(), m.Errors(), want, plain.Steps())
	}
}

// callsOfTheLibrary returns the calls that the manual lists, with each kind of value for their first argument.
func callsOfTheLibrary(t *testing.T) (calls []string) {
	manual := read(t, "../docs/oz-library.md")
	listed := regexp.MustCompile("`\\{([A-Za-z]+\\.[^ }]+)([^}`]*)\\}`").FindAllStringSubmatch(manual, -1)
	if len(listed) < 200 {
		t.Fatalf("the manual lists only %d procedures", len(listed))
	}
	for _, call := range listed {
		others := max(len(strings.Fields(call[2]))-1, 0)
		for _, first := range strings.Fields("Running Ready Waiter Sleeper Done Free Lazy P L C D A O F 1 [1]") {
			for _, other := range []string{" k", " 1"} {
				calls = append(calls, "({"+call[1]+" "+first+strings.Repeat(other, others)+"} 1)")
				calls = append(calls, "{"+call[1]+" "+first+strings.Repeat(other, others)+"}")
			}
		}
	}
	return append(calls, "lock L then 1 end", "(Free = 2 {Delay 1} 1)", "({Thread.terminate {Thread.this}} 1)")
}
