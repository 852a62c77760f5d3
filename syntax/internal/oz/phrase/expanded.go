package phrase

// Two variables that no program can write.
const (
	// ResultName holds the result of a procedure, or the value of the innermost Outcome.
	ResultName = "$"
	// Collect is the procedure that adds an element to a list comprehension.
	Collect = "collect"
)

type (
	// An Outcome is an expression whose value is whatever its body, a statement, binds ResultName to.
	Outcome struct {
		Place
		Body *Body
	}
	// A Supply is the List of the generator "X from Function", and has the place of the whole generator.
	Supply struct {
		Place
		Function Phrase
		// EndsByRaising means that an exception of the program's own ends the loop.
		EndsByRaising bool
	}
	// A WhileFull is the While of a generator whose values are lists of one element, until a nil ends the loop. Unlike
	// any other test, it is made before the patterns of the loop are matched.
	WhileFull struct{ Place }
)
