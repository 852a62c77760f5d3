package why

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

// A tracked value may have grown since it was made, as a stream does when its tail is bound.
type tracked struct {
	// shown is the value's present text. The path is nil if the value cannot have grown.
	shown  string
	path   *Path
	isFree bool
	// growth holds the value's latest changes, oldest first, and hasMore says that there were earlier changes.
	growth  []Change
	hasMore bool
}

// listedGrowth is the most steps of a value's growth that an answer lists.
const listedGrowth = 50

// track writes a value as it is now. An object goes by its label, which stays true while its fields change.
func track(o *view.Observer, v store.Value) tracked {
	switch ref := v.Deref().Ref().(type) {
	case *store.Variable:
		return tracked{isFree: true}
	case *store.Object:
		return tracked{shown: o.Say("why.object", o.Called(ref))}
	case *store.Record:
		if lastWriteIn(v.Deref()) > ref.Born {
			return tracked{shown: o.Show(v), path: PathToValue(v.Deref(), 0)}
		}
	}
	return tracked{shown: o.Show(v)}
}

// findGrowth looks back from the current step for the changes in a value.
func (q *inquiry) findGrowth(t *tracked) {
	if t.path != nil {
		t.growth, t.hasMore = q.changes(t.path, listedGrowth, view.QuotedWidth)
	}
}

// addValue says that a name has had a value since a step. If the value has grown since, it says what the value was at
// that step.
func (q *inquiry) addValue(step int64, name words.Message, t tracked) {
	if t.isFree {
		q.add(step, q.Say("why.free", name))
		return
	}
	if len(t.growth) == 0 || t.growth[len(t.growth)-1].Step <= step {
		q.add(step, q.Say("why.has-been", name, t.shown))
		return
	}
	if q.grownSince == 0 || step < q.grownSince {
		q.grownSince = step
	}
	q.visit(step)
	q.addEvent(
		step,
		q.Say("why.became", name, asPrinted(q.Observer, readPath(q.Observer, t.path).value, view.QuotedWidth)),
	)
}

// addGrowth lists the steps that have extended a value since the earliest step at which the answer shows the value.
func (q *inquiry) addGrowth(t tracked) {
	for i, change := range t.growth {
		switch {
		case q.grownSince == 0 || change.Step <= q.grownSince:
		case i == 0 && t.hasMore:
			q.addEvent(change.Step, q.Say("why.became-at-last", change.Value))
		default:
			q.addEvent(change.Step, q.Say("why.then-became", change.Value))
		}
	}
}
