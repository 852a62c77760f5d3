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
	switch f, held := o.Peek(0); {
	case o.Mode() == state.Evaluating:
		m.starts = o.Control()
		if m.isBook() || m.starts.Immediate {
			m.applies, m.args = m.operation(m.starts)
		}
	case o.Mode() == state.Reducing && f.Role == state.Gathering && len(held) == len(f.Code.Operands):
		m.applies, m.args = f.Code, slices.Clone(held)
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
		if args[i] = m.atom(operand); args[i].IsNone() {
			return nil, nil
		}
	}
	return c, args
}

// atom returns the value of a name or a literal, or else None.
func (m moment) atom(c *state.Code) value {
	if c.Class == state.Literal {
		return c.Literal
	} else if c.IsName() {
		if env, slot := m.Env().Locate(c.Name); env != nil {
			return env.Slots[slot].Value
		}
	}
	return store.None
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
		if r, ok := m.args[0].Deref().Ref.(*store.Routine); ok && r.Arity == m.passed() {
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
	if _, isObject := v.Ref.(*store.Object); isObject || v.IsNone() || v.IsDropped() || v.ModuleName() != "" {
		return false
	}
	return v.Kind() <= store.KindCompound
}

// named returns the variable that v is, if the program gave it a name.
func named(v value) *store.Variable {
	if x, ok := v.Ref.(*store.Variable); ok && x.Spelling != nil {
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

func spanOf(n ast.Node) ast.Span { return n.Where().Shown }

// A draft is a question that has no wrong options yet.
type draft struct {
	kind Kind
	// situation is what the misconceptions are applied to. Its type says which of them are.
	situation any
	at        ast.Node
	// context lists stretches of the program, of which the first that fits is shown. One of them must fit.
	// If there are none, the question can do without the program.
	context []ast.Span
	given   []words.Message
	ask     words.Message
	right   answer
	// rule says why the answer is right, with the arguments in working.
	rule    words.ID
	working []any
	// isEasy means that the question is asked only of a program that has little else to ask.
	isEasy bool
	// mayBeCut means that the question can be answered although its values are cut.
	mayBeCut bool
	// isOpen, if set, reports whether the run has yet to show the answer. Otherwise one step shows it.
	isOpen func() bool
}

func (d *draft) give(message words.Message) { d.given = append(d.given, message) }

// finders has a function for each situation, which returns nil if the moment is not such a situation.
var finders = []func(moment) *draft{
	askWake, askState, askCall, askClosure, askDepth, askUnifier, askEquation, askArm, askFork, askWait,
	askValue, askTuple, askStage, askObject, askClone, askInvocation, askMethod, askCell, askStream,
}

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
		p.clones[m.Steps()+1], _ = m.args[0].Ref.(*store.Object)
	case m.Program().Result == ast.ResultUnifier && m.Mode() == state.Unifying && m.Unifier().Solved == 0:
		p.equations = append(p.equations, state.Terms{Left: m.Unifier().Terms[0], Right: m.Unifier().Terms[1]})
	}
}
