package tui

import (
	"cmp"
	"context"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
)

type size struct{ width, height int }

// unsized is assumed where a terminal does not say how large it is.
var unsized = size{80, 24}

// An app is the root model. It shows the picker or the mender until there is something to debug, and then the topmost debugger.
type app struct {
	Options
	size     size
	renderer *lipgloss.Renderer
	painter  canvas.Painter
	colour   bool
	// console is set where keys come from a Windows console.
	console *consoleKeys

	picker *picker
	mender *mender
	// debuggers holds the program's, and above it any that was opened for a question from the hall.
	debuggers []*debugger
	history   []string
	starting  tea.Cmd
	editing   atomic.Bool
	// ending is cancelled by a signal that asks paso to end.
	ending context.Context
	// lastWords holds the lines to write once the screen is given up.
	lastWords []string
}

func blankApp(options Options, renderer *lipgloss.Renderer) *app {
	a := &app{Options: options, size: unsized, renderer: renderer, colour: true, ending: context.Background()}
	a.Locale = cmp.Or(a.Locale, words.English)
	a.setPresent(options.Present)
	return a
}

// begin opens the document of the options, or else the picker.
func (a *app) begin() (err error) {
	if a.Document == nil {
		a.picker = newPicker(a)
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
		d.askTerms(d.replaceTerms)
	case doc.NeedsChoice() && a.Entry == "" && len(a.Commands) == 0:
		d.chooseEntry()
	}
	a.picker, d.queue = nil, a.Commands
	return tea.Batch(d.watch(), d.do("")), nil
}

func (a *app) push(doc *trace.Document, entry int) *debugger {
	d := &debugger{app: a}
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
	if a.mender != nil {
		a.mender.close()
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

func (a *app) resize(to size) {
	a.size = to
	if to.width <= 0 || to.height <= 0 {
		a.size = unsized
	}
}

func (a *app) Init() tea.Cmd { return a.starting }

// A callback is a message for the debugger that asked for it, whichever is on top by then.
type callback struct {
	handle func() tea.Cmd
}

func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	cmd := a.handle(msg)
	switch {
	case a.mender != nil:
	case a.picker != nil:
		a.picker.settle()
	default:
		a.top().settle()
		if more := tea.Batch(a.top().findCalls(), a.top().findLanes()); more != nil {
			cmd = tea.Batch(cmd, more)
		}
	}
	return a, cmd
}

func (a *app) handle(msg tea.Msg) tea.Cmd {
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.resize(size{msg.Width, msg.Height})
		return nil
	case callback:
		return msg.handle()
	case tea.KeyMsg:
		if a.console != nil {
			return a.console.take(msg)
		}
		return a.press(msg)
	}
	return a.forward(msg)
}

func (a *app) say(id words.ID) string { return a.Locale.Say(id) }

func (a *app) press(msg tea.KeyMsg) tea.Cmd {
	if msg.Type == tea.KeyCtrlZ {
		return suspend(func() { a.notify(words.New("screen.no-suspend")) })
	}
	msg.Alt = msg.Alt && msg.Type != tea.KeyEscape // two ESCs stand for the key when another key follows closely
	if msg.String() == localeKey {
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
	case a.mender != nil:
		a.mender.message = remark(message)
	case a.picker != nil:
		a.picker.message = remark(message)
	default:
		a.top().message = remark(message)
	}
}

func (a *app) forward(msg tea.Msg) tea.Cmd {
	if a.mender != nil {
		if pressed, ok := msg.(tea.KeyMsg); ok {
			return a.mender.press(pressed)
		}
		return nil
	}
	if a.picker != nil {
		return a.picker.update(msg)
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
	case a.mender != nil:
		lines = a.mender.view()
	case a.picker != nil:
		lines = a.picker.view()
	default:
		lines = a.top().view()
	}
	return a.painter.Paint(canvas.Block(lines, a.size.width, a.size.height))
}
