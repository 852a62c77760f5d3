// Package describe puts a state of a run into lines of text, for the answers of commands. It never changes the step.
package describe

import (
	"strings"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// The most rows that an answer lists, and the most columns that a value takes in it.
const (
	MaxRows  = 1000
	MaxWidth = 160
)

// A Scene is a state with the user's choices of how to look at it.
type Scene struct {
	Machine *machine.Machine
	Program *ast.Program
	Locale  words.Locale
	// Level is the chosen frame, and Thread is the chosen thread, which the machine has in view. Each may be 0.
	Level  int
	Thread int64
}

func (s Scene) say(id words.ID, args ...any) string { return s.Locale.Say(id, args...) }

func (s Scene) place(n ast.Node) ast.Place { return s.Program.File.Place(n.Where().Span.Start) }

// orSay returns lines or, if there are none, a message that says so.
func (s Scene) orSay(lines []string, none words.ID) []string {
	if len(lines) == 0 {
		return []string{s.say(none)}
	}
	return lines
}

func (s Scene) view() machine.View {
	return machine.View{Level: s.Level, Rows: MaxRows, Width: MaxWidth}
}

func (s Scene) rows(rows []machine.Row, indent string) (lines []string) {
	for _, row := range rows {
		if row.Owner != nil {
			lines = append(lines, s.say("session.scope", row.Scope, s.place(row.Owner)))
		} else if row.Scope != "" {
			lines = append(lines, row.Scope)
		}
		line := indent + row.Guide + row.Name + row.Link + row.Value
		if row.Note != "" {
			line += "  (" + row.Note + ")"
		}
		lines = append(lines, line)
	}
	if len(rows) == MaxRows {
		lines = append(lines, s.say("session.first-rows", MaxRows))
	}
	return lines
}

// Env lists the bindings of the chosen frame.
func (s Scene) Env() []string {
	return s.orSay(s.rows(s.Machine.Bindings(s.view()), "  "), "session.no-bindings")
}

// Store lists the store.
func (s Scene) Store() []string {
	if book := s.Machine.Book(); book != nil {
		return s.bookStore(book)
	}
	return s.orSay(s.rows(s.Machine.Store(s.view()), ""), "session.no-store")
}

// Ports lists the ports, and the pipeline that is running if there is one.
func (s Scene) Ports() []string {
	lines := s.rows(s.Machine.Ports(s.view()), "")
	if p := s.Machine.Pipeline(MaxWidth); p.Stages != nil {
		lines = append(lines,
			s.say("session.stages-done", strings.Join(p.Stages[:p.Done], " |> ")),
			s.say("session.stages-to-come", strings.Join(p.Stages[p.Done:], " |> ")))
		if p.Value != "" {
			lines = append(lines, s.say("session.flow", p.Value, p.Counter))
		}
	}
	return s.orSay(lines, "session.no-ports")
}

// Output returns what the program has printed so far.
func (s Scene) Output() []string {
	lines, _ := s.Machine.Output(0, s.Machine.Printed())
	return s.orSay(lines, "session.no-output")
}

// Stack lists the current expression and the frames of the continuation, or else the book's semantic stack.
func (s Scene) Stack() []string {
	m := s.Machine
	if book := m.Book(); book != nil {
		return s.bookStack(book)
	}
	lines := []string{s.say("session.stack-row", 0, m.Expression(MaxWidth), s.place(m.Focus()))}
	for i, frame := range m.Frames(0, MaxRows, MaxWidth) {
		lines = append(lines, s.say("session.stack-row", i+1, frame.Text, s.place(frame.Node)))
	}
	if m.Depth() > MaxRows {
		lines = append(lines, s.say("session.more-frames", words.Count(m.Depth()-MaxRows)))
	}
	return lines
}

// Frame describes the chosen frame.
func (s Scene) Frame() string {
	if book := s.Machine.Book(); book != nil {
		return s.bookFrame(book)
	}
	if s.Level == 0 {
		return s.say("session.frame", 0, s.place(s.Machine.Focus()), s.Machine.Expression(MaxWidth))
	}
	frame := s.Machine.Frames(s.Level-1, 1, MaxWidth)[0]
	return s.say("session.frame", s.Level, s.place(frame.Node), frame.Text)
}

// State joins the position and all the lists. It ignores the chosen thread and frame, so that the same step always
// gives the same text.
func (s Scene) State() []string {
	defer s.Machine.ChooseThread(s.Thread)
	s.Level, s.Thread = 0, 0
	lines := s.Position()
	for _, section := range []struct {
		title words.ID
		list  func() []string
	}{
		{"session.title-stack", s.Stack},
		{"session.title-env", s.Env},
		{"session.title-store", s.Store},
		{"session.title-ports", s.Ports},
		{"session.title-output", s.Output},
		{"session.title-equations", s.Equations},
	} {
		lines = append(lines, s.say(section.title))
		for _, line := range section.list() {
			lines = append(lines, "  "+line)
		}
	}
	if s.Program.IsDataflow() {
		lines = append(append(lines, s.say("session.title-threads")), s.Threads(1, MaxThreads)...)
	}
	return lines
}
