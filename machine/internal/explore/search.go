package explore

import (
	"maps"
	"slices"

	"paso/machine/internal/control"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
)

// A choice is a position between two events, at which the search tries several threads.
type choice struct {
	// sleepers holds the threads that need not run next, since runs in which they do have been tried.
	sleepers []sleeper
	untried  []plan
	// triesAll means that every runnable thread is to be tried, and isListed that those have been put in untried.
	triesAll, isListed bool
}

// A plan gives the threads of the next events. Only its first thread matters to completeness. The others lead to the
// race that is to be reversed, and so spare the search runs that would end with only sleepers left.
type plan []int64

const longestPlan = 32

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
	return isAsleep(c.sleepers, thread) || slices.ContainsFunc(c.untried, func(p plan) bool { return p[0] == thread })
}

func (c *choice) isOpen() bool { return c != nil && (len(c.untried) > 0 || c.triesAll && !c.isListed) }

// A search goes through the schedules depth first, on one run that it takes back and forth.
type search struct {
	*tracker
	found *collection
	// sleepers and plan are for the next event.
	sleepers []sleeper
	plan     plan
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
	for s.mustRestart = false; ; s.found.probe() {
		s.runOn()
		if s.IsOutOfMemory() {
			s.stop(outOfMemory)
		}
		switch {
		case s.isStopped:
			return
		case s.mustRestart:
			s.rewind(0)
			s.sleepers, s.plan, s.mustRestart = nil, nil, false
			continue
		case s.Done():
			s.found.add(s.runner)
		}
		if !s.backtrack() {
			return
		}
	}
}

// runOn goes on until the run ends, or only sleepers could run.
func (s *search) runOn() {
	for !s.Done() && !s.isStopped && !s.mustRestart {
		t := s.nextAwake()
		if t == nil {
			return
		}
		if len(s.sleepers) > 0 {
			s.choiceAt(s.count()).sleepers = s.sleepers
		}
		// Waypoints thin out as the run grows, so that they cost little and no replay is long.
		if s.Steps-s.waypoints[len(s.waypoints)-1].Step() > 64+s.Steps/16 {
			s.addWaypoint()
		}
		phase := s.phase()
		s.perform(t)
		s.wakeSleepers()
		if s.phase() != phase {
			s.passFloor()
		}
	}
}

// nextAwake follows the plan while it can. After that it prefers the scheduler's own choice, which needs no turn.
func (s *search) nextAwake() *store.Thread {
	for len(s.plan) > 0 {
		t := threads.FindRunnable(&s.Machine, s.plan[0])
		if s.plan = s.plan[1:]; t != nil && !isAsleep(s.sleepers, t.Number) {
			return t
		}
	}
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

// backtrack goes back to the latest choice that has a thread left to try. It reports false if the search is over.
func (s *search) backtrack() bool {
	for n := index(len(s.choices)) - 1; n >= 0; n-- {
		e, c := s.events[n], s.choices[n]
		if !c.isOpen() {
			continue
		}
		c.sleepers = append(slices.Clip(c.sleepers), sleeper{e.thread, slices.Clone(s.touchesOf(n)), e.isGlobal})
		if s.rewind(n); s.isStopped {
			break
		}
		if s.plan, s.sleepers = s.nextPlan(c), c.sleepers; s.plan != nil {
			s.setChoice(n, c)
			return true
		}
	}
	return false
}

// nextPlan takes a plan from those that are left to try at the current position, or returns nil.
func (s *search) nextPlan(c *choice) plan {
	for c.isOpen() {
		if c.triesAll && !c.isListed {
			c.untried, c.isListed = nil, true
			for t := range threads.Runnable(&s.Machine) {
				c.untried = append(c.untried, plan{t.Number})
			}
		}
		next := c.untried[0]
		c.untried = c.untried[1:]
		if threads.FindRunnable(&s.Machine, next[0]) == nil {
			c.triesAll = true // the thread waits for something that any other thread might bring about, such as a need
		} else if !isAsleep(c.sleepers, next[0]) {
			return next
		}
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
	s.rollBack(int(s.before(n).journalEnd))
	s.truncate(n)
	for next := from.event; next < n && !s.isStopped && !s.Done(); next++ {
		e, phase := &s.events[next], s.phase()
		s.Give(threads.FindRunnable(&s.Machine, e.thread))
		for range e.moves {
			s.Move(nil)
			if s.Rest(); s.Done() {
				break
			}
		}
		s.spend(e.moves, s.Steps)
		if s.phase() != phase {
			s.passFloor()
			s.floor = next + 1
		}
	}
	if s.Done() && n > 0 { // only a lack of memory can end a replay early
		s.stop(outOfMemory)
	}
	maps.DeleteFunc(s.revealed, func(_, step int64) bool { return step > s.Steps })
	if from.event < n {
		s.addWaypoint()
	}
}
