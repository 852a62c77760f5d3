package hang

import (
	"slices"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/claims"
	"paso/machine/internal/view/threads"
	"paso/syntax/words"
)

// A Replay is the same run on a machine of its own, which prints nothing.
type Replay interface {
	Observer() *view.Observer
	// RunTo goes to a step, or to the end. RunTurn also stops when another thread gets its turn.
	// Both return false if the user has interrupted the replay.
	RunTo(step int64) bool
	RunTurn(step int64) bool
	// Step makes one step, and says whether it made a call and whether it raised an exception.
	Step() (called, raised bool)
	// Save makes a checkpoint, and returns its number. Restore goes back to one, and forgets those after it.
	Save() int
	Restore(checkpoint int)
	// OnSet has a function told of each variable that is about to be bound, or made one with another.
	OnSet(func(*store.Variable))
}

// MostSteps is the length of the longest run that is replayed.
const MostSteps = 50_000_000

// mostReplays bounds the variables that one Inquiry looks for.
const mostReplays = 16

// A drop is what a replay has found: the moments that end a chain, or why it gave up, or neither.
type drop struct {
	// holder is where the variable was let go. If it was sent to a port, reader is where the port was last read.
	holder, reader *moment
	gaveUp         words.Message
}

// dropOf finds where the last thread to hold a free variable let go of it.
func (q *Inquiry) dropOf(v store.Value) drop {
	o, x := q.Observer, v.Deref().Ref().(*store.Variable)
	found, isKnown := q.drops[x.ID]
	if isKnown {
		return found
	}
	switch _, isOnlyRead := threads.UsesOf(o, v); {
	case isOnlyRead, q.Replay == nil:
	case o.Steps() > MostSteps:
		found.gaveUp = words.New("hang.too-long", words.Count(MostSteps))
	case q.lacksThreads, len(q.drops) >= mostReplays:
		found.gaveUp = words.New("hang.gave-up")
	default:
		found = q.search(x)
	}
	if !found.gaveUp.IsZero() && q.IsInterrupted() {
		found.gaveUp = words.New("hang.interrupted")
	}
	if q.drops == nil {
		q.drops = map[int64]drop{}
	}
	q.drops[x.ID] = found
	return found
}

func (q *Inquiry) search(x *store.Variable) (found drop) {
	aliases := q.aliasesOf(x)
	s := q.searchFor(aliases, claims.Holds)
	s.scan()
	m, ok := s.pinpoint()
	if !ok && s.seen&claims.Reports != 0 { // a message that is only printed may have been meant for an answer
		s = q.searchFor(aliases, claims.Reports)
		s.scan()
		m, ok = s.pinpoint()
	}
	if !ok && !s.isCutShort && s.seen&claims.Holds == 0 && (x.Spelling == nil || x.Aliases() > 1) {
		m, ok = q.searchFor(aliases, claims.Holds).atBirth()
	}
	if !ok {
		if s.isCutShort || q.IsInterrupted() || s.reader.IsPartial || threads.IsSearchPartial(q.Observer) {
			found.gaveUp = words.New("hang.gave-up")
		}
		return found
	}
	found.holder = &m
	if m.port != nil {
		if last, ok := q.lastReader(m.port.Identity); ok {
			found.reader, last.port = &last, nil
		}
		m.port = nil // it would keep the replay's store alive
	}
	return found
}

// searchFor starts a replay, to look for the threads that stop having some kinds of claim on a variable.
func (q *Inquiry) searchFor(x aliases, kinds claims.Kind) *search {
	s := &search{Replay: q.spare, end: q.Observer.Steps(), aliases: x}
	if q.spare = nil; s.Replay == nil {
		s.Replay = q.Replay(false)
	}
	s.reader = claims.For(s.Observer(), x.ids...)
	s.read = func(t *store.Thread) claims.Kind {
		found := s.reader.Read(t, readingFuel)
		s.seen |= found
		return found & kinds
	}
	return s
}

// lastReader finds where the last thread to read a port's stream stopped reading it, if no thread reads it any more.
func (q *Inquiry) lastReader(id store.Identity) (moment, bool) {
	s := &search{Replay: q.Replay(true), end: q.Observer.Steps(), aliases: aliases{births: []int64{id.Born}}}
	if !s.RunTo(id.Born) {
		return moment{}, false
	}
	port := s.Observer().Ports()
	for port != nil && port.ID != id.ID {
		port = port.Older
	}
	if port == nil {
		return moment{}, false
	}
	s.reader = claims.For(s.Observer())
	s.read = func(t *store.Thread) claims.Kind {
		end, isFree := port.Tail.Value.Deref().AsVariable()
		if !isFree {
			return 0
		}
		s.reader.LookFor(end.ID)
		return s.reader.Read(t, readingFuel) & claims.Waits
	}
	s.scan()
	stillReads := func(t *store.Thread) bool { return s.holds(t) != 0 }
	if !s.RunTo(s.end) || slices.ContainsFunc(threads.Known(s.Observer()), stillReads) {
		return moment{}, false
	}
	return s.pinpoint()
}

// aliases holds the variables that have become one. Until they do, a thread may hold any of them.
type aliases struct {
	ids []int64
	// births holds the steps that made the variables, in order, and joins the steps that made them one.
	births, joins []int64
}

func (a aliases) joinsWithin(from, to int64) bool {
	return slices.ContainsFunc(a.joins, func(step int64) bool { return from < step && step <= to })
}

// aliasesOf finds the variables that lead to a free root. They do not link back from it, so that takes a replay.
func (q *Inquiry) aliasesOf(x *store.Variable) aliases {
	found := aliases{ids: []int64{x.ID}, births: []int64{x.Born}}
	if x.Aliases() == 1 {
		return found
	}
	var joined []*store.Variable
	replay := q.Replay(false)
	replay.OnSet(func(y *store.Variable) {
		if len(joined) == cap(joined) { // most have a value by now, and can be forgotten
			joined = slices.DeleteFunc(joined, func(y *store.Variable) bool { return !y.AsValue().IsFree() })
			joined = slices.Grow(joined, len(joined))
		}
		joined = append(joined, y)
	})
	replay.RunTo(x.At)
	for _, y := range joined {
		root, isFree := y.AsValue().Deref().AsVariable()
		if isFree && root.ID == x.ID && len(found.ids) < view.Page && !slices.Contains(found.ids, y.ID) {
			found.ids, found.births = append(found.ids, y.ID), append(found.births, y.Born)
			found.joins = append(found.joins, y.At)
		}
	}
	slices.Sort(found.births)
	return found
}
