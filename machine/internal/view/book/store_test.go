package book_test

import (
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/machine/internal/view/book"
	"paso/machine/internal/view/viewtest"
)

func TestNamesSkipWhatIsTaken(t *testing.T) {
	for _, c := range []struct{ source, want string }{
		{"local R in local R in local R in skip end end end", "r r2 r3"},
		{"local R R2 in local R R2 in skip end end", "r r2 r3 r2_2"},
		{"local A B in local B in A=a(b2:B) end end", "a2 b b3"},
		{"local A in case A of a then skip else skip end end", "a2"},
		{"local Xs XS Nil in skip end", "xs xS nil2"},
		{"local P in local Show in skip end {Show P} end", "p show2"},
	} {
		m := start(t, c.source)
		for !m.Done() {
			m.Step(machine.Stops{})
		}
		names := viewtest.Lines(m.Book().Store(0, all, wide), func(r machine.BookRow) string { return r.Variables[0] })
		if got := strings.Join(names, " "); got != c.want {
			t.Errorf("%s has the variables %s, want %s", c.source, got, c.want)
		}
		for position, name := range strings.Fields(c.want) {
			m.Restore(m.Checkpoint()) // so that no name has been written yet
			if got := m.Book().Position(name); got != position {
				t.Errorf("%s has %s at %d, want %d", c.source, name, got, position)
			}
		}
	}
}

func TestAGroupIsOneRowAtItsOldestVariable(t *testing.T) {
	b := after(t, "local A B C D in B=D C=B skip end", "bind", 2).Book()
	viewtest.Expect(t, rows(b), "a", "b = c = d*")
	viewtest.Expect(t, viewtest.Lines(b.LastStep().Changed(all, wide), machine.BookRow.String), "b = c = d")
	if later := b.Store(2, 2, wide); later != nil || b.Position("d") != 1 || b.Position("e") != -1 {
		t.Errorf("d is at %d, e at %d, and the last two positions have %v", b.Position("d"), b.Position("e"), later)
	}
}

func TestALargeGroupShowsItsEnds(t *testing.T) {
	m := after(t, "local P A in P=proc {$ Y} local Z in Z=Y {P Z} end end {P A} end", "bind", 50)
	viewtest.Expect(t, rows(m.Book())[1:],
		"a = z = z2 = z3 = z4 = z5 = z6 = z7 = … = z43 = z44 = z45 = z46 = z47 = z48 = z49 = z50*")
}

func TestAProcedureReachesOnlyItsContextualEnvironment(t *testing.T) {
	m := after(t, "local P in local A B in P=proc {$} {Show A} end end local P in skip end {P} end", "local", 3)
	viewtest.Expect(t, rows(m.Book()), "p = (proc {$} {Show A} end, {A→a, Show→show})", "a", "b†", "p2*")
}

func TestALongLocalIsCounted(t *testing.T) {
	m := after(t, "local Careless Careful AddCarelessly AddCarefully in skip end", "local", 1)
	use := m.Book().LastStep().Explain().Use
	if !strings.HasPrefix(use, "The store gains 4 unbound variables, from careless on") {
		t.Error(use)
	}
}

func TestAShadowedVariableIsUnreachable(t *testing.T) {
	viewtest.Expect(t, rows(after(t, "local X in local X in skip end end", "local", 2).Book()), "x†", "x2*")
}

func TestOnlyAProceduresCodeGivesWayToTheWidth(t *testing.T) {
	b := after(t, "local K P in P=proc {$ S} S=K+K end end", "closure", 1).Book()
	viewtest.Expect(t, []string{b.Store(1, 1, 10)[0].Value}, "(proc {$ S} ⟨1⟩ end, {K→k})")
}

// deep makes a stack and a store that grow without end, with half of the variables in groups.
const deep = `local P A in
	P=proc {$ X} local Y Z in Y=Z {P Y} X=Z end end
	{P A}
end`

func runTo(m *machine.Machine, step int64) *machine.Machine {
	for m.Steps() < step && !m.Done() {
		m.Run(step, machine.Stops{})
	}
	return m
}

