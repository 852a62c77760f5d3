package explain

import (
	"strconv"

	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/nameless"
	"paso/machine/internal/view/streams"
	"paso/machine/internal/view/threads"
	"paso/syntax/words"
)

func (s *step) thread(i int) *store.Thread { return s.values[i].Ref().(*store.Thread) }

func spawn(s *step) {
	t := s.thread(0)
	s.effect(spawned, strconv.FormatInt(t.Number, 10), "")
	switch result := s.values[1]; {
	case library.LinkedBy(t) != "":
		s.say("project.will-link", t.Number, library.LinkedBy(t))
	case state.ParkedOf(t).IsLazy && streams.NameByTail(s.Observer, result) != "":
		s.say("thread.spawn-lazy-more", s.ThreadLabel(t.Number), streams.NameByTail(s.Observer, result))
	case state.ParkedOf(t).IsLazy:
		s.say("thread.spawn-lazy", s.ThreadLabel(t.Number), s.CalledHere(result))
	case result.IsNone():
		s.say("thread.spawn", s.ThreadLabel(t.Number), s.ThisThread())
	default:
		s.say("thread.spawn-value", s.ThreadLabel(t.Number), s.CalledHere(result), s.ThisThread())
	}
}

func wait(s *step) {
	awaited := threads.Awaited(s.Observer, s.values[1:])
	x, name := s.values[1], s.NameInScope(s.values[1])
	switch what := store.Awaited(s.values[0].N); {
	case s.Resumes(state.Locked):
		s.say("thread.wait-lock", s.ThisThread())
	case what == store.ItsNeed && len(s.values) > 2:
		s.say("expansion.wait-any-need", s.ThisThread(), awaited)
	case what == store.ItsNeed:
		s.say("thread.wait-need", s.ThisThread(), awaited)
	case what == store.AnyChange:
		s.say("thread.wait-undecided", s.ThisThread(), awaited)
	case isReadOnly(x) && s.Resumes(state.Postponed):
		s.say("thread.wait-read-only", s.ThisThread(), awaited)
	case name != "" && name != s.CalledHere(x):
		s.say("thread.wait-as", s.ThisThread(), name, awaited)
	case len(s.values) == 2 && name != "" && !nameless.ListOtherNames(s.Observer, x).IsZero():
		s.say("thread.wait-same-as", s.ThisThread(), awaited, nameless.ListOtherNames(s.Observer, x))
	case len(s.values) == 2 && name == "" && streams.NameByTail(s.Observer, x) != "":
		s.say("thread.wait-more", s.ThisThread(), streams.NameByTail(s.Observer, x))
	default:
		s.say("thread.wait", s.ThisThread(), awaited)
	}
}

func isReadOnly(free store.Value) bool { return free.Deref().Ref().(*store.Variable).Demand().ReadOnly }

// listWoken lists the threads that follow the variable among the facts, and records each as an effect.
func listWoken(s *step) words.Message {
	return words.List(len(s.values)-1, func(i int) string {
		number := strconv.FormatInt(s.thread(i+1).Number, 10)
		s.effect(woken, number, "")
		return s.ThreadLabel(s.thread(i + 1).Number)
	})
}

// awaitedBy returns an observer of the first thread to be woken, and the variable as that thread wrote it.
func awaitedBy(s *step) (*view.Observer, store.Value) {
	if other := s.OfThreadNumbered(s.thread(1).Number); other != nil && len(state.ParkedOf(s.thread(1)).Awaits) == 1 {
		return other, state.ParkedOf(s.thread(1)).Awaits[0]
	}
	return s.Observer, s.values[0]
}

func wake(s *step) {
	if s.code != nil {
		s.Node = s.code.Node
	}
	waiter, x := awaitedBy(s)
	switch f, _ := state.ParkedOf(s.thread(1)).Peek(0); {
	case f != nil && f.Role == state.Locked && !f.HasLock():
		s.say("thread.wake-lock", listWoken(s))
	case s.values[0].IsFree():
		s.say("thread.wake-alias", waiter.CalledHere(x), listWoken(s), words.Count(len(s.values)-1))
	case waiter.NameInScope(x) == "" && streams.NameByTail(waiter, x) != "":
		s.say("thread.wake-more", streams.NameByTail(waiter, x), s.shown(0), listWoken(s), words.Count(len(s.values)-1))
	default:
		s.say("thread.wake", waiter.CalledHere(x), s.shown(0), listWoken(s), words.Count(len(s.values)-1))
	}
}

func need(s *step) {
	if stream := streams.NameByTail(s.Observer, s.values[0]); stream != "" && s.NameInScope(s.values[0]) == "" {
		s.say("thread.need-more", stream, listWoken(s), words.Count(len(s.values)-1))
		return
	}
	s.say("thread.need", s.CalledHere(s.values[0]), listWoken(s), words.Count(len(s.values)-1))
}

func switchThread(s *step) {
	before, next := s.thread(0), s.Current()
	s.Node = s.Focus()
	switch status := before.Status(); {
	case s.values[2] == store.Bool(true) && before == next:
		s.say("schedule.chosen-again", next.Number)
	case s.values[2] == store.Bool(true) && status == store.Ready:
		s.say("schedule.chosen-instead", next.Number, before.Number)
	case s.values[2] == store.Bool(true):
		s.say("schedule.chosen", next.Number)
	case next.Parent == 0 && next.Born == s.Steps():
		s.say("thread.switch-block", s.ThreadLabel(next.Number))
	case s.values[1].N > 0:
		s.say("thread.switch-clock", s.Clock(), s.ThreadLabel(next.Number))
	case before == next:
		s.say("thread.switch-same", s.ThreadLabel(next.Number))
	case status == store.Ready:
		s.say("thread.switch-slice", s.ThreadLabel(before.Number), s.ThreadLabel(next.Number))
	case status == store.Done, status == store.Failed:
		s.say("thread.switch-ended", s.ThreadLabel(before.Number), s.ThreadLabel(next.Number))
	case status == store.Asleep:
		s.say("thread.switch-asleep", s.ThreadLabel(before.Number), s.ThreadLabel(next.Number))
	default:
		s.say("thread.switch-waiting", s.ThreadLabel(before.Number), s.ThreadLabel(next.Number))
	}
}

func endRun(s *step) {
	switch {
	case len(s.values) > 0:
		s.say("thread.exit", s.shown(0))
	case s.Alive() > 0:
		s.say("thread.end-waiting", words.Count(s.Alive()))
	default:
		s.say("thread.end")
	}
}

func readOnly(s *step) { s.say("thread.read-only", s.Written(s.values[0])) }
