package core

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A scopePool keeps dead environments of each small size, linked by Parent. Most calls leave theirs behind unseen by
// any closure or checkpoint, and so the next call need allocate nothing.
type scopePool [9]*store.Env

// add takes in a dead environment, and returns the environment around it.
func (p *scopePool) add(env *store.Env) (parent *store.Env) {
	parent = env.Parent
	if size := len(env.Slots); size < len(p) {
		env.Parent, p[size] = p[size], env
	}
	return parent
}

// NewEnv returns an environment whose slots the caller must fill.
func (m *Machine) NewEnv(scope *ast.Scope, parent *store.Env) *store.Env {
	return m.NewEnvOfSize(len(scope.Names), scope, parent)
}

// NewEnvOfSize is NewEnv for an environment that may not have a slot for each name of its scope.
func (m *Machine) NewEnvOfSize(size int, scope *ast.Scope, parent *store.Env) *store.Env {
	var env *store.Env
	if pool := &m.Room.scopes; uint(size) < uint(len(pool)) && pool[size] != nil {
		env = pool[size]
		pool[size] = env.Parent
	} else {
		env = store.NewEnv(size)
		env.Kept = !m.Options.Shortcuts.ReusesScopes
	}
	env.Scope, env.Parent, env.Born = scope, parent, m.Steps
	return env
}

// Extend returns parent with a scope whose names have the given values.
func (m *Machine) Extend(parent *store.Env, scope *ast.Scope, values []value) *store.Env {
	env := m.NewEnv(scope, parent)
	for slot, v := range values {
		env.Slots[slot] = store.Place{Value: v, At: m.Steps}
	}
	return env
}

// ExtendFree returns parent with a scope whose names are new free variables.
func (m *Machine) ExtendFree(parent *store.Env, scope *ast.Scope, spellings []*store.Spelling) *store.Env {
	env := m.NewEnv(scope, parent)
	for slot, spelling := range spellings {
		env.Slots[slot] = store.Place{Value: m.NewVariable(spelling), At: m.Steps}
	}
	return env
}

// IsUnseen reports whether only the continuation refers to an environment: no closure, thread or checkpoint does.
func (m *Machine) IsUnseen(env *store.Env) bool { return !env.Kept && m.IsUnsaved(env.Born) }

// Release gives up the scopes from env out to outer, or to the first that something else may see.
func (m *Machine) Release(env, outer *store.Env) {
	for env != outer && env != nil && m.IsUnseen(env) {
		env = m.Room.scopes.add(env)
	}
}

// ReleaseSince gives up the current scopes that were made after a step. The caller must then set the environment.
func (m *Machine) ReleaseSince(step int64) {
	for env := m.Env; env.Born > step && m.IsUnseen(env); {
		env = m.Room.scopes.add(env)
	}
}

// ReturnTo goes back to the environment of a frame, and gives up the scopes that were made within the frame's hole.
// The value that has come out of the hole must not be an environment.
func (m *Machine) ReturnTo(f *state.Frame) {
	if m.Env != f.Env {
		m.returnTo(f)
	}
}

func (m *Machine) returnTo(f *state.Frame) {
	m.ReleaseSince(f.Since)
	m.Env = f.Env
}

// LeaveCall removes the top frame f, which is a call's, gives up the call's scopes, and goes back to the caller's.
func (m *Machine) LeaveCall(f *state.Frame) {
	env, first := m.Env, m.PopCall(f)
	m.Env = f.Env
	m.Release(env, first) // first is not among these scopes after a tail call, or if it is a copy
	m.Release(first, nil)
	m.Raise(Leaves)
}

// ValueOf returns what a name stands for in an environment, or None.
func ValueOf(env *store.Env, name *ast.Name) value {
	holder, slot := env.Locate(name)
	if holder == nil {
		return store.None
	}
	return holder.Slots[slot].Value
}
