package tui

import (
	"fmt"
	"iter"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/dialog"
	"paso/tui/internal/editor"
	"paso/tui/internal/layout"
	"paso/tui/internal/loop"
	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

// A debugger is the screen of one session. It turns keys into the session's commands, and answers into dialogs.
type debugger struct {
	app     *app
	session *trace.Session
	layout  *layout.Layout
	mover   mover
	player  player
	files   editor.Files
	quiz    quizState

	// While a prompt or a dialog is open, it takes the keys.
	prompt *dialog.Prompt
	dialog dialog.Dialog
	// answer is the last dialog that showed an answer from the session.
	answer shownAnswer
	// message replaces the keys in the footer, until the next key is pressed.
	message widget.Notice

	// queue holds the commands to run after the current command.
	queue []string
	count count
	mouse mouse
	// search and showsFile are as in a scene, and exporting and reloadError as in an explanation.
	search      string
	showsFile   bool
	exporting   words.Message
	reloadError error
	// catchingUp asks for another update while a pane is still searching the past.
	catchingUp loop.Reminder
}

func newDebugger(a *app) *debugger {
	d := &debugger{app: a}
	d.mover.onSlice = func(isOver bool) {
		d.adopt() // the move may be a reload
		if !isOver && d.exporting.IsZero() {
			d.layout.Source().FollowRun()
		}
	}
	d.mover.onPause = func() { d.queue = nil }
	return d
}

// start opens one program of a document, in place of any that was open.
func (d *debugger) start(doc *trace.Document, entry int) {
	if doc.Schedule == (machine.Schedule{}) {
		doc.Schedule = d.app.Schedule
	}
	d.useSession(trace.NewSession(doc, entry, d.app.Limits))
	d.layout, d.showsFile = layout.New(), false
	d.player = player{speed: defaultSpeed, step: d.playStep}
	if !doc.Note.IsZero() {
		d.message = widget.Remark(doc.Note)
	}
	d.adopt()
}

// useSession makes a session the debugger's, and gives it the locale and the means to export.
func (d *debugger) useSession(session *trace.Session) {
	d.session = session
	session.SetLocale(d.app.Locale)
	session.SetPublisher(trace.Publisher{
		Draw: func(run *trace.Session, stops iter.Seq[int64]) ([]byte, error) {
			style := d.app.pageStyle()
			style.ShowsFile = d.showsFile
			return style.Draw(run, stops)
		},
		Report: func(task words.Message) { d.exporting = task },
	})
}

// adopt fits the screen to the session's program, if that has been replaced.
func (d *debugger) adopt() {
	if d.layout.Fit(d.session.Program(), d.app.Limits, d.document().Schedule) {
		d.reloadError = nil
	}
}

func (d *debugger) document() *trace.Document {
	doc, _ := d.session.Document()
	return doc
}

func (d *debugger) close() {
	d.mover.abandon()
	d.files.Close(d.document())
}

// do runs a command.
func (d *debugger) do(line string) tea.Cmd { return d.doThen(line, func(error) {}) }

// doThen is like do, and calls then once the answer or the error has been shown.
func (d *debugger) doThen(line string, then func(error)) tea.Cmd {
	if path := d.session.Displaces(line); path != "" {
		d.askBeforeReplacing(line, path)
		return nil
	}
	name, _ := splitCommand(line)
	if name == "reload" && d.files.Draft != "" {
		return d.readDraft()
	}
	run := func(pulse trace.Pulse) (trace.Answer, error) { return d.session.Do(line, pulse) }
	return d.mover.start(d.stoppingAtQuestions(name, run),
		func(answer trace.Answer, err error) tea.Cmd {
			if name == "reload" {
				return d.reloaded(answer, err)
			}
			cmd := d.answered(line, answer, err)
			then(err)
			return cmd
		})
}

// answered shows the result of a command, and goes on with any that are waiting.
func (d *debugger) answered(command string, answer trace.Answer, err error) tea.Cmd {
	if err != nil {
		d.queue = nil
		d.complain(err)
		return nil
	}
	d.show(command, answer)
	if command == "" && len(d.queue) > 0 && len(answer.Lines) > 0 {
		d.dialog = dialog.NewPager(words.New("dialog.lesson"), answer.Lines) // the next command would wipe a message
		d.answer = shownAnswer{dialog: d.dialog}
	}
	switch answer.Request {
	case trace.Edit:
		return d.edit()
	case trace.Play:
		return d.player.toggle()
	case trace.Quit:
		return d.quit()
	case trace.Nothing:
	}
	if len(d.queue) == 0 {
		d.showWhatIsDue()
		return nil
	}
	next := d.queue[0]
	d.queue = d.queue[1:]
	return d.do(next)
}

// show puts an answer in a menu, in the footer or in a pager, whichever suits it.
func (d *debugger) show(command string, answer trace.Answer) {
	lines := answer.Lines
	if answer.Moved {
		d.layout.Source().FollowRun()
		lines, d.message = nil, nil
		if len(answer.Notes) > 0 {
			lines = []string{strings.Join(answer.Notes, "; ")}
		}
	}
	switch {
	case answer.Tree != nil:
		d.dialog = dialog.WhyTree(d.scene(), answer.Tree, d.revisit)
		d.answer = shownAnswer{d.dialog, askingAgain(command)}
	case answer.Reasons != nil:
		d.dialog = dialog.Why(d.scene(), answer, d.revisit)
		d.answer = shownAnswer{d.dialog, askingAgain(command)}
	case answer.Changes != nil:
		_, subject := splitCommand(command)
		d.dialog = dialog.History(d.scene(), subject, answer, d.revisit)
		d.answer = shownAnswer{d.dialog, askingAgain(command)}
	case len(lines) == 1 && canvas.Width(lines[0]) <= 2*d.app.size.Width:
		d.message = widget.Worded(lines[0], d.app.Locale)
	case len(lines) > 0:
		d.dialog = dialog.NewPager(words.Verbatim(strings.TrimSpace(command)), lines)
		d.answer = shownAnswer{d.dialog, askingAgain(command)}
	}
}

func (d *debugger) complain(err error) { d.message = widget.Complaint(err) }

// perform does what a pane has asked for.
func (d *debugger) perform(request pane.Request) (cmd tea.Cmd) {
	switch request := request.(type) {
	case pane.ChooseFrame:
		cmd, d.message = d.do(fmt.Sprint("frame ", request.Level)), nil
		d.layout.Source().FollowRun()
	case pane.ChooseThread:
		cmd = d.do(fmt.Sprint("thread ", request.Number))
		d.message, d.dialog = nil, nil
		d.layout.Source().FollowRun()
	case pane.SwitchThread:
		return d.do(fmt.Sprint("switch ", request.Number))
	case pane.GoTo:
		return d.do(fmt.Sprint("goto ", request.Step))
	case pane.GoToReturn:
		work := func(pulse trace.Pulse) (trace.Answer, error) { return d.session.GoToReturn(request.Call, pulse) }
		then := func(answer trace.Answer, err error) tea.Cmd { return d.answered("out", answer, err) }
		return d.mover.start(work, then)
	case pane.ToggleBreakpoint:
		return d.toggleBreakpoint()
	case pane.Zoom:
		d.layout.Zoomed = true
	}
	return cmd
}

// splitCommand returns the first word of a command, and the rest.
func splitCommand(line string) (name, arguments string) {
	name, arguments, _ = strings.Cut(strings.TrimSpace(line), " ")
	return name, strings.TrimSpace(arguments)
}
