package view

import "reflect"

// A cache holds one value of each type. A question caches an unexported type, so no other package can reach the value.
type cache map[reflect.Type]any

func cached[T any](c cache, o *Observer, find func(*Observer) T) T {
	found, known := c[reflect.TypeFor[T]()].(T)
	if !known {
		found = find(o.Whole())
		c[reflect.TypeFor[T]()] = found
	}
	return found
}

// OncePerState returns what find says of the whole state, and keeps the answer until the machine moves.
// The answer's type identifies it, so only one function may return each type.
func OncePerState[T any](o *Observer, find func(*Observer) T) T { return cached(o.perState, o, find) }

// OncePerProgram is like OncePerState, for an answer that depends only on the program and so outlasts moves.
func OncePerProgram[T any](o *Observer, find func(*Observer) T) T {
	return cached(o.perProgram, o, find)
}
