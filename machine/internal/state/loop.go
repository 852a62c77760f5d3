package state

// A LoopPlan says what the Parts of an Each are: Tests tests, the body, perhaps the test that follows it, and then the next values.
type LoopPlan struct {
	Tests    int
	HasUntil bool
	// Steps holds, for each of the next values, the generator that it belongs to.
	Steps []int
	// Starts holds, for each generator and last for the default, the operands that give its values, or -1.
	Starts [][GeneratorSize]int
}

// What the frame of an Each holds.
const (
	LoopPart     = iota // the part that is being evaluated, or -1 between turns
	LoopTotal           // the cell that its options gather their result in, or None
	LoopTail            // the cell that holds the end of the list that they collect
	LoopDefault         // or None
	LoopEnv             // the environment of this turn, with the count of turns as N
	LoopCounters        // and from here, for each generator, its next value or the rest of its list, its limit and its step

	GeneratorSize = 3
)

// What the frame of a library procedure holds.
const (
	RoutineItself = iota // with its phase as N
	RoutineHole          // the end of the stream that it is making, or None
	RoutineResult        // the start of that stream, or None if that went to the place of its result
	RoutineTurns         // the turns that it has made since it last let its arguments go
	RoutineArgs          // and from here, the two groups that RoutineValues returns
)
