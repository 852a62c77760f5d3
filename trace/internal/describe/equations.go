package describe

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"paso/machine"
	"paso/syntax/words"
)

var outcomes = map[machine.Outcome]words.ID{
	machine.Running: "session.in-progress",
	machine.Solved:  "session.succeeded",
	machine.Clashed: "session.failed",
	machine.Undone:  "session.undone",
}

// Equations lists the equations of the current or the last unification, in two columns.
func (s Scene) Equations() []string {
	view := s.Machine.Equations(MaxWidth / 2)
	if view.Outcome == machine.NotStarted {
		return []string{s.say("session.no-equations")}
	}
	lines := []string{s.say("session.equations-title", view.Title, s.place(view.Node), s.say(outcomes[view.Outcome]))}
	if view.Earlier > 0 {
		lines = append(lines, s.say("session.solved-earlier", words.Count(view.Earlier)))
	}
	leftWidth, rightWidth := 0, 0
	for _, row := range view.Rows {
		leftWidth = max(leftWidth, utf8.RuneCountInString(row.Lead()+row.Left))
		rightWidth = max(rightWidth, utf8.RuneCountInString(row.Lead()+row.Right))
	}
	for _, row := range view.Rows {
		leftLead, rightLead := row.Leads()
		left, right := leftLead+row.Left, rightLead+row.Right
		line := fmt.Sprintf("%s %-*s   %-*s   %s", row.Progress, leftWidth, left, rightWidth, right, row.Note)
		lines = append(lines, strings.TrimRight(line, " "))
	}
	if view.Clash != "" {
		lines = append(lines, Clash(view).In(s.Locale))
	}
	for _, binding := range view.Bindings {
		lines = append(lines, s.say("session.bound", binding))
	}
	return lines
}

// Clash says why some equations have no unifier.
func Clash(view machine.Equations) words.Message {
	if view.FailedCheck {
		return words.New("terms.check-fails", view.Clash)
	}
	return words.New("session.clash", view.Clash)
}
