package view

import (
	"iter"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// reachable visits, nearest first, up to limit of the things that the state refers to.
func (o *Observer) reachable(limit int) iter.Seq[store.Value] {
	return search(limit, func(add func(store.Value)) { o.holdings(limit/4, add) }, Referents)
}

// Everything is like reachable, but also looks in the other threads, in the ports' logs and in the classes' methods.
func (o *Observer) Everything() iter.Seq[store.Value] {
	roots := func(add func(store.Value)) {
		o.holdings(searched/4, add)
		for _, env := range [...]*store.Env{o.TopEnv(), o.Globals()} {
			if env != nil {
				add(env.AsValue())
			}
		}
		if o.Newest() != nil {
			add(o.Newest().AsValue())
		}
	}
	return search(searched, roots, func(v store.Value, limit int, add func(store.Value)) {
		Referents(v, limit, add)
		hiddenReferents(v, add)
	})
}

// search visits, nearest first, up to limit of the things that can be reached from some roots.
func search(
	limit int,
	roots func(func(store.Value)),
	next func(store.Value, int, func(store.Value)),
) iter.Seq[store.Value] {
	return func(yield func(store.Value) bool) {
		var queue []store.Value
		var met Visited
		add := func(v store.Value) {
			if !v.IsSmall() && len(queue) < limit && met.Add(v.Ref()) {
				queue = append(queue, v)
			}
		}
		roots(add)
		for i := 0; i < len(queue); i++ {
			if !yield(queue[i]) {
				return
			}
			next(queue[i], limit, add)
		}
	}
}

// holdings visits what the registers refer to, and what the given number of top frames refer to.
func (o *Observer) holdings(frames int, visit func(store.Value)) {
	visit(o.Env().AsValue())
	if o.Mode() == state.Finished || o.Mode() == state.Reducing {
		visit(o.Result())
	}
	visit(o.Unifier().Terms[0])
	visit(o.Unifier().Terms[1])
	for _, subject := range o.Matcher().Subjects {
		visit(subject)
	}
	for port, n := o.Ports(), 0; port != nil && n < frames; port, n = port.Older, n+1 {
		visit(port.AsValue())
	}
	for f, held := range o.All() {
		if frames == 0 {
			return
		}
		frames--
		visit(f.Env.AsValue())
		for _, v := range held {
			visit(v)
		}
	}
}

// Referents visits up to limit of the things that a value refers to directly.
func Referents(v store.Value, limit int, visit func(store.Value)) {
	switch ref := v.Ref().(type) {
	case *store.Env:
		for _, slot := range ref.Slots[:min(len(ref.Slots), limit)] {
			visit(slot.Value)
		}
		if ref.Parent != nil {
			visit(ref.Parent.AsValue())
		}
	case *store.Variable:
		visit(ref.Value)
	case *store.Demand:
		if ref.Representative != nil {
			visit(ref.Representative.AsValue())
		}
	case store.Class:
		visit(ref.Representative.AsValue())
	case *store.Cell:
		visit(ref.Value)
	case *store.Port:
		visit(ref.Tail.Value)
		visit(ref.Stream)
	case *store.Chunk:
		visit(ref.Record)
	case *store.Instance:
		visit(ref.Class.AsValue())
		for _, attribute := range ref.Attributes {
			visit(attribute.Value)
		}
		for _, feature := range ref.Features {
			visit(feature)
		}
	case *store.Array:
		for _, slot := range ref.Slots[:min(len(ref.Slots), limit)] {
			visit(slot.Value)
		}
	case *store.Dictionary:
		if ref.Size.Value.N <= int64(limit) {
			entries := slices.Collect(ref.All())
			slices.SortFunc(entries, ByKey)
			for _, entry := range entries {
				visit(entry.Item.Value)
			}
		}
	case *store.Routine:
		for _, captured := range ref.Captured {
			visit(captured)
		}
	case *store.Closure:
		visit(ref.Env.AsValue())
	default:
		for i := range min(SizeOf(v), limit) {
			visit(v.Part(i).Value)
		}
	}
}

// hiddenReferents visits the things that Referents leaves out because no view shows them inside v.
func hiddenReferents(v store.Value, visit func(store.Value)) {
	switch ref := v.Ref().(type) {
	case *store.Thread:
		if ref.Older != nil {
			visit(ref.Older.AsValue())
		}
		if parked := state.ParkedOf(ref); parked != nil {
			parkedHoldings(parked, visit)
		}
	case *store.Port:
		visit(ref.Newest.Value)
	case *store.Message:
		visit(ref.Value)
		if ref.Older != nil {
			visit(ref.Older.AsValue())
		}
	case *store.ObjectClass:
		for _, method := range ref.Methods {
			if method.Closure != nil {
				visit(method.Closure.AsValue())
			}
		}
		for _, member := range slices.Concat(ref.Attributes, ref.Features) {
			visit(member.Init)
		}
		for _, parent := range ref.Parents {
			visit(parent.AsValue())
		}
	case *store.Dictionary:
		for entry := range ref.All() {
			visit(entry.Key.Value)
		}
	case *store.Failure:
		visit(ref.Exception)
	}
}

func parkedHoldings(parked *state.Parked, visit func(store.Value)) {
	if parked.Env != nil {
		visit(parked.Env.AsValue())
	}
	visit(parked.Result)
	for _, awaited := range parked.Awaits {
		visit(awaited)
	}
	for f, held := range parked.All() {
		visit(f.Env.AsValue())
		for _, v := range held {
			visit(v)
		}
	}
}

// NearFrames is the number of top frames whose values count as being in hand.
const NearFrames = 4

// InHand returns the values that are on their way somewhere and may have no name.
func (o *Observer) InHand() []store.Value {
	var values []store.Value
	if f, _ := o.Peek(0); o.Mode() == state.Finished || o.Mode() == state.Reducing && f.Role.IsCall() {
		values = append(values, o.Result())
	}
	for skip := range NearFrames {
		if f, held := o.Peek(skip); f != nil && f.Role != state.Counting && f.Role != state.Returning &&
			f.Role != state.Completing {
			values = append(values, held[max(0, len(held)-Page):]...)
		}
	}
	return values
}

// CallerEnvs returns the environments of the nearest calls under way, and that of the outermost frame.
func (o *Observer) CallerEnvs() (envs []*store.Env) {
	looked := 0
	for f := range o.All() {
		looked++
		if len(envs) == NearFrames || looked > Page {
			break
		} else if f.Role.IsCall() {
			envs = append(envs, f.Env)
		}
	}
	if outermost, _ := o.Peek(max(o.Depth()-1, 0)); outermost != nil && envs != nil {
		envs = append(envs, outermost.Env)
	}
	return envs
}

// InOutput visits what can be reached from the values that were last printed, which the program may have let go.
func (o *Observer) InOutput() iter.Seq[store.Value] {
	roots := func(add func(store.Value)) {
		for line, n := o.Output(), 0; line != nil && n < Page; line, n = line.Older, n+1 {
			add(line.Shown)
		}
	}
	return search(MaxScanned, roots, Referents)
}
