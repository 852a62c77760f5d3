package phrase

// A Level is how tightly an operator binds.
type Level uint8

// The levels, loosest first.
const (
	Unifying Level = iota
	Assigning
	Disjoining
	Conjoining
	Comparing
	Constraining
	Consing
	Tupling
	Adding
	Multiplying
	Applying
	Negating
	Selecting
	Accessing
)

// Infixes holds the operators of each level. The two levels of prefix operators have none.
var Infixes = [...][]string{
	Unifying:     {"="},
	Assigning:    {":=", "<-"},
	Disjoining:   {"orelse"},
	Conjoining:   {"andthen"},
	Comparing:    {"==", `\=`, "<", "=<", ">", ">=", "=:", `\=:`, "<:", "=<:", ">:", ">=:"},
	Constraining: {"::", ":::"},
	Consing:      {"|"},
	Tupling:      {"#"},
	Adding:       {"+", "-"},
	Multiplying:  {"*", "/", "div", "mod"},
	Applying:     {","},
	Selecting:    {".", "^"},
}
