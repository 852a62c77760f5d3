package store

import "paso/syntax/ast"

// An Env holds the values of one scope, and links to the enclosing environment.
type Env struct {
	Scope  *ast.Scope
	Parent *Env
	Slots  []Place
	Born   int64
	// Kept means that something other than the continuation refers to the environment, so it must not be reused.
	Kept bool
	// rank is the environment's position in index, if index is set.
	rank  int32
	index *index
}

type envOf[Slots any] struct {
	Env
	slots Slots
}

// NewEnv returns an environment of the given size. A small environment takes a single allocation.
func NewEnv(size int) *Env {
	switch size {
	case 1:
		e := new(envOf[[1]Place])
		return e.with(e.slots[:])
	case 2:
		e := new(envOf[[2]Place])
		return e.with(e.slots[:])
	case 3:
		e := new(envOf[[3]Place])
		return e.with(e.slots[:])
	case 4:
		e := new(envOf[[4]Place])
		return e.with(e.slots[:])
	}
	return new(Env).with(make([]Place, size))
}

func (e *Env) with(slots []Place) *Env {
	e.Slots = slots
	return e
}

// Keep marks e and the environments around it as Kept.
func (e *Env) Keep() {
	for ; e != nil && !e.Kept; e = e.Parent {
		e.Kept = true
	}
}
