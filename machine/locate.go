package machine

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A locator finds the places that an expression reads.
type locator struct {
	*Machine
	// env is the environment of the expression, and own is the run's. They differ if the expression uses names that
	// only the screen gives, such as #12.
	env, own *store.Env
}

// Locate returns the place that an expression reads, in the environment of a level of the continuation.
func (m *Machine) Locate(probe Probe, level int) (Subject, *diag.Error) {
	c, l := probe.code, locator{m, m.envFor(probe, level), m.observer.EnvAt(level)}
	v, failure := l.evaluate(c)
	if failure != nil {
		return Subject{}, m.translated(failure)
	}
	// Whatever the expression makes or binds is taken back, so only older places can be asked about.
	if subject, made := l.subject(c, v); subject.Exists() && made <= m.run.Steps {
		return subject, nil
	}
	message, hint := words.New("why.afresh", view.Quote(c)), words.New("why.afresh-hint")
	failure = diag.New(diag.Type, c.Unit.File, c.Span(), message, hint)
	return Subject{}, m.translated(failure)
}

func (l locator) evaluate(c *code) (v value, failure *diag.Error) {
	v = store.None
	failure = l.run.Aside(c, l.env, func(result value) *fault {
		v = result
		return nil
	})
	return v, failure
}

// valueOf evaluates an operand of an expression that has just been evaluated without error.
func (l locator) valueOf(c *code) value {
	if c == nil {
		return store.None
	}
	v, _ := l.evaluate(c)
	return v
}

// subject returns the place that holds the value v of c, if there is such a place, and the step that made the place.
func (l locator) subject(c *code, v value) (subject Subject, made int64) {
	name := words.Verbatim(view.Quote(c))
	holder, feature := l.selection(c)
	x, isVariable := v.AsVariable()
	switch {
	case c.IsName() && c.Name.Text[0] == '#':
		return why.AboutEntity(v), 0
	case c.IsName() && !l.isVariable(c):
		return why.Unscoped(why.AboutVariable(l.env.Locate(c.Name))), 0
	case c.IsName():
		return why.AboutVariable(l.env.Locate(c.Name)), 0
	case holder != nil:
		return why.AboutPlace(l.observer, name, l.valueOf(holder), l.valueOf(feature).Deref(), l.path(c))
	case isVariable:
		return why.About(name, store.Place{Value: v, At: max(x.Born, l.settledAt(c))}), x.Born
	}
	return Subject{}, 0
}

// isVariable reports whether c is a name that a scope of the run holds.
func (l locator) isVariable(c *code) bool {
	if !c.IsName() || c.Name.Scope != nil {
		return false
	}
	env, _ := l.env.Locate(c.Name)
	return env != nil && (env != l.env || l.env == l.own)
}

// selection returns the operands of an expression that reads a field or an attribute. A read of a cell has no feature.
func (l locator) selection(c *code) (holder, feature *code) {
	switch {
	case c.Reduce == state.DoAccess && len(c.Operands) == 2 && l.valueOf(c.Operands[0]).Deref().IsFeature():
		return c.Operands[1], c.Operands[0]
	case c.Op == ast.ReadCell:
		return c.Operands[0], nil
	case c.Reduce == state.DoSelect, c.Reduce == state.DoDot:
		return c.Operands[0], c.Operands[1]
	}
	return nil, nil
}

// path returns the way to the value of an expression at any step. A part that is computed, such as I+1 in A.(I+1),
// stands for its present value, and only for as long as the places that it reads have been as they are.
func (l locator) path(c *code) *why.Path {
	switch holder, feature := l.selection(c); {
	case l.isVariable(c):
		return why.PathToVariable(l.env.Locate(c.Name))
	case holder == nil:
		return why.PathToValue(l.valueOf(c), l.settledAt(c))
	case feature == nil:
		return l.path(holder).Part(nil)
	case c.Reduce == state.DoAccess:
		// Each call of a method has a self of its own, but the attribute is the object's.
		return why.PathToValue(l.valueOf(holder).Deref(), 0).Part(l.path(feature))
	default:
		return l.path(holder).Part(l.path(feature))
	}
}

// settledAt returns the last step that changed a place which the operands of an expression read.
func (l locator) settledAt(c *code) (step int64) {
	for _, operand := range c.Operands {
		step = max(step, why.SettledAt(l.witness.observer, l.path(operand)))
	}
	return step
}
