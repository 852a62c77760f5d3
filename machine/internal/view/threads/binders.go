package threads

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/claims"
)

// A binder is a thread with a claim on a variable.
type binder struct {
	thread *store.Thread
	claims.Claim
}

// rank orders the threads that claim one variable, the likeliest to bind it highest.
func (b binder) rank(x *store.Variable) int {
	switch {
	case b.thread == nil:
		return 0
	case b.Kind == claims.Sends && IsIdle(b.thread) && (b.thread.Parent != 0 || !awaits(b.thread, x)):
		return 0 // a server sends only when it is sent to
	case awaits(b.thread, x):
		if b.Kind == claims.Passes {
			return 0
		}
		return 2
	case b.thread.Status() == store.Failed:
		if b.Kind == claims.Passes {
			return 0
		}
		return 1
	case b.Kind == claims.Passes:
		return 3
	}
	return 4
}

func awaits(t *store.Thread, x *store.Variable) bool {
	if t.Status() != store.Waiting {
		return false
	}
	parked := state.ParkedOf(t)
	return parked.For != store.ItsNeed && len(parked.Awaits) > 0 && parked.Awaits[0].Deref().Ref() == x
}

// binders holds the likeliest binder of each free variable in one state.
type binders struct {
	of map[*store.Variable]binder
	// isPartial means that some thread had more left to do than could be read.
	isPartial bool
}

// Each thread may be read as far as leastFuel. Those that need more share the spare fuel, which is less while the run
// goes on, since the screen then asks at every step.
const (
	leastFuel                    = 256
	spareFuel, spareFuelAtTheEnd = 50_000, 2_000_000
)

func findBinders(o *view.Observer) *binders {
	all, spare := Known(o), spareFuel
	if o.Done() {
		spare = spareFuelAtTheEnd
	}
	found := &binders{of: make(map[*store.Variable]binder, len(all))}
	var t *store.Thread
	reader := claims.ForAll(o, func(x *store.Variable, c claims.Claim) {
		if b := (binder{t, c}); b.rank(x) > 0 && b.rank(x) > found.of[x].rank(x) {
			found.of[x] = b
		}
	})
	for _, t = range all {
		spent := reader.Spent
		reader.Read(t, leastFuel+spare/8)
		spare -= max(reader.Spent-spent-leastFuel, 0)
	}
	found.isPartial = reader.IsPartial
	return found
}

// Known returns the threads that have work left, newest first. Until the run is over, it gives only the latest.
func Known(o *view.Observer) (all []*store.Thread) {
	if o = o.Whole(); !o.Done() || o.Newest() == nil {
		all = slices.Clone(o.NewestThreads())
		return slices.DeleteFunc(all, func(t *store.Thread) bool { return t.Status() == store.Done })
	}
	all = make([]*store.Thread, 0, o.Alive())
	for t := o.Newest(); t != nil; t = t.Older {
		if t.Status() != store.Done {
			all = append(all, t)
		}
	}
	return all
}

// IsSearchPartial reports whether the search for binders left some code unread.
func IsSearchPartial(o *view.Observer) bool { return view.OncePerState(o, findBinders).isPartial }
