package kernel

import (
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// spelling returns the spelling for a variable that no "local" declares.
func (m *Machine) spelling(name string) *store.Spelling {
	if m.spellings[name] == nil {
		m.spellings[name] = m.spell(name)
	}
	return m.spellings[name]
}

// declare returns the current environment with a new free variable for each name of a scope.
func (m *Machine) declare(scope *ast.Scope, spellings []*store.Spelling) *store.Env {
	env := m.ExtendFree(m.Env, scope, spellings)
	for _, slot := range env.Slots {
		m.list(slot.Value.Ref().(*store.Variable))
	}
	return env
}

// extend returns an environment with a scope whose names map to the variables for some values.
func (m *Machine) extend(parent *store.Env, scope *ast.Scope, values []value) *store.Env {
	env := m.NewEnv(scope, parent)
	for slot, v := range values {
		env.Slots[slot] = store.Place{Value: m.variableFor(v, scope.Names[slot]), At: m.Steps}
	}
	return env
}

// variableFor returns v if it is a variable of the book's store. What the library makes is not, so for such a value
// variableFor returns a new variable that is named after an identifier and unified with v.
func (m *Machine) variableFor(v value, name string) value {
	if x, ok := v.AsVariable(); ok && x.Spelling != nil {
		return v
	}
	x := m.newVariable(name)
	rules.UnifyAtOnce(m.Machine, x, v) // a new variable unifies with anything
	return x
}

func (m *Machine) newVariable(name string) value {
	x := m.NewVariable(m.spelling(name))
	m.list(x.Ref().(*store.Variable))
	return x
}

// nameTail makes the end of a stream a variable of the book's store, if the library made that end in this step.
// The new end is named after the stream's earlier end.
func (m *Machine) nameTail(tail, earlier value) {
	x, ok := tail.AsVariable()
	if !ok || x.Spelling != nil || x.Born != m.Steps {
		return
	}
	name := "S"
	if y, ok := earlier.AsVariable(); ok && y.Spelling != nil {
		name = y.Spelling.Name
	}
	m.Spell(x, m.spelling(name))
	m.list(x)
}

// enter replaces the top statement by one that runs in an environment which this step has made.
func (m *Machine) enter(c *code, env *store.Env) {
	if m.Options.Remember {
		m.Book.Environments = state.AppendShared(m.Book.Environments, m.Steps)
	}
	m.replaceTop(c, env)
}

// list adds a variable to the book's store.
func (m *Machine) list(x *store.Variable) {
	if m.Options.Remember {
		m.Book.Variables = state.AppendShared(m.Book.Variables, x)
	}
}

// listIfMutable adds a pair to μ if v is a cell or a port that this step has made and bound name to.
func (m *Machine) listIfMutable(name, v value) {
	var born int64
	switch entity := v.Ref().(type) {
	case *store.Cell:
		born = entity.Born
	case *store.Port:
		born = entity.Born
	}
	if born == m.Steps && m.Options.Remember {
		x, _ := name.AsVariable()
		m.Book.Mutable = state.AppendShared(m.Book.Mutable, state.Mutable{Name: x, Entity: v})
	}
}
