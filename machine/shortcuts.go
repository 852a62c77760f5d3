package machine

// shortcuts holds a switch for each optimisation. None may change what a run does or shows,
// and the tests hold them to that by forcing each one off, and on at every chance.
type shortcuts struct {
	// fuses lets several steps be made as one.
	fuses bool
	// reusesScopes and reusesParked let the room of a scope, or of a parked thread, be used again.
	reusesScopes, reusesParked bool
	// copiedFrames is the most frames that parking copies. A deeper continuation is frozen, and then shared.
	copiedFrames int
	// sweeps lets dead lists be dropped, once the heap has the size firstSweep.
	sweeps     bool
	firstSweep int64
	// shortestDropped is the fewest cells of a list that the sweep lets go. If it is 0, any value may go.
	shortestDropped int
}

var usualShortcuts = shortcuts{
	fuses: true, reusesScopes: true, reusesParked: true, copiedFrames: 16,
	sweeps: true, firstSweep: 12 << 20, shortestDropped: 64,
}
