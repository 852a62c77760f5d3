package explore_test

import (
	_ "embed"
	"flag"
	"fmt"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/explore"
	"paso/machine/testdata/generate"
	"paso/machine/testdata/runner"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

func TestMain(m *testing.M) {
	_, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "40") // "make soak" overrides both
	_ = flag.Set("rapid.nofailfile", "true")
	os.Exit(m.Run())
}

var numbering = regexp.MustCompile(`\B\d+\b|\^\d+\b|<Thread \d+>| #\d+>`)

func key(o *machine.Finding) string {
	var endings []string
	for _, failure := range o.Failures {
		ending := fmt.Sprint(failure.Kind, failure.Span)
		if failure.Kind != diag.Blocked {
			ending += numbering.ReplaceAllString(failure.Message, "")
		}
		endings = append(endings, ending)
	}
	slices.Sort(endings)
	return fmt.Sprintf("%q %d %q", o.Output, o.ExitStatus, endings)
}

// keyOfRun makes an ordinary run.
func keyOfRun(p *ast.Program, schedule machine.Schedule) string {
	var o machine.Finding
	m := runner.Finish(machine.New(p, machine.Options{
		Schedule: schedule, Write: func(text string, _ bool) { o.Output += text },
	}))
	if o.Failures, o.ExitStatus = m.Errors(), m.ExitStatus(); m.Failure() != nil {
		o.Failures = append(o.Failures, m.Failure())
	}
	return key(&o)
}

func keysOf(found machine.Findings) map[string]bool {
	keys := map[string]bool{}
	for _, o := range found.Outcomes {
		keys[key(o)] = true
	}
	return keys
}

// onBothMachines returns a program, and its translation if it has one.
func onBothMachines(tb testing.TB, source string) []*ast.Program {
	tb.Helper()
	p := runner.Parse(tb, "oz.oz", source)
	if skipped := p.Body.(*ast.Blocks).Skipped; skipped != nil {
		tb.Fatal(source, skipped[0])
	}
	if translation, err := syntax.ToKernel(p, false); err == nil {
		return []*ast.Program{p, translation}
	}
	return []*ast.Program{p}
}

//go:embed testdata/races.txt
var grammar string

var races = generate.Parse(grammar)

// shared says how each identifier that the grammar uses is made, and what is shown of it at the end.
var shared = []struct{ name, made, shown string }{
	{"C", "{NewCell 0}", "@C"}, {"D", "{NewCell 0}", "@D"}, {"[PS]", "", "S"}, {"A", "{NewArray 1 2 0}", "A.1#A.2"},
	{"K", "{Record.toDictionary k(0)}", "{Dictionary.entries K}"}, {"L", "{NewLock}", ""}, {"M", "{NewLock}", ""},
	{"O", "{New class $ prop locking attr n:0 meth add n:=@n+1 end meth safely lock n:=2*@n+1 end end " +
		"meth show {Show @n} end meth init skip end end init}", ""},
}

var programs = rapid.Custom(func(t *rapid.T) string {
	body, prelude, shown := races.Expand(t, "program", 9), "", "X#Y#Z"
	for _, s := range shared {
		if !regexp.MustCompile(`\b` + s.name + `\b`).MatchString(body) {
			continue
		}
		if s.made == "" {
			prelude += "P={NewPort S} "
		} else {
			prelude += s.name + "=" + s.made + " "
		}
		if s.shown != "" {
			shown += "#" + s.shown
		}
	}
	return fmt.Sprintf("declare C D P S A K L M O T X Y Z in %s\nthread {Delay 9} {Show %s} end {Delay 1}\n%s",
		prelude, shown, body)
})

// mostStates bounds the oracle. A generated program with more states is held only to its witnesses and to some seeds.
const mostStates = 20_000

