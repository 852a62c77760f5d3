// Package suboz holds the rules that only SubOz has: a case that unifies, and a send that takes several steps.
// Package rules explains the notation.
package suboz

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
