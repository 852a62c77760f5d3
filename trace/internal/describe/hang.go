package describe

import (
	"slices"

	"paso/machine"
)

// symptom gives the place and the summary of a hang.
func (s Scene) symptom(h *machine.Hang) string {
	return s.Program.File.Place(h.Report.Span.Start).String() + " " + h.Report.Translated(s.Locale).Summary()
}

// chain gives the links of a hang, indented as the report of its error has them.
func (s Scene) chain(h *machine.Hang) []string {
	lines := []string{"  " + s.say("common.hint", h.Links[0].Text)}
	for _, link := range h.Links[1:] {
		lines = append(lines, "    "+link.Text.In(s.Locale))
	}
	return lines
}

// ThreadsOfHang lists the first threads of a run that has hung, and any later threads of its chain. The idle threads
// take one line together, and the chain follows in place of its threads' causes.
func (s Scene) ThreadsOfHang(h *machine.Hang) []string {
	m := s.Machine
	threads := m.Threads(1, MaxThreads, MaxWidth/2)
	for _, number := range slices.Compact(slices.Sorted(slices.Values(append([]int64{m.Thread()}, h.Threads...)))) {
		if number > MaxThreads {
			threads = append(threads, m.Threads(number, 1, MaxWidth/2)...)
		}
	}
	threads = slices.DeleteFunc(threads, func(t machine.Thread) bool { return h.IsIdle(t.Number) })
	for i, t := range threads {
		if h.IsInChain(t.Number) {
			threads[i].Cause = ""
		}
	}
	lines := s.threadRows(threads)
	if !h.IdleNote.IsZero() {
		lines = append(lines, "  "+h.IdleNote.In(s.Locale))
	}
	return append(append(lines, s.symptom(h)), s.chain(h)...)
}
