package view

import (
	"iter"

	"paso/machine/internal/store"
)

// InOutput visits what can be reached from the values that were last printed, which the program may have let go.
func (o *Observer) InOutput() iter.Seq[store.Value] {
	roots := func(add func(store.Value)) {
		for line, n := o.Output(), 0; line != nil && n < Page; line, n = line.Older, n+1 {
			add(line.Shown)
		}
	}
	return search(MaxScanned, roots, Referents)
}
