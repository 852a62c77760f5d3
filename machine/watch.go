package machine

import (
	"slices"

	"paso/machine/internal/explain/faults"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view/bindings"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Watch follows one variable through a run.
type Watch struct {
	env        *store.Env
	scope      *ast.Scope
	slot       int
	born       int64
	isConstant bool
}

// Watch starts to follow the variable that a name stands for at a level of the continuation.
func (m *Machine) Watch(name string, level int) (*Watch, error) {
	here := m.observer.EnvAt(level)
	env, slot := here.Find(name)
	if env == nil {
		if hint := faults.Suggest(m.observer, name, here); !hint.IsZero() {
			return nil, words.New("fault.watch-misspelt", name, m.run.Steps, hint)
		}
		return nil, words.New("fault.watch-out-of-scope", name, m.run.Steps)
	}
	w := &Watch{env: env, scope: env.Scope, slot: slot, born: env.Born}
	switch env.Slots[slot].Value.Ref().(type) {
	case *store.Variable, *store.Cell, *store.Port, *store.Object, *store.Instance:
	default:
		w.isConstant = !env.Scope.Mutable && env.Slots[slot].At == env.Born
	}
	// A name that an arm binds holds a plain value, but is a logic variable to the student, and lessons may watch it.
	if w.isConstant && !slices.ContainsFunc(m.run.Codes, isCase) {
		return nil, words.New("fault.watch-constant", name)
	}
	env.Keep()
	return w, nil
}

// IsConstant reports whether the variable had its value from the start, and so the watch will never fire.
func (w *Watch) IsConstant() bool { return w.isConstant }

// Born returns the step that makes the watched variable. Each time that step is
// made again the variable is too, and the watch must then be given to Rewatch.
func (w *Watch) Born() int64 { return w.born }

// Rewatch finds the variable that the last step has made anew.
func (m *Machine) Rewatch(w *Watch) {
	for env := m.run.Env; env != nil; env = env.Parent {
		if env.Scope == w.scope && env.Born == w.born {
			env.Keep()
			w.env = env
			return
		}
	}
}

// Fired reports whether the last step bound or assigned the variable, or changed its cell, port or object.
func (m *Machine) Fired(w *Watch) bool {
	if m.run.Steps <= w.born {
		return false
	}
	slot := w.env.Slots[w.slot]
	if slot.Value.IsFree() {
		return false
	}
	now := func(place store.Place) bool { return place.At == m.run.Steps }
	switch entity := slot.Value.Deref().Ref().(type) {
	case *store.Cell:
		return now(entity.Place) || m.run.Changed(slot)
	case *store.Port:
		return now(entity.Tail) || m.run.Changed(slot)
	case *store.Object:
		return slices.ContainsFunc(entity.Fields, now) || m.run.Changed(slot)
	case *store.Instance:
		return slices.ContainsFunc(entity.Attributes, now) || m.run.Changed(slot)
	}
	return m.run.Changed(slot)
}

// Watched returns the value of the variable, or "" before it is made.
func (m *Machine) Watched(w *Watch) string {
	if m.run.Steps < w.born {
		return ""
	}
	return bindings.Watched(m.observer, w.env.Slots[w.slot].Value)
}

func isCase(c *code) bool {
	return c.Reduce == state.DoUnifyingCase || c.Reduce == state.DoMatchingCase
}
