package machine

import (
	"paso/machine/internal/view/bindings"
	"paso/machine/internal/view/why"
)

type (
	// A WhyTree explains a value by the values that it came from, and each of those in turn.
	WhyTree = why.Tree
	// A WhyRow is a branch of a WhyTree as it is shown.
	WhyRow = why.Row
)

// WhyTree is like Why, and also returns the tree that goes on from the reasons, or nil if the subject has no value.
// WhyTree and the tree's methods call visit to move the machine, and then comeBack to restore it. The tree is good for
// as long as the run is the same.
func (m *Machine) WhyTree(s Subject, visit func(step int64), comeBack func()) ([]Reason, *WhyTree) {
	return why.Explain(m.witness.observer, s, func() []Reason { return m.Why(s, visit) }, visit, comeBack)
}

// OutputRow describes a line of output, counted from 1, so that Why can be asked about it.
func (m *Machine) OutputRow(number int) (row Row, exists bool) {
	return bindings.OutputRow(m.observer, number)
}
