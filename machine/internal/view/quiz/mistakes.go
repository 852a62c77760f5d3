package quiz

import "paso/syntax/words"

// A mistake is one way in which a solver, an attempt to match, or a reader goes wrong. Each is put into words by the
// misconception that names it.
type mistake uint8

const (
	noMistake mistake = iota

	// Unifying.
	overwrites
	forgets
	copiesAliases
	bindsOnlyLeft
	ignoresRight
	bindsOnce
	skipsClashes
	flipsOccursCheck
	ignoresArity // in matching too

	// Matching.
	bindsFree
	skipsFree
	failsAtFree
	triesLastFirst
	keepsBindings
	ignoresConstants
	comparesNames
	unwrapsTail
	flattens
	wantsTail
	wantsAllFields

	// Evaluating.
	leftToRight
	groupsRight
	dropsParentheses
	yieldsOld
	onlyYields
	swapsInTurn
)

// A fallible situation can predict what would follow from a mistake.
type fallible interface{ under(mistake) answer }

// erring returns the misconception of someone who makes a mistake in the situations of one type.
func erring[Situation fallible](why words.ID, m mistake) misconception {
	return believing(why, func(s Situation) answer { return s.under(m) })
}
