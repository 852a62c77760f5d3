package trace

import (
	"strings"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/cmdline"
)

// askWhy answers "why output [N]" about a line of output, and any other "why" about an expression.
func askWhy(s *Session, args string) (Answer, error) {
	answer, err := askingOf((*Session).Why)(s, args)
	fields := strings.Fields(args)
	if err == nil || len(fields) == 0 || fields[0] != "output" || len(fields) > 2 {
		return answer, err
	}
	// In Oz "output" is an atom, which has a value but no place to ask about. So err is set unless it is a variable.
	printed := s.time.Printed()
	number := int64(printed)
	if len(fields) == 2 {
		if strings.ContainsAny(fields[1][:1], ".[(") {
			return answer, err // it is a part of a variable
		}
		if number, err = cmdline.Count(fields[1]); err != nil {
			return Answer{}, err
		}
	}
	row, exists := s.time.OutputRow(int(min(number, int64(printed)+1)))
	switch {
	case printed == 0:
		return Answer{}, words.New("cause.nothing-printed", s.time.Steps())
	case !exists:
		return Answer{}, words.New("cause.no-line", number, printed)
	}
	return s.Why(row.Subject), nil
}

// printedBranches is the most branches of its tree that an answer of "why" prints.
const printedBranches = 40

// Why answers the command "why" for a row of a view. It takes a subject, as some rows have no name to type.
func (s *Session) Why(subject machine.Subject) Answer {
	here := s.time.Steps()
	reasons, tree := s.time.WhyTree(subject, s.time.Visit, func() { s.comeBackTo(here) })
	answer := Answer{Lines: s.scene().Reasons(reasons), Reasons: reasons, Tree: tree}
	if tree == nil {
		return answer
	}
	branches, isCutShort := tree.Lines(printedBranches)
	for _, b := range branches {
		line := s.scene().Reasons([]machine.Reason{b.Reason})[0]
		answer.Lines = append(answer.Lines, strings.Repeat("  ", b.Depth)+line)
		answer.Reasons = append(answer.Reasons, b.Reason)
	}
	if isCutShort {
		return answer.withNotes(s.say("cause.cut-short"))
	}
	return answer
}
