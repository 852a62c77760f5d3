package state

// A LoopPlan says what the parts and the operands of Oz's "for" are. Its Parts come in the order in which a turn
// evaluates them: the tests, the body, the "until" if there is one, and the next value of each generator that steps.
type LoopPlan struct {
	// Tests is the number of tests, and so the position of the body.
	Tests    int
	HasUntil bool
	// Steps holds, for each of the next values, the generator that it belongs to.
	Steps []int
	// Starts says which operands give each generator its first values.
	Starts []GeneratorOperands
	// Default is the operand that gives the loop's default result, or NoOperand.
	Default int
}

// GeneratorOperands holds the position of the operand that gives each value of a Generator, or NoOperand.
type GeneratorOperands struct{ Next, Limit, Step int }

// NoOperand stands for an operand that is not written.
const NoOperand = -1
