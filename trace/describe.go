package trace

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"paso/machine"
)

// The bounds of a pane as text.
const (
	listedRows  = 1000
	listedWidth = 160
)

func orElse(lines []string, otherwise string) []string {
	if len(lines) == 0 {
		return []string{otherwise}
	}
	return lines
}

func (s *Session) view() machine.View {
	return machine.View{Level: s.level, Rows: listedRows, Width: listedWidth}
}

func (s *Session) rows(rows []machine.Row, indent string) (lines []string) {
	for _, row := range rows {
		if row.Owner != nil {
			lines = append(lines, fmt.Sprintf("%s at %s", row.Scope, s.position(row.Owner)))
		} else if row.Scope != "" {
			lines = append(lines, row.Scope)
		}
		line := indent + row.Guide + row.Name + row.Link + row.Value
		if row.Note != "" {
			line += "  (" + row.Note + ")"
		}
		lines = append(lines, line)
	}
	if len(rows) == listedRows {
		lines = append(lines, fmt.Sprintf("… only the first %d rows are listed", listedRows))
	}
	return lines
}

func (s *Session) env() []string {
	return orElse(s.rows(s.time.Bindings(s.view()), "  "), "no bindings")
}

func (s *Session) store() []string {
	return orElse(s.rows(s.time.Store(s.view()), ""), "nothing in the store")
}

func (s *Session) ports() []string {
	lines := s.rows(s.time.Ports(s.view()), "")
	if p := s.time.Pipeline(listedWidth); p.Stages != nil {
		lines = append(lines, "done: "+strings.Join(p.Stages[:p.Done], " |> "), "to come: "+strings.Join(p.Stages[p.Done:], " |> "))
		if p.Value != "" {
			lines = append(lines, fmt.Sprintf("flow: %s, counter %d", p.Value, p.Counter))
		}
	}
	return orElse(lines, "no ports")
}

func (s *Session) output() []string {
	lines, _ := s.time.Output(0, s.time.Printed())
	return orElse(lines, "no output")
}

func (s *Session) stack() []string {
	m := s.time
	lines := []string{fmt.Sprintf("0  %s  at %s", m.Expression(listedWidth), s.position(m.Focus()))}
	for i, frame := range m.Frames(0, listedRows, listedWidth) {
		lines = append(lines, fmt.Sprintf("%d  %s  at %s", i+1, frame.Text, s.position(frame.Node)))
	}
	if m.Depth() > listedRows {
		lines = append(lines, fmt.Sprintf("… and %d more frames", m.Depth()-listedRows))
	}
	return lines
}

func (s *Session) equations() []string {
	view := s.time.Equations(listedWidth / 2)
	if view.Outcome == machine.NotStarted {
		return []string{"no unification or match yet"}
	}
	lines := []string{fmt.Sprintf("%s  at %s: %s", view.Title, s.position(view.Node), view.Outcome)}
	if view.Earlier > 0 {
		lines = append(lines, fmt.Sprintf("… %d solved before these", view.Earlier))
	}
	left, right := 0, 0
	for _, row := range view.Rows {
		left, right = max(left, utf8.RuneCountInString(row.Lead()+row.Left)), max(right, utf8.RuneCountInString(row.Lead()+row.Right))
	}
	for _, row := range view.Rows {
		lines = append(lines, strings.TrimRight(fmt.Sprintf("%s %-*s   %-*s   %s", row.Progress, left, row.Lead()+row.Left, right, row.Lead()+row.Right, row.Note), " "))
	}
	if view.Clash != "" {
		lines = append(lines, "clash "+view.Clash)
	}
	for _, binding := range view.Bindings {
		lines = append(lines, "bound: "+binding)
	}
	return lines
}

// state depends on the step alone, so it passes over the chosen frame and the reason for stopping.
func (s *Session) state() []string {
	defer func(level int) { s.level = level }(s.level)
	s.level = 0
	lines := s.describePosition()
	for _, pane := range []struct {
		title string
		list  func() []string
	}{{"stack", s.stack}, {"env", s.env}, {"store", s.store}, {"ports", s.ports}, {"output", s.output}, {"equations", s.equations}} {
		lines = append(lines, pane.title+":")
		for _, line := range pane.list() {
			lines = append(lines, "  "+line)
		}
	}
	return lines
}