func compareWithOracle(t rapid.TB, p *ast.Program, schedule machine.Schedule) {
	found := machine.Explore(p, machine.Options{Schedule: schedule}, machine.Search{Key: key})
	got := keysOf(found)
	fail := func(format string, args ...any) {
		t.Fatalf("kernel: %t, slice %d: %s\nfound:\n%s", p.Kernel != nil, schedule.Slice,
			fmt.Sprintf(format, args...), strings.Join(slices.Sorted(maps.Keys(got)), "\n"))
	}
	if !found.IsComplete() {
		fail("the search is not complete")
	}
	if want := everyOutcome(p, mostStates); want != nil && !maps.Equal(got, want) {
		fail("want:\n%s", strings.Join(slices.Sorted(maps.Keys(want)), "\n"))
	}
	for seed := int64(1); seed <= 4 && !strings.Contains(p.File.Text, "rand"); seed++ {
		if sampled := keyOfRun(p, machine.Schedule{Seed: seed}); !got[sampled] {
			fail("seed %d gives %s", seed, sampled)
		}
	}
	for _, o := range found.Outcomes[:min(len(found.Outcomes), 12)] {
		if schedule.Turns = o.Turns; keyOfRun(p, schedule) != key(o) {
			fail("the turns %s do not give %s", o.Turns, key(o))
		}
		for i := range o.Turns.List() {
			schedule.Turns = machine.TurnsOf(slices.Delete(o.Turns.List(), i, i+1)...)
			if keyOfRun(p, schedule) == key(o) {
				fail("the turns %s can be shrunk to %s", o.Turns, schedule.Turns)
			}
		}
	}
}

func TestTheOutcomesAreThoseOfEveryThreadAtEveryStep(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		source, slice := programs.Draw(rt, "program"), rapid.SampledFrom([]int64{0, 0, 1, 2, 5}).Draw(rt, "slice")
		// A procedure that has just been added to the library is unknown to the search, and must be safe all the same.
		if rapid.IntRange(0, 7).Draw(rt, "forgetting") == 7 {
			const names = "Value.isDet Value.waitOr Cell.exchange Port.send Dictionary.put List.append"
			for name := range strings.FieldsSeq(names) {
				defer explore.Forget(name)()
			}
		}
		for _, p := range onBothMachines(t, source) {
			compareWithOracle(rt, p, machine.Schedule{Slice: slice})
		}
	})
}

// The machine's own grammar has every form of Oz, in programs that are too large for the oracle.
func TestNoSeedGivesAnOutcomeThatASearchLacks(t *testing.T) {
	everyForm := generate.Load("threads.oz")
	rapid.Check(t, func(rt *rapid.T) {
		source := everyForm.Expand(rt, "program", 3)
		if strings.Contains(source, `\insert`) || strings.Contains(source, "rand") {
			rt.Skip()
		}
		for _, p := range onBothMachines(t, source) {
			found := machine.Explore(p, machine.Options{Limits: machine.Limits{Steps: 3000}}, machine.Search{
				Key: key, Continue: func(runs int64, _ int, _ int64) bool { return runs < 100 },
			})
			for seed := int64(0); seed < 8 && found.IsComplete(); seed++ {
				if sampled := keyOfRun(p, machine.Schedule{Seed: seed}); !keysOf(found)[sampled] {
					rt.Fatalf("kernel: %t: seed %d gives %s, which is not in %v\n%s",
						p.Kernel != nil, seed, sampled, keysOf(found), source)
				}
			}
		}
	})
}

func TestAMissingKindOfConflictIsNoticed(t *testing.T) {
	for _, kind := range []string{"places", "bindings", "output"} {
		isNoticed := false
		for seed := 0; seed < 200 && !isNoticed; seed++ {
			p := onBothMachines(t, programs.Example(seed))[0]
			found := explore.Blind(kind, func(shortcuts core.Shortcuts) *control.Run {
				return start(p, core.Options{Shortcuts: shortcuts})
			}, machine.Search{Key: key})
			want := everyOutcome(p, mostStates/40)
			isNoticed = want != nil && !maps.Equal(keysOf(found), want)
		}
		if !isNoticed {
			t.Errorf("a search that overlooks %s passes for complete", kind)
		}
	}
}

