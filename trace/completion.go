package trace

import (
	"slices"
	"strings"

	"paso/machine"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/describe"
)

// A completer returns the words that may come next in a command, after the arguments that have been typed in full.
type completer func(s *Session, typed string) []string

// Complete returns the lines that the start of a command could become.
func (s *Session) Complete(line string) []string {
	finished := line[:strings.LastIndexAny(line, " {([.,")+1]
	name, _ := cmdline.CutWord(line)
	var candidates []string
	switch c, _ := findCommand(name); {
	case finished == "":
		candidates = commandWords(s, "")
	case strings.HasSuffix(finished, " on "):
		candidates = breakpoints.EventNames()
	case strings.Contains(line, " if "):
		candidates = variableWords(s, "")
	case name != "" && c.complete != nil:
		_, typed := cmdline.CutWord(finished)
		candidates = c.complete(s, typed)
	}
	var lines []string
	for _, word := range candidates {
		if full := finished + word; strings.HasPrefix(full, line) && !slices.Contains(lines, full) {
			lines = append(lines, full)
		}
	}
	return lines
}

func commandWords(*Session, string) (names []string) {
	for _, c := range commandTable() {
		names = append(names, c.name)
	}
	return names
}

func paceWords(*Session, string) []string { return PaceNames() }

func markWords(s *Session, _ string) []string { return s.marks.Names() }

func stepWords(s *Session, _ string) []string { return append(s.marks.Names(), "start", "end") }

func functionWords(s *Session, typed string) []string {
	if typed != "" {
		return nil
	}
	return s.breaks.FunctionNames()
}

// variableWords returns the names in scope, without the suffixes ("#2", "^1") that tell namesakes apart on the screen.
func variableWords(s *Session, _ string) (names []string) {
	for _, row := range s.time.Bindings(machine.View{Level: s.Level(), Rows: describe.MaxRows}) {
		name, _, _ := strings.Cut(strings.ReplaceAll(row.Name, "^", "#"), "#")
		names = append(names, name)
	}
	return names
}
