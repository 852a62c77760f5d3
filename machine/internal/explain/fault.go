package explain

import (
	"cmp"
	"fmt"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A fault is one that is being worded, in the state where it arose.
type fault struct {
	*view.Observer
	*state.Fault
	message, hint words.Message
}

// Fault returns the error for a fault, whose At must be set.
func Fault(o *view.Observer, cause *state.Fault) *diag.Error {
	f := &fault{Observer: o, Fault: new(*cause)} // wording may narrow its place
	f.word()
	f.adviseOnSlips()
	if name := f.exception(); name != "" {
		f.message = words.New("fault.with-exception", f.message, name)
	}
	if cause.Kind() == diag.Limit && !f.isEndless() {
		f.hint = both(o.Repeating(), f.hint)
	}
	return diag.New(f.Kind(), cmp.Or(cause.Unit, o.CurrentUnit()).File, f.At.Where().Span, f.message, f.hint)
}

func both(first, second words.Message) words.Message {
	if first.IsZero() || second.IsZero() {
		return cmp.Or(first, second)
	}
	return words.New("step.and-also", first, second)
}

func (f *fault) say(id words.ID, args ...any) { f.message = words.New(id, args...) }

func (f *fault) shown(i int) string { return f.Show(f.Values[i]) }

func (f *fault) value(i int) value { return f.Values[i] }

// name returns a value that is a name from the source.
func (f *fault) name() string {
	name, _ := f.value(0).Atom()
	return view.Name(name)
}

// exception returns the course's name for the fault, if it has one.
func (f *fault) exception() string {
	names := f.Program.Notation.Exceptions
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

func (f *fault) word() {
	switch f.Cause {
	case state.Mismatch:
		f.mismatch()
	case state.DivisionByZero:
		f.say("fault.division-by-zero", f.shown(0))
	case state.NotAnInteger:
		f.say("fault.not-an-integer", f.shown(0))
		f.hint = words.New("fault.not-an-integer-hint")
		if f.Routine != nil {
			f.hint = words.New("fault.integer-text-hint")
		}
	case state.PrimitiveArity:
		f.primitiveArity()
	case state.CallArity:
		f.callArity()
	case state.NoValue:
		f.noValue()
	case state.EmptyCondition:
		f.say("fault.empty-condition")
	case state.Undefined, state.UndeclaredName:
		f.undefined(f.At.(*ast.Name))
	case state.Missing:
		f.message, f.hint = f.Code.Node.(*ast.Missing).Problem, f.Code.Node.(*ast.Missing).Remedy
	case state.NoField:
		f.noField()
	case state.NoTrueTest:
		f.say("fault.no-true-test")
	case state.NoArm:
		f.say("fault.no-arm", f.shown(0))
		if pattern := parameterPattern(f.Code.Node); pattern != nil {
			f.say("fault.no-parameter-match", f.shown(0), view.Excerpt(f.Code, pattern, view.QuotedWidth))
			f.At = pattern
		}
		f.hint = barAdvice(f.Code, ast.Patterns(f.Code.Node)...)
	case state.NoRule:
		f.say("fault.no-rule", callee(f.Code), f.shown(0))
	case state.ValMismatch:
		f.say("fault.val-mismatch", f.Show(f.Matcher.Subjects[0]), view.Excerpt(f.Matcher.Code, f.Matcher.Arm.Node, view.QuotedWidth))
	case state.Clash:
		f.clash()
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
		env, _ := f.Env.Find(name)
		f.say("fault.immutable", f.name(), env.Scope.Keyword)
		f.hint = words.New("fault.immutable-hint")
	case state.UnlikeKinds:
		n := f.Code.Node.(*ast.Swap)
		f.say("fault.unlike-kinds", view.Name(n.Left.Text), f.Noun(f.value(0)), view.Name(n.Right.Text), f.Noun(f.value(1)))
	case state.TooLarge, state.TooDeep, state.TooManySteps, state.OutOfMemory, state.ProbeTooLong:
		f.limit()
	case state.EndlessRecursion, state.Cyclic, state.ZeroStride:
		f.endless()
	default:
		f.wordDataflow()
	}
}

func (f *fault) primitiveArity() {
	p := f.Code.Primitive
	if p.MaxArgs == ast.Many {
		f.say("fault.arity-at-least", p.Name, words.Count(p.MinArgs), f.value(0).N)
	} else {
		f.say("fault.arity", "`"+p.Name+"`", words.Count(p.MinArgs), f.value(0).N)
	}
}

func (f *fault) callArity() {
	fn := f.value(0).Ref.(*store.Closure).Func
	wanted, given := len(fn.Params.Names), f.value(1).N
	if fn.Kind == ast.Method {
		wanted, given = wanted-1, given-1
	}
	f.say("fault.arity", callee(f.Code), words.Count(wanted), given)
}

func (f *fault) noValue() {
	f.say("fault.no-value", view.Quote(f.Code))
	if _, isCall := f.Code.Node.(*ast.Call); isCall {
		f.hint = words.New("fault.no-value-hint")
	}
}

func (f *fault) noField() {
	f.say("fault.no-field", f.shown(0), f.shown(1))
	if a, ok := f.value(0).Ref.(*store.Array); ok {
		f.hint = words.New("fault.array-bounds", a.Low, a.Low+int64(len(a.Slots))-1)
	}
	if shape, size := f.value(0).Parts(); size > 0 {
		f.hint = words.New("fault.no-field-hint", words.Count(size), words.List(size, func(i int) string { return f.Show(shape.Feature(i)) }))
	}
}

func (f *fault) clash() {
	u := &f.Unifier
	if u.FailedCheck() {
		f.say("terms.fault", f.shown(0), f.shown(1))
		f.hint = words.New("terms.fault-hint", f.Occurrence())
		return
	}
	f.say("fault.clash", f.shown(0), f.shown(1))
	f.hint = f.WhyClash(f.value(0), f.value(1))
	if u.InHand.Pair != nil {
		f.hint = words.New("fault.clash-within", f.hint, f.Place(u.InHand), f.Show(u.Terms[0]), f.Show(u.Terms[1]))
	} else if x, ok := u.Terms[0].Ref.(*store.Variable); ok && x.Spelling != nil {
		f.hint = words.New("fault.clash-rebound", f.hint, f.Written(u.Terms[0]), f.shown(0), view.BoundAt(x))
	}
	if advice := clashAdvice(u); !advice.IsZero() {
		f.hint = words.New("fault.clash-advice", f.hint, advice)
	}
	if call, ok := u.Code.Node.(*ast.Call); ok && call.Use == ast.ForEffect && !u.Code.IsCallback {
		f.hint = words.New("fault.clash-last", f.hint)
	}
	if advice := f.redefinitionAdvice(u.Code.Node); !advice.IsZero() {
		f.hint = advice
	}
}

// deepRecursion is the depth from which a lack of memory is blamed on a recursion.
const deepRecursion = 100_000

func (f *fault) limit() {
	switch f.Cause {
	case state.TooLarge:
		if f.Routine != nil {
			f.say("fault.value-too-large", f.Routine.Name)
		} else if f.Want == prim.String {
			f.say("fault.string-too-large", f.Primitive.Name)
		} else {
			f.say("fault.number-too-large", f.Primitive.Name)
		}
		f.hint = words.New("fault.too-large-hint")
	case state.TooDeep:
		f.say("fault.too-deep", view.Quote(f.Code), words.Count(f.value(0).N))
		f.hint = words.New("fault.set-by", "--max-depth")
	case state.TooManySteps:
		f.say("fault.too-many-steps", words.Count(f.value(0).N))
		f.hint = words.New("fault.set-by", "--max-steps")
	case state.ProbeTooLong:
		f.say("fault.probe-too-long", f.value(0).N)
	default:
		f.outOfMemory()
	}
}

// isEndless reports whether the run is known never to end, so that there is no need to ask whether it does.
func (f *fault) isEndless() bool {
	return f.Cause == state.EndlessRecursion || f.Cause == state.Cyclic || f.Cause == state.ZeroStride
}

func (f *fault) endless() {
	walker := "for"
	if f.Routine != nil {
		walker = f.Routine.Name
	}
	switch f.Cause {
	case state.Cyclic:
		f.say("fault.cyclic", walker, f.shown(0))
		f.hint = words.New("fault.cyclic-hint")
	case state.ZeroStride:
		f.say("fault.zero-stride", walker)
		f.hint = words.New("fault.zero-stride-hint")
	default:
		f.say("fault.endless-recursion", view.Quote(f.Code))
		f.hint = words.New("fault.endless-recursion-hint")
	}
}

func (f *fault) outOfMemory() {
	mebibytes := fmt.Sprintf("%.6g", float64(f.value(0).N)/(1<<20))
	f.say("fault.out-of-memory", mebibytes)
	f.hint = words.New("fault.set-by", "--max-memory")
	if f.Depth() < deepRecursion {
		return
	}
	for frame := range f.All() {
		if frame.Role.IsCall() {
			f.say("fault.out-of-memory-recursing", mebibytes, view.Quote(frame.Code), f.Depth())
			return
		}
	}
}
