package machine

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paso/machine/internal/control"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax"
	"paso/syntax/ast"
)

// explainedSteps bounds how many steps of each program are looked at, as some take millions.
const explainedSteps = 5000

// libraryPrograms returns the programs that, between them, call every member of the library.
func libraryPrograms(t *testing.T) (programs []*ast.Program) {
	t.Helper()
	paths, _ := filepath.Glob("internal/rules/host/testdata/oz-library-*.txt")
	for _, path := range paths {
		for block := range strings.SplitSeq(read(t, path), "\n\n") {
			source := slices.DeleteFunc(strings.Split(block, "\n"), func(line string) bool {
				return strings.HasPrefix(line, "=>") || strings.HasPrefix(line, "!! ") || strings.HasPrefix(line, "# ")
			})
			file, err := syntax.Parse("a.oz", []byte(strings.Join(source, "\n")), syntax.LanguageNamed("oz"))
			if err == nil { // some cases are of syntax errors
				programs = append(programs, file.Programs[0])
			}
		}
	}
	return programs
}

// nextCall returns the callee and the operands of the call that the next step makes, or nil.
func nextCall(m *control.Run) []value {
	switch f, held := m.Peek(0); {
	case m.Mode != state.Reducing || m.FramesShownAsExpression() == 0:
	case f.Role == state.Calling:
		return slices.Clone(held[1:])
	case f.Code.Reduce == state.DoCallProcedure:
		return slices.Clone(held)
	}
	return nil
}

func TestEveryLibraryCallKeepsItsArguments(t *testing.T) {
	moved := map[string]bool{}
	for _, p := range libraryPrograms(t) {
		m, made := New(p, Options{Remember: true}), map[int64][]value{}
		for !m.Done() && m.Steps() < explainedSteps {
			made[m.Steps()+1] = nextCall(m.run)
			m.Step(Stops{})
			for f, held := range m.run.All() {
				if f.Role != state.InRoutine || made[f.Since] == nil {
					continue
				}
				name := state.RoutineOf(held).Procedure().Name
				arguments, variables := state.RoutineValues(held)
				for i, operand := range made[f.Since][1:min(len(made[f.Since]), len(arguments)+1)] {
					if arguments[i].Deref() != operand.Deref() {
						t.Fatalf("step %d shows %s, but argument %d was %s",
							m.Steps(), name, i+1, m.observer.Show(operand))
					}
					if variables[i].Deref() != operand.Deref() {
						moved[name] = true
					}
				}
			}
		}
	}
	if len(moved) < 30 {
		t.Errorf("only %d procedures were seen to move on from their arguments", len(moved))
	}
}

// The trail knows every variable that a step binds, whichever procedure binds it.
func TestEveryLibraryStepListsItsBindings(t *testing.T) {
	isRoot := func(place store.Place) bool {
		_, free := (&store.Variable{Place: place}).Class()
		return free
	}
	total := 0
	for _, p := range libraryPrograms(t) {
		for m := New(p, Options{Remember: true}); !m.Done() && m.Steps() < explainedSteps; {
			m.Checkpoint()
			m.Step(Stops{})
			if m.Rule() != state.RuleLibrary {
				continue
			}
			bound, listed := 0, 0
			for place, before := range m.run.Written() {
				// A read-only view takes its value from its source, and no rule lists that.
				demand, isDemanded := before.Value.AsDemand()
				if isRoot(before) && !isRoot(*place) && (!isDemanded || !demand.ReadOnly) {
					bound++
				}
			}
			for _, effect := range m.Event().Effects {
				if effect.Kind.String() == "bound" {
					listed++
				}
			}
			total += bound
			if listed != bound {
				t.Errorf("%s bound %d variables, and lists %v", m.Event().Text, bound, m.Event().Effects)
			}
		}
	}
	if total < 100 {
		t.Errorf("only %d bindings were seen", total)
	}
}

// librarySteps returns the sentence and the effects of each step of the library, with the numbers of labels left out.
func librarySteps(t *testing.T, source string, options Options) string {
	t.Helper()
	var steps []string
	for m := New(parseOz(t, source), options); !m.Done(); {
		m.Step(Stops{})
		if event := m.Event(); event.Rule == state.RuleLibrary {
			for _, e := range event.Effects {
				if strings.HasPrefix(e.Target, "#") {
					e.Target = "#" + strings.TrimLeft(e.Target[1:], "0123456789")
				}
				event.Text += strings.TrimRight(" / "+e.Kind.String()+" "+e.Target+" "+e.Value, " ")
			}
			steps = append(steps, event.Text)
		}
	}
	return "\n" + strings.Join(steps, "\n") + "\n"
}

func TestLibraryStepsSayWhatTheyDid(t *testing.T) {
	const table = "D={NewDictionary} D.a := 1 "
	for _, c := range [][2]string{
		{"X={Append [1 2] [3]}", "{Append [1 2] [3]} is done. / allocated # [1 2 3] / bound X [1 2 3]"},
		{
			"{List.takeDrop [a b] 1 X Y}",
			"{List.takeDrop [a b] 1 X Y} is done. / allocated # [a] / bound X [a] / bound Y [b]",
		},
		{"{For 1 2 1 Wait}", "{For 1 2 1 <P/1 Wait>} is done."},
		{"X={NewCell 0}", "{NewCell 0} is <Cell>. / allocated # <Cell>"},
		{"{Exchange {NewCell 0} X 1}", "{Exchange <Cell> X 1} is done. / bound X 0 / assigned # 1"},
		{"{Put {NewArray 1 3 0} 2 x}", "{Put <Array> 2 x} is done. / assigned #.2 x"},
		{table + "{Dictionary.put D k 2}", "{Dictionary.put <Dictionary> k 2} is done. / assigned #.k 2"},
		{table + "{Dictionary.remove D a}", "{Dictionary.remove <Dictionary> a} is done. / assigned #.a"},
		{table + "{Dictionary.removeAll D}", "{Dictionary.removeAll <Dictionary>} is done. / assigned #.a"},
		{"X={New BaseObject noop}", "New goes on, with a call of <O: BaseObject X>. / allocated # <O: BaseObject>"},
		{"{Value.'=' X Y}", "{Value.'=' X Y} is done. / bound Y X"},
		{"{Value.'=' f(X X) f(g(Y) g(1))}", "{Value.'=' f(X X) f(g(Y) g(1))} is done. / bound X g(1) / bound Y 1"},
		{"{Show {Length [a]}}", "{Length [a]} is 1."},
	} {
		if got := librarySteps(t, "declare D X Y in "+c[0], Options{}); !strings.Contains(got, "\n"+c[1]+"\n") {
			t.Errorf("%s lacks\n%s\nin%s", c[0], c[1], got)
		}
	}
}

func TestAStreamThatWasLetGoIsAnEllipsis(t *testing.T) {
	const source = "{ForAll {List.number 1 300 1} Wait}"
	if got := librarySteps(t, source, Options{}); !strings.HasSuffix(got, "\n{ForAll … <P/1 Wait>} is done.\n") {
		t.Errorf("a trace ends in %s", got[len(got)-80:])
	}
	if got := librarySteps(t, source, Options{Remember: true}); !strings.Contains(got, "\n{ForAll 1|2|3|") {
		t.Errorf("the debugger ends in %s", got[len(got)-80:])
	}
}
