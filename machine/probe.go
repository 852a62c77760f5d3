package machine

import (
	"cmp"

	"paso/machine/internal/library"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/output"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// envFor returns the environment of a level of the continuation, with what the screen means by a probe's other names.
func (m *Machine) envFor(probe Probe, level int) *store.Env {
	env := m.observer.EnvAt(level)
	shown := &store.Env{Scope: &ast.Scope{}, Parent: env, Kept: true}
	for _, name := range *probe.names {
		if holder, _ := shown.Find(name); holder != nil {
			continue
		}
		place, ok := m.observer.Denoted(name)
		if !ok && m.run.Program.IsDataflow() {
			id := m.run.IDs + probeBudget + int64(len(shown.Slots)) // far from any that the expression takes
			place.Value, ok = library.Find(name, func() store.Identity { return store.Identity{ID: id} })
		}
		if ok {
			shown.Scope.Names, shown.Slots = append(shown.Scope.Names, name), append(shown.Slots, place)
		}
	}
	if shown.Slots == nil {
		return env
	}
	return shown
}

func numberOf(t *store.Thread) int64 {
	if t == nil {
		return 0
	}
	return t.Number
}

// Evaluate returns the value of an expression as text, in the environment of a level of the continuation.
func (m *Machine) Evaluate(probe Probe, level int) (text string, failure *diag.Error) {
	var tooLong *diag.Error
	failure = m.run.Aside(probe.code, m.envFor(probe, level), func(v value) *fault {
		text, tooLong = output.Whole(m.observer, v, probe.code.Unit)
		return nil
	})
	return text, m.translated(cmp.Or(failure, tooLong))
}

// AtTopLevel makes the views, and expressions evaluated aside, see the names that the blocks have declared, until the
// next move.
func (m *Machine) AtTopLevel() {
	run := m.witness.observer
	m.observer = view.Observe(run.AtTopLevel(), run.Style.Spellings)
	m.observer.Style.Locale = run.Style.Locale
}

// shownEnv returns the current environment of the thread that the views show.
func (m *Machine) shownEnv() *store.Env { return m.observer.Env() }
