package why

import (
	"cmp"
	"slices"

	"paso/machine/internal/notate"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Tree explains a value by the values that it came from, and each of those in turn. A branch is worked out only when
// it is wanted, by visiting earlier steps, so a tree costs the same however long the run is.
type Tree struct {
	q *inquiry
	// root is the question. sequel is the branch at which the reasons end, and reasons counts them.
	root, sequel *branch
	reasons      int
	// isOutput means that the question is about a line of output.
	isOutput bool
	// asked is the step at which the question was put, and comeBack returns the machine to that step.
	asked    int64
	comeBack func()
	// spent measures the replays that the present search has made.
	spent int
	// found holds the branches that the first search met, nearest the root first.
	found []*branch
}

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

const (
	// A search stops once it has spent searchBudget. A visit costs 1, or farVisit if it is more than nearSteps from
	// the last visit, since the replay then starts from a distant checkpoint.
	searchBudget = 6000
	farVisit     = 12
	nearSteps    = 512
	// maxFound is the most branches that the first search meets.
	maxFound = 250
)

// newTree returns a tree with no root, which counts its visits and skips those that would not move the machine.
func newTree(o *view.Observer, visit func(step int64), comeBack func()) *Tree {
	t := &Tree{asked: o.Steps(), comeBack: comeBack}
	t.q = &inquiry{Observer: o, visit: func(step int64) {
		switch distance := step - o.Steps(); {
		case distance == 0 && o.Last().Step == step:
			return
		case max(distance, -distance) > nearSteps:
			t.spent += farVisit
		default:
			t.spent++
		}
		visit(step)
	}}
	return t
}

// Explain returns the reasons for a subject's value, and the tree that goes on from them. A free variable has no tree.
// The function reasons is called first. Explain and the tree's methods call visit to move the machine, and then
// comeBack to restore it.
func Explain(
	o *view.Observer, s Subject, reasons func() []Reason, visit func(step int64), comeBack func(),
) ([]Reason, *Tree) {
	defer comeBack()
	t, hasValue := newTree(o, visit, comeBack), !s.place.Value.IsFree() && !s.place.Value.IsNone()
	question, hasAliases := t.question(s), len(lineageOf(o, s.place.Value)) > 1
	found := reasons()
	if !hasValue || len(found) == 0 {
		return found, nil
	}
	t.plant(question(), found, s.printed, hasAliases)
	t.search()
	return found, t
}

// plant makes the root from the first reason. Below the root come the chain of a hang, if there is one, then the other
// reasons that the value's trail does not repeat, such as how it gained its aliases, and then that trail.
func (t *Tree) plant(question input, reasons []Reason, printed *printing, hasAliases bool) {
	t.isOutput = printed != nil
	t.root = t.ofReason(reasons[0], aValue)
	t.root.isOpen = true
	walked := t.walk(question)
	if t.reasons = len(reasons); !t.isOutput {
		walked.hops = nil // the reasons tell of them
	}
	first, origin := t.branches(question, walked)
	t.sequel = origin
	var chain, others []*branch
	for _, r := range reasons[1:] {
		if r.IsWhole {
			chain = append(chain, t.ofReason(r, aLink))
		} else if !walked.stopsAt(r.Step) || r.Step == t.root.Step && !r.IsEvent {
			others = append(others, t.ofReason(r, aFoldedStep))
		}
	}
	if first.Step == t.root.Step && first.computed == "" && !question.isFree {
		t.root.adopt(first.children...)
		t.root.grow = first.grow
		if origin == first {
			t.sequel = t.root
		}
	} else {
		t.root.adopt(first)
	}
	trail := t.root.children
	if t.isOutput {
		t.sequel, t.root.text = t.root, t.q.Say("cause.offered", printed.number)+": "+printed.text
		trail = append(t.startOfLine(*printed), trail...)
	}
	if len(others) > 1 && (!hasAliases || len(others) > view.ListedItems) {
		others, trail = nil, append(trail, t.fold(others, t.root))
	}
	t.root.children = nil
	t.root.adopt(slices.Concat(chain, others, trail)...)
}

func (b *branch) adopt(children ...*branch) {
	for _, child := range children {
		child.parent = b
	}
	b.children = append(b.children, children...)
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

func (t *Tree) isSpent() bool { return t.spent > searchBudget }

// search completes the branches nearest the root, as far as the budget allows. If several branches are about the same
// step and value, it completes only the first.
func (t *Tree) search() {
	type fact struct {
		step    int64
		text    string
		isAside bool
	}
	met := map[fact]bool{}
	for pending := []*branch{t.root}; len(pending) > 0; {
		b := slices.MinFunc(pending, func(x, y *branch) int { return cmp.Compare(x.distance, y.distance) })
		pending = slices.DeleteFunc(pending, func(other *branch) bool { return other == b })
		t.found = append(t.found, b)
		key := fact{b.Step, cmp.Or(b.computed, b.text), b.isAside}
		if b == t.root || b.kind != aPage && !met[key] && !t.isSpent() && len(t.found) < maxFound {
			b.complete()
		}
		met[key] = true
		for _, child := range b.children {
			child.distance = b.distance + remoteness[child.kind]
			child.isAside = b.isAside || child.kind >= aCall || child.kind == aTarget
			pending = append(pending, child)
		}
	}
}

// at returns a branch about a step. The node is the step's own unless one is given.
func (t *Tree) at(step int64, node ast.Node, text string) *branch {
	q := t.q
	r := Reason{Fact: text, Step: step, Node: q.Program().Body, Source: q.Say("why.start"), IsEvent: true}
	if step > 0 {
		if r.Node = node; node == nil {
			r.Node = q.nodeAt(step)
		}
		r.Source = notate.Quote(q.Program().Shown, r.Node, view.QuotedWidth)
	}
	return &branch{Reason: r, text: text}
}

func (b *branch) reword(text string) { b.Fact, b.text = text, text }

func (t *Tree) ofReason(r Reason, k kind) *branch {
	b := &branch{Reason: r, kind: k, text: r.Fact}
	if !r.IsEvent && !r.IsWhole {
		b.text = t.q.Say("cause.since", r.Fact, r.Step)
	}
	return b
}

// fold returns one branch for some steps that handed a value on. It points at the first that is not on the line of
// the branch above it.
func (t *Tree) fold(steps []*branch, above *branch) *branch {
	shown := steps[max(slices.IndexFunc(steps, func(b *branch) bool { return t.lineOf(b) != t.lineOf(above) }), 0)]
	b := &branch{Reason: shown.Reason, kind: aFold}
	b.reword(t.q.Say("cause.handed-on", words.Count(len(steps))))
	b.IsEvent, b.sentence = true, t.q.Say("cause.step-hands-on")
	for _, step := range steps {
		step.kind = aFoldedStep
	}
	b.adopt(steps...)
	return b
}

func (t *Tree) lineOf(b *branch) int { return t.lineOfNode(b.Node) }

func (t *Tree) lineOfNode(n ast.Node) int { return t.q.Program().Shown.LineOf(n.Where().Shown.Start) }
