package view

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// RunsBook reports whether the thread in view runs on the book's machine. An expression that is evaluated aside never
// does, whatever the program.
func (o *Observer) RunsBook() bool {
	if o.Program().Kernel == nil || o.Current() == nil {
		return false
	}
	start, _ := o.Current().Code.(*state.Code)
	return start != nil && start.Unit == o.Program()
}

// BodyOf returns the environment of the call that a pair of the thread in view is part of, or nil if there is no such
// call. The book's machine has no return frames, so a call is under way for as long as it has pairs on the stack.
func (o *Observer) BodyOf(pair state.StackPair) *store.Env {
	for env := pair.Env; env != nil && env.Born > o.Current().Born; env = env.Parent {
		if _, isBody := env.Scope.Owner.(*ast.Func); isBody {
			return env
		}
	}
	return nil
}
