package explore

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/store"
)

// A thread can use a logic variable in three ways.
//
//   - It awaits the value. The binding is then a cause of the thread's event, and there is no race.
//   - It binds the variable, or makes it one with another. Such equations commute with each other, which is why a
//     declarative program needs only one run.
//   - It looks: it finds whether the variable is bound, and goes on either way. That conflicts with every event that
//     has had a part in the binding, or will. An equation whose sides both have values looks, since it could clash.

// A variable holds what the events of the current run have done with one variable. The event that bound it is not here,
// since the variable's stamp tells that.
type variable struct {
	// lookers holds the events that found the variable free.
	lookers *link
	origin  *origin
	// lender is the event, plus 1, that bound another variable from which this one took its value.
	lender index
}

// An origin is a set of events without which a variable would not be as it is: the event, and those of each origin in
// from. For example, after Y=1 and then X=Y, a thread that looks at X could have found it free by running before Y=1.
type origin struct {
	event index
	from  []*origin
	// seen is the number of the latest walk that reached this origin.
	seen int64
}

// bindings holds what the move under way has done with variables.
type bindings struct {
	// These three describe the equation that is being solved.
	from    []*origin
	lender  index
	isAlias bool
	// hasBound means that the move has bound a shared variable, and lateReads holds the origins of what it has awaited
	// since. A library procedure that copies a stream has such reads. Had they been bound later, it would have stopped
	// partway.
	hasBound  bool
	lateReads []*origin
	// mayMeetReadOnly means that, if the book's machine suspends, it may be for an equation with a read-only side.
	mayMeetReadOnly bool
	// isUnposed means that the book's machine has yet to pose an equation. If its right side fails instead, the step
	// still depends on the leftSide's not being read-only.
	isUnposed bool
	leftSide  value
	walks     int64
}

// follow returns the variable that v is and what that holds, if v is a variable that is bound or leads to another.
func follow(v value) (x *store.Variable, next value, ok bool) {
	x, ok = v.AsVariable()
	if !ok {
		return nil, v, false
	}
	_, isRoot := x.Class()
	return x, x.Value, !isRoot
}

// holderOf returns the variable that holds the value of v. It returns nil if v is free, or is no variable.
func holderOf(v value) (holder *store.Variable, isFree bool) {
	for {
		x, next, ok := follow(v)
		if !ok && x != nil {
			return nil, true
		} else if !ok {
			return holder, false
		}
		holder, v = x, next
	}
}

// await notes that the thread cannot go on until v has a value, and reports whether it has one.
func (t *tracker) await(v value) bool {
	holder, isFree := holderOf(v)
	if holder == nil || holder.At <= t.floorStep {
		return !isFree
	}
	if holder.At <= t.start {
		t.dependOn(t.eventAt(holder.At))
	}
	if len(t.variables) > 0 {
		t.dependOn(t.variables[holder.ID].lender - 1)
	}
	if t.hasBound {
		t.lateReads = t.appendOrigins(t.lateReads, v)
	}
	return true
}

// appendOrigins appends the origins of each variable on the way from v to its value or its root.
func (t *tracker) appendOrigins(origins []*origin, v value) []*origin {
	for {
		x, next, ok := follow(v)
		if x == nil {
			return origins
		}
		if o := t.variables[x.ID].origin; o != nil && o.event >= t.floor {
			origins = append(origins, o)
		}
		if !ok {
			return origins
		}
		if setter := t.eventAt(x.At); t.isOthers(setter) {
			origins = append(origins, &origin{event: setter})
		}
		v = next
	}
}

// Equates implements core.Watcher.
func (t *tracker) Equates(left, right value) {
	if !t.isWatching {
		return
	}
	t.from, t.lender, t.isAlias, t.isUnposed = t.from[:0], 0, false, false
	x, y := core.Bindable(left), core.Bindable(right)
	t.hasEquation = t.hasEquation || (x == nil || t.isShared(x)) && (y == nil || t.isShared(y))
	if x == y { // neither side can be bound, or the two are one
		t.look(left)
		t.look(right)
		return
	}
	t.from, t.isAlias = t.appendOrigins(t.appendOrigins(t.from, left), right), left.IsFree() && right.IsFree()
	for _, side := range [...]value{left, right} {
		if holder, _ := holderOf(side); holder != nil && len(t.from) > 0 {
			t.lender = t.variables[holder.ID].lender
			if binder := t.eventAt(holder.At); t.isOthers(binder) {
				t.lender = binder + 1
			}
		}
	}
}

