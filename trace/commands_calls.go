package trace

import (
	"paso/machine"
	"paso/trace/internal/calls"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/describe"
)

func (s *Session) callFinder() *calls.Finder {
	if s.finder == nil {
		s.finder = calls.NewFinder(s.spareTimeline())
	}
	return s.finder
}

// CallTree returns the calls that the thread in view has made around the current step, without their texts.
// If the pulse pauses the search, CallTree returns part of the tree, and the next call continues the search.
func (s *Session) CallTree(v CallView, pulse Pulse) (rows []CallRow, complete bool) {
	if s.time.Signals()&machine.Calls == 0 {
		return nil, true
	}
	return s.callFinder().Tree(s.time.Machine, v, pulse)
}

// DescribeCalls fills in the texts and results of some rows of the CallTree. The pulse can pause it in the same way.
func (s *Session) DescribeCalls(rows []CallRow, width int, pulse Pulse) (complete bool) {
	return len(rows) == 0 || s.callFinder().Describe(rows, width, pulse)
}

// GoToReturn goes to the step at which a call returns, or to the end if it never does. It passes over breakpoints.
func (s *Session) GoToReturn(call CallRow, pulse Pulse) (Answer, error) {
	return s.perform(pulse, func() (Answer, error) {
		s.cursor.GoToReturn(call.Call, call.End)
		return s.arrival(), nil
	})
}

func listCalls(s *Session, args string) (Answer, error) {
	view := CallView{OpenLevels: 3, Rows: describe.MaxRows, Children: 100, Callers: 40}
	if args != "" {
		depth, err := cmdline.Count(args)
		if err != nil || depth == 0 {
			return Answer{}, cmdline.ErrUsage
		}
		view.Levels = int(min(depth, describe.MaxRows))
		view.Callers = view.Levels
	}
	rows, complete := s.CallTree(view, s.time.Pulse)
	if !complete || !s.DescribeCalls(rows, describe.MaxWidth/2, s.time.Pulse) {
		return answerOf(s.say("session.paused")), nil
	}
	return answerOf(s.scene().Calls(rows)...), nil
}
