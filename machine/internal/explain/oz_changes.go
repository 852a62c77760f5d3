package explain

import (
	"slices"

	"paso/machine/internal/library"
	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// Changes records one step of a library procedure. A procedure changes the store only by its host's Unify and Write,
// so recording those two gives the effects of every procedure.
type Changes struct {
	call *library.Call
	// lastID is the identity of the newest entity that was made before the step.
	lastID  int64
	changes []change
	// places holds the places that the call's arguments lead to. It is filled at the first write.
	places map[*store.Place]location
}

// A change is a unification of two terms or, if it has a location, a write of the right term to that location.
type change struct {
	left, right store.Value
	at          *location
}

// A location is a cell, or an array or a dictionary with a key.
type location struct {
	holder store.Entity
	key    store.Value
}

// NewChanges starts the record of a call's step. Entities with an identity past lastID are made by the step.
func NewChanges(call *library.Call, lastID int64) Changes { return Changes{call: call, lastID: lastID} }

// Unified records a unification.
func (c *Changes) Unified(left, right store.Value) {
	c.changes = append(c.changes, change{left: left, right: right})
}

// Wrote records a write, unless the write is bookkeeping, such as the size of a dictionary.
func (c *Changes) Wrote(place *store.Place, v store.Value) {
	if c.places == nil {
		c.places = placesOf(slices.Concat(c.call.Args, c.call.Captured))
	}
	if at, ok := c.places[place]; ok {
		c.changes = append(c.changes, change{left: store.None, right: v, at: &at})
	}
}

// placesOf returns the places that some arguments stand for. The argument after an array or a dictionary is its key. A
// dictionary with no key stands for all of its items.
func placesOf(args []store.Value) map[*store.Place]location {
	places := map[*store.Place]location{}
	for i, arg := range args {
		key := store.None
		if i+1 < len(args) {
			key = args[i+1].Deref()
		}
		switch holder := arg.Deref().Ref().(type) {
		case *store.Cell:
			places[&holder.Place] = location{holder, store.None}
		case *store.Array:
			places[store.Element(arg.Deref(), key)] = location{holder, key}
		case *store.Dictionary:
			if entry := holder.Entries[store.KeyOf(key)]; entry != nil {
				places[&entry.Item] = location{holder, key}
			} else if len(args) == 1 {
				for _, entry := range holder.Entries {
					places[&entry.Item] = location{holder, entry.Key.Value}
				}
			}
		}
	}
	return places
}

// Effects returns what the step did, once the step is over. An entity's allocation is listed before any effect that
// uses the entity.
func (c *Changes) Effects(o *view.Observer) []Effect {
	l := &effectList{step: step{Observer: o}, lastID: c.lastID, listed: map[store.Ref]bool{}}
	for _, change := range c.changes {
		if change.at == nil {
			l.addBindings(change.left, change.right)
		} else {
			l.addWrite(*change.at, change.right)
		}
	}
	for _, variable := range c.call.Args {
		// A list among the procedure's variables is its own work list. Any other new value is a result that is being
		// built.
		if _, isList := variable.ListCell(); !isList && !variable.IsFree() {
			l.addIfNew(variable)
		}
	}
	l.addIfNew(c.call.Stream)
	l.addIfNew(c.call.Result)
	if c.call.Action != library.Finish && c.call.Action != library.Continue {
		l.addIfNew(c.call.Callee)
		for _, arg := range c.call.CalleeArgs {
			l.addIfNew(arg)
		}
	}
	return l.Effects
}

// An effectList lists each new entity and each binding once.
type effectList struct {
	step
	lastID int64
	listed map[store.Ref]bool
}

func (l *effectList) addIfNew(v store.Value) {
	v = v.Deref()
	if entity, ok := v.Ref().(store.Entity); ok && entity.Identify().ID > l.lastID && !l.listed[v.Ref()] {
		l.listed[v.Ref()] = true
		l.allocates(v)
	}
}

func (l *effectList) addWrite(at location, v store.Value) {
	target, content := notate.Label(at.holder), ""
	if !at.key.IsNone() {
		target = view.Name(target + "." + l.Show(at.key))
	}
	if !v.IsNone() {
		l.addIfNew(v)
		content = l.exact(v)
	}
	l.effect(assigned, target, content)
}

// addBindings retraces a unification, and finds the variables that it bound by the step that each variable records.
func (l *effectList) addBindings(left, right store.Value) {
	met := map[[2]int64]bool{}
	for pending := [][2]store.Value{{left, right}}; len(pending) > 0; {
		left, right = pending[len(pending)-1][0], pending[len(pending)-1][1]
		pending = pending[:len(pending)-1]
		l.addIfBound(left, right)
		l.addIfBound(right, left)
		a, _ := left.Deref().AsRecord()
		b, _ := right.Deref().AsRecord()
		if a == nil || b == nil || a == b || !a.SameShape(b) || met[state.PairKey(a, b)] {
			continue
		}
		met[state.PairKey(a, b)] = true
		for i := a.Size() - 1; i >= 0; i-- {
			pending = append(pending, [2]store.Value{a.Fields()[i], b.Fields()[i]})
		}
	}
}

// addIfBound lists the binding of one side of an equation to the other. A variable that the step both made and bound
// was never seen free, and is left out.
func (l *effectList) addIfBound(side, other store.Value) {
	for x, ok := side.AsVariable(); ok; x, ok = x.Value.Ref().(*store.Variable) {
		if _, isFree := x.Class(); isFree || x.At != l.Steps() || x.ID > l.lastID || l.listed[x] {
			continue
		}
		l.listed[x] = true
		target := "_"
		if side.Ref().(*store.Variable).Spelling != nil {
			target = l.target(side)
		}
		l.addIfNew(other)
		if other.IsFree() {
			l.effect(bound, target, l.target(other))
		} else {
			l.effect(bound, target, l.exact(other))
		}
	}
}
