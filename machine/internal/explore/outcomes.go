package explore

import (
	"slices"

	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/threads"
	"paso/syntax/diag"
)

// A collection holds the different outcomes, each with the fewest turns that have been found to give it.
// It takes an outcome only from an ordinary run with those turns, so the turns are known to give it again.
type collection struct {
	*runner
	start control.Waypoint
	byKey map[string]*entry
	// stretches says, for the latest replay on the book's machine, from which step on each thread made the steps.
	stretches []core.Turn
	// probed is the work that has gone into probes, and random chooses their turns.
	probed int64
	random state.Random
}

type entry struct {
	outcome *Outcome
	turns   int
}

func newCollection(r *runner) *collection {
	return &collection{runner: r, start: r.Waypoint(), byKey: map[string]*entry{}}
}

// add takes in the outcome of a run that has ended.
func (c *collection) add(ended *runner) {
	c.Runs++
	if ended.hasMetLimit() {
		defer c.noteLimit()
	}
	o := ended.outcome()
	key := c.request.Key(o)
	if known := c.byKey[key]; known != nil && known.turns <= len(ended.Options.Turns) {
		return
	}
	turns := slices.Clone(ended.Options.Turns)
	if len(turns) > 0 || len(o.Failures) > 0 { // otherwise it was the ordinary run
		if o = c.replay(turns); o == nil {
			c.noteLimit() // the turns fit, unless a limit has struck at another step than it did in the search
			return
		} else if c.hasMetLimit() {
			defer c.noteLimit()
		}
		key = c.request.Key(o)
	}
	o, turns = c.separate(key, o, turns)
	o, turns = c.shrink(key, o, turns)
	o.Turns = core.TurnsOf(turns...)
	if known := c.byKey[key]; known == nil {
		c.byKey[key], c.Outcomes = &entry{o, len(turns)}, append(c.Outcomes, o)
	} else if len(turns) < known.turns {
		*known.outcome, known.turns = *o, len(turns)
	}
}

func (c *collection) restart() {
	c.Rewind(c.start, nil)
	c.lines = c.lines[:0]
}

// replay returns the outcome of an ordinary run with some turns. It returns nil if a turn cannot be taken, or if the
// search must stop.
func (c *collection) replay(turns []core.Turn) *Outcome {
	c.restart()
	c.Options.Turns, c.stretches = slices.Clone(turns), append(c.stretches[:0], core.Turn{Thread: 1})
	for !c.Done() {
		before := c.Steps
		c.Advance(core.End, core.Stops{AtSwitch: c.Program.Kernel != nil})
		if !c.Done() && c.Current.Number != c.stretches[len(c.stretches)-1].Thread {
			c.stretches = append(c.stretches, core.Turn{Step: c.Steps, Thread: c.Current.Number})
		}
		if !c.spend((c.Steps-before+c.ExtraSteps())/fusedStepsPerMove, c.Steps) {
			return nil
		}
	}
	if c.IsOutOfMemory() {
		c.stop(outOfMemory)
	}
	if c.isStopped || c.Failure != nil && c.Failure.Kind == diag.Schedule {
		return nil
	}
	return c.outcome()
}

// fusedStepsPerMove is about how many steps of an ordinary run take as long as one move of the search.
const fusedStepsPerMove = 4

// separate follows a replay of some turns. On the book's machine a thread may be given a turn only to suspend, and then
// another thread at the same step. Unless the outcome depends on that, separate returns turns at different steps.
func (c *collection) separate(key string, o *Outcome, turns []core.Turn) (*Outcome, []core.Turn) {
	shareStep := func(a, b core.Turn) bool { return a.Step == b.Step }
	if len(slices.CompactFunc(slices.Clone(turns), shareStep)) == len(turns) {
		return o, turns
	}
	wanted := slices.Clone(c.stretches)
	for apart := []core.Turn(nil); ; {
		again := c.replay(apart)
		if again != nil && c.request.Key(again) == key {
			return again, apart
		}
		next, differs := firstDifference(wanted, c.stretches)
		if again == nil || !differs || len(apart) > 0 && next.Step <= apart[len(apart)-1].Step {
			return o, turns
		}
		apart = append(apart, next)
	}
}

// firstDifference returns the turn that puts right the first step which a thread makes in place of the wanted thread.
func firstDifference(wanted, got []core.Turn) (_ core.Turn, differs bool) {
	for i := 1; i < max(len(wanted), len(got)); i++ {
		switch {
		case i == len(wanted) || i < len(got) && got[i].Step < wanted[i].Step:
			return core.Turn{Step: got[i].Step, Thread: wanted[i-1].Thread}, true
		case i == len(got) || got[i] != wanted[i]:
			return wanted[i], true
		}
	}
	return core.Turn{}, false
}

// shrink drops turns for as long as the outcome keeps its key: first many at a time, and at last one by one.
func (c *collection) shrink(key string, o *Outcome, turns []core.Turn) (*Outcome, []core.Turn) {
	for size := max(len(turns)/4, 1); size > 0 && !c.isStopped; {
		before := len(turns)
		for end := len(turns); end >= size; end -= size {
			for _, fewer := range c.without(turns, end-size, end) {
				if again := c.replay(fewer); again != nil && c.request.Key(again) == key {
					o, turns = again, fewer
					break
				}
			}
		}
		if size > 1 || len(turns) == before {
			size /= 2
		}
	}
	return o, turns
}

// without returns the ways to leave out some turns. On the usual machine a turn takes a step, so without it the later
// turns may fall one step sooner.
func (c *collection) without(turns []core.Turn, from, to int) [][]core.Turn {
	fewer := slices.Concat(turns[:from], turns[to:])
	if c.Program.Kernel != nil || to == len(turns) {
		return [][]core.Turn{fewer}
	}
	sooner := slices.Clone(fewer)
	for i := from; i < len(sooner); i++ {
		sooner[i].Step -= int64(to - from)
	}
	return [][]core.Turn{fewer, sooner}
}

const (
	// probeShare is the part of a long search that goes into probes, which start once it has done workBeforeProbes.
	probeShare, workBeforeProbes = 16, 1 << 20
	mostPreemptions              = 8
)

// probe makes some runs with random turns. A search that goes depth first changes the start of the run last, so without
// probes a search that is stopped early would have found only outcomes that are much alike.
func (c *collection) probe() {
	for (c.work > workBeforeProbes || c.ending == metLimit) && c.probed < c.work/probeShare && !c.isStopped {
		before := c.work
		if c.runAtRandom() {
			c.add(c.runner)
		}
		c.probed += c.work - before + 1
	}
}

// runAtRandom makes a run in which threads are preempted after turns of random lengths, and reports whether it ended.
// It gives up on a run that would take more than the share of all probes so far.
func (c *collection) runAtRandom() bool {
	c.restart()
	longest, preemptions := int64(4)<<c.random.Below(7), 1+c.random.Below(mostPreemptions)
	left, last := 1+c.random.Below(longest), c.work+max(c.work, workBeforeProbes)/probeShare
	for !c.Done() && c.work < last && c.spend(1, c.Steps) {
		next := threads.Due(&c.Machine)
		if left <= 0 && preemptions > 0 && c.Queued > 0 {
			runnable := slices.Collect(threads.Runnable(&c.Machine))
			next, left = runnable[c.random.Below(int64(len(runnable)))], 1+c.random.Below(longest)
			preemptions--
		}
		c.Give(next)
		c.Move(nil)
		c.Rest()
		left--
	}
	return c.Done() && !c.IsOutOfMemory()
}
