package why

import "paso/machine/internal/view"

// A tracer follows values back through the run: it finds the inputs of a step, and the trail by which each came.
// It knows nothing of branches.
type tracer struct {
	q *inquiry
	// asked is the step at which the question was put.
	asked int64
	// spent measures the replays that the present search has made.
	spent int
}

const (
	// A search stops once it has spent searchBudget. A visit costs 1, or farVisit if it is more than nearSteps from
	// the last visit, since the replay then starts from a distant checkpoint.
	searchBudget = 6000
	farVisit     = 12
	nearSteps    = 512
)

// newTracer returns a tracer for a question put at the current step. It counts its visits and skips those that
// would not move the machine.
func newTracer(o *view.Observer, visit func(step int64)) *tracer {
	t := &tracer{asked: o.Steps()}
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

func (t *tracer) isSpent() bool { return t.spent > searchBudget }
