package explain

import (
	"slices"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/syntax/ast"
	"paso/syntax/words"
)

func closure(s *step) {
	captured := names(capturedNames(s.Observer, s.values[0].Ref().(*store.Closure)))
	if captured.IsZero() {
		captured = words.New("step.captures-nothing")
	}
	if s.code.Name == nil {
		s.say("step.closure", s.shown(0), captured)
	} else {
		s.say("step.closure-named", s.shown(0), captured, view.Name(s.code.Name.Text))
	}
	s.allocates(s.values[0])
}

func call(s *step) {
	name := calls.Callee(s.code)
	fn, isFunc := s.Env().Scope.Owner.(*ast.Func)
	takesMessage := isFunc && fn.Kind == ast.Method && s.Dialect.MessagesAreRecords
	if isFunc && fn.Called != "" && (takesMessage || s.code.IsCallback) {
		name = words.Verbatim(view.Name(fn.Called))
	}
	switch closure, hasRules := s.values[0].AsClosure(); {
	case hasRules:
		s.say("step.call-rules", name, s.shown(1), words.Count(len(closure.Func.Rules)))
	case s.values[0] == store.Bool(true):
		s.say("step.tail-call", name, newBindings(s))
	default:
		s.say("step.call", name, newBindings(s))
	}
}

func leave(s *step) {
	fn := returning(s)
	hasNoResult := fn != nil && fn.Kind != ast.Function && !slices.Contains(fn.Params.Names, view.ResultPlace)
	switch call := calls.UnderWay(s.Observer, 1, view.QuotedWidth)[0].Text; {
	case !s.values[0].IsNone() && hasNoResult:
		s.say("step.return-to-equation", call, s.shown(0))
	case !s.values[0].IsNone() && fn != nil && fn.Kind == ast.Method:
		s.say("step.return-method", view.Name(fn.Called), s.shown(0))
	case !s.values[0].IsNone():
		s.say("step.return", call, s.shown(0))
	case leavesAThread(fn):
		s.say("step.return-to-thread", call)
	default:
		s.say("step.return-nothing", call)
	}
}

// returning returns the procedure that is returning, in a language whose results are parameters, or else nil.
func returning(s *step) *ast.Func {
	f, held := s.Peek(0)
	if !s.Dialect.ResultsAreParameters || f == nil || !f.Role.IsCall() || f.Latest(held).Scope == nil {
		return nil
	}
	fn, _ := f.Latest(held).Scope.Owner.(*ast.Func)
	return fn
}

// leavesAThread reports whether a function only makes a thread to compute its result, as a lazy function does.
func leavesAThread(fn *ast.Func) bool {
	if fn == nil {
		return false
	}
	spawn, _ := fn.Body.(*ast.Spawn)
	return spawn != nil && spawn.Yields
}

// capturedNames returns the names of the variables from outside that a closure's body uses.
func capturedNames(o *view.Observer, closure *store.Closure) (names []string) {
	for _, b := range o.Captures(closure) {
		names = append(names, b.Name())
	}
	return names
}
