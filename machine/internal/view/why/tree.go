package why

import (
	"cmp"
	"slices"

	"paso/machine/internal/view"
)

// A Tree explains a value by the values that it came from, and each of those in turn. A branch is worked out only when
// it is wanted, by visiting earlier steps, so a tree costs the same however long the run is.
type Tree struct {
	grower grower
	// root is the question. sequel is the branch at which the reasons end, and reasons counts them.
	root, sequel *branch
	reasons      int
	// isOutput means that the question is about a line of output.
	isOutput bool
	// comeBack returns the machine to the step at which the question was put.
	comeBack func()
	// found holds the branches that the first search met, nearest the root first.
	found []*branch
}

// maxFound is the most branches that the first search meets.
const maxFound = 250

// Explain returns the reasons for a subject's value, and the tree that goes on from them. A free variable has no tree.
// The function reasons is called first. Explain and the tree's methods call visit to move the machine, and then
// comeBack to restore it.
func Explain(
	o *view.Observer, s Subject, reasons func() []Reason, visit func(step int64), comeBack func(),
) ([]Reason, *Tree) {
	defer comeBack()
	tracer, hasValue := newTracer(o, visit), !s.place.Value.IsFree() && !s.place.Value.IsNone()
	question, hasAliases := tracer.question(s), len(lineageOf(o, s.place.Value)) > 1
	found := reasons()
	if !hasValue || len(found) == 0 {
		return found, nil
	}
	t := &Tree{grower: grower{tracer}, comeBack: comeBack}
	t.plant(question(), found, s.printed, hasAliases)
	t.search()
	return found, t
}

// plant makes the root from the first reason. Below the root come the chain of a hang, if there is one, then the other
// reasons that the value's trail does not repeat, such as how it gained its aliases, and then that trail.
func (t *Tree) plant(question input, reasons []Reason, printed *printing, hasAliases bool) {
	t.isOutput = printed != nil
	t.root = t.grower.ofReason(reasons[0], aValue)
	t.root.isOpen = true
	walked := t.grower.walk(question)
	if t.reasons = len(reasons); !t.isOutput {
		walked.hops = nil // the reasons tell of them
	}
	first, origin := t.grower.branches(question, walked)
	t.sequel = origin
	var chain, others []*branch
	for _, r := range reasons[1:] {
		if r.IsWhole {
			chain = append(chain, t.grower.ofReason(r, aLink))
		} else if !walked.stopsAt(r.Step) || r.Step == t.root.Step && !r.IsEvent {
			others = append(others, t.grower.ofReason(r, aFoldedStep))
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
		t.sequel, t.root.text = t.root, t.grower.q.Say("cause.offered", printed.number)+": "+printed.text
		trail = append(t.grower.startOfLine(*printed), trail...)
	}
	if len(others) > 1 && (!hasAliases || len(others) > view.ListedItems) {
		others, trail = nil, append(trail, t.grower.fold(others, t.root))
	}
	t.root.children = nil
	t.root.adopt(slices.Concat(chain, others, trail)...)
}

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
		if b == t.root || b.kind != aPage && !met[key] && !t.grower.isSpent() && len(t.found) < maxFound {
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
