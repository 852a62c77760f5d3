package why

import (
	"iter"
	"math"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// A Path says how to find a value at any step, as an expression such as b.n or @C does. A visit to another step
// replays the store, so a path starts from a scope or an identity and holds no pointer into the store.
type Path struct {
	// A part of another value has a holder, and a feature unless the holder is a cell.
	holder, feature *Path
	// A variable has a scope and a slot. The step since made that scope.
	scope *ast.Scope
	slot  int
	// Any other path means the entity with an id, or else a constant. It is valid from the step since.
	id       int64
	constant store.Value
	since    int64
}

// PathToVariable returns the path of a name in scope.
func PathToVariable(env *store.Env, slot int) *Path {
	return &Path{scope: env.Scope, slot: slot, since: env.Born}
}

// PathToValue returns a path that stands for one value from a step on.
func PathToValue(v store.Value, since int64) *Path {
	if entity, ok := v.Ref().(store.Entity); ok && entity.Identify().ID != 0 {
		return &Path{id: entity.Identify().ID, since: max(since, entity.Identify().Born)}
	}
	return &Path{constant: v, since: since}
}

// Part returns the path of a field, an attribute or an element. If the feature is nil, the path is of a cell's content.
func (p *Path) Part(feature *Path) *Path { return &Path{holder: p, feature: feature} }

// A reading is what a path leads to at one step.
type reading struct {
	// value is None if the path leads nowhere.
	value store.Value
	// assigned is the last step that wrote a place on the path. settled also counts the steps that bound logic
	// variables on the path.
	assigned, settled int64
}

// readPath follows a path at the current step.
func readPath(o *view.Observer, p *Path) reading {
	place, r := store.Place{Value: store.None}, reading{}
	switch {
	case p.holder != nil:
		holder, feature := readPath(o, p.holder), reading{value: store.None}
		if p.feature != nil {
			feature = readPath(o, p.feature)
		}
		r.assigned, r.settled = max(holder.assigned, feature.assigned), max(holder.settled, feature.settled)
		_, isCell := holder.value.Deref().AsCell()
		if isCell && p.feature == nil || !isCell && feature.value.Deref().IsFeature() {
			place = placeIn(holder.value, feature.value.Deref())
		}
	case p.since > o.Steps(): // it is of something that the expression itself has made
	case p.scope != nil:
		if env := findScope(o, p.scope, p.since); env != nil {
			place = env.Slots[p.slot]
		}
	case p.id != 0:
		place = store.Place{Value: findEntity(o, p.id), At: p.since}
	default:
		place = store.Place{Value: p.constant, At: p.since}
	}
	r.value, r.assigned, r.settled = place.Value, max(r.assigned, place.At), max(r.settled, place.At)
	if x, ok := place.Value.AsVariable(); ok && !place.Value.IsFree() {
		r.settled = max(r.settled, BoundAt(x))
	}
	return r
}

// SettledAt returns the step since which a path has led to the value that it leads to now.
func SettledAt(o *view.Observer, p *Path) int64 { return readPath(o, p).settled }

// before visits the previous step, and returns the path to read there, or nil if the path starts at the current step. A
// loop's variable is made anew on each turn, so the variable of the previous turn takes its place.
func (q *inquiry) before(p *Path) *Path {
	step, last := q.Steps(), q.Last()
	q.visit(step - 1)
	isTurn := last.Rule == state.RuleLoopRebind || last.Rule == state.RuleLoopTurn
	var earlier func(p *Path) *Path
	earlier = func(p *Path) *Path {
		switch {
		case p.holder != nil && p.feature == nil:
			if holder := earlier(p.holder); holder != nil {
				return holder.Part(nil)
			}
		case p.holder != nil:
			if holder, feature := earlier(p.holder), earlier(p.feature); holder != nil && feature != nil {
				return holder.Part(feature)
			}
		case p.since < step:
			return p
		case p.scope != nil && isTurn && p.scope.Owner == last.Node:
			if env, slot := q.turnEnv().Find(p.scope.Names[p.slot]); env != nil && env.Scope == p.scope {
				return PathToVariable(env, slot)
			}
		}
		return nil
	}
	return earlier(p)
}

// turnEnv returns the current environment. Between two turns of Oz's "for", it returns the environment of the earlier
// turn.
func (q *inquiry) turnEnv() *store.Env {
	if f, held := q.Peek(0); f != nil && f.Role == state.Iterating {
		if env := state.LoopOf(held).Env(); env != nil {
			return env
		}
	}
	return q.Env()
}

// findScope returns the environment that a step made for a scope, or nil if that environment is unreachable.
func findScope(o *view.Observer, scope *ast.Scope, born int64) *store.Env {
	for _, env := range [...]*store.Env{o.Env(), o.TopEnv(), o.Globals()} {
		for ; env != nil && env.Born >= born; env = env.Parent {
			if env.Scope == scope && env.Born == born {
				return env
			}
		}
	}
	for v := range o.Everything() {
		if env, ok := v.AsEnv(); ok && env.Scope == scope && env.Born == born {
			return env
		}
	}
	return nil
}

// findEntity returns the entity with an identity, or None if the entity is unreachable.
func findEntity(o *view.Observer, id int64) store.Value { return findEntityAmong(o, id, math.MaxInt) }

// findEntityAmong is like findEntity, but searches only the output and a number of the nearest things in the store.
func findEntityAmong(o *view.Observer, id int64, most int) store.Value {
	for _, things := range [...]iter.Seq[store.Value]{o.InOutput(), o.Everything()} {
		searched := 0
		for v := range things {
			if entity, ok := v.Ref().(store.Entity); ok && entity.Identify().ID == id {
				return v
			}
			if searched++; searched == most {
				break
			}
		}
	}
	return store.None
}
