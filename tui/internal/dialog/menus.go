package dialog

import (
	"fmt"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// A Revisit goes to a step that an answer has named, and shows a notice there.
type Revisit func(step int64, notice widget.Notice) tea.Cmd

func onEnter(help words.ID, act func(i int) tea.Cmd) []menuAction {
	return []menuAction{{KeyAccept.Keys(), help, act}}
}

// Why lists the reasons that answer "why" about a free variable. Choosing a reason revisits its step.
func Why(s scene.Scene, answer trace.Answer, revisit Revisit) *Menu {
	goTo := revisiting(s, revisit)
	return &Menu{
		title: words.New("dialog.why"), count: len(answer.Reasons),
		item:    func(i int) string { return answer.Lines[i] },
		place:   func(i int) ast.Node { return answer.Reasons[i].Node },
		actions: onEnter("dialog.go-there", func(i int) tea.Cmd { return goTo(answer.Reasons[i]) }),
	}
}

// revisiting returns a function that revisits the step of a reason, and says there how to come back.
func revisiting(s scene.Scene, revisit Revisit) func(machine.Reason) tea.Cmd {
	now := s.Machine.Steps()
	return func(reason machine.Reason) tea.Cmd {
		text := s.Say("dialog.since", reason.Fact, now)
		if reason.IsWhole {
			text = s.Say("hang.link-here", reason.Fact, now)
		} else if reason.IsEvent {
			text = s.Say("dialog.at-this-step", reason.Fact, now)
		}
		return revisit(reason.Step, widget.Worded(text, s.Locale))
	}
}

// History lists the values that a subject has had, with the latest selected. It words the lines itself, because the
// answer's own lines are meant for scripts.
func History(s scene.Scene, subject string, answer trace.Answer, revisit Revisit) *Menu {
	changes, now := answer.Changes, s.Machine.Steps()
	title := strings.Join(append([]string{s.Say("dialog.history", subject)}, answer.Notes...), "  ")
	return &Menu{
		title: words.Verbatim(diag.Visible(title)), count: len(changes),
		window: widget.Window{Selected: len(changes) - 1},
		item: func(i int) string {
			return s.Say("dialog.change", changes[i].Step, s.Place(changes[i].Node), changes[i].Value)
		},
		place: func(i int) ast.Node { return changes[i].Node },
		actions: onEnter("dialog.go-there", func(i int) tea.Cmd {
			return revisit(changes[i].Step, widget.Remark(words.New("dialog.way-back", now)))
		}),
	}
}

// Values lists values for the user to ask about. A typed character is passed to typed, to start an expression instead.
func Values(
	rows []machine.Row, selected int, title, help words.ID, ask func(machine.Row), typed func(tea.KeyMsg) tea.Cmd,
) *Menu {
	return &Menu{
		title: words.New(title), count: len(rows), window: widget.Window{Selected: selected},
		item:  func(i int) string { return valueText(rows[i]) },
		place: func(i int) ast.Node { return rows[i].Owner },
		actions: onEnter(help, func(i int) tea.Cmd {
			ask(rows[i])
			return nil
		}),
		typed: typed,
	}
}

func valueText(row machine.Row) string {
	text := row.Guide + row.Name + row.Link + row.Value
	if row.Note != "" && (row.Guide == "" || !row.IsFree) {
		text += "  " + row.Note
	}
	return text
}

// Breakpoints lists the breakpoints. To enable, disable or delete one, it calls change with the command and the index.
func Breakpoints(all []*trace.Breakpoint, selected int, change func(command string, i int) tea.Cmd) *Menu {
	give := func(verb string, i int) tea.Cmd { return change(fmt.Sprint(verb, " ", all[i].Number), i) }
	return &Menu{
		title: words.New("dialog.breakpoints"), count: len(all),
		window: widget.Window{Selected: min(selected, len(all)-1)},
		item: func(i int) string {
			return fmt.Sprintf("%s %d  %s", scene.Breakpoint{Disabled: all[i].Disabled}.Sign(), all[i].Number, all[i])
		},
		place: func(i int) ast.Node {
			if all[i].Nodes == nil {
				return nil
			}
			return all[i].Nodes[0]
		},
		actions: []menuAction{
			{[]string{" ", "enter"}, "dialog.enable", func(i int) tea.Cmd {
				if all[i].Disabled {
					return give("enable", i)
				}
				return give("disable", i)
			}},
			{[]string{"d", "delete"}, "dialog.delete", func(i int) tea.Cmd { return give("delete", i) }},
		},
	}
}

// Programs lists the programs of a file, each on one line. The width is asked for at each frame.
func Programs(programs []*ast.Program, current int, width func() int, open func(i int) tea.Cmd) *Menu {
	const longestExcerpt, margins = 400, 6
	return &Menu{
		title: words.New("dialog.programs", len(programs)), count: len(programs),
		window: widget.Window{Selected: current},
		item: func(i int) string {
			p := programs[i]
			text := strings.Fields(diag.Elide(p.Shown.Slice(trace.AsShown(p.Body)), longestExcerpt))
			if p.Name != "" {
				text = append([]string{p.Name, "="}, text...)
			}
			line := fmt.Sprintf("%d  %s", i+1, strings.Join(text, " "))
			return diag.Elide(diag.Visible(line), max(width()-margins, 1))
		},
		place: func(i int) ast.Node {
			if programs[i].Shown != programs[current].Shown {
				return nil
			}
			return programs[i].Body
		},
		actions: onEnter("dialog.debug", open),
	}
}
