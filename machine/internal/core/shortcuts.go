package core

// Shortcuts holds a switch for each optimisation. None may change what a run does or shows.
// The tests hold them to that by forcing each one off, and on at every chance.
type Shortcuts struct {
	// Fuses lets several steps be made as one.
	Fuses bool
	// ReusesScopes and ReusesParked let the room of a scope, or of a parked thread, be used again.
	ReusesScopes, ReusesParked bool
	// CopiedFrames is the most frames that parking copies. A deeper continuation is frozen, and then shared.
	CopiedFrames int
	// Sweeps lets a run that nobody looks at drop the lists that it will not read again.
	Sweeps bool
	// FirstSweep is the size of the heap below which nothing is swept.
	FirstSweep int64
	// ShortestDropped is the fewest cells of a list that a sweep drops. If it is 0, any value may be dropped.
	ShortestDropped int
}

// UsualShortcuts is how every run outside the tests is made.
var UsualShortcuts = Shortcuts{
	Fuses: true, ReusesScopes: true, ReusesParked: true, CopiedFrames: 16,
	Sweeps: true, FirstSweep: 12 << 20, ShortestDropped: 64,
}
