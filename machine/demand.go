package machine

import (
	"cmp"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A free variable keeps the threads that wait for it. Binding it, or needing it, only notes
// them: they are woken by a step of their own, once the unification under way has ended.

func isNeeded(v value) bool {
	x, free := v.Deref().Ref.(*store.Variable)
	return !free || x.Demand().Needed
}

func isReadOnly(x *store.Variable) bool {
	d, ok := x.Value.Ref.(*store.Demand)
	return ok && d.ReadOnly
}

// addWaiter makes something wait for a free variable, which it may also need.
func (m *machine) addWaiter(v value, w store.Waiter, needs bool) {
	x := v.Deref().Ref.(*store.Variable)
	both := &struct {
		store.Demand
		waiter store.Waiter
	}{x.Demand(), w}
	older := both.Waiters
	for older != nil && !older.IsLive() {
		older = older.Older
	}
	both.waiter.Older, both.Waiters, both.Unannounced[w.For] = older, &both.waiter, true
	if needs && !both.Needed {
		m.need(m.makeNeeded(v, x, &both.Demand))
	} else {
		m.setDemand(x, &both.Demand)
	}
}

func (m *machine) setDemand(x *store.Variable, d *store.Demand) {
	m.write(&x.Place, value{Ref: d, N: x.Value.N})
}

// need makes a free variable needed, and with it the one that it is a view of.
func (m *machine) need(v value) {
	for !isNeeded(v) {
		x := v.Deref().Ref.(*store.Variable)
		v = m.makeNeeded(v, x, new(x.Demand()))
	}
}

// makeNeeded gives the root x of v a new Demand, made needed. It returns the variable that x is a view of, or None.
func (m *machine) makeNeeded(v value, x *store.Variable, d *store.Demand) (source value) {
	d.Needed = true
	m.announceEvent(v, d, store.ItsNeed)
	m.setDemand(x, d)
	if m.listening&Needs != 0 && m.QueuedLazy > 0 {
		m.raiseQueuedNeeds(x)
	}
	if d.Source == nil {
		return store.None
	}
	return value{Ref: d.Source}
}

// announceEvent notes a waking for those who wait for an event of v. Its Demand d must be new, and not yet stored.
func (m *machine) announceEvent(v value, d *store.Demand, event store.Awaited) {
	if d.Unannounced[event] {
		d.Unannounced[event] = false
		m.noteWaking(state.Waking{Variable: v, Event: event, Waiters: d.Waiters})
	}
}

// raiseQueuedNeeds signals the need of the lazy threads of a root that are still in the queue, and so take no step to wake.
func (m *machine) raiseQueuedNeeds(x *store.Variable) {
	t := m.Front
	for range m.Queued {
		if parked := state.ParkedOf(t); parked.IsLazy && isUntried(t) && parked.Awaits[0].Deref().Ref == x {
			m.raiseNeed(t)
		}
		t, _ = t.Next.Value.Ref.(*store.Thread)
	}
}

// isUntried reports whether a thread has been in the queue ever since it was made.
func isUntried(t *store.Thread) bool { return t.State.At == t.Born }

// raiseNeed signals that a lazy thread is needed before it has begun to wait for that.
func (m *machine) raiseNeed(t *store.Thread) {
	if m.listening&Needs == 0 {
		return
	}
	if m.raised&Needs == 0 {
		m.Woken = m.Woken[:0]
	}
	m.Woken = append(m.Woken, value{Ref: t})
	m.raise(Needs)
}

// credit names the code that has just bound variables as the cause of the wakings that this left.
func (m *machine) credit(c *code) {
	for i := len(m.Wakings) - 1; i >= 0 && m.Wakings[i].By == nil; i-- {
		m.Wakings[i].By = c
	}
}

// noteWaking leaves a waking for the scheduler's next step, if it concerns any thread.
func (m *machine) noteWaking(waking state.Waking) {
	if waking.IsDue() {
		m.Wakings = append(m.Wakings, waking)
		m.until = m.Steps
	}
}

// hasWakings reports whether a thread is yet to be woken. One that waited for several variables may have been already.
func (m *machine) hasWakings() bool {
	for m.WakingsDone < len(m.Wakings) {
		if m.Wakings[m.WakingsDone].IsDue() {
			return true
		}
		m.nextWaking()
	}
	return false
}

func (m *machine) nextWaking() state.Waking {
	waking := m.Wakings[m.WakingsDone]
	m.WakingsDone++
	if m.WakingsDone == len(m.Wakings) {
		clear(m.Wakings)
		m.Wakings, m.WakingsDone = m.Wakings[:0], 0
	}
	return waking
}

// determine gives a free root, and its read-only views, a value that is no variable.
func (m *machine) determine(x *store.Variable, v value) {
	d, isAwaited := x.Value.Ref.(*store.Demand)
	m.bind(x, v)
	if isAwaited && d.Waiters != nil {
		m.announce(x, d, v)
	}
}

func (m *machine) announce(x *store.Variable, d *store.Demand, v value) {
	m.noteWaking(state.Waking{Variable: value{Ref: cmp.Or(d.Speaker, x)}, Event: store.ItsValue, Waiters: d.Waiters})
	for w := d.Waiters; w != nil; w = w.Older {
		if w.View == nil {
			continue
		}
		if view, free := (value{Ref: w.View}).Deref().Ref.(*store.Variable); free {
			m.determine(view, v)
		}
	}
}

// alias makes two free roots one. The smaller class is linked to the larger, so chains stay short.
func (m *machine) alias(x, y *store.Variable) {
	if x.Value.N < y.Value.N || x.Value.N == y.Value.N && x.ID > y.ID {
		x, y = y, x
	}
	class, _ := x.Class()
	other, _ := y.Class()
	// The oldest variable that has a name speaks for the class.
	if a, b := class.Speaker, other.Speaker; b.Spelling != nil && (a.Spelling == nil || b.ID < a.ID) {
		class = other
	}
	_, xIsPlain := x.Value.Ref.(store.Class)
	_, yIsPlain := y.Value.Ref.(store.Class)
	if !xIsPlain || !yIsPlain {
		m.joinDemands(x, y, class)
		return
	}
	m.bind(x, value{Ref: class, N: x.Value.N + y.Value.N})
	m.bind(y, value{Ref: x})
}

func (m *machine) joinDemands(x, y *store.Variable, class store.Class) {
	a, b := x.Demand(), y.Demand()
	joined := &store.Demand{Class: class, Waiters: a.Waiters, ReadOnly: a.ReadOnly || b.ReadOnly, Source: cmp.Or(a.Source, b.Source)}
	for w := b.Waiters; w != nil; w = w.Older {
		if w.IsLive() {
			moved := *w
			moved.Older, joined.Waiters = joined.Waiters, &moved
		}
	}
	for event := range joined.Unannounced {
		joined.Unannounced[event] = a.Unannounced[event] || b.Unannounced[event]
	}
	m.announceEvent(value{Ref: x}, joined, store.AnyChange)
	m.bind(x, value{Ref: joined, N: x.Value.N + y.Value.N})
	m.bind(y, value{Ref: x})
	if a.Needed || b.Needed {
		m.need(value{Ref: x})
	}
}

// readOnly returns a view of v, which only binding v can bind.
func (m *machine) readOnly(v value) value {
	x, free := v.Deref().Ref.(*store.Variable)
	if !free {
		return v
	}
	view := m.newVariable(nil)
	view.Ref.(*store.Variable).Value.Ref = &store.Demand{ReadOnly: true, Source: x}
	m.addWaiter(v, store.Waiter{View: view.Ref.(*store.Variable)}, false)
	return view
}

// barrier returns the read-only variable that keeps an equation between two dereferenced terms from being solved, or nil.
func barrier(left, right value) *store.Variable {
	x, leftIsFree := left.Ref.(*store.Variable)
	y, rightIsFree := right.Ref.(*store.Variable)
	switch leftIsShut, rightIsShut := leftIsFree && isReadOnly(x), rightIsFree && isReadOnly(y); {
	case x == y:
	case leftIsShut && (!rightIsFree || rightIsShut):
		return x
	case rightIsShut && !leftIsFree:
		return y
	}
	return nil
}

// unifyAtOnce unifies two terms within the current step, as the library does.
func (m *machine) unifyAtOnce(a, b value) *fault {
	if x := bindable(a); x != nil && !b.IsFree() { // as it nearly always is
		m.determine(x, b.Deref())
		m.raise(Binds)
		return nil
	}
	var met map[[2]int64]bool
	var room [4][2]value
	for pending := append(room[:0], [2]value{a, b}); len(pending) > 0; {
		a, b = pending[len(pending)-1][0].Deref(), pending[len(pending)-1][1].Deref()
		pending = pending[:len(pending)-1]
		x, leftIsFree := a.Ref.(*store.Variable)
		y, rightIsFree := b.Ref.(*store.Variable)
		left, leftIsRecord := a.Ref.(*store.Record)
		right, rightIsRecord := b.Ref.(*store.Record)
		switch {
		case store.Same(a, b):
		case barrier(a, b) != nil:
			return needs(nil, prim.AnyValue, value{Ref: barrier(a, b)})
		case leftIsFree && rightIsFree:
			m.alias(x, y)
		case leftIsFree:
			m.determine(x, b)
		case rightIsFree:
			m.determine(y, a)
		case !leftIsRecord || !rightIsRecord || !left.SameShape(right):
			return because(state.LibraryClash, nil, a, b)
		case !met[state.PairKey(left, right)]:
			if met == nil {
				met = map[[2]int64]bool{}
			}
			met[state.PairKey(left, right)] = true
			for i := left.Size() - 1; i >= 0; i-- {
				pending = append(pending, [2]value{left.Fields()[i], right.Fields()[i]})
			}
		}
	}
	m.raise(Binds)
	return nil
}
