// Package faults turns a fault into an error with a position, a message and a hint.
package faults

import (
	"cmp"

	"paso/machine/internal/explain/advice"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/machine/internal/view/equations"
	"paso/machine/internal/view/repeating"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A fault gathers the message and the hint for a state.Fault, in the state where the fault arose.
type fault struct {
	*view.Observer
	*state.Fault
	message, hint words.Message
}

// Error returns the error for a fault, whose At must be set.
func Error(o *view.Observer, cause *state.Fault) *diag.Error {
	f := &fault{Observer: o, Fault: cause}
	wordFault(f)
	adviseOnSlips(f)
	adviseOnLibraryWait(f)
	if name := courseName(f); name != "" {
		f.message = words.New("fault.with-exception", f.message, name)
	}
	if cause.Kind() == diag.Limit && cause.Cause != state.Described && !isEndless(f) {
		f.hint = joinHints("step.and-also", repeating.Question(o), f.hint)
	}
	return diag.New(f.Kind(), cmp.Or(cause.Unit, o.CurrentUnit()).File, f.At.Where().Span, f.message, f.hint)
}

// joinHints puts two hints, either of which may be zero, into a message that takes both.
func joinHints(both words.ID, first, second words.Message) words.Message {
	if first.IsZero() || second.IsZero() {
		return cmp.Or(first, second)
	}
	return words.New(both, first, second)
}

func (f *fault) say(id words.ID, args ...any) { f.message = words.New(id, args...) }

func (f *fault) shown(i int) string { return f.Show(f.Values[i]) }

func (f *fault) value(i int) store.Value { return f.Values[i] }

// name returns the fault's first value, which must be a name from the source.
func (f *fault) name() string {
	name, _ := f.value(0).Atom()
	return view.Name(name)
}

// courseName returns the course's name for the fault, if it has one.
func courseName(f *fault) string {
	names := f.Program().Notation.Exceptions
	switch f.Cause {
	case state.NoTrueTest:
		return names.NoClause
	case state.NoRule:
		return names.NoRule
	case state.ValMismatch:
		return names.ValMismatch
	default:
	}
	return map[diag.Kind]string{
		diag.Undefined: names.Undefined, diag.NoField: names.NoField, diag.Type: names.Type,
		diag.DivZero: names.DivZero, diag.Duplicate: names.Duplicate,
	}[f.Kind()]
}

func wordFault(f *fault) {
	switch f.Cause {
	case state.Mismatch:
		mismatch(f)
	case state.DivisionByZero:
		f.say("fault.division-by-zero", f.shown(0))
	case state.NotAnInteger:
		f.say("fault.not-an-integer", f.shown(0))
		f.hint = words.New("fault.not-an-integer-hint")
		if f.Routine != nil {
			f.hint = words.New("fault.integer-text-hint")
		}
	case state.Unanswered:
		unanswered(f)
	case state.PrimitiveArity:
		primitiveArity(f)
	case state.CallArity:
		callArity(f)
	case state.NoValue:
		noValue(f)
	case state.EmptyCondition:
		f.say("fault.empty-condition")
	case state.Undefined, state.UndeclaredName:
		undefined(f, f.At.(*ast.Name))
	case state.Missing:
		f.message, f.hint = f.Code.Node.(*ast.Missing).Problem, f.Code.Node.(*ast.Missing).Remedy
	case state.NoField:
		noField(f)
	case state.NoTrueTest:
		f.say("fault.no-true-test")
	case state.NoArm:
		f.say("fault.no-arm", f.shown(0))
		if pattern := parameterPattern(f.Code.Node); pattern != nil {
			f.say("fault.no-parameter-match", f.shown(0), view.Excerpt(f.Code, pattern, view.QuotedWidth))
			narrowed := *f.Fault
			narrowed.At = pattern
			f.Fault = &narrowed
		}
		f.hint = advice.OnBar(f.Code, ast.Patterns(f.Code.Node)...)
	case state.NoRule:
		f.say("fault.no-rule", calls.Callee(f.Code), f.shown(0))
	case state.ValMismatch:
		f.say(
			"fault.val-mismatch",
			f.Show(f.Matcher().Subjects[0]),
			view.Excerpt(f.Matcher().Code, f.Matcher().Arm.Node, view.QuotedWidth),
		)
	case state.Clash:
		clash(f)
	case state.RepeatedName:
		f.say("fault.repeated-name", view.Name(f.At.(*ast.Name).Text))
	case state.RepeatedField:
		f.say("fault.repeated-field", f.shown(0))
	case state.RepeatedVariable:
		f.say("fault.repeated-variable", f.name())
	case state.RepeatedInBoth:
		f.say("fault.repeated-in-both", f.name())
	case state.RepeatedInClone:
		f.say("fault.repeated-in-clone", f.shown(0))
	case state.NoFlow:
		f.say("fault.no-flow", f.Code.Primitive.Name)
		f.hint = words.New("fault.no-flow-hint", view.Quote(f.Code))
	case state.Immutable:
		name, _ := f.value(0).Atom()
		env, _ := f.Env().Find(name)
		f.say("fault.immutable", f.name(), env.Scope.Keyword)
		f.hint = words.New("fault.immutable-hint")
	case state.UnlikeKinds:
		n := f.Code.Node.(*ast.Swap)
		f.say(
			"fault.unlike-kinds",
			view.Name(n.Left.Text),
			f.Noun(f.value(0)),
			view.Name(n.Right.Text),
			f.Noun(f.value(1)),
		)
	case state.TooLarge, state.TooDeep, state.TooManySteps, state.OutOfMemory, state.ProbeTooLong:
		limit(f)
	case state.EndlessRecursion, state.Cyclic, state.ZeroStride:
		endless(f)
	default:
		wordOzFault(f)
	}
}

func primitiveArity(f *fault) {
	p := f.Code.Primitive
	if p.MaxArgs == ast.Many {
		f.say("fault.arity-at-least", p.Name, words.Count(p.MinArgs), f.value(0).N)
	} else {
		f.say("fault.arity", "`"+p.Name+"`", words.Count(p.MinArgs), f.value(0).N)
	}
}

func callArity(f *fault) {
	fn := f.value(0).Ref().(*store.Closure).Func
	wanted, given := len(fn.Params.Names), f.value(1).N
	if fn.Kind == ast.Method {
		wanted, given = wanted-1, given-1
	}
	f.say("fault.arity", calls.Callee(f.Code), words.Count(wanted), given)
}

func noValue(f *fault) {
	f.say("fault.no-value", view.Quote(f.Code))
	if _, isCall := f.Code.Node.(*ast.Call); isCall {
		f.hint = words.New("fault.no-value-hint")
	}
}

func noField(f *fault) {
	if noExport(f) {
		return
	}
	f.say("fault.no-field", f.shown(0), f.shown(1))
	if a, ok := f.value(0).AsArray(); ok {
		f.hint = words.New("fault.array-bounds", a.Low, a.Low+int64(len(a.Slots))-1)
	}
	if shape, size := f.value(0).Parts(); size > 0 {
		f.hint = words.New(
			"fault.no-field-hint",
			words.Count(size),
			words.List(size, func(i int) string { return f.Show(shape.Feature(i)) }),
		)
	}
}

func clash(f *fault) {
	u := f.Unifier()
	if u.FailedCheck() {
		f.say("terms.fault", f.shown(0), f.shown(1))
		f.hint = words.New("terms.fault-hint", equations.Occurrence(f.Observer))
		return
	}
	f.say("fault.clash", f.shown(0), f.shown(1))
	f.hint = equations.WhyClash(f.Observer, f.value(0), f.value(1))
	if u.InHand.Pair != nil {
		f.hint = words.New(
			"fault.clash-within",
			f.hint,
			equations.Place(f.Observer, u.InHand),
			f.Show(u.Terms[0]),
			f.Show(u.Terms[1]),
		)
	} else if x, ok := u.Terms[0].AsVariable(); ok && x.Spelling != nil {
		f.hint = words.New("fault.clash-rebound", f.hint, f.Written(u.Terms[0]), f.shown(0), why.BoundAt(x))
	}
	if advice := advice.OnClash(u); !advice.IsZero() {
		f.hint = words.New("fault.clash-advice", f.hint, advice)
	}
	if call, ok := u.Code.Node.(*ast.Call); ok && call.Use == ast.ForEffect && !u.Code.IsCallback {
		f.hint = words.New("fault.clash-last", f.hint)
	}
	if advice := redefinitionAdvice(f, u.Code.Node); !advice.IsZero() {
		f.hint = advice
	}
}