// Each of these has outcomes that the grammar seldom or never comes to.
func TestHardCases(t *testing.T) {
	for _, source := range []string{
		// Another thread may need the lazy value before the cell is written.
		"C={NewCell 0} X={ByNeed fun {$} @C end} thread C:=1 {Wait X} end thread {Wait X} end {Browse X}",
		// The second binding of X may be the one that wakes the reader.
		"C={NewCell 0} thread C:=1 X=1 end thread {Wait X} {Show @C} end thread X=1 end",
		// A copy may stop halfway, though the list that it copies is known to be whole.
		"thread X={Append Y [3]} end thread Y=1|Z Z=nil C=unit end {Wait C} case X of _|V then {Show V} end",
		// A value that was copied from a bound variable is free in another order.
		"thread Y=1 end thread X=Y C=unit end {Wait C} {Show X}",
		"thread Y=1 end thread X=Y end thread Z=!!X C=unit end {Wait C} {Show Z}",
		// On the book's machine an equation with a read-only side suspends before its right side can fail.
		"{NewPort Z _} thread Y=X+1 end thread X=[X] end Y=Z",
		// The unification binds Z only if it comes before the view is made.
		"thread f(Y Z)=f(2 2) end thread C=Y {Wait C} end thread Y=!!Z end {Show {IsDet Z}} {Browse Y}",
		// Names are sorted by age, and the number of a thread can be read as text.
		"thread X={NewName} end thread Y={NewName} end {Show {Record.toList r(X:x Y:y)}}",
		"thread thread X={Thread.this} end end thread thread skip end end " +
			"{Wait X} {Show {Value.toVirtualString X 1 1}}",
		// An error names its port, whichever port was made first.
		"C={NewCell 0} thread C:=1 X={NewPort _} end thread C:=2 Y={NewPort _} raise Y end end",
		// Two threads gather into the result of one loop.
		"{Show for I in 1..2 sum:Add do thread {Add I} end end}",
		// A callback that is never called may be free, but may not be a number.
		"C={NewCell 0} thread C:=1 X=proc {$ _} skip end end thread {ForAll nil X} {Show @C} end",
		"thread X=1 end thread {ForAll nil X} {Show a} end",
		// A list comprehension grows in place only if its result is still free when it starts.
		"thread X=[{fun {$} {Show I} I end} suchthat I in 1..2] end thread X=foo end",
		// A record is published before its fields are filled in.
		"thread X={Record.map r(1 2) fun {$ V} V end} end thread X=r(Y 3) end {Wait X} {Show X}",
		// A method of the library is not the procedure that its class is named after.
		"class Alarm from Time.repeat end C={New Alarm setRepAll(delay:1)} " +
			"thread {C setRepDelay(2)} end thread {Show {C getRep(delay:$)}} end",
		// Properties, priorities and weak dictionaries are shared as cells are.
		"thread {Property.put a X} end thread {Property.put a 2} X=1 end Y={Property.condGet a 0} {Show Y}",
		"thread {Property.put print print(depth:1)} end {Show {Property.get 'print.depth'}}",
		"{Thread.setThisPriority medium} X={Thread.this} " + // the first call gives a notice, which is output here
			"thread {Thread.setPriority X low} end thread {Thread.setThisPriority high} end " +
			"{Show {Thread.getThisPriority}}",
		"C={NewWeakDictionary X} thread {WeakDictionary.put C a 1} {WeakDictionary.close C} end " +
			"thread {WeakDictionary.removeAll C} end {Show X#{WeakDictionary.keys C}}",
		// A later block starts only when no thread can run.
		"C={NewCell 0} thread C:=1 end thread C:=2 end declare {Show @C} thread C:=3 end {Show @C}",
	} {
		for _, p := range onBothMachines(t, "declare C X Y Z in "+source) {
			t.Run("", func(t *testing.T) {
				t.Log(source)
				compareWithOracle(t, p, machine.Schedule{})
				compareWithOracle(t, p, machine.Schedule{Slice: 1})
			})
		}
	}
}

func TestEveryListedProcedureIsInTheLibrary(t *testing.T) {
	if names := explore.Unfound(); names != nil {
		t.Error(names)
	}
}
