package core

import (
	"iter"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A trail records what each place held at the last checkpoint, the first time that the place changes after it.
type trail struct {
	fence int64 // the step of the last checkpoint
	saved []savedPlace
}

const noCheckpoint = -1

type savedPlace struct {
	place *store.Place
	other store.Place
}

// Write is the one way in which the store changes.
func (m *Machine) Write(place *store.Place, v value) {
	m.Save(place)
	place.Value, place.At = v, m.Steps
}

// Assign is Write for a variable, a field or a cell that the program assigns to.
func (m *Machine) Assign(place *store.Place, v value) {
	m.Write(place, v)
	m.Raise(Assigns)
}

// Save puts on the trail a place that is about to change, unless it has changed since the last checkpoint.
func (t *trail) Save(place *store.Place) {
	if place.At <= t.fence {
		t.saved = append(t.saved, savedPlace{place, *place})
	}
}

// IsUnsaved reports whether what was made at a step is newer than every checkpoint, and so is part of none.
func (t *trail) IsUnsaved(step int64) bool { return step > t.fence }

// MayGoBack reports whether what is written now may be undone.
func (t *trail) MayGoBack() bool { return t.fence != noCheckpoint }

// Written visits the places that were there at the last checkpoint, and have changed since, each with what it held.
func (t *trail) Written() iter.Seq2[*store.Place, store.Place] {
	return func(yield func(*store.Place, store.Place) bool) {
		for _, s := range t.saved {
			if !yield(s.place, s.other) {
				return
			}
		}
	}
}

// BeginTrial makes the steps from here on tentative.
// They may write to the store of another machine, since RollBack undoes them.
func (m *Machine) BeginTrial() { m.fence, m.Primitives.Tentative = m.Steps, true }

// IsTrial reports whether the machine's steps are tentative.
func (m *Machine) IsTrial() bool { return m.Primitives.Tentative }

// RollBack undoes the writes since the last checkpoint, or since the trial began.
func (t *trail) RollBack() {
	exchange(t.saved)
	clear(t.saved)
	t.saved = t.saved[:0]
}

// exchange swaps each place with its saved content, so that doing it again redoes what it undid.
func exchange(saved []savedPlace) {
	for i := range saved {
		*saved[i].place, saved[i].other = saved[i].other, *saved[i].place
	}
}

// A Checkpoint is a state that can be returned to. It holds the registers, and the places that changed since the
// checkpoint before it. The store itself is shared.
type Checkpoint struct {
	registers state.Registers
	since     int64 // the step of the checkpoint before
	saved     []savedPlace
}

// Step returns the step at which the checkpoint was made.
func (c *Checkpoint) Step() int64 { return c.registers.Steps }

// Absorb takes over from the checkpoint just before c, which can then be dropped. Both must be in the past.
func (c *Checkpoint) Absorb(before *Checkpoint) {
	// A place last written after before.since is in before's trail already, or was made since.
	still := slices.DeleteFunc(c.saved, func(s savedPlace) bool { return s.other.At > before.since })
	c.saved, c.since = append(before.saved, still...), before.since
}

// Checkpoint saves the current state.
func (m *Machine) Checkpoint() *Checkpoint {
	m.Freeze()
	c := &Checkpoint{registers: m.Registers, since: m.fence, saved: slices.Clone(m.saved)}
	c.registers.Frames, c.registers.Values = nil, nil
	c.registers.Unshare()
	clear(m.saved)
	m.trail = trail{fence: m.Steps, saved: m.saved[:0]}
	return c
}

// Restore returns to a checkpoint, taking the store there by way of the checkpoints in between.
func (m *Machine) Restore(c *Checkpoint, between []*Checkpoint) {
	m.RollBack()
	for _, crossed := range between {
		exchange(crossed.saved)
	}
	room := m.Emptied()
	m.Registers, m.fence = c.registers, c.Step()
	m.Frames, m.Values = room.Frames, room.Values
	m.Unshare()
}
