package describe

import "paso/machine"

// MaxThreads is the most threads that one answer lists.
const MaxThreads = 100

// Threads lists count threads, starting from the number first. A star marks the thread in view.
func (s Scene) Threads(first int64, count int) []string {
	return s.threadRows(s.Machine.Threads(first, count, MaxWidth/2))
}

func (s Scene) threadRows(threads []machine.Thread) (lines []string) {
	m := s.Machine
	for _, t := range threads {
		line := s.say("session.thread-row", m.ThreadLabel(t.Number), t.State, s.place(t.Node), t.Text)
		if t.Status == machine.ThreadDone {
			line = s.say("session.thread-done", m.ThreadLabel(t.Number), t.State)
		}
		if t.Number == m.Thread() {
			lines = append(lines, "* "+line)
		} else {
			lines = append(lines, "  "+line)
		}
		if t.Status == machine.ThreadFailed {
			lines = append(lines, "    "+m.ErrorOf(t.Number).Summary())
		} else if t.Cause != "" {
			lines = append(lines, "    "+t.Cause)
		}
	}
	return lines
}

// ChosenThread says which thread the user has put in view, and where that thread is.
func (s Scene) ChosenThread() string {
	return s.say("session.chosen-thread", s.Machine.ThreadLabel(s.Thread), s.place(s.Machine.Focus()))
}
