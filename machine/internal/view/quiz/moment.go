package quiz

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

type value = store.Value

// A moment is a state, with what its next step works on.
type moment struct {
	*view.Observer
	past *past
	// starts is the code that the next step starts on, or nil.
	starts *state.Code
	// applies is the code whose rule the next step applies to args, or nil.
	applies *state.Code
	args    []value
}

func momentOf(o *view.Observer, p *past) moment {
	m := moment{Observer: o, past: p}
	if c, operands := o.Reducing(); c != nil {
		m.applies, m.args = c, slices.Clone(operands)
	} else if o.Mode() == state.Evaluating {
		m.starts = o.Control()
		if m.isBook() || m.starts.Immediate {
			m.applies, m.args = m.operation(m.starts)
		}
	}
	return m
}

// operation returns the operation of a code whose operands take no work, and their values.
// Of a kernel statement X=…, that is the right side.
func (m moment) operation(c *state.Code) (*state.Code, []value) {
	if c.Reduce == state.DoBindTo && m.isBook() {
		c = c.Parts[0]
	}
	args := make([]value, len(c.Operands))
	for i, operand := range c.Operands {
		if args[i] = operand.ValueIn(m.Env()); args[i].IsNone() {
			return nil, nil
		}
	}
	return c, args
}

func (m moment) isBook() bool { return m.Program().Kernel != nil }

// hasLogicVariables reports whether the language is Oz or SubOz.
func (m moment) hasLogicVariables() bool {
	return bool(view.OncePerProgram(m.Observer, func(o *view.Observer) isLogical {
		declares := func(c *state.Code) bool { return c.Enter == state.DoLocal }
		return isLogical(o.Dialect.HasThreads || slices.ContainsFunc(o.Codes(), declares))
	}))
}

type isLogical bool

// does reports whether the next step applies one of some rules.
func (m moment) does(actions ...state.Action) bool {
	return m.applies != nil && slices.Contains(actions, m.applies.Reduce)
}

// routine returns the name of the library's procedure that the next step calls, or "".
func (m moment) routine() string {
	if m.does(state.DoCallProcedure) {
		if r, ok := m.args[0].Deref().AsRoutine(); ok && r.Arity == m.passed() {
			return r.Name
		}
	}
	return ""
}

// passed returns how many arguments an Oz call passes, counting the place of its result.
func (m moment) passed() int {
	if m.applies.Use == ast.ForValue {
		return len(m.args)
	}
	return len(m.args) - 1
}

// lookUp returns what a name stands for in an environment, or None.
func lookUp(from *store.Env, name string) value {
	if env, slot := from.Find(name); env != nil {
		return env.Slots[slot].Value
	}
	return store.None
}

// valueWidth is the most that a value takes in a question. A longer value is cut, and most kinds then ask nothing.
const valueWidth = 56

func (m moment) show(v value) string { return m.Style.Brief(v, valueWidth) }

func (m moment) quote(n ast.Node) string { return view.Excerpt(m.Codes()[0], n, valueWidth) }

func (m moment) binding(name string, v value) string { return name + " = " + m.show(v) }

// isCut reports whether a part of some messages has been left out to fit a width.
func isCut(messages ...words.Message) bool {
	return slices.ContainsFunc(messages, func(m words.Message) bool {
		return strings.Contains(m.In(words.English), "…")
	})
}

// isData reports whether a value reads as what it is: it is neither free, nor a procedure or another entity.
func isData(v value) bool {
	if _, isObject := v.AsObject(); isObject || v.IsNone() || v.IsDropped() || v.ModuleName() != "" {
		return false
	}
	return v.Kind() <= store.KindCompound
}

// named returns the variable that v is, if the program gave it a name.
func named(v value) *store.Variable {
	if x, ok := v.AsVariable(); ok && x.Spelling != nil {
		return x
	}
	return nil
}

// declared returns the names in scope that the program has declared, outermost first.
func (m moment) declared(env *store.Env) (visible []view.Binding) {
	for _, b := range m.InScope(env, view.Page) {
		if _, isPredefined := m.Program().Initial[b.Name()]; !b.Shadowed && (!isPredefined || b.Env != m.Globals()) {
			visible = append(visible, b)
		}
	}
	slices.SortStableFunc(visible, func(a, b view.Binding) int { return int(a.Env.Born - b.Env.Born) })
	return visible
}

// when returns a result if a condition holds, and otherwise the zero result.
func when[T any](holds bool, result T) (none T) {
	if holds {
		return result
	}
	return none
}

func sortedSet(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }

func spanOf(n ast.Node) ast.Span { return n.Where().Shown }
