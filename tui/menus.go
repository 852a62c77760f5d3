package tui

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/trace"
	"paso/tui/internal/canvas"
)

// A menu is a dialog in which one of some lines is chosen.
type menu struct {
	window
	title string
	count int
	item  func(i int) string
	// place returns the expression that an item is about, for the Source pane to show.
	place   func(i int) ast.Node
	actions []menuAction
}

type menuAction struct {
	key.Binding
	act func(d *debugger, i int) tea.Cmd
}

func action(keys []string, name, help string, act func(d *debugger, i int) tea.Cmd) menuAction {
	return menuAction{key.NewBinding(key.WithKeys(keys...), key.WithHelp(name, help)), act}
}

func (m *menu) view(_ *debugger, room size) []canvas.Line {
	height := max(min(m.count, room.height/2), 1)
	m.settle(height, m.count)
	var lines []canvas.Line
	for i := m.offset; i < min(m.offset+height, m.count); i++ {
		line := canvas.Text(canvas.Plain, "  "+m.item(i))
		if i == m.selected {
			line = canvas.Text(canvas.Accent, "› ").Add(canvas.Strong, m.item(i))
		}
		if wrapped := line.Wrap(room.width-2, 4); len(lines)+len(wrapped)+m.offset+height-i <= room.height-1 {
			lines = append(lines, wrapped...)
		} else {
			lines = append(lines, line)
		}
	}
	return box(m.title, position(m.offset, height, m.count), lines, room)
}

func (m *menu) press(d *debugger, msg tea.KeyMsg) tea.Cmd {
	for _, a := range m.actions {
		if key.Matches(msg, a.Binding) {
			d.dialog = nil
			return a.act(d, m.selected)
		}
	}
	switch {
	case key.Matches(msg, keyUp):
		m.selected = max(m.selected-1, 0)
	case key.Matches(msg, keyDown):
		m.selected = min(m.selected+1, m.count-1)
	case key.Matches(msg, keyClose):
		d.dialog = nil
	default:
		// Any other key means what it usually does, so a menu is never in the way.
		d.dialog = nil
		return d.press(msg)
	}
	return nil
}

func (m *menu) hints() []string {
	hints := []string{"↑ ↓", "choose"}
	for _, a := range m.actions {
		hints = append(hints, a.Help().Key, a.Help().Desc)
	}
	return append(hints, "esc", "close")
}

func newWhyMenu(answer trace.Answer) *menu {
	reason := func(i int) machine.Reason { return answer.Reasons[i] }
	return &menu{
		title: "Why", count: len(answer.Reasons),
		item:  func(i int) string { return answer.Lines[i] },
		place: func(i int) ast.Node { return reason(i).Node },
		actions: []menuAction{action(keyAccept.Keys(), "enter", "go to that step", func(d *debugger, i int) tea.Cmd {
			from := d.session.Machine().Steps()
			cmd := d.do("goto " + strconv.FormatInt(reason(i).Step, 10))
			d.message = canvas.Text(canvas.Notice, fmt.Sprintf("%s since this step; type %dg to return", reason(i).Fact, from))
			return cmd
		})},
	}
}

func (d *debugger) listBreakpoints() { d.listBreakpointsAt(0) }

func (d *debugger) listBreakpointsAt(selected int) {
	all := d.session.Breakpoints()
	if len(all) == 0 {
		d.message = canvas.Text(canvas.Notice, "there are no breakpoints: b sets one at the cursor, and w watches a variable")
		return
	}
	change := func(verb func(*trace.Breakpoint) string) func(*debugger, int) tea.Cmd {
		return func(d *debugger, i int) tea.Cmd {
			cmd := d.do(verb(all[i]) + " " + strconv.Itoa(all[i].Number))
			d.listBreakpointsAt(i)
			return cmd
		}
	}
	d.dialog = &menu{
		title: "Breakpoints", count: len(all), window: window{selected: min(selected, len(all)-1)},
		item: func(i int) string { return fmt.Sprintf("%s %d  %s", breakpointSign(all[i]), all[i].Number, all[i]) },
		place: func(i int) ast.Node {
			if all[i].Nodes == nil {
				return nil
			}
			return all[i].Nodes[0]
		},
		actions: []menuAction{
			action([]string{" ", "enter"}, "space", "enable or disable", change(func(b *trace.Breakpoint) string {
				if b.Disabled {
					return "enable"
				}
				return "disable"
			})),
			action([]string{"d", "delete"}, "d", "delete", change(func(*trace.Breakpoint) string { return "delete" })),
		},
	}
}

func breakpointSign(b *trace.Breakpoint) string {
	if b.Disabled {
		return "○"
	}
	return "●"
}

func (d *debugger) chooseEntry() {
	doc, current := d.session.Document()
	if len(doc.Programs) == 1 {
		d.message = canvas.Text(canvas.Notice, "this file holds only one program")
		return
	}
	d.dialog = &menu{
		title: fmt.Sprintf("Choose one of the %d programs in this file", len(doc.Programs)), count: len(doc.Programs), window: window{selected: current},
		item: func(i int) string {
			p := doc.Programs[i]
			text := strings.Fields(diag.Elide(p.Shown.Slice(trace.AsShown(p.Body)), 400))
			if p.Name != "" {
				text = append([]string{p.Name, "="}, text...)
			}
			return diag.Elide(diag.Visible(fmt.Sprintf("%d  %s", i+1, strings.Join(text, " "))), max(d.app.size.width-6, 1))
		},
		place: func(i int) ast.Node {
			if doc.Programs[i].Shown != d.program.Shown {
				return nil
			}
			return doc.Programs[i].Body
		},
		actions: []menuAction{action(keyAccept.Keys(), "enter", "debug it", func(d *debugger, i int) tea.Cmd {
			open := func() tea.Cmd {
				d.start(doc, i)
				return d.do("")
			}
			if i == current {
				return nil
			} else if d.session.Unsaved() {
				d.dialog = unsavedQuestion{then: open}
				return nil
			}
			return open()
		})},
	}
}
