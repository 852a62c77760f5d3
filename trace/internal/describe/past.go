package describe

import (
	"fmt"
	"strings"

	"paso/machine"
	"paso/trace/internal/calls"
)

// This file words what a replay has found out about the past.

// Reasons words the answer of "why". The first reason is the fact itself, and its causes are indented below it.
func (s Scene) Reasons(reasons []machine.Reason) (lines []string) {
	indent := ""
	for _, reason := range reasons {
		line := s.say("session.since", reason.Fact, reason.Step, s.place(reason.Node), reason.Source)
		if reason.IsWhole {
			line = reason.Fact
		} else if reason.IsEvent {
			line = s.say("session.at-step", reason.Fact, reason.Step, s.place(reason.Node), reason.Source)
		}
		lines, indent = append(lines, indent+line), "  "
	}
	return lines
}

// Changes words the answer of "history". Scripts read a change's line, so it is not translated.
func (s Scene) Changes(changes []machine.Change) (lines []string) {
	for _, change := range changes {
		lines = append(lines, fmt.Sprintf("step %d at %s: %s", change.Step, s.place(change.Node), change.Value))
	}
	return s.orSay(lines, "session.no-values")
}

// Calls words a tree of calls, indenting each call below its caller.
func (s Scene) Calls(rows []calls.Row) (lines []string) {
	for _, row := range rows {
		lines = append(lines, strings.Repeat("  ", row.Level)+s.call(row))
	}
	return s.orSay(lines, "session.no-calls")
}

func (s Scene) call(row calls.Row) string {
	line := row.Text
	switch {
	case row.Kind == calls.Earlier:
		return s.say("session.earlier-calls")
	case row.Kind == calls.Outer:
		return s.say("session.outer-calls")
	case row.IsAbandoned:
		line = s.say("session.raised", line)
	case row.Result != "":
		line += " = " + row.Result
	case row.Kind == calls.Returned:
		line = s.say("session.returned", line)
	}
	if row.Tail > 0 {
		line = s.say("session.tail-call", line)
	}
	return line
}
