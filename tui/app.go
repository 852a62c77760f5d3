package tui

import (
	"cmp"
	"context"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/dialog"
	"paso/tui/internal/editor"
	"paso/tui/internal/errorscreen"
	"paso/tui/internal/loop"
	"paso/tui/internal/picker"
	"paso/tui/internal/terminal"
	"paso/tui/internal/widget"
)

// defaultSize is assumed where a terminal does not say how large it is.
var defaultSize = widget.Size{80, 24}

// An app is the root model. It shows the picker or the error screen until there is something to debug, and from then on
// the topmost debugger.
type app struct {
	Options
	size     widget.Size
	renderer *lipgloss.Renderer
	painter  canvas.Painter
	colour   bool
	// console is set if keys come from a Windows console.
	console *terminal.ConsoleKeys
	editor  editor.Launcher

	picker      *picker.Picker
	errorScreen *errorscreen.Screen
	// debuggers holds the program's debugger, and above it any that the user opened to try some terms.
	debuggers []*debugger
	// history holds the commands that have been typed, oldest first.
	history []string
	// starting is the command that Init returns.
	starting tea.Cmd
	// partingLines are written to standard error after the terminal is restored.
	partingLines []string
}

func blankApp(options Options, renderer *lipgloss.Renderer) *app {
	a := &app{Options: options, size: defaultSize, renderer: renderer, colour: true}
	a.editor.Ending = context.Background()
	a.Locale = cmp.Or(a.Locale, words.English)
	a.setPresent(options.Present)
	return a
}

// begin opens the document of the options, or else the picker.
func (a *app) begin() (err error) {
	if a.Document == nil {
		a.picker = picker.New(a.Locale, a.openChoice)
		return nil
	}
	a.starting, err = a.open(a.Document)
	return err
}

// open starts on the document that the command line, or the picker, has chosen.
func (a *app) open(doc *trace.Document) (tea.Cmd, error) {
	entry, err := doc.Entry(a.Entry)
	if err != nil {
		return nil, err
	}
	d := a.push(doc, entry)
	switch {
	case a.AskTerms:
		d.askTerms(func(terms *trace.Document) { d.start(terms, 0) })
	case doc.NeedsChoice() && a.Entry == "" && len(a.Commands) == 0:
		d.chooseEntry()
	}
	a.picker, d.queue = nil, a.Commands
	return tea.Batch(d.watch(), d.do("")), nil
}

// prepareAndOpen is open for a document that the screen has read by itself.
func (a *app) prepareAndOpen(doc *trace.Document) (_ tea.Cmd, err error) {
	if a.Prepare != nil {
		if doc, err = a.Prepare(doc); err != nil {
			return nil, err
		}
	}
	return a.open(doc)
}

// openChoice opens what the user has picked, or shows its syntax error.
func (a *app) openChoice(choice picker.Choice) (tea.Cmd, error) {
	doc, err := choice.Open()
	switch {
	case errorscreen.CanShow(choice.Name, err):
		return a.showError(choice.Name, choice.Open, err), nil
	case err != nil:
		return nil, err
	}
	return a.prepareAndOpen(doc)
}

// showError shows why a file does not parse, and opens the file once it does.
func (a *app) showError(path string, read func() (*trace.Document, error), problem error) tea.Cmd {
	a.errorScreen = &errorscreen.Screen{Path: path, Problem: problem, Editor: &a.editor, CanGoBack: a.picker != nil}
	a.errorScreen.Open = func() (tea.Cmd, error) {
		doc, err := read()
		if err != nil {
			return nil, err
		}
		return a.prepareAndOpen(doc)
	}
	return a.errorScreen.Watch()
}

func (a *app) showsError() bool { return a.errorScreen != nil && !a.errorScreen.IsClosed() }

func (a *app) push(doc *trace.Document, entry int) *debugger {
	d := newDebugger(a)
	d.start(doc, entry)
	a.debuggers = append(a.debuggers, d)
	return d
}

func (a *app) top() *debugger { return a.debuggers[len(a.debuggers)-1] }

// leave closes the topmost debugger, and quits after the last.
func (a *app) leave() tea.Cmd {
	if len(a.debuggers) == 1 {
		return tea.Quit
	}
	a.top().close()
	a.debuggers = a.debuggers[:len(a.debuggers)-1]
	return nil
}

func (a *app) close() {
	if a.showsError() {
		a.errorScreen.Close()
	}
	for _, d := range a.debuggers {
		d.close()
	}
}

func (a *app) setPresent(present bool) {
	a.Present, a.painter = present, canvas.NewPainter(a.renderer, a.colour, present, a.ASCII)
	if a.ASCII && a.Locale != words.English {
		a.painter = a.painter.WithoutAccents()
	}
}

func (a *app) resize(to widget.Size) {
	a.size = to
	if to.Width <= 0 || to.Height <= 0 {
		a.size = defaultSize
	}
}

func (a *app) Init() tea.Cmd { return a.starting }

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	cmd := a.handle(msg)
	switch {
	case a.showsError():
	case a.picker != nil:
		a.picker.Settle(a.size)
	default:
		cmd = tea.Batch(cmd, a.top().settle())
	}
	return a, cmd
}

func (a *app) handle(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.resize(widget.Size{msg.Width, msg.Height})
		return nil
	case loop.Callback:
		return msg()
	case tea.KeyMsg:
		if a.console != nil {
			return a.console.Take(msg)
		}
		return a.press(msg)
	}
	return a.forward(msg)
}

func (a *app) press(msg tea.KeyMsg) tea.Cmd {
	if msg.Type == tea.KeyCtrlZ {
		return terminal.Suspend(func() { a.notify(words.New("screen.no-suspend")) })
	}
	// The Escape key arrives doubled, and so as Alt+Escape, when another key follows it closely.
	msg.Alt = msg.Alt && msg.Type != tea.KeyEscape
	if msg.String() == dialog.LocaleKey {
		return a.switchLocale()
	}
	// Keys typed fast arrive as one message.
	if msg.Type == tea.KeyRunes && len(msg.Runes) > 1 && !msg.Paste {
		var cmds []tea.Cmd
		for _, r := range msg.Runes {
			cmds = append(cmds, a.forward(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}}))
		}
		return tea.Batch(cmds...)
	}
	return a.forward(msg)
}

// notify shows a notice on whichever screen is in front, until the next key.
func (a *app) notify(message words.Message) {
	switch {
	case a.showsError():
		a.errorScreen.Message = widget.Remark(message)
	case a.picker != nil:
		a.picker.Message = widget.Remark(message)
	default:
		a.top().message = widget.Remark(message)
	}
}

func (a *app) forward(msg tea.Msg) tea.Cmd {
	if a.showsError() {
		if pressed, ok := msg.(tea.KeyMsg); ok {
			return a.errorScreen.Press(pressed)
		}
		return nil
	}
	if a.picker != nil {
		return a.picker.Update(msg)
	}
	switch msg := msg.(type) {
	case tea.KeyMsg:
		return a.top().press(msg)
	case tea.MouseMsg:
		return a.top().useMouse(msg)
	}
	return nil
}

func (a *app) View() string {
	var lines []canvas.Line
	switch {
	case a.showsError():
		lines = a.errorScreen.View(a.Locale, a.size)
	case a.picker != nil:
		lines = a.picker.View(a.size)
	default:
		lines = a.top().view()
	}
	return a.painter.Paint(canvas.Block(lines, a.size.Width, a.size.Height))
}
