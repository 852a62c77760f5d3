package fuse

import (
	"slices"
	"weak"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A variable in scope keeps the whole of its stream alive, even when no code that is left to run reads it.
// A run that nobody looks at drops such streams as its heap grows, so that a stream that is read as it is made
// takes constant memory.

// A Sweeper drops the dead lists of one machine. The zero Sweeper drops none.
type Sweeper struct {
	m *machine
	// tracked holds the threads that may share a scope.
	// It holds them weakly, as a thread that nothing can wake is garbage.
	tracked []weak.Pointer[store.Thread]
	uses    *uses
	// sweepAt is the size of the heap at the next sweep.
	sweepAt int64
}

// deepestSwept is the most frames of a thread that are worth going through. A deeper thread is what fills the heap.
const deepestSwept = 10_000

// Attach makes the Sweeper that of a machine which has made no step, and whose state no view will look at.
func (s *Sweeper) Attach(m *machine) {
	s.m, s.sweepAt, m.Hooks.OnSpawn = m, m.Options.Shortcuts.FirstSweep, s.track
}

// IsOn reports whether the Sweeper may drop anything. It may not once a checkpoint has been made.
func (s *Sweeper) IsOn() bool { return s.m != nil && s.m.Current != nil && !s.m.MayGoBack() }

// HasSwept reports whether there has been a sweep.
func (s *Sweeper) HasSwept() bool { return s.uses != nil }

// IsDue reports whether a heap of so many bytes calls for a sweep. If so, the next is due when the heap has doubled.
func (s *Sweeper) IsDue(heap int64) bool {
	if !s.IsOn() || heap < s.sweepAt {
		return false
	}
	s.sweepAt = 2 * heap
	return true
}

// track notes a new thread, and the current thread whose scopes it shares.
func (s *Sweeper) track(child *store.Thread) {
	if !s.IsOn() {
		return
	}
	for _, t := range [...]*store.Thread{s.m.Current, child} {
		if !t.IsTracked {
			t.IsTracked, s.tracked = true, append(s.tracked, weak.Make(t))
		}
	}
	if len(s.tracked) == cap(s.tracked) {
		s.tracked = slices.Grow(s.tracked[:len(s.liveThreads())], len(s.tracked))
	}
}

// liveThreads returns the tracked threads that have not ended, and forgets the others.
func (s *Sweeper) liveThreads() (threads []*store.Thread) {
	s.tracked = slices.DeleteFunc(s.tracked, func(p weak.Pointer[store.Thread]) bool {
		t := p.Value()
		if t == nil || t.Status() == store.Done {
			return true
		}
		threads = append(threads, t)
		return false
	})
	return threads
}

// Sweep drops the long lists that are held by variables which nothing will read.
func (s *Sweeper) Sweep() {
	m := s.m
	if s.uses == nil {
		s.uses = findUses(m.Program)
	}
	live, program := s.uses.live(), m.Codes[len(m.Codes)-1]
	unstarted := state.Stretch{}
	if len(m.Blocks) < len(program.Parts) {
		unstarted = state.Stretch{Start: program.Parts[len(m.Blocks)].Subtree.Start, End: program.Subtree.End}
	}
	live.addBlocks(m.TopEnv, unstarted)
	for _, t := range slices.Concat(m.Blocks, s.liveThreads(), []*store.Thread{m.Current}) {
		var work *state.Thread
		switch t.Status() {
		case store.Done, store.Failed:
			continue
		case store.Running:
			work = &m.Thread
		default:
			work = &state.ParkedOf(t).Thread
		}
		if work.Depth() > deepestSwept {
			return
		}
		live.addThread(t, work)
	}
	for place := range live.dead() {
		if !place.Value.IsFree() && hasCells(place.Value, m.Options.Shortcuts.ShortestDropped) {
			place.Value = store.Dropped
		}
	}
}

// hasCells reports whether a list starts with at least count cells.
func hasCells(list value, count int) bool {
	for range count {
		cell, ok := list.Deref().ListCell()
		if !ok {
			return false
		}
		list = cell.Fields()[1]
	}
	return true
}
