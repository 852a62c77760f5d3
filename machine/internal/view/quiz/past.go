package quiz

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A past holds what a state forgets, and a misconception needs.
type past struct {
	// closures holds how each closure was made, and clones what each clone was made from, by the step that did so.
	closures map[int64]making
	clones   map[int64]*store.Object
	// latest holds the environment of the latest closure of each function.
	latest map[*ast.Func]*store.Env
	// equations holds the equations that "paso unify" has posed.
	equations []state.Terms
	// records counts the records that predictions have made, so that each has an identity of its own.
	records int64
}

// A making holds the values that a closure's assignable variables had when the closure was made.
type making map[string]value

// mostRemembered bounds each table of a past.
const mostRemembered = 2000

// note adds what the next step is about to do.
func (p *past) note(m moment) {
	switch {
	case m.function() != nil && len(p.closures) < mostRemembered:
		values := making{}
		for _, name := range m.FreeNames(m.function()) {
			if env, slot := m.Env().Find(name); env != nil && env.Scope.Mutable {
				values[name] = env.Slots[slot].Value
			}
		}
		p.closures[m.Steps()+1], p.latest[m.function()] = values, m.Env()
	case m.does(state.DoClone) && len(m.args) == 1 && len(p.clones) < mostRemembered:
		p.clones[m.Steps()+1], _ = m.args[0].Ref().(*store.Object)
	case m.Program().Result == ast.ResultUnifier && m.Mode() == state.Unifying && m.Unifier().Solved == 0:
		p.equations = append(p.equations, state.Terms{Left: m.Unifier().Terms[0], Right: m.Unifier().Terms[1]})
	}
}
