package core

import (
	"cmp"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// Free variables that have become one form a class, and all of them lead to one root.

// Bind gives a free root a value that is not a variable. Its read-only views take the value too.
func (m *Machine) Bind(x *store.Variable, v value) {
	d, isAwaited := x.Value.AsDemand()
	m.set(x, v)
	if isAwaited && d.Waiters != nil {
		m.announceValue(x, d, v)
	}
}

func (m *Machine) announceValue(x *store.Variable, d *store.Demand, v value) {
	shown := cmp.Or(d.Representative, x).AsValue()
	m.noteWaking(state.Waking{Variable: shown, Event: store.ItsValue, Waiters: d.Waiters})
	for w := d.Waiters; w != nil; w = w.Older {
		if w.View == nil {
			continue
		}
		if view, isFree := w.View.AsValue().Deref().AsVariable(); isFree {
			m.Bind(view, v)
		}
	}
}

// set writes a variable. If an arm of a case is being unified, it also notes how to undo that should the arm fail.
func (m *Machine) set(x *store.Variable, v value) {
	if u := &m.Unifier; u.Arm > 0 {
		wrote := store.Place{Value: v, At: m.Steps}
		u.Undo = append(u.Undo, state.TentativeWrite{Variable: x, Old: x.Value, Wrote: wrote})
	}
	if m.Hooks.OnSet != nil {
		m.Hooks.OnSet(x)
	}
	m.Write(&x.Place, v)
}

// Alias makes two free roots one. The smaller class is linked to the larger, so that chains stay short.
func (m *Machine) Alias(x, y *store.Variable) {
	if x.Aliases() < y.Aliases() || x.Aliases() == y.Aliases() && x.ID > y.ID {
		x, y = y, x
	}
	class, _ := x.Class()
	other, _ := y.Class()
	// The class goes by the name of its oldest variable that has a name.
	if a, b := class.Representative, other.Representative; b.Spelling != nil && (a.Spelling == nil || b.ID < a.ID) {
		class = other
	}
	if !x.IsPlain() || !y.IsPlain() {
		m.joinDemands(x, y, class)
		return
	}
	m.set(x, class.AsValue().With(x.Aliases()+y.Aliases()))
	m.set(y, x.AsValue())
}

// joinDemands is Alias for roots that are awaited, needed or read-only.
func (m *Machine) joinDemands(x, y *store.Variable, class store.Class) {
	a, b := x.Demand(), y.Demand()
	joined := &store.Demand{
		Class: class, Waiters: a.Waiters, ReadOnly: a.ReadOnly || b.ReadOnly, Source: cmp.Or(a.Source, b.Source),
	}
	for w := b.Waiters; w != nil; w = w.Older {
		if w.IsLive() {
			moved := *w
			moved.Older, joined.Waiters = joined.Waiters, &moved
		}
	}
	for event := range joined.Unannounced {
		joined.Unannounced[event] = a.Unannounced[event] || b.Unannounced[event]
	}
	m.announceEvent(x.AsValue(), joined, store.AnyChange)
	m.set(x, joined.AsValue().With(x.Aliases()+y.Aliases()))
	m.set(y, x.AsValue())
	if a.Needed || b.Needed {
		m.Need(x.AsValue())
	}
}

// ReadOnly returns a view of v, which only binding v can bind.
func (m *Machine) ReadOnly(v value) value {
	x, isFree := v.Deref().AsVariable()
	if !isFree {
		return v
	}
	view := store.NewVariable(m.NewIdentity())
	view.InitDemand(&store.Demand{ReadOnly: true, Source: x})
	m.AddWaiter(v, store.Waiter{View: view}, false)
	return view.AsValue()
}

// IsReadOnly reports whether unifying a free root must wait, rather than bind it.
func IsReadOnly(x *store.Variable) bool {
	d, ok := x.Value.AsDemand()
	return ok && d.ReadOnly
}

// Bindable returns the root of a term if that is a free variable which an equation may bind, or else nil.
func Bindable(v value) *store.Variable {
	x, isFree := v.Deref().AsVariable()
	if !isFree || IsReadOnly(x) {
		return nil
	}
	return x
}
