// Package oz holds the rules that only Oz has. Package rules explains the notation.
//
// Two things set Oz apart. A fault is not the end of the run: Divert makes it a wait or an exception.
// And a result may have a place before it has a value: see results.go.
package oz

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
	fault   = state.Fault
)
