package why

import (
	"cmp"
	"slices"
)

// A kind says what a branch is to its parent.
type kind uint8

const (
	aValue      kind = iota // an operand, a part or an earlier place of the parent's value
	aMaterial               // an argument of the call that built the parent's value
	aTarget                 // an operand that chose the place which the parent's step wrote
	aTest                   // the test that led to the parent's step
	aCall                   // the call, or the turn of a counted loop, in which the parent's step was made
	aLostValue              // the value that the parent's step overwrote
	aPage                   // the parts of the parent's value that come after those listed
	aLink                   // a link in the chain of a hang
	aFold                   // the steps that only handed the parent's value on
	aFoldedStep             // one of those steps
)

// remoteness is how many levels further from the question a kind of branch counts as being.
var remoteness = [...]int{
	aValue: 1, aMaterial: 0, aTarget: 1, aTest: 1, aCall: 2, aLostValue: 2,
	aPage: 5, aLink: 1, aFold: 5, aFoldedStep: 1,
}

// A branch is a reason in a tree, with the reasons that explain it as its children.
type branch struct {
	Reason
	kind kind
	// text is the Fact as a whole phrase. computed is the operation that gave the value, such as "100 + 5", if any.
	text, computed string
	// sentence says what the step did, if the text would not. field is the feature that the branch is about, or "".
	sentence, field string
	parent          *branch
	distance        int
	children        []*branch
	// grow finds the rest of the children. It is nil once it has been called.
	grow func(*branch) []*branch
	// test and call are the steps of the children of those kinds, which no descendant repeats.
	test, call int64
	// isStop means that the step stored a value which an earlier step had made.
	isStop bool
	// isGap means that the branch is about a variable that has no value, or had none when it was printed.
	isGap bool
	// isElse means that the branch tells of several tests that all failed.
	isElse bool
	// isAside means that the branch is reached through a call, a target or a lost value, and not by operands alone.
	isAside bool
	// A branch that is neither open nor shut shows only the descendants that are featured.
	isOpen, isShut, isFeatured bool
}

func (b *branch) adopt(children ...*branch) {
	for _, child := range children {
		child.parent = b
	}
	b.children = append(b.children, children...)
}

func (b *branch) growAlso(more func(*branch) []*branch) {
	if earlier := b.grow; earlier != nil {
		b.grow = func(b *branch) []*branch {
			b.adopt(earlier(b)...)
			return more(b)
		}
	} else {
		b.grow = more
	}
}

// complete finds all the children of a branch. Folds go last.
func (b *branch) complete() {
	if grow := b.grow; grow != nil {
		b.grow = nil
		b.adopt(grow(b)...)
		slices.SortStableFunc(b.children, func(x, y *branch) int { return cmp.Compare(x.rank(), y.rank()) })
	}
}

func (b *branch) rank() int {
	if b.kind == aLink || b.kind == aMaterial || b.kind == aFoldedStep {
		return -1
	}
	return int(b.kind)
}

func (b *branch) reword(text string) { b.Fact, b.text = text, text }
