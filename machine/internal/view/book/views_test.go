package book_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
	"paso/syntax"
	"paso/syntax/ast"
)

// These tests are of the views that both machines have.

const nested = `local Inner Outer A B in
   Inner=proc {$ X Y}
      local Z in Z=1 Y=X+Z end
   end
   Outer=proc {$ R}
      {Inner A R}
      {Show R}
   end
   A=2
   {Outer B}
   skip
end`

func translated(t *testing.T, source string) *machine.Machine {
	t.Helper()
	program, err := syntax.ToKernel(parse(t, source), false)
	if err != nil {
		t.Fatal(err)
	}
	return machine.New(program, machine.Options{Remember: true})
}

func probe(t *testing.T, m *machine.Machine, text string) machine.Probe {
	t.Helper()
	expression, err := syntax.LanguageNamed("oz").ParseExpression(text, parse(t, "skip"))
	if err != nil {
		t.Fatal(err)
	}
	return m.Probe(expression)
}

func runUntil(m *machine.Machine, stops machine.Stops) string {
	for !m.Done() && m.Run(machine.End, stops) == 0 {
	}
	return m.Expression(wide)
}

// replayer returns a function that takes a machine, which is at step 0, to any step.
func replayer(m *machine.Machine) func(step int64) {
	first := m.Checkpoint()
	return func(step int64) {
		m.Restore(first)
		if runTo(m, step-1); step > 0 {
			m.Step(machine.Stops{})
		}
	}
}

func TestCallsAreTheBodiesOnTheStack(t *testing.T) {
	m := after(t, nested, "sequence", 6)
	withDepth := func(c machine.Call) string { return fmt.Sprint(c.Text, c.Depth) }
	viewtest.Expect(t, viewtest.Lines(m.Calls(all, wide), withDepth), "{Inner 2 b}2", "{Outer b}1")
	viewtest.Expect(t, viewtest.Lines(m.Frames(0, all, wide), func(f machine.Frame) string { return f.Text }),
		"Y=X+Z", "{Show R}", "skip")
	if first, _, _ := m.CallFrom(2); first.Depth != 2 || m.Depth() != 3 || m.Expression(wide) != "Z=1" {
		t.Errorf("the call above 2 pairs is %+v, under %s with %d frames", first, m.Expression(wide), m.Depth())
	}
}

func TestBindingsAreTheBooksEnvironment(t *testing.T) {
	m := after(t, nested, "call", 1)
	viewtest.Expect(t, viewtest.Lines(m.Bindings(machine.View{Rows: all, Width: wide}),
		func(r machine.Row) string { return r.Name }), "R", "Inner", "A")
}

func TestOverAndOut(t *testing.T) {
	m := after(t, nested, "call", 1)
	viewtest.Expect(t, []string{runUntil(m, m.Over())}, "{Show R}") // over the first statement of a row
	m = after(t, nested, "sequence", 4)
	viewtest.Expect(t, []string{m.Expression(wide), runUntil(m, m.Over())}, "{Outer B}", "skip")
	m = after(t, nested, "sequence", 6)
	viewtest.Expect(t, []string{runUntil(m, m.Out()), runUntil(m, m.Out())}, "{Show R}", "skip")
	if runUntil(m, m.Out()); !m.Done() {
		t.Error("out of no call should end the thread")
	}
}

func TestPrintCallsTheProgramAside(t *testing.T) {
	m := after(t, nested, "call", 1)
	before := whole(m.Book())
	if text, failure := m.Evaluate(probe(t, m, "{Inner A}*2"), 0); text != "6" || failure != nil {
		t.Errorf("it is %q, with the error %v", text, failure)
	}
	if _, failure := m.Evaluate(probe(t, m, "A+a"), 0); failure == nil || strings.Contains(failure.Report(), "Outer") {
		t.Errorf("the error is %v", failure)
	}
	m.Restore(m.Checkpoint())
	viewtest.Expect(t, []string{whole(m.Book())}, before)
}

