package explain

import (
	"strconv"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

func (s *step) thread(i int) *store.Thread { return s.values[i].Ref.(*store.Thread) }

func (s *step) spawn() {
	t := s.thread(0)
	s.effect(spawned, strconv.FormatInt(t.Number, 10), "")
	switch result := s.values[1]; {
	case state.ParkedOf(t).IsLazy && s.StreamOf(result) != "":
		s.say("thread.spawn-lazy-more", t.Number, s.StreamOf(result))
	case state.ParkedOf(t).IsLazy:
		s.say("thread.spawn-lazy", t.Number, s.CalledHere(result))
	case result.IsNone():
		s.say("thread.spawn", t.Number, s.Current.Number)
	default:
		s.say("thread.spawn-value", t.Number, s.CalledHere(result), s.Current.Number)
	}
}

func (s *step) wait() {
	awaited := s.Awaited(s.values[1:])
	f, _ := s.Peek(0)
	switch what := store.Awaited(s.values[0].N); {
	case s.Mode == state.Reducing && f.Role == state.Locked:
		s.say("thread.wait-lock", s.Current.Number)
	case what == store.ItsNeed:
		s.say("thread.wait-need", s.Current.Number, awaited)
	case what == store.AnyChange:
		s.say("thread.wait-undecided", s.Current.Number, awaited)
	case s.values[1].Deref().Ref.(*store.Variable).Demand().ReadOnly && s.Mode == state.Reducing && f.Role == state.Postponed:
		s.say("thread.wait-read-only", s.Current.Number, awaited)
	case s.NameInScope(s.values[1]) != "" && s.NameInScope(s.values[1]) != s.CalledHere(s.values[1]):
		s.say("thread.wait-as", s.Current.Number, s.NameInScope(s.values[1]), awaited)
	case len(s.values) == 2 && s.NameInScope(s.values[1]) != "" && !s.Guises(s.values[1]).IsZero():
		s.say("thread.wait-same-as", s.Current.Number, awaited, s.Guises(s.values[1]))
	case len(s.values) == 2 && s.NameInScope(s.values[1]) == "" && s.StreamOf(s.values[1]) != "":
		s.say("thread.wait-more", s.Current.Number, s.StreamOf(s.values[1]))
	default:
		s.say("thread.wait", s.Current.Number, awaited)
	}
}

// woken lists the threads among the facts, after the variable.
func (s *step) woken() words.Message {
	return words.List(len(s.values)-1, func(i int) string {
		number := strconv.FormatInt(s.thread(i+1).Number, 10)
		s.effect(woken, number, "")
		return number
	})
}

// awaited returns the variable as the first thread to be woken knows it, and that thread's view.
func (s *step) awaited() (*view.Observer, value) {
	if other := s.OfThread(s.thread(1).Number); other != nil && len(state.ParkedOf(s.thread(1)).Awaits) == 1 {
		return other, state.ParkedOf(s.thread(1)).Awaits[0]
	}
	return s.Observer, s.values[0]
}

func (s *step) wake() {
	if s.code != nil {
		s.Node = s.code.Node
	}
	waiter, x := s.awaited()
	switch f, _ := state.ParkedOf(s.thread(1)).Peek(0); {
	case f != nil && f.Role == state.Locked && !f.HasLock():
		s.say("thread.wake-lock", s.woken())
	case s.values[0].IsFree():
		s.say("thread.wake-alias", waiter.CalledHere(x), s.woken(), words.Count(len(s.values)-1))
	case waiter.NameInScope(x) == "" && waiter.StreamOf(x) != "":
		s.say("thread.wake-more", waiter.StreamOf(x), s.shown(0), s.woken(), words.Count(len(s.values)-1))
	default:
		s.say("thread.wake", waiter.CalledHere(x), s.shown(0), s.woken(), words.Count(len(s.values)-1))
	}
}

func (s *step) need() {
	if stream := s.StreamOf(s.values[0]); stream != "" && s.NameInScope(s.values[0]) == "" {
		s.say("thread.need-more", stream, s.woken(), words.Count(len(s.values)-1))
		return
	}
	s.say("thread.need", s.CalledHere(s.values[0]), s.woken(), words.Count(len(s.values)-1))
}

func (s *step) switchThread() {
	before, next := s.thread(0), s.Current
	s.Node = s.Focus()
	switch status := before.Status(); {
	case next.Parent == 0 && next.Born == s.Steps:
		s.say("thread.switch-block", next.Number)
	case s.values[1].N > 0:
		s.say("thread.switch-clock", s.Clock, next.Number)
	case before == next:
		s.say("thread.switch-same", next.Number)
	case status == store.Ready:
		s.say("thread.switch-slice", before.Number, next.Number)
	case status == store.Done, status == store.Failed:
		s.say("thread.switch-ended", before.Number, next.Number)
	case status == store.Asleep:
		s.say("thread.switch-asleep", before.Number, next.Number)
	default:
		s.say("thread.switch-waiting", before.Number, next.Number)
	}
}

func (s *step) end() {
	switch {
	case len(s.values) > 0:
		s.say("thread.exit", s.shown(0))
	case s.Alive > 0:
		s.say("thread.end-waiting", words.Count(s.Alive))
	default:
		s.say("thread.end")
	}
}

func (s *step) lock() {
	if s.values[1] == store.Bool(true) {
		s.say("thread.lock-again", s.Current.Number, s.label(0))
	} else {
		s.say("thread.lock", s.Current.Number, s.label(0))
	}
}

func (s *step) unlock() { s.say("thread.unlock", s.Current.Number, s.label(0)) }

func (s *step) readOnly() { s.say("thread.read-only", s.Written(s.values[0])) }
