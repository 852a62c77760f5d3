package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/dialog"
	"paso/tui/internal/widget"
)

// takeExpressions are the commands that stay at the prompt after an error, to be corrected rather than typed again.
var takeExpressions = strings.Fields("why history print watch break")

// askCommand opens the prompt for a command, with some text already typed.
func (d *debugger) askCommand(typed string) {
	d.prompt = dialog.AskCommand(typed, d.app.history, d.session.Complete, func(line string) tea.Cmd {
		name, _ := splitCommand(line)
		if name != "" {
			others := slices.DeleteFunc(d.app.history, func(old string) bool { return old == line })
			d.app.history = append(others, line)
		}
		return d.doThen(line, func(err error) {
			if err != nil && slices.Contains(takeExpressions, name) {
				d.askCommand(line)
			}
		})
	})
}

// askTerms asks for terms to unify, and passes them to then. They are read in the notation of any terms on the screen.
func (d *debugger) askTerms(then func(*trace.Document)) {
	u, _ := d.document().Language.Unification()
	show := func(prompt *dialog.Prompt, err error) {
		if d.prompt = prompt; err != nil {
			d.complain(err)
		}
	}
	dialog.AskTerms(u, show, func(file *syntax.File) { then(&trace.Document{File: file}) })
}

// tryTerms unifies two terms on a screen of their own, which leaves the run as it is.
func (d *debugger) tryTerms() {
	d.askTerms(func(doc *trace.Document) {
		// New terms replace the terms that were tried last, so that a single q returns to the program.
		hasWork := len(d.session.Marks()) > 0 || d.session.Unsaved() || d.files.DraftIsAhead(d.document())
		if len(d.app.debuggers) > 1 && !hasWork {
			d.app.leave()
		}
		if asked := d.app.push(doc, 0); asked.message == nil {
			asked.message = widget.Remark(words.New("screen.q-returns"))
		}
	})
}

// listedValues bounds the values that are offered to "why" and "history".
const listedValues = 200

// An inquiry is a question about one value: "why" or "history".
type inquiry struct {
	command string
	// title heads the list of values to choose from, and help says what choosing does.
	title, help words.ID
	show        func(*debugger, machine.Row)
}

func (d *debugger) askWhy() {
	d.askAbout(inquiry{"why", "screen.which-is-wrong", "key.brief-why", (*debugger).showWhy})
}

func (d *debugger) askHistory() {
	d.askAbout(inquiry{"history", "screen.whose-history", "key.brief-history", (*debugger).showHistory})
}

// askAbout makes an inquiry about the selected value. If no value is selected it lists the values to choose from, and
// if there are none it prompts for an expression.
func (d *debugger) askAbout(q inquiry) {
	ask := func(row machine.Row) { q.show(d, row) }
	if row, ok := d.layout.SelectedValue(d.scene()); ok {
		ask(row)
		return
	}
	const margins = widget.Borders + len("1> ")
	room := d.frame().body
	if inset, exists := d.layout.Inset(d.scene(), room); exists {
		room = inset
	}
	view := machine.View{Level: d.session.Level(), Rows: listedValues, Width: max(room.Width-margins, 1)}
	rows, name := d.session.Machine().Suspects(view), d.layout.NameAtCursor(d.scene())
	selected := slices.IndexFunc(rows, func(row machine.Row) bool {
		return name == "" || row.Name == name && row.Guide == ""
	})
	if selected < 0 {
		d.askCommand(q.command + " " + name)
		return
	}
	d.dialog = dialog.Values(rows, selected, q.title, q.help, ask, func(typed tea.KeyMsg) tea.Cmd {
		d.askCommand(q.command + " ")
		return d.press(typed)
	})
	d.answer = shownAnswer{d.dialog, instant(func(d *debugger) { d.askAbout(q) })}
}

func (d *debugger) showWhy(row machine.Row) {
	d.show("why", d.session.Why(row.Subject))
	d.answer.again = instant(func(d *debugger) { d.showWhy(row) })
}

func (d *debugger) showHistory(row machine.Row) {
	d.show("history "+row.Subject.Name().In(d.app.Locale), d.session.History(row.Subject))
	d.answer.again = instant(func(d *debugger) { d.showHistory(row) })
}

// revisit goes to a step that an answer has named, and shows in Source what that step did.
func (d *debugger) revisit(step int64, notice widget.Notice) tea.Cmd {
	return d.doThen(fmt.Sprint("goto ", step), func(err error) {
		if err == nil && d.session.Machine().Steps() == step {
			d.message = notice
			d.layout.Home()
			d.layout.Source().LookBack()
		}
	})
}

func (d *debugger) listBreakpoints(selected int) {
	all := d.session.Breakpoints()
	if len(all) == 0 {
		d.message = widget.Remark(words.New("dialog.no-breakpoints"))
		return
	}
	d.dialog = dialog.Breakpoints(all, selected, func(command string, i int) tea.Cmd {
		cmd := d.do(command)
		d.listBreakpoints(i)
		return cmd
	})
}

// chooseEntry lists the programs of the file, to debug another.
func (d *debugger) chooseEntry() {
	doc, current := d.session.Document()
	if len(doc.Programs) == 1 {
		d.message = widget.Remark(words.New("dialog.only-program"))
		return
	}
	width := func() int { return d.app.size.Width }
	d.dialog = dialog.Programs(doc.Programs, current, width, func(i int) tea.Cmd {
		open := func() tea.Cmd {
			d.start(doc, i)
			return d.do("")
		}
		switch {
		case i == current:
			return nil
		case d.session.Unsaved():
			d.askBeforeDiscarding(open)
			return nil
		}
		return open()
	})
}