// isShared reports whether another thread could reach a free root. A view is reached through the variable it shows.
func (t *tracker) isShared(x *store.Variable) bool {
	_, isPlain := x.Value.Ref().(store.Class)
	return x.Born <= t.start || !isPlain
}

// noteSet is told of each free root that is about to be bound, or made one with another.
func (t *tracker) noteSet(x *store.Variable) {
	if !t.isWatching {
		return
	}
	known, isShared := t.variables[x.ID], t.isShared(x)
	if isShared {
		t.isNoticeable, t.hasBound = true, true
		t.touches = append(t.touches, touch{location{x.ID, binding}, write})
		t.conflictWithAll(known.lookers)
	}
	if o := known.origin; o != nil && o.event >= t.floor && !slices.Contains(t.from, o) {
		t.from = append(t.from, o) // the variable's views, which are bound next, inherit this too
	}
	switch {
	case t.isAlias && isShared || len(t.from) > 1:
		known.origin = &origin{event: t.count(), from: slices.Clone(t.from)}
	case len(t.from) == 1:
		known.origin = t.from[0]
	default:
		return
	}
	known.lender = t.lender
	t.update(x, known)
}

func (t *tracker) update(x *store.Variable, known variable) {
	t.journal = append(t.journal, change{location: location{x.ID, binding}, variable: t.variables[x.ID]})
	t.variables[x.ID] = known
}

// look notes that the event under way depends on whether v is bound, or on which variables it is one with.
func (t *tracker) look(v value) {
	for {
		x, next, ok := follow(v)
		if x == nil || t.overlooks != nil && t.overlooks(location{x.ID, binding}) {
			return
		}
		known := t.variables[x.ID]
		t.hasLooked = t.hasLooked || !t.isLookingAtValue
		if known.origin != nil {
			t.visitOrigins(t.conflictWith, known.origin)
		}
		if ok {
			t.conflictWith(t.eventAt(x.At))
			v = next
			continue
		}
		if t.isShared(x) {
			t.isNoticeable, t.touches = true, append(t.touches, touch{location{x.ID, binding}, read})
			known.lookers = t.join(known.lookers)
			t.update(x, known)
		}
		source := x.Demand().Source
		if source == nil || source.AsValue().Deref().Ref() == x {
			return
		}
		v = source.AsValue()
	}
}

// visitOrigins visits the events of some origins that are above the floor.
func (t *tracker) visitOrigins(visit func(index), origins ...*origin) {
	t.walks++
	for pending := append(make([]*origin, 0, 8), origins...); len(pending) > 0; {
		o := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if o.seen != t.walks && o.event >= t.floor {
			o.seen, pending = t.walks, append(pending, o.from...)
			visit(o.event)
		}
	}
}

// lookInto is look for a value and all its parts.
func (t *tracker) lookInto(v value) {
	var met map[*store.Record]bool
	for pending := []value{v}; len(pending) > 0; {
		part := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		t.look(part)
		switch known := part.Deref().Ref().(type) {
		case *store.Thread:
			if t.call == describes {
				t.restartWith(&t.showsNumbers)
			}
		case *store.Record:
			if met == nil {
				met = map[*store.Record]bool{}
			}
			if !met[known] {
				met[known], pending = true, append(pending, known.Fields()...)
			}
		}
	}
}

// lookToPrint is lookInto for a use that cannot tell one free variable from another.
func (t *tracker) lookToPrint(v value) {
	t.isLookingAtValue = true
	t.lookInto(v)
	t.isLookingAtValue = false
}

// Inspects implements core.Watcher. The machine tells exceptions apart by their labels and their first fields.
func (t *tracker) Inspects(exception value) {
	for depth := 0; depth < 3 && t.isWatching; depth++ {
		t.look(exception)
		r, ok := exception.Deref().AsRecord()
		if !ok {
			return
		}
		exception = r.Fields()[0]
	}
}

// Compares implements core.Watcher. The answer of == is the same in every order. But some comparisons can be settled in
// more than one way, and then which variables they make needed depends on the order.
func (t *tracker) Compares(a, b value) {
	if !t.isWatching {
		return
	}
	left, right := a.Deref(), b.Deref()
	_, leftIsVariable := a.AsVariable()
	_, rightIsVariable := b.AsVariable()
	mayBeAliases := leftIsVariable && rightIsVariable && (store.Same(left, right) || left.IsFree() && right.IsFree())
	switch areRecords := left.Kind() == store.KindCompound && right.Kind() == store.KindCompound; {
	case !mayBeAliases && !areRecords:
		t.await(a)
		t.await(b)
	case t.seesProgress:
		t.lookInto(a)
		t.lookInto(b)
	}
}
