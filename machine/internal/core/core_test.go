package core

import (
	"slices"
	"testing"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

func newMachine() *Machine {
	m := new(Machine)
	m.Configure(Options{Shortcuts: UsualShortcuts})
	m.Steps = 1
	return m
}

func newPlace(m *Machine) *store.Place { return &m.NewCell(store.Int(0)).Ref().(*store.Cell).Place }

// stepWriting makes a step that writes the step's own number.
func stepWriting(m *Machine, place *store.Place) {
	m.Steps++
	m.Write(place, store.Int(m.Steps))
}

func root(v value) *store.Variable { return v.Deref().Ref().(*store.Variable) }

func TestTheTrailSavesAnOldPlaceOnceAndANewPlaceNever(t *testing.T) {
	m := newMachine()
	old := newPlace(m)
	m.BeginTrial()
	stepWriting(m, old)
	stepWriting(m, old)
	stepWriting(m, newPlace(m))
	if len(m.saved) != 1 {
		t.Errorf("%d places are saved", len(m.saved))
	}
	if m.RollBack(); *old != (store.Place{Value: store.Int(0), At: 1}) {
		t.Errorf("the place holds %v", *old)
	}
}

func TestCheckpointsGoBackAndForth(t *testing.T) {
	m := newMachine()
	a, b := newPlace(m), newPlace(m)
	expect := func(want ...int64) {
		t.Helper()
		if got := []int64{m.Steps, a.Value.N, b.Value.N}; !slices.Equal(got, want) {
			t.Errorf("the step and the places are %v, want %v", got, want)
		}
	}
	first := m.Checkpoint()
	stepWriting(m, a)
	second := m.Checkpoint()
	stepWriting(m, a)
	stepWriting(m, b)
	third := m.Checkpoint()
	stepWriting(m, b)

	m.Restore(third, nil)
	expect(4, 3, 4)
	m.Restore(first, []*Checkpoint{third, second})
	expect(1, 0, 0)
	m.Restore(second, []*Checkpoint{second})
	expect(2, 2, 0)
	m.Restore(third, []*Checkpoint{third})
	third.Absorb(second)
	m.Restore(first, []*Checkpoint{third})
	expect(1, 0, 0)
	m.Restore(third, []*Checkpoint{third})
	expect(4, 3, 4)
}

func TestAliasesShareTheirValueAndTheirOldestName(t *testing.T) {
	m := newMachine()
	named := func() value { return m.NewVariable(&store.Spelling{Name: "X", Count: new(store.Place)}) }
	variables := []value{m.NewVariable(nil), named(), named(), m.NewVariable(nil)}
	m.Alias(root(variables[2]), root(variables[3]))
	m.Alias(root(variables[0]), root(variables[3]))
	m.Alias(root(variables[0]), root(variables[1]))
	if class, _ := root(variables[0]).Class(); class.Representative != variables[1].Ref() {
		t.Errorf("the class goes by the name of entity %d", class.Representative.ID)
	}
	m.Bind(root(variables[1]), store.Int(7))
	for i, x := range variables {
		if x.Deref() != store.Int(7) {
			t.Errorf("variable %d is %v", i, x.Deref())
		}
	}
}

func TestEachWaiterHearsOnlyOfItsOwnEventOrOfAValue(t *testing.T) {
	for name, c := range map[string]struct {
		act  func(m *Machine, x value)
		want []store.Awaited
	}{
		"need": {(*Machine).Need, []store.Awaited{store.ItsNeed}},
		"alias": {
			func(m *Machine, x value) { m.Alias(root(x), root(m.NewVariable(nil))) },
			[]store.Awaited{store.AnyChange},
		},
		"bind": {
			func(m *Machine, x value) { m.Bind(root(x), store.Nil) },
			[]store.Awaited{store.ItsValue, store.AnyChange, store.ItsNeed},
		},
	} {
		m := newMachine()
		x := m.NewVariable(nil)
		for _, event := range []store.Awaited{store.ItsValue, store.AnyChange, store.ItsNeed} {
			m.Steps++
			waiting := &store.Thread{State: store.Place{Value: store.Waiting.Alone(), At: m.Steps}}
			m.AddWaiter(x, store.Waiter{Thread: waiting, Since: m.Steps, For: event}, false)
		}
		c.act(m, x)
		var got []store.Awaited
		for _, waking := range m.Wakings {
			for _, w := range waking.InOrder(nil) {
				got = append(got, w.For)
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s wakes the waiters for %v, want %v", name, got, c.want)
		}
	}
}

func TestAReadOnlyViewPassesNeedOneWayAndTheValueTheOther(t *testing.T) {
	m := newMachine()
	x := m.NewVariable(nil)
	view := m.ReadOnly(x)
	if Bindable(view) != nil || Bindable(x) == nil || x.IsNeeded() {
		t.Fatal("only the source should be bindable, and it should not be needed yet")
	}
	if m.Need(view); !x.IsNeeded() {
		t.Error("the source is not needed")
	}
	if m.Bind(root(x), store.Int(7)); view.Deref() != store.Int(7) {
		t.Errorf("the view is %v", view.Deref())
	}
}

func TestAScopeIsReusedOnlyIfNothingElseCanSeeIt(t *testing.T) {
	scope := &ast.Scope{Names: []string{"x"}}
	for name, c := range map[string]struct {
		see      func(*Machine, *store.Env)
		isReused bool
	}{
		"nothing":      {func(*Machine, *store.Env) {}, true},
		"a closure":    {func(_ *Machine, env *store.Env) { env.Keep() }, false},
		"a checkpoint": {func(m *Machine, _ *store.Env) { m.Checkpoint() }, false},
	} {
		m := newMachine()
		env := m.NewEnv(scope, nil)
		c.see(m, env)
		if m.Release(env, nil); (m.NewEnv(scope, nil) == env) != c.isReused {
			t.Errorf("seen by %s: want reused = %v", name, c.isReused)
		}
	}
}
