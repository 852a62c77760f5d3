// Package pares holds the rules that only Pares has: declarations, iteration, and falling to a later rule.
// Package rules explains the notation.
package pares

import (
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type (
	machine = core.Machine
	value   = store.Value
	code    = state.Code
	frame   = state.Frame
)
