package machine

import (
	"cmp"
	"strings"

	"paso/machine/internal/control"
	"paso/machine/internal/library"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/output"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A Probe is an expression that can be evaluated in any state of a run, leaving no trace on the run.
type Probe struct {
	code *code
	// names holds the names that the expression does not declare. It is a pointer so that probes can be compared.
	names *[]string
	// usesScreenNames means that some of those are made up by the screen, such as #12.
	usesScreenNames bool
}

// Probe prepares an expression whose free names are still to be found.
func (m *Machine) Probe(expression *ast.Program) Probe {
	codes := m.run.Compile(expression)
	probe := Probe{code: codes[len(codes)-1], names: new([]string)}
	for _, c := range codes {
		if c.IsName() && c.Name.Scope == nil {
			name := c.Name.Text
			*probe.names = append(*probe.names, name)
			probe.usesScreenNames = probe.usesScreenNames || strings.ContainsRune(name, '#') || name[0] == '_'
		}
	}
	return probe
}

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
			id := m.run.IDs + control.AsideBudget + int64(len(shown.Slots)) // far from any that the expression takes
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

// Evaluate returns the value of an expression as text, in the environment of a level of the continuation.
func (m *Machine) Evaluate(probe Probe, level int) (text string, failure *diag.Error) {
	var tooLong *diag.Error
	failure = m.run.Aside(probe.code, m.envFor(probe, level), func(v value) *fault {
		text, tooLong = output.Whole(m.observer, v, probe.code.Unit)
		return nil
	})
	return text, m.translated(cmp.Or(failure, tooLong))
}

// Holds evaluates a condition in the current environment.
func (m *Machine) Holds(probe Probe) (holds bool, failure *diag.Error) {
	env := m.observer.Env()
	// A condition is tested often, so it gets a scope of its own only if it may need one, to call the library.
	if probe.usesScreenNames || m.run.Current != nil && !control.IsSmall(probe.code) {
		env = m.envFor(probe, 0)
	}
	holds, failure = m.run.Holds(probe.code, env)
	return holds, m.translated(failure)
}

// Arity returns how many arguments the procedure that an expression stands for takes, counting a function's result.
// It returns -1 if the expression stands for no procedure.
func (m *Machine) Arity(probe Probe) int { return m.run.Arity(probe.code, m.envFor(probe, 0)) }

// AtTopLevel makes the views, and expressions evaluated aside, see the names that the blocks have declared, until the
// next move.
func (m *Machine) AtTopLevel() {
	run := m.witness.observer
	m.observer = view.Observe(run.AtTopLevel(), run.Style.Spellings)
	m.observer.Style.Locale, m.observer.Style.NameOf = run.Style.Locale, run.Style.NameOf
}
