// Package obliq holds the rules that only Obliq has: let, letrec, and objects without classes.
// Package rules explains the notation.
package obliq

import (
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type (
	machine = core.Machine
	value   = store.Value
	code    = state.Code
	fault   = state.Fault
)
