package explore

import (
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/diag"
)

// A tracker makes events, and learns what each touches. It is the run's core.Watcher.
type tracker struct {
	*runner
	history
	tables
	draft
	// revealed holds the step at which each thread became a value, by the thread's number.
	revealed map[int64]int64

	// Most programs cannot tell when a variable becomes needed, how far another thread has come, or what number a
	// thread has. Once a run shows that the program can, the search starts again, and counts those as conflicts too.
	seesProgress, showsNumbers, mustRestart bool

	// beforeStep and onNext are method values, made once.
	beforeStep func()
	onNext     func(value)
}

// A draft is the event under way.
type draft struct {
	// isWatching is false between events, and while events are replayed.
	isWatching bool
	thread     *store.Thread
	// start is the step before the event. What is born after that is out of the reach of other threads.
	start int64
	// isNoticeable means that the move under way is the event's last.
	isNoticeable, isGlobal bool
	// later holds the causes that came to light after the event became noticeable. The event could have done its first
	// part without them, so they are causes only of the thread's next event.
	needed, later, conflicts []index
	bindings
	steadiness
	// call is the kind of the library procedure that is running.
	call kind
}

// steadiness says whether the move under way would touch the same things if it came before an event that it races with.
// A unification may get further, or meet other variables. Which thread reverses such a race cannot be told from this
// run, so every thread is tried.
type steadiness struct {
	// hasLooked means that the move has looked at a variable, other than to print it or to ask IsDet.
	hasLooked, isLookingAtValue bool
	// hasPlace and hasEquation mean that the move may equate a shared term with whatever a place holds.
	hasPlace, hasEquation bool
}

func (s steadiness) isSteady() bool { return !s.hasLooked && (!s.hasPlace || !s.hasEquation) }

func newTracker(r *runner) *tracker {
	t := &tracker{runner: r, tables: newTables(), revealed: map[int64]int64{}}
	t.beforeStep, t.onNext = t.inspectStep, t.awaitCell
	if r.Program.Kernel != nil {
		t.beforeStep = t.inspectStatement
	}
	r.Hooks.Watcher, r.Hooks.OnSet, r.Hooks.OnPrint = t, t.noteSet, t.notePrint
	r.Witness = witness{r.Witness, t}
	return t
}

// A phase lasts until no thread can run. Then a block starts, or the clock moves.
type phase struct {
	blocks int
	clock  int64
}

func (t *tracker) phase() phase { return phase{len(t.Blocks), t.Clock} }

// perform makes the next event of a runnable thread, and plans the runs that its races call for.
func (t *tracker) perform(thread *store.Thread) {
	e := event{thread: thread.Number, previous: t.latestOf(thread.Number)}
	t.begin(thread, e.previous)
	t.Give(thread)
	for phase, isOver := t.phase(), false; !isOver; e.moves++ {
		t.move()
		t.Rest()
		isOver = !t.spend(1, t.Steps) || t.isNoticeable || t.Done() || t.phase() != phase ||
			t.Current != thread || thread.Status() != store.Running || t.Steps >= t.SliceEnd
	}
	t.finish(e)
}

func (t *tracker) begin(thread *store.Thread, previous index) {
	t.thread, t.start, t.isNoticeable, t.isGlobal = thread, t.Steps, false, false
	t.needed, t.later, t.conflicts = t.needed[:0], t.later[:0], t.conflicts[:0]
	if previous >= t.floor {
		e := &t.events[previous]
		t.needed = append(append(t.needed, previous), t.causes[e.causesEnd:e.laterEnd]...)
	} else {
		t.dependOn(t.eventAt(thread.Born))
	}
	if parked := state.ParkedOf(thread); parked != nil && parked.For == store.ItsValue && len(parked.Awaits) == 1 &&
		parked.Mode != state.Raising {
		t.await(parked.Awaits[0])
	}
}

// move makes one move, and notes the effects that show in the registers.
func (t *tracker) move() {
	steps, made, random, errors := t.Steps, t.Made, t.ProgramRandom, t.Errors
	t.isWatching = true
	t.from, t.lateReads, t.lender, t.steadiness = t.from[:0], t.lateReads[:0], 0, steadiness{}
	t.isAlias, t.hasBound, t.mayMeetReadOnly, t.isUnposed = false, false, false, false
	t.Move(t.beforeStep)
	if t.seesProgress && t.revealed[t.thread.Number] != 0 {
		t.isNoticeable = true // another thread may stop this one, or ask about it, at any step
	}
	if t.isUnposed && t.Steps > steps {
		t.look(t.leftSide)
	}
	if t.Made != made {
		t.noteSpawn()
	}
	if t.ProgramRandom != random {
		t.touch(randomNumbers, write)
	}
	if t.Errors != errors {
		t.touch(theEnd, read)
	}
	if t.thread.Status() == store.Waiting {
		t.noteWait(state.ParkedOf(t.thread))
	}
	if t.HasEnded {
		t.noteExit()
	}
	t.isWatching = false
}

func (t *tracker) noteSpawn() {
	t.isNoticeable = true
	t.noteLaziness()
	if t.showsNumbers {
		t.touch(threadNumbers, write)
	}
	if t.isGlobal { // an unknown procedure may hand out the threads that it makes
		t.revealed[t.Made] = t.Steps
	}
}

func (t *tracker) noteLaziness() {
	if t.QueuedLazy > 0 {
		t.restartWith(&t.seesProgress)
	}
}

// restartWith sets seesProgress or showsNumbers, and has the search start again unless that flag was set already.
func (t *tracker) restartWith(flag *bool) {
	if !*flag {
		*flag, t.mustRestart = true, true
	}
}