func TestWhyFollowsAValueThroughStatements(t *testing.T) {
	m := start(t, "local A B C D R F in A=2 B=A+A R=f(1:B) F=R.1 {NewCell F C} D=@C end")
	visit := replayer(m)
	visit(13)
	subject, failure := m.Locate(probe(t, m, "D"), 0)
	if failure != nil {
		t.Fatal(failure)
	}
	reasons := viewtest.Lines(m.Why(subject, visit), func(r machine.Reason) string { return r.Fact + ": " + r.Source })
	viewtest.Expect(t, reasons, "D has been 4: D=@C",
		"the value came from the cell #9, which has held it: {NewCell F C}",
		"the value came from the field 1, which has held it: B=A+A", "it was computed as 2+2: B=A+A")
}

func TestHistoryOfACell(t *testing.T) {
	m := start(t, "local A B C in A=1 B=2 {NewCell A C} C:=B end")
	visit := replayer(m)
	visit(8)
	subject, _ := m.Locate(probe(t, m, "C"), 0)
	changes, _ := m.History(subject, all, wide, visit)
	withStep := func(c machine.Change) string { return fmt.Sprint(c.Step, ":", c.Value) }
	viewtest.Expect(t, viewtest.Lines(changes, withStep), "7:1", "8:2")
}

func TestAStuckRunSaysWhy(t *testing.T) {
	for source, hint := range map[string]string{
		"declare X\n{Wait X}\n\ndeclare Y\nX=1":                                "blocks in one thread",
		"declare proc {P R} {Wait R} R=1 end in {P _}":                         "later",
		"declare X Y proc {P R} {Wait Y} R=1 end in thread {P X} end {Wait X}": "thread 2",
	} {
		m := translated(t, source)
		if runUntil(m, machine.Stops{}); m.Failure() == nil || !strings.Contains(m.Failure().Hint, hint) {
			t.Errorf("%s\nends with %v, and no hint of %q", source, m.Failure().Report(), hint)
		}
	}
}

func TestABacktraceListsTheBodiesAndFoldsTheMiddle(t *testing.T) {
	program, err := syntax.ReadKernel(parse(t, deep), deep, false)
	if err != nil {
		t.Fatal(err)
	}
	m := machine.New(program, machine.Options{Limits: machine.Limits{Steps: 100}})
	runUntil(m, machine.Stops{})
	report := m.Failure().Report()
	if strings.Count(report, "  in {P ") != 8 || !strings.HasSuffix(strings.TrimSpace(report), "in {P a}, at 2:38") {
		t.Error(report)
	}
}

func TestALongRunNamesItsRecursion(t *testing.T) {
	if question := runTo(start(t, deep), 1000).Repeating(); !strings.Contains(question, "P") {
		t.Errorf("the question is %q", question)
	}
}

// look asks every view about a state, and returns all that the book says of it.
func look(m *machine.Machine) string {
	v := machine.View{Rows: 20, Width: 40}
	for _, thread := range m.Threads(1, 4, wide) {
		m.ChooseThread(thread.Number)
		_, _, _, _ = m.Focus(), m.Expression(wide), m.Frames(0, 10, wide), m.Calls(10, wide)
		_, _, _, _ = m.Bindings(v), m.AtHand(v), m.Suspects(v), m.Store(v)
		_, _, _, _ = m.Over(), m.Out(), m.Repeating(), m.Returning(wide)
		_, _, _ = m.Ports(v), m.Equations(wide), m.Mishap()
	}
	m.ChooseThread(0)
	return m.Book().LastStep().Explain().Use + whole(m.Book())
}

func TestEveryViewDescribesEveryTranslatedCase(t *testing.T) {
	const steps = 20
	paths, _ := filepath.Glob("../../../testdata/cases/oz/*.oz")
	looked := 0
	for _, path := range paths {
		source, _ := os.ReadFile(path)
		var program *ast.Program
		file, err := syntax.Parse(path, source, syntax.LanguageNamed("oz"))
		if err == nil {
			program, err = syntax.ToKernel(file.Programs[0], false)
		}
		if err != nil {
			continue // it has a class, say
		}
		looked++
		m := machine.New(program, machine.Options{Remember: true})
		for i := 0; i < steps && !m.Done(); i++ {
			runTo(m, m.Steps()+int64(i)).Step(machine.Stops{})
			text := look(m)
			if strings.Contains(text, "book.") || m.Book().LastStep().Explain().Use == "" && !m.Done() {
				t.Errorf("%s at step %d is %s", path, m.Steps(), text)
			}
		}
	}
	if looked < 20 {
		t.Errorf("only %d cases were translated", looked)
	}
}
