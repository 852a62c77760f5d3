package machine

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A trail records what each place held at the last checkpoint, the first time that it changes after it.
type trail struct {
	fence int64 // the step of the last checkpoint
	saved []savedPlace
}

const noCheckpoint = -1

type savedPlace struct {
	place *store.Place
	other store.Place
}

// write is the one way that the store changes.
func (m *machine) write(place *store.Place, v value) {
	if place.At <= m.fence {
		m.saved = append(m.saved, savedPlace{place, *place})
	}
	place.Value, place.At = v, m.Steps
}

func (t *trail) rollBack() {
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

// A Checkpoint is a state that can be returned to. It holds the registers, and the
// places that changed since the checkpoint before it; the store itself is shared.
type Checkpoint struct {
	registers state.Registers
	since     int64 // the step of the checkpoint before
	saved     []savedPlace
}

// Step returns the step at which the checkpoint was made.
func (c *Checkpoint) Step() int64 { return c.registers.Steps }

// Checkpoint saves the current state.
func (m *Machine) Checkpoint() *Checkpoint { return m.run.checkpoint() }

func (m *machine) checkpoint() *Checkpoint {
	m.Freeze()
	c := &Checkpoint{registers: m.Registers, since: m.fence, saved: slices.Clone(m.saved)}
	c.registers.Frames, c.registers.Values = nil, nil
	c.registers.Unshare()
	clear(m.saved)
	m.trail = trail{fence: m.Steps, saved: m.saved[:0]}
	return c
}

// Bulk returns about how many values a checkpoint made now would have to copy.
func (m *Machine) Bulk() int {
	return len(m.run.Values) + len(m.run.Unifier.Undo) + len(m.run.Matcher.Subjects)
}

// Restore returns to a checkpoint. The store must first be brought to it, by way
// of every checkpoint in between, in order: backward from the latest one made or
// restored and not including c, or forward from the one after that and including c.
func (m *Machine) Restore(c *Checkpoint, between ...*Checkpoint) {
	m.showRun()
	m.run.restore(c, between)
}

func (m *machine) restore(c *Checkpoint, between []*Checkpoint) {
	m.rollBack()
	for _, crossed := range between {
		exchange(crossed.saved)
	}
	live := m.Live()
	m.Registers, m.fence = c.registers, c.Step()
	m.Frames, m.Values = live.Frames, live.Values
	m.Unshare()
	m.witness.Moved()
}

// Absorb takes over from the checkpoint just before c, which can then be dropped. Both must be in the past.
func (c *Checkpoint) Absorb(before *Checkpoint) {
	// A place last written after before.since is in before's trail already, or was made since.
	still := slices.DeleteFunc(c.saved, func(s savedPlace) bool { return s.other.At > before.since })
	c.saved, c.since = append(before.saved, still...), before.since
}
