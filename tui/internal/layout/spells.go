package layout

import "slices"

// The rehearsal's looks are taken in windows, and a pane's demand in a window is the most that it made at any look.
// Neighbouring windows of equal activity make a spell, through which the pane keeps its rows. So a pane moves only
// between windows, it is in place before it is needed, and the screen of a step does not depend on the way there.

const (
	// windowLooks is how many looks make a window.
	windowLooks = 16
	// A lull is windows in which a pane matters less. It changes the layout only if it lasts for shortestLull windows,
	// or for shortestOuterLull at the start or the end of the run, where it costs one move and not two.
	shortestLull      = 3
	shortestOuterLull = 2
)

// runsOf calls visit for each longest run of neighbouring windows that have the same key.
func runsOf[K comparable](windows []demand, key func(demand) K, visit func(from, to int)) {
	for from := 0; from < len(windows); {
		to := from + 1
		for to < len(windows) && key(windows[to]) == key(windows[from]) {
			to++
		}
		visit(from, to)
		from = to
	}
}

// bridgeLulls raises the activity of each lull that is too short to be worth a move.
func bridgeLulls(windows []demand) {
	for level := crowded; level > idle; level-- {
		isLull := func(d demand) bool { return d.activity < level }
		runsOf(windows, isLull, func(from, to int) {
			shortest := shortestLull
			if from == 0 || to == len(windows) {
				shortest = shortestOuterLull
			}
			if length := to - from; isLull(windows[from]) && length < min(shortest, len(windows)) {
				for i := from; i < to; i++ {
					windows[i].activity = level
				}
			}
		})
	}
}

// levelSpells gives each window the most rows of its spell.
func levelSpells(windows []demand) {
	runsOf(windows, func(d demand) activity { return d.activity }, func(from, to int) {
		copy(windows[from:to], slices.Repeat([]demand{peakOf(windows[from:to])}, to-from))
	})
}

func peakOf(windows []demand) (peak demand) {
	for _, d := range windows {
		peak = peak.atLeast(d)
	}
	return peak
}
