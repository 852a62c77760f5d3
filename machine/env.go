package machine

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// An envPool keeps dead environments of each small size. Most calls leave
// theirs behind unseen by any closure or checkpoint, and so need allocate nothing.
// They are linked by Parent, and forgetLeftovers empties it from time to time.
type envPool [9]*store.Env

// newEnv returns an environment whose slots the caller must fill.
func (m *machine) newEnv(scope *ast.Scope, parent *store.Env) *store.Env {
	var env *store.Env
	if size := len(scope.Names); size < len(m.spareEnvs) && m.spareEnvs[size] != nil {
		env = m.spareEnvs[size]
		m.spareEnvs[size] = env.Parent
	} else {
		env = store.NewEnv(size)
		env.Kept = !m.shortcuts.reusesScopes
	}
	env.Scope, env.Parent, env.Born = scope, parent, m.Steps
	return env
}

// extend returns parent with a scope whose names have the given values.
func (m *machine) extend(parent *store.Env, scope *ast.Scope, values []value) *store.Env {
	env := m.newEnv(scope, parent)
	for slot, v := range values {
		env.Slots[slot] = store.Place{Value: v, At: m.Steps}
	}
	return env
}

// extendFree returns parent with a scope whose names are new free variables.
func (m *machine) extendFree(parent *store.Env, scope *ast.Scope, spellings []*store.Spelling) *store.Env {
	env := m.newEnv(scope, parent)
	for slot, spelling := range spellings {
		env.Slots[slot] = store.Place{Value: m.newVariable(spelling), At: m.Steps}
	}
	return env
}

// release gives up the scopes from env out to outer, or to the first that something else may see.
func (m *machine) release(env, outer *store.Env) {
	for env != outer && !env.Kept && env.Born > m.fence {
		parent := env.Parent
		if size := len(env.Slots); size < len(m.spareEnvs) {
			env.Parent, m.spareEnvs[size] = m.spareEnvs[size], env
		}
		env = parent
	}
}

func (m *machine) newVariable(spelling *store.Spelling) value {
	x := store.NewVariable(m.newIdentity())
	if spelling != nil {
		x.Spelling, x.Ordinal = spelling, spelling.Count.Value.N+1
		m.write(spelling.Count, store.Int(x.Ordinal))
	}
	return value{Ref: x}
}
