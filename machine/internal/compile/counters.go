package compile

import "paso/machine/internal/store"

// Counters returns the places that count the variables of each spelling. A nil Compiler has none.
func (k *Compiler) Counters() map[*store.Place]bool {
	if k == nil {
		return nil
	}
	counters := make(map[*store.Place]bool, len(k.counts))
	for _, place := range k.counts {
		counters[place] = true
	}
	return counters
}
