package why

import (
	"cmp"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// An input is a value that a step used: an operand, an argument, or a part of another value.
type input struct {
	// A branch shows the name, the link and then the value's text.
	name, link, text string
	identity
	// node is the operand, or nil for any other input.
	node ast.Node
	// isData is false for a constant in the source, a procedure and a free variable, which have no story to tell.
	isData bool
	// isReference means that an object or a cell matters for which one it is, and not for what it holds.
	isReference bool
	// isFree means that the value is a variable that is still free.
	isFree bool
	// shownAt is the step at which the value was written out as text, alone or as a part of another value, or 0.
	shownAt int64
	// used is the step that used the value. made is the step that made it, if it is an entity, and bound is the step
	// that bound the variable in which it came, if there is one.
	used, made, bound int64
	// get returns the value, once the machine is at the step seen.
	seen int64
	get  func() store.Value
	lead func() lead
}

// An identity recognises a value at any step.
type identity struct {
	id       int64
	constant store.Value
}

func identityOf(v store.Value) identity {
	if entity, ok := v.Deref().Ref().(store.Entity); ok && entity.Identify().ID != 0 {
		return identity{id: entity.Identify().ID}
	}
	return identity{constant: v.Deref()}
}

func (i identity) is(v store.Value) bool { return i.equals(identityOf(v)) }

func (i identity) equals(other identity) bool {
	return i.id == other.id && store.Same(i.constant, other.constant)
}

// inputAt returns the input that get finds at a step. If a part of the value was still free then, as the tail of a
// stream is, the input is the value as it stands at the step of the question.
func (t *tracer) inputAt(name string, seen int64, get func() store.Value) input {
	q := t.q
	q.visit(seen)
	in := input{name: name, link: " = ", used: seen + 1, seen: seen, get: get, lead: func() lead { return lead{} }}
	if v := get(); seen != t.asked && isPartial(v) {
		id := identityOf(v).id
		later := func() store.Value { return findEntityAmong(q.Observer, id, nearbyEntities) }
		if q.visit(t.asked); !later().IsNone() {
			in.seen, in.get = t.asked, later
		}
		q.visit(in.seen)
	}
	v := in.get()
	in.identity, in.text, in.isData = identityOf(v), t.show(v), isData(v)
	if x, ok := v.AsVariable(); ok && !v.IsFree() {
		in.bound = BoundAt(x)
	}
	in.isFree = v.IsFree()
	if entity, ok := v.Deref().Ref().(store.Entity); ok && !v.IsFree() {
		in.made = entity.Identify().Born
	}
	return in
}

func isPartial(v store.Value) bool {
	return v.IsFree() || view.AnyOfFirstParts(v.Deref(), func(p store.Place) bool { return p.Value.IsFree() })
}

// nearbyEntities is how many entities are searched for the later state of a value.
const nearbyEntities = 5000

func isData(v store.Value) bool {
	switch v.Deref().Ref().(type) {
	case *store.Env, *store.Variable, *store.Closure, *store.Routine, store.Builtin, *store.ObjectClass, *store.Port:
		return false
	}
	return !v.IsNone() && !view.IsModule(v.Deref())
}

// show writes a value for a branch. An object goes by its label, which tells it from its copies.
func (t *tracer) show(v store.Value) string {
	if object, ok := v.Deref().AsObject(); ok {
		return t.q.Say("why.object", notate.Label(object))
	} else if v.IsNone() {
		return ""
	}
	style := t.q.Style
	style.Labelled = true
	if text := view.AsText(v, view.QuotedWidth); text != "" && t.q.Dialect.StringsAreLists {
		return text
	}
	return style.Brief(v, view.QuotedWidth)
}

// question returns a function that gives the input which a subject stands for. It reads the subject at once, since a
// visit invalidates the subject's pointers.
func (t *tracer) question(s Subject) func() input {
	q, path, start := t.q, s.path(), leadTo(s.place, s.lead)
	if s.printed != nil {
		return func() input { return t.printedValue(*s.printed) }
	}
	return func() input {
		in := t.inputAt("", t.asked, func() store.Value { return readPath(q.Observer, path).value })
		in.used, in.lead = 0, func() lead {
			switch {
			case s.operand != nil:
				return q.deliveryOf(s)
			case s.isEntity():
				return lead{}
			}
			return start
		}
		return in
	}
}

// inputsOf returns the operands or the arguments of a step, in order, constants included.
func (t *tracer) inputsOf(step int64) (inputs []input) {
	q := t.q
	q.visit(step)
	last := q.Last()
	if last.Book != nil && last.Book.Popped.Kind != state.CallbackPair {
		return t.inputsOfStatement(step, last.Book.Popped.Code)
	}
	q.visit(step - 1)
	f, held := q.Peek(0)
	operation, _ := q.Reducing()
	switch _, isIncrement := last.Node.(*ast.Increment); {
	case isIncrement:
		return []input{t.variableBefore(step, q.Control().Name.Text)}
	case operation != nil:
		for i, operand := range operation.Operands {
			in := t.inputAt(nameOf(operand), step-1, func() store.Value { return heldAt(q, i) })
			in.isData = in.isData && operand.Class != state.Literal && !ast.IsInvented(operand.Node)
			in.node, in.lead = operand.Node, func() lead { return q.operand(step, i) }
			inputs = append(inputs, in)
		}
	case q.Resumes(state.InRoutine) && f.Since < step:
		return t.inputsOf(f.Since)
	case q.Resumes(state.Calling):
		_, args := state.PendingCallOf(held)
		for i := range args {
			in := t.inputAt("", step-1, func() store.Value { return heldAt(q, len(held)-len(args)+i) })
			in.lead = func() lead { return t.behindCallback(step, i, in.identity) }
			inputs = append(inputs, in)
		}
	}
	return inputs
}

func heldAt(q *inquiry, i int) store.Value {
	_, held := q.Peek(0)
	return held[i]
}

// nameWidth is the most of an operand's text that names its branch.
const nameWidth = 24

// nameOf returns the name of an operand's branch. An operation has none, since its branch shows the operation.
func nameOf(operand *state.Code) string {
	_, isRecord := operand.Node.(*ast.Record)
	_, isList := operand.Node.(*ast.List)
	isOperation := operand.Reduce == state.DoCompute || operand.Reduce == state.DoComputeOrWait
	if isRecord || isList || isOperation {
		return ""
	}
	return view.Excerpt(operand, operand.Node, nameWidth)
}

// variableBefore returns the input for what a variable held before a step.
func (t *tracer) variableBefore(step int64, name string) input {
	q := t.q
	place := func() store.Place {
		if env, slot := q.Env().Find(name); env != nil {
			return env.Slots[slot]
		}
		return store.Place{Value: store.None}
	}
	return t.inputInPlace(view.Name(name), step-1, place, lead{variable: name})
}

// inputInPlace is like inputAt, for the value in a place. The lead identifies the place.
func (t *tracer) inputInPlace(name string, seen int64, place func() store.Place, l lead) input {
	t.q.visit(seen)
	l = leadTo(place(), l)
	in := t.inputAt(name, seen, func() store.Value { return place().Value })
	in.lead = func() lead { return l }
	return in
}

// inputsOfStatement is inputsOf for the book's machine, where every operand is a variable or a constant.
func (t *tracer) inputsOfStatement(step int64, statement *state.Code) (inputs []input) {
	q := t.q
	for _, operand := range operationIn(statement).Operands {
		in := t.inputAt(nameOf(operand), step, func() store.Value { return operand.ValueIn(q.Last().Book.Popped.Env) })
		in.used, in.isData = step, in.isData && operand.IsName() && in.bound < step
		inputs = append(inputs, in)
	}
	return inputs
}

// operationIn returns the right side of a kernel statement that is an equation, or else the statement.
func operationIn(statement *state.Code) *state.Code {
	_, right := statement.Sides()
	return cmp.Or(right, statement)
}

// isLate reports whether the value came only after the line of output that was to show it.
func (in input) isLate() bool { return in.shownAt > 0 && max(in.bound, in.used) > in.shownAt }

// start returns the first lead of an input, which passes over to the binding of its variable if it must.
func (in input) start() lead {
	l := in.lead()
	if in.bound == 0 || l.holder != nil {
		return l
	}
	return lead{step: in.bound, holder: &l}
}
