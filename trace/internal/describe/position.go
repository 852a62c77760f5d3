package describe

import (
	"cmp"
	"fmt"

	"paso/machine"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/export"
)

// Position gives the step and its place, then the rule that was applied last, and any error or result.
// Scripts read the first line, so nothing on that line is translated except an error's message.
func (s Scene) Position() []string {
	m := s.Machine
	m.ChooseThread(0)
	defer m.ChooseThread(s.Thread)
	failure := cmp.Or(m.Failure(), m.Uncaught())
	lines := []string{s.headline(failure)}
	add := func(detail string) { lines = append(lines, "  "+detail) }
	if m.Steps() > 0 {
		add(export.RuleName(m.Event()) + ": " + m.Event().Text)
	}
	if m.Thread() != 0 && (failure != nil || !m.Done()) {
		add(s.say("session.of-thread", m.ThreadLabel(m.Thread())))
	}
	if h := m.Hang(); h != nil {
		if failure == nil {
			add(s.symptom(h))
		}
		lines = append(lines, s.chain(h)...)
	} else if failure != nil {
		if hint := failure.Translated(s.Locale).Hint; hint != "" {
			add(s.say("common.hint", hint))
		}
	} else if m.Done() {
		for _, line := range m.Summary(MaxRows, MaxWidth) {
			add(s.say("session.result", line))
		}
	}
	if m.Done() && m.Thread() != 0 {
		lines = append(lines, s.lastOutput()...)
	}
	if m.Done() && m.UncaughtBefore() > 0 {
		add(s.say("session.failed-threads", words.Count(len(m.Errors()))))
	}
	return lines
}

// headline returns the first line of a Position. The failure may be nil.
func (s Scene) headline(failure *diag.Error) string {
	m := s.Machine
	if failure == nil && m.Done() {
		return fmt.Sprintf("step %d finished", m.Steps())
	}
	at := s.place(m.Focus())
	switch {
	case m.Done():
	case failure != nil && failure.Source == s.Program.File:
		at = s.Program.File.Place(failure.Span.Start)
	case m.Standing().Status == machine.ThreadDone && !m.IsChosen():
		at = s.place(m.Event().Node) // a thread that has ended has no current expression
	}
	line := fmt.Sprintf("step %d at %s", m.Steps(), at)
	if failure != nil {
		line += " " + failure.Translated(s.Locale).Summary()
	}
	return line
}

// finalLines is how many lines of output are shown at the end of a program with threads, which has no result.
const finalLines = 20

func (s Scene) lastOutput() (lines []string) {
	if earlier := s.Machine.Printed() - finalLines; earlier > 0 {
		lines = append(lines, "  "+s.say("session.earlier-output", words.Count(earlier)))
	}
	latest, _ := s.Machine.Output(0, finalLines)
	for _, line := range latest {
		lines = append(lines, "  "+s.say("session.printed", diag.Elide(line, MaxWidth)))
	}
	return lines
}