func TestTooMuchToSearchIsLeftUnmarked(t *testing.T) {
	b := runTo(start(t, "local U in skip end "+deep), 200_000).Book()
	if b.MarksUnreachable() || b.Store(0, 1, wide)[0].IsUnreachable {
		t.Error("a search that was given up has marked a row")
	}
	b = runTo(start(t, "local U in skip end "+deep), 2000).Book()
	if !b.MarksUnreachable() || !b.Store(0, 1, wide)[0].IsUnreachable {
		t.Error("u is not marked")
	}
}

func TestNamesLastThroughGoingBack(t *testing.T) {
	m := runTo(start(t, deep), 10)
	early := m.Checkpoint()
	describe := func() string {
		runTo(m, 30).Step(machine.Stops{})
		return whole(m.Book()) + m.Book().Pairs(1, 0, 1)[0].Env.Name + m.Book().LastStep().Explain().Use
	}
	first := describe()
	late := runTo(m, 60).Checkpoint()
	m.Restore(early, late)
	if again := describe(); again != first {
		t.Errorf("the state was\n%s\nand after going back is\n%s", first, again)
	}
}

func TestEnvironmentsSayWhatTheyExtend(t *testing.T) {
	source := "local K P in P=proc {$ N} case N of 1 then local K in skip end else N=K end skip end K=1 {P K} skip end"
	var got []string
	for _, pair := range after(t, source, "local", 2).Book().Pairs(1, 0, all) {
		got = append(got, pair.Env.Name+" = "+book.Extension(pair.Env)+" = "+pair.Env.String())
	}
	viewtest.Expect(t, got,
		"E3 = E2+{K→k2} = {K→k2, N→k}", "E2 = CE+{N→k} = {K→k, N→k}", "E1 = E0+{K→k, P→p} = {K→k, P→p}")
}

func TestFreeIdentifiers(t *testing.T) {
	source := `local P B A in
		P=proc {$ X} case X of f(1:Y) then {System.showInfo Y} else try {P A} catch E then B=E end end end
	end`
	b := after(t, source, "local", 1).Book()
	viewtest.Expect(t, b.FreeIdentifiers(b.Pairs(1, 0, 1)[0].Node), "A", "B", "P", "System.showInfo")
}

func TestFewStacksIncludeThoseThatMatter(t *testing.T) {
	m := after(t, "local X in thread skip end thread skip end thread skip end {Wait X} end", "spawn", 3)
	stacks, total := m.Book().Stacks(3)
	var numbers []int64
	for _, stack := range stacks {
		numbers = append(numbers, stack.Thread)
	}
	if total != 4 || !slices.Equal(numbers, []int64{1, 2, 4}) || !stacks[0].HasStepped || !stacks[1].IsShown {
		t.Errorf("of %d stacks it gives %+v", total, stacks)
	}
}

// BenchmarkScreen makes a step and asks for all that a screen shows, with 120,000 pairs and 240,000 variables.
func BenchmarkScreen(b *testing.B) { benchmarkScreen(b, 600_000) }

// BenchmarkScreenWithMarks has about as many pairs as the search for what is reachable will take on.
func BenchmarkScreenWithMarks(b *testing.B) { benchmarkScreen(b, 24_000) }

func benchmarkScreen(b *testing.B, steps int64) {
	b.Helper()
	const height = 50
	m := runTo(start(b, deep), steps)
	stacks, _ := m.Book().Stacks(height)
	size := m.Book().StoreSize()
	for b.Loop() {
		m.Step(machine.Stops{})
		book := m.Book()
		book.Stacks(height)
		for _, pair := range book.Pairs(1, 0, height/2) {
			for _, entry := range pair.Env.Entries {
				book.Store(book.Position(entry.Variable), 1, wide)
			}
		}
		book.Store(book.StoreSize()-height, height, wide)
		book.LastStep().Changed(height, wide)
		book.Mutables(0, height)
		book.LastStep().Explain()
	}
	b.ReportMetric(float64(stacks[0].Depth), "pairs")
	b.ReportMetric(float64(size), "variables")
}
