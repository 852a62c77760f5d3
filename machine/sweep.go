package machine

import (
	"slices"
	"weak"

	"paso/machine/internal/compile"
	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A variable in scope keeps the whole of its stream alive, even when no code that is left to run reads it.
// A run that nobody looks at drops such streams as its heap grows, so that one read as it is made takes constant memory.

// A sweeper knows the threads that may share a scope. It holds them weakly, since one that nothing can wake is garbage.
type sweeper struct {
	isSweeping bool
	tracked    []weak.Pointer[store.Thread]
	uses       *compile.Uses
	// sweepAt is the size of the heap at the next sweep, and forgetAt the step at which leftovers are next cleared.
	sweepAt, forgetAt int64
}

const (
	leftoverSteps = 1 << 20
	// deepestSwept is the most frames of a thread that are worth going through. A deeper one is itself what fills the heap.
	deepestSwept = 10_000
)

func (m *machine) maySweep() bool {
	return m.isSweeping && m.Current != nil && m.fence == noCheckpoint
}

// track notes a new thread that runs the current one's code. What a lazy one uses is never swept.
func (m *machine) track(t *store.Thread, isEager bool) {
	if !m.options.Remember {
		m.Recent.Add(t)
	}
	if !isEager || !m.maySweep() {
		return
	}
	for _, t := range [...]*store.Thread{m.Current, t} {
		if !t.IsTracked {
			t.IsTracked, m.tracked = true, append(m.tracked, weak.Make(t))
		}
	}
	if len(m.tracked) == cap(m.tracked) {
		m.tracked = slices.Grow(m.tracked[:len(m.liveThreads())], len(m.tracked))
	}
}

// liveThreads returns the tracked threads that have not ended, and forgets the others.
func (m *machine) liveThreads() (threads []*store.Thread) {
	m.tracked = slices.DeleteFunc(m.tracked, func(p weak.Pointer[store.Thread]) bool {
		t := p.Value()
		if t == nil || t.Status() == store.Done {
			return true
		}
		threads = append(threads, t)
		return false
	})
	return threads
}

func (m *machine) sweep() {
	if m.Steps >= m.forgetAt {
		m.forgetLeftovers()
	}
	if !m.maySweep() {
		return
	}
	if heap := heapBytes(); heap >= max(m.sweepAt, m.shortcuts.firstSweep) {
		m.sweepAt = 2 * heap
		m.dropDead()
	}
}

// dropDead lets go of the long lists that are held by variables which nothing will read.
func (m *machine) dropDead() {
	m.forgetLeftovers()
	if m.uses == nil {
		m.uses = compile.FindUses(m.Program)
	}
	live, program := m.uses.Live(), m.Codes[len(m.Codes)-1]
	unstarted := state.Stretch{}
	if len(m.Blocks) < len(program.Parts) {
		unstarted = state.Stretch{Start: program.Parts[len(m.Blocks)].Subtree.Start, End: program.Subtree.End}
	}
	live.AddBlocks(m.TopEnv, unstarted)
	for _, t := range slices.Concat(m.Blocks, m.liveThreads(), []*store.Thread{m.Current}) {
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
		live.AddThread(t, work)
	}
	for place := range live.Dead() {
		if !place.Value.IsFree() && hasCells(place.Value, m.shortcuts.shortestDropped) {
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

// forgetLeftovers clears the room that earlier steps have used, any of which may still point to the head of a stream.
func (m *machine) forgetLeftovers() {
	m.forgetAt = m.Steps + leftoverSteps
	clear(m.Values[len(m.Values):cap(m.Values)])
	clear(m.Frames[len(m.Frames):cap(m.Frames)])
	m.spareEnvs, m.spareParked, m.arguments, m.holes = envPool{}, nil, nil, nil
	m.awaiting = fault{}
	m.routine = library.Call{Host: m.routine.Host}
	if m.Mode == state.Evaluating && m.maySweep() {
		m.Unifier, m.Matcher, m.Result = state.Unifier{}, state.Matcher{}, store.None
	}
}
