package explore

import (
	"slices"

	"paso/machine/internal/control"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
)

// A choice is a position between two events, at which the search tries several threads.
type choice struct {
	// sleepers holds the threads that need not run next, since runs in which they do have been tried.
	sleepers []sleeper
	untried  []int64
	// triesAll means that every runnable thread is to be tried, and isListed that those have been put in untried.
	triesAll, isListed bool
}

// A sleeper is a thread and its next event. It sleeps until an event conflicts with that one.
type sleeper struct {
	thread   int64
	touches  []touch
	isGlobal bool
}

func isAsleep(sleepers []sleeper, thread int64) bool {
	return slices.ContainsFunc(sleepers, func(s sleeper) bool { return s.thread == thread })
}

// covers reports whether the runs in which a thread goes next have been tried, or will be.
func (c *choice) covers(thread int64) bool {
	return isAsleep(c.sleepers, thread) || slices.Contains(c.untried, thread)
}

func (c *choice) isOpen() bool { return c != nil && (len(c.untried) > 0 || c.triesAll && !c.isListed) }

// A search goes through the schedules depth first, on one run that it takes back and forth.
type search struct {
	*tracker
	found *collection
	// sleepers is for the next event.
	sleepers []sleeper
	// waypoints holds states to go back to, and stops says where in the history each is.
	waypoints []control.Waypoint
	stops     []stop
}

// A stop holds what a search must restore beside the state.
type stop struct {
	event, floor index
	floorStep    int64
	lines        int
}

func newSearch(r *runner, found *collection) *search {
	return &search{tracker: newTracker(r), found: found}
}

func (s *search) run() {
	s.passFloor()
	s.addWaypoint()
	var c *choice
	var first *store.Thread
	for s.mustRestart = false; ; {
		s.runOn(first, c)
		if s.IsOutOfMemory() {
			s.stop(OutOfMemory)
		}
		if s.isStopped {
			return
		}
		if s.mustRestart {
			s.rewind(0)
			first, c, s.sleepers, s.mustRestart = nil, nil, nil, false
			continue
		}
		if s.Done() {
			s.found.add(s.runner)
		}
		if first, c = s.backtrack(); first == nil {
			return
		}
		s.found.probe()
	}
}

// runOn goes on until the run ends, or only sleepers could run. Unless it is nil, the first thread is an option of c.
func (s *search) runOn(first *store.Thread, c *choice) {
	for t := first; !s.Done() && !s.isStopped && !s.mustRestart; t, c = nil, nil {
		if t == nil {
			t = s.nextAwake()
		}
		if t == nil {
			return
		}
		if c == nil && len(s.sleepers) > 0 {
			c = &choice{sleepers: s.sleepers}
		}
		// Waypoints thin out as the run grows, so that they cost little and no replay is long.
		if s.Steps-s.waypoints[len(s.waypoints)-1].Step() > 64+s.Steps/16 {
			s.addWaypoint()
		}
		phase := s.phase()
		s.perform(t, c)
		s.wakeSleepers()
		if s.phase() != phase {
			s.passFloor()
		}
	}
}

// nextAwake prefers the scheduler's own choice, which needs no turn.
func (s *search) nextAwake() *store.Thread {
	if due := threads.Due(&s.Machine); !isAsleep(s.sleepers, due.Number) {
		return due
	}
	for t := range threads.Runnable(&s.Machine) {
		if !isAsleep(s.sleepers, t.Number) {
			return t
		}
	}
	return nil
}

// wakeSleepers drops the sleepers whose events conflict with the latest event.
func (s *search) wakeSleepers() {
	latest := s.count() - 1
	wakes := func(other sleeper) bool {
		return other.isGlobal || s.events[latest].isGlobal || overlap(other.touches, s.touchesOf(latest))
	}
	if slices.ContainsFunc(s.sleepers, wakes) {
		s.sleepers = slices.DeleteFunc(slices.Clone(s.sleepers), wakes)
	}
}

// passFloor follows a moment when no thread could run. It goes on, unwatched, for as long as there is no choice.
func (s *search) passFloor() {
	for !s.Done() && s.Queued == 0 && s.spend(1, s.Steps) {
		if s.Steps >= s.SliceEnd {
			s.Give(s.Current)
		}
		s.Move(nil)
		s.noteLaziness()
		s.Rest()
	}
	s.floor, s.floorStep = s.count(), s.Steps
}

// backtrack goes back to the latest choice that has a thread left to try, and returns both. It returns nil if the
// search is over.
func (s *search) backtrack() (*store.Thread, *choice) {
	for n := s.count() - 1; n >= 0 && !s.isStopped; n-- {
		e := s.events[n]
		if !e.choice.isOpen() {
			continue
		}
		c := e.choice
		c.sleepers = append(slices.Clip(c.sleepers), sleeper{e.thread, slices.Clone(s.touchesOf(n)), e.isGlobal})
		s.rewind(n)
		if s.isStopped {
			break
		}
		if t := s.nextOption(c); t != nil {
			s.sleepers = c.sleepers
			return t, c
		}
	}
	return nil, nil
}

// nextOption takes a thread from those that are left to try at the current position, or returns nil.
func (s *search) nextOption(c *choice) *store.Thread {
	for c.isOpen() {
		if c.triesAll && !c.isListed {
			c.untried, c.isListed = nil, true
			for t := range threads.Runnable(&s.Machine) {
				c.untried = append(c.untried, t.Number)
			}
		}
		number := c.untried[0]
		c.untried = c.untried[1:]
		if isAsleep(c.sleepers, number) {
			continue
		}
		if t := threads.FindRunnable(&s.Machine, number); t != nil {
			return t
		}
		c.triesAll = true // the thread waits for something that any other thread might bring about, such as a need
	}
	return nil
}

func (s *search) addWaypoint() {
	s.waypoints = append(s.waypoints, s.Waypoint())
	s.stops = append(s.stops, stop{s.count(), s.floor, s.floorStep, len(s.lines)})
}

// rewind goes back to just before event n, by replay from a waypoint.
func (s *search) rewind(n index) {
	i := len(s.stops) - 1
	for s.stops[i].event > n {
		i--
	}
	from := s.stops[i]
	s.Rewind(s.waypoints[i], s.waypoints[i+1:])
	clear(s.waypoints[i+1:])
	s.waypoints, s.stops = s.waypoints[:i+1], s.stops[:i+1]
	s.floor, s.floorStep, s.lines = from.floor, from.floorStep, s.lines[:from.lines]
	s.forgetFrom(n)
	for next := from.event; next < n && !s.isStopped; next++ {
		e, phase := &s.events[next], s.phase()
		s.Give(threads.FindRunnable(&s.Machine, e.thread))
		for range e.moves {
			s.Move(nil)
			s.Rest()
		}
		s.spend(e.moves, s.Steps)
		if s.phase() != phase {
			s.passFloor()
			s.floor = next + 1
		}
	}
	if from.event < n {
		s.addWaypoint()
	}
}
