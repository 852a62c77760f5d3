// Package lis holds the rules that only LIS has: its loops, its operations on variables, and pipelines.
// Package rules explains the notation.
package lis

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
