package explain

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

func (s *step) ifTrue() {
	if branch := s.code.Parts[0]; ast.IsInvented(branch.Node) {
		s.say("step.settled", s.Show(branch.Literal))
	} else {
		s.say("step.if-true", view.Quote(branch))
	}
}

func (s *step) ifFalse() {
	c := s.code
	switch hasTest, hasElse := len(c.Operands) > 0, len(c.Parts) > 1; {
	case c.Next != nil:
		s.say("step.if-next", view.Quote(c.Next.Operands[0]))
	case hasElse && ast.IsInvented(c.Parts[1].Node):
		s.say("step.settled", s.Show(c.Parts[1].Literal))
	case hasTest && hasElse:
		s.say("step.if-false", view.Quote(c.Parts[1]))
	case hasElse:
		s.say("step.if-untested", view.Quote(c.Parts[1]))
	case hasTest:
		s.say("step.if-nothing")
	default:
		s.say("step.if-empty")
	}
}

func (s *step) loopTurn() {
	switch s.code.Node.(type) {
	case *ast.Each:
		s.eachTurn()
	case *ast.For:
		s.say("step.for-turn", s.shown(0), s.bindings())
	case *ast.Iterate:
		s.say("step.iterate-turn")
	default:
		if len(s.values) == 0 {
			s.say("step.repeat", view.Quote(s.code.Operands[0]))
		} else if s.values[0] == store.Bool(true) {
			s.say("step.loop-turn-true")
		} else {
			s.say("step.loop-turn-false")
		}
	}
}

func (s *step) loopExit() {
	switch n := s.code.Node.(type) {
	case *ast.Each:
		s.eachExit()
	case *ast.For:
		if !n.Collect {
			s.say("step.for-exit", s.shown(0), s.shown(1))
			return
		}
		s.say("step.for-result", s.shown(0), s.shown(1), s.shown(2))
		s.allocates(s.values[2])
	case *ast.Iterate:
		s.say("step.iterate-exit", view.Quote(s.code.Parts[0]))
	case *ast.Loop:
		if n.Until {
			s.say("step.loop-exit-true")
		} else {
			s.say("step.loop-exit-false")
		}
	}
}

func (s *step) loopRebind() { s.say("step.rebind", s.bindings()) }

func (s *step) closure() {
	captured := names(s.Captured(s.values[0].Ref.(*store.Closure)))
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

// callee returns what a call site calls its callee.
func callee(c *code) words.Message {
	if n, ok := c.Node.(*ast.Invoke); ok {
		return words.Verbatim(view.Quote(c.Operands[0]) + "." + view.Name(n.Method))
	}
	if len(c.Operands) > 0 && c.Operands[0].IsName() {
		return words.Verbatim(view.Quote(c.Operands[0]))
	}
	return words.New("kind.the-function")
}

func (s *step) call() {
	name := callee(s.code)
	if fn, ok := s.Env.Scope.Owner.(*ast.Func); ok && s.Current != nil && fn.Called != "" && (fn.Kind == ast.Method || s.code.IsCallback) {
		name = words.Verbatim(view.Name(fn.Called))
	}
	switch closure, hasRules := s.values[0].Ref.(*store.Closure); {
	case hasRules:
		s.say("step.call-rules", name, s.shown(1), words.Count(len(closure.Func.Rules)))
	case s.values[0] == store.Bool(true):
		s.say("step.tail-call", name, s.bindings())
	default:
		s.say("step.call", name, s.bindings())
	}
}

func (s *step) leave() {
	fn := s.returning()
	switch call := s.Calls(1, view.QuotedWidth)[0].Text; {
	case !s.values[0].IsNone() && fn != nil && fn.Kind != ast.Function && !slices.Contains(fn.Params.Names, view.ResultPlace):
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

// returning returns the function that returns, in a dataflow program, or else nil.
func (s *step) returning() *ast.Func {
	f, held := s.Peek(0)
	if s.Current == nil || f == nil || !f.Role.IsCall() || f.Latest(held).Scope == nil {
		return nil
	}
	fn, _ := f.Latest(held).Scope.Owner.(*ast.Func)
	return fn
}

// leavesAThread reports whether a function only makes a thread to compute its result, as a lazy one does.
func leavesAThread(fn *ast.Func) bool {
	if fn == nil {
		return false
	}
	spawn, _ := fn.Body.(*ast.Spawn)
	return spawn != nil && spawn.Yields
}

func (s *step) nextRule() {
	f, held := s.Peek(0)
	rules := state.AttemptOf(held).Closure().Func.Rules
	s.Node = rules[f.Arm()].Pattern
	s.say("step.next-rule", f.Arm(), f.Arm()+1, len(rules))
}