// noteWait is for a thread that has just begun to wait. A wait for one variable commutes with everything. A wait for
// any of several makes them all needed, which it would not have done had one of them been bound first.
func (t *tracker) noteWait(parked *state.Parked) {
	if t.seesProgress && len(parked.Awaits) > 1 || t.mayMeetReadOnly {
		for _, x := range parked.Awaits {
			t.look(x)
		}
	} else if t.hasBound { // the move has stopped partway, which it would not have done after the binding
		for _, x := range parked.Awaits {
			t.touches = append(t.touches, touch{location{x.Deref().Ref().(*store.Variable).ID, binding}, read})
		}
	}
}

// noteExit is for Application.exit, which cuts off the output and the errors that are yet to come, and settles what the
// browsed lines show.
func (t *tracker) noteExit() {
	t.touch(theOutput, write)
	t.touch(theEnd, write)
	for _, line := range t.lines {
		t.lookToPrint(line.Live)
	}
}

func (t *tracker) notePrint(line state.OutputLine) {
	t.keep(line)
	if t.isWatching {
		t.touch(theOutput, write)
	}
}

// touchAll is for a move of which nothing is known.
func (t *tracker) touchAll() {
	t.isGlobal, t.isNoticeable = true, true
	t.restartWith(&t.seesProgress)
}

// isOthers reports whether an event is above the floor, and of another thread than the event under way.
func (t *tracker) isOthers(i index) bool {
	return i >= t.floor && i < t.count() && t.events[i].thread != t.thread.Number
}

// dependOn notes that the thread could not go on from here without an earlier event.
func (t *tracker) dependOn(i index) {
	list := &t.needed
	if t.isNoticeable {
		list = &t.later
	}
	if !t.isOthers(i) {
		return
	}
	if n := len(*list); n > 0 && t.events[(*list)[n-1]].thread == t.events[i].thread {
		(*list)[n-1] = max((*list)[n-1], i)
	} else {
		*list = append(*list, i)
	}
}

// conflictWith notes that the event under way might do otherwise, if it came before an earlier event.
func (t *tracker) conflictWith(i index) {
	if t.isOthers(i) {
		t.isNoticeable, t.conflicts = true, append(t.conflicts, i)
	}
}

// finish adds the event under way to the history.
func (t *tracker) finish(e event) {
	t.conflictWith(t.latestGlobal())
	for i := t.count() - 1; t.isGlobal && i >= t.floor && i > t.latestGlobal(); i-- {
		if t.latestOf(t.events[i].thread) == i {
			t.conflictWith(i)
		}
	}
	var room [4]index
	races := room[:0]
	if len(t.conflicts) > 0 {
		races = t.races(races, t.count(), t.needed, t.conflicts)
	}
	t.conflicts = slices.Compact(t.conflicts)
	t.causes = append(append(t.causes, t.needed...), t.conflicts...)
	e.causesEnd = int32(len(t.causes))
	t.causes = append(t.causes, t.later...)
	e.laterEnd, e.touchesEnd, e.journalEnd = int32(len(t.causes)), int32(len(t.touches)), int32(len(t.journal))
	t.reads = append(t.reads, t.lateReads...)
	e.isGlobal, e.readsEnd = t.isGlobal, int32(len(t.reads))
	t.add(e, t.Steps)
	for _, earlier := range races {
		if t.isSteady() {
			t.reverse(earlier, t.count()-1)
		} else {
			t.choiceAt(earlier).triesAll = true
		}
	}
	t.splitCopies()
	// These events may keep other threads from ever making their next events, which then show in no race.
	if isCutShort := t.hasMetLimit() || t.HasEnded && t.Queued > 0; isCutShort || e.isGlobal {
		t.choiceAt(t.count() - 1).triesAll = true
	}
}

// splitCopies is for an event that conflicts with one that copied part of a stream in a single move. Unless the event
// comes after more of the copying thread's work, it might have met the copy half done. So the copy must also be tried
// before the bindings that it read.
func (t *tracker) splitCopies() {
	if !slices.ContainsFunc(t.conflicts, func(i index) bool { return len(t.lateReadsOf(i)) > 0 }) {
		return
	}
	for _, copying := range t.lastOfTheirThreads(t.conflicts) {
		var binders []index
		t.visitOrigins(func(i index) {
			if i < copying {
				binders = append(binders, i)
			}
		}, t.lateReadsOf(copying)...)
		for _, binder := range t.races(nil, copying, t.causesOf(copying), binders) {
			t.reverse(binder, copying)
		}
	}
}

// Reveals implements core.Watcher.
func (t *tracker) Reveals(thread *store.Thread) {
	if t.revealed[thread.Number] == 0 {
		t.revealed[thread.Number] = t.Steps
	}
}

// A witness tells a tracker of each value that is put into words, since the words show which of its parts are bound.
type witness struct {
	core.Witness
	t *tracker
}

func (w witness) Printed(v value) (string, bool) {
	if w.t.isWatching {
		w.t.lookToPrint(v)
	}
	return w.Witness.Printed(v)
}

func (w witness) Error(f *state.Fault, _ bool) *diag.Error {
	if f.Cause == state.Blocked { // only the place tells such outcomes apart, and the words take a search of their own
		return &diag.Error{Kind: diag.Blocked, Span: f.At.Where().Span}
	}
	if w.t.isWatching {
		for _, v := range f.Values {
			w.t.lookInto(v)
		}
	}
	return w.Witness.Error(f, false)
}
