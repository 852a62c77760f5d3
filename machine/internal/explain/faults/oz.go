package faults

import (
	"cmp"
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/equations"
	"paso/machine/internal/view/nameless"
	"paso/machine/internal/view/threads"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// wordOzFault words the faults that only Oz has.
func wordOzFault(f *fault) {
	switch f.Cause {
	case state.Blocked:
		blocked(f)
	case state.Raised:
		f.say("fault.uncaught", f.Style.Brief(f.value(0), 2*view.QuotedWidth))
	case state.LibraryClash:
		f.say("fault.clash", f.shown(0), f.shown(1))
		f.hint = equations.WhyClash(f.Observer, f.value(0), f.value(1))
	case state.WrongArguments:
		wrongArguments(f)
	case state.NotAFloat:
		f.say("fault.not-a-float", f.shown(0))
	case state.NoMethod:
		noMethod(f)
	case state.WrongMessage:
		f.say("fault.wrong-message", f.shown(1), f.shown(0))
	case state.NoAttribute:
		f.say("fault.no-attribute", f.shown(0), f.shown(1))
	case state.Conflict:
		f.say("fault.conflict", f.shown(0), f.shown(1), f.shown(2))
		f.hint = words.New("fault.conflict-hint")
	case state.FinalParent:
		f.say("fault.final-parent", f.shown(0))
	case state.NoElement:
		f.say("fault.position-below-one", f.Routine.Name, f.shown(0))
		if len(f.Values) > 1 {
			f.say("fault.list-too-short", f.Routine.Name, f.shown(0), words.Count(f.value(1).N))
		}
	case state.UnequalLengths:
		f.say("fault.unequal-lengths", f.Routine.Name)
	case state.Absent:
		name, _ := f.value(0).Atom()
		f.say("oz.unsupported", name)
	case state.Described:
		f.message, f.hint = f.Wording.Problem, f.Wording.Hint
	case state.NoLoopResult:
		f.say("fault.no-loop-result")
	case state.TooManyThreads:
		f.say("fault.too-many-threads", words.Count(f.value(0).N))
		f.hint = words.New("fault.set-by", "--max-threads")
	case state.TooLong:
		f.say("fault.too-long", view.MaxPrinted>>20)
		f.hint = words.New("fault.too-long-hint")
	default: // an expression evaluated aside, which waits
		f.say("fault.would-wait", threads.Awaited(f.Observer, f.Values))
	}
}

func blocked(f *fault) {
	if f.Resumes(state.Locked) {
		f.say("fault.blocked-on-lock")
		f.hint = threads.WhyFree(f.Observer, f.value(0))
		return
	}
	if state.ParkedOf(f.Current()).For == store.ItsNeed {
		f.say("fault.blocked-unneeded", threads.AwaitedPlainly(f.Observer, f.Values))
		return
	}
	f.say("fault.blocked", threads.Awaited(f.Observer, f.Values))
	if at, ok := threads.Declaration(f.value(0)); ok && len(f.Values) == 1 {
		f.say("fault.blocked-declared", threads.AwaitedPlainly(f.Observer, f.Values), at)
	} else if len(f.Values) == 1 && f.value(0).IsFree() {
		f.say("fault.blocked", threads.Described(f.Observer, f.value(0)))
	}
	if list := nameless.ListEndingIn(f.Observer, f.value(0)); list != "" && len(f.Values) == 1 {
		f.say("fault.blocked-rest", list)
	}
	f.hint = cmp.Or(wildcardAdvice(f), threads.WhyFree(f.Observer, f.value(0)))
}

// wrongArguments counts arguments as the programmer would, leaving out the result if the call is used for its value.
func wrongArguments(f *fault) {
	wanted, isFunction := 1, false
	switch ref := f.value(0).Ref().(type) {
	case *store.Closure:
		wanted, isFunction = len(ref.Func.Params.Names), ref.Func.Kind == ast.Function
	case *store.Routine:
		wanted, isFunction = ref.Arity, ref.Body.IsFunction()
		if isFunction {
			wanted--
		}
	}
	given, forValue := len(f.Values)-1, f.Want == prim.Anything
	if hole, isVariable := f.value(given).AsVariable(); isVariable && isCallback(f) {
		// The library passes a nameless free variable to take the result.
		forValue = forValue || hole.Spelling == nil && f.value(given).IsFree()
	}
	if forValue {
		given--
	}
	name := "`" + calledAs(f, f.value(0)) + "`"
	f.say("fault.arity", name, words.Count(wanted), given)
	switch {
	case given != wanted:
	case isFunction:
		f.say("fault.result-unused", name)
		f.hint = words.New("fault.result-unused-hint")
	default:
		f.say("fault.procedure-for-value", name)
		f.hint = words.New("fault.procedure-for-value-hint")
	}
}

func noMethod(f *fault) {
	label := f.value(1)
	if shape, _ := label.Parts(); shape != nil {
		label = shape.LabelValue()
	}
	f.say("fault.no-method", f.shown(0), f.Show(label))
	var known []string
	for other := range f.value(0).Ref().(*store.ObjectClass).Methods {
		if text, ok := other.Atom(); ok {
			known = append(known, text)
		}
	}
	slices.Sort(known)
	f.hint = diag.Suggestion(f.Show(label), known)
}

// ozNumberHint explains the slips behind a beginner's mixing of integers and floats.
func ozNumberHint(f *fault) words.Message {
	switch kind := f.value(0).Kind(); {
	case f.Want == prim.LikeNumbers:
		return words.New("fault.mixed-numbers")
	case f.Want == prim.Floats && kind == store.KindInteger:
		return words.New("fault.divide-integers")
	case f.Want == prim.Integers && kind == store.KindFloat:
		return words.New("fault.divide-floats")
	}
	return words.Message{}
}
