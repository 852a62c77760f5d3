package machine

import (
	"errors"
	"fmt"
	"slices"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A Watch follows one variable through a run.
type Watch struct {
	env   *store.Env
	scope *ast.Scope
	slot  int
	born  int64
}

// Watch starts to follow the variable that a name stands for at a level of the continuation.
func (m *Machine) Watch(name string, level int) (*Watch, error) {
	here := m.envAt(level)
	env, slot := here.Find(name)
	if env == nil {
		reason := fmt.Sprintf("no variable `%s` is in scope at step %d", name, m.steps)
		if hint := m.suggest(name, here); hint != "" {
			return nil, errors.New(reason + ": " + hint)
		}
		return nil, errors.New(reason + ": step to where it is, and watch it there")
	}
	switch env.Slots[slot].Value.Ref.(type) {
	case *store.Variable, *store.Cell, *store.Port, *store.Object:
	default:
		if !env.Scope.Mutable {
			return nil, fmt.Errorf("`%s` can never change, so a watch on it would never fire", name)
		}
	}
	env.Keep()
	return &Watch{env, env.Scope, slot, env.Born}, nil
}

// Born returns the step that makes the watched variable. Each time that step is
// made again the variable is too, and the watch must then be given to Rewatch.
func (w *Watch) Born() int64 { return w.born }

// Rewatch finds the variable that the last step has made anew.
func (m *Machine) Rewatch(w *Watch) {
	for env := m.env; env != nil; env = env.Parent {
		if env.Scope == w.scope && env.Born == w.born {
			env.Keep()
			w.env = env
			return
		}
	}
}

// Fired reports whether the last step bound or assigned the variable, or changed its cell, port or object.
func (m *Machine) Fired(w *Watch) bool {
	if m.steps <= w.born {
		return false
	}
	slot := w.env.Slots[w.slot]
	if slot.Value.IsFree() {
		return false
	}
	now := func(place store.Place) bool { return place.At == m.steps }
	switch entity := slot.Value.Deref().Ref.(type) {
	case *store.Cell:
		return now(entity.Place) || m.changed(slot)
	case *store.Port:
		return now(entity.Tail) || m.changed(slot)
	case *store.Object:
		return slices.ContainsFunc(entity.Fields, now) || m.changed(slot)
	}
	return m.changed(slot)
}

// Watched returns the value of the variable, or "" before it is made.
func (m *Machine) Watched(w *Watch) string {
	if m.steps < w.born {
		return ""
	}
	v := w.env.Slots[w.slot].Value
	if cell, ok := v.Deref().Ref.(*store.Cell); ok {
		return "a cell that holds " + m.show(cell.Value)
	}
	return m.show(v)
}
