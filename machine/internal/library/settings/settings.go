// Package settings holds the module Property and the priorities of threads. Both are kept for the program to read
// back, and neither changes how the program runs.
package settings

import (
	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

type (
	call  = library.Call
	value = store.Value
	fault = state.Fault
)

func init() {
	library.Extend(func() {
		defineProperties()
		definePriorities()
	})
}
