package hang

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view/claims"
)

const (
	// stretchSteps is the most steps between two readings of a thread.
	stretchSteps = 2048
	// One reading may look at readingFuel nodes, and those of one search at searchFuel in all.
	readingFuel, searchFuel = 50_000, 40_000_000
	// laterTurns is how many turns are watched after a thread has passed over a binding, in case another thread
	// holds the variable too.
	laterTurns = 2000
	// mostSuspects is how many stretches are kept to be stepped through.
	mostSuspects = 8
)

// A search replays a run, and reads each thread before and after its turn to see whether it has let go of a variable.
type search struct {
	Replay
	aliases
	// end is the last step of the run that is being explained.
	end int64

	reader *claims.Reader
	// read returns the claims by which a thread holds the variable.
	read func(*store.Thread) claims.Kind
	// seen holds every kind of claim that has been found, whether or not it counts.
	seen claims.Kind
	// suspects holds the latest stretches in which a thread let go, in order.
	suspects   []stretch
	isCutShort bool
}

// A stretch is some steps of one thread, with the claims that the thread had before them.
type stretch struct {
	from, to   int64
	checkpoint int
	kinds      claims.Kind
}

// holds returns the claims of a thread that can still act on them.
func (s *search) holds(t *store.Thread) claims.Kind {
	if t.Status() == store.Done || t.Status() == store.Failed {
		return 0
	}
	return s.read(t)
}

func (s *search) scan() {
	o := s.Observer()
	goesOn := s.RunTo(s.births[0])
	checkpoint, savedAt, turnsLeft := 0, int64(-stretchSteps), -1
	for !o.Done() && turnsLeft != 0 {
		if !goesOn || s.reader.Spent > searchFuel {
			s.isCutShort = true
			return
		}
		t, from := o.Current(), o.Steps()
		kinds := s.holds(t)
		if kinds != 0 && from >= savedAt+stretchSteps {
			checkpoint, savedAt = s.Save(), from
		}
		goesOn = s.RunTurn(s.stretchEnd(from))
		turnsLeft--
		if kinds == 0 {
			continue
		}
		turnsLeft = -1
		if s.holds(t) == 0 {
			latest := s.suspects[max(len(s.suspects)-mostSuspects+1, 0):]
			s.suspects = append(latest, stretch{from, o.Steps(), checkpoint, kinds})
			if kinds&(claims.Passes|claims.Stores) == 0 {
				turnsLeft = laterTurns
			}
		}
	}
	s.isCutShort = o.Done() && o.Steps() != s.end // the replay has run out of memory
}

// stretchEnd returns the step at which to read the current thread again, if its turn lasts so long.
func (s *search) stretchEnd(from int64) int64 {
	if i, _ := slices.BinarySearch(s.births, from+1); i < len(s.births) {
		return min(s.births[i], from+stretchSteps)
	}
	return from + stretchSteps
}

// pinpoint steps through the suspected stretches, to find the step at which the last thread let go. A thread that
// passed over a binding is more to blame than those that had the variable later and could not have bound it.
func (s *search) pinpoint() (last moment, found bool) {
	if s.isCutShort {
		return last, false
	}
	for _, suspect := range slices.Backward(s.suspects) {
		couldBind := suspect.kinds&claims.Binds != 0
		if found && !couldBind {
			continue
		}
		if !s.returnTo(suspect.checkpoint, suspect.from) {
			return moment{}, false
		}
		from, to, ok := s.lastLetGo(suspect.to)
		if !ok {
			continue
		}
		if !s.returnTo(suspect.checkpoint, from) {
			return moment{}, false
		}
		if m := s.observe(to); !found || m.how.passesOver() {
			last, found = m, true
		}
		if couldBind {
			break
		}
	}
	return last, found
}

// returnTo goes back to a step by way of an earlier checkpoint. It returns false if it is interrupted.
func (s *search) returnTo(checkpoint int, step int64) bool {
	s.Restore(checkpoint)
	return s.RunTo(step)
}

// lastLetGo returns the last step at which the current thread holds the variable, and the first at which it does not.
// A thread does not let go by making the variable one with another, by handing it to a new thread, or by coming to wait
// for it.
func (s *search) lastLetGo(until int64) (from, to int64, found bool) {
	o := s.Observer()
	t, heldAt, made := o.Current(), o.Steps(), o.Made()
	s.holds(t)
	holdings := s.reader.Holdings()
	for o.Steps() < until && !o.Done() {
		s.Step()
		// In the middle of a unification or a match, the terms are in no frame.
		isSolving := t.Status() == store.Running && (o.Mode() == state.Unifying || o.Mode() == state.Matching)
		switch {
		case isSolving && o.Steps() < until:
		case s.holds(t) != 0:
			heldAt, made, holdings = o.Steps(), o.Made(), s.reader.Holdings()
		case heldAt >= 0:
			isAlive := t.Status() != store.Done && t.Status() != store.Failed
			isBarred := isAlive && len(holdings) > 0 && s.reader.IsBarred(holdings[0])
			if !s.joinsWithin(heldAt, o.Steps()) && o.Made() == made && !isBarred {
				from, to, found = heldAt, o.Steps(), true
			}
			heldAt = -1
		}
	}
	return from, to, found
}
