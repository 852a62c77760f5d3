// Package tui shows a run on a terminal. It is the Bubble Tea model: keys become commands of a trace.Session, and the
// session's scene becomes a frame. The packages under internal do the drawing.
package tui

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/errorscreen"
	"paso/tui/internal/loop"
	"paso/tui/internal/quiet"
	"paso/tui/internal/signals"
	"paso/tui/internal/terminal"
	"paso/tui/internal/webpage"
)

func init() { quiet.Restore() }

// Options says what to open and how to show it.
type Options struct {
	// Document is what to debug. If it is nil, the user picks a sample, or a file from the current folder.
	Document *trace.Document
	// Entry chooses among the document's programs, as for Document.Entry. If it is empty, the user may be asked.
	Entry string
	// Commands are given to the debugger as it starts.
	Commands []string
	Limits   machine.Limits
	// Schedule is used for a document that has no schedule of its own.
	Schedule machine.Schedule
	// Setup is how RunOnceMended opens its file.
	Setup trace.Setup
	// Prepare, if set, is given each document that the screen opens by itself, because the user has picked it or mended
	// its syntax error. It returns the document to debug.
	Prepare func(*trace.Document) (*trace.Document, error)

	// Locale is the language that the screen starts in.
	Locale words.Locale

	// Present draws few, roomy panes for a projector. ASCII draws with no other characters.
	Present, ASCII bool
	// Quiz asks what a step will do, before each step that is worth asking about.
	Quiz bool
	// AskTerms starts by asking for two terms to unify.
	AskTerms bool
}

func (o Options) pageStyle() webpage.Style {
	return webpage.Style{Locale: o.Locale, Limits: o.Limits, Presents: o.Present}
}

var errNoTerminal error = words.New("screen.no-terminal")

// Run shows the debugger until the user quits. The error is context.Canceled if a signal ended it.
// After a signal or a panic, unsaved work is kept in a new lesson, which is named on standard error.
func Run(options Options) error { return takeScreen(options, (*app).begin) }

// RunOnceMended is like Run, for a file that trace.Open refused with a problem. If the problem is a mistake in a
// program's text and there is a terminal, it shows the problem until the file is saved without one. If the user quits
// first, it returns the latest problem.
func RunOnceMended(options Options, path string, lang *syntax.Language, problem error) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || !errorscreen.CanShow(path, problem) {
		return problem
	}
	var screen *errorscreen.Screen
	err := takeScreen(options, func(a *app) error {
		open := func() (*trace.Document, error) { return options.Setup.Open(path, lang) }
		a.starting = a.showError(path, open, problem)
		screen = a.errorScreen
		return nil
	})
	if errors.Is(err, errNoTerminal) {
		return problem
	} else if err != nil {
		return err
	}
	return screen.Problem
}

// takeScreen runs an app on the terminal, if there is one.
func takeScreen(options Options, begin func(*app) error) error {
	if !terminal.Is(os.Stdout) || terminal.IsDumb() {
		return errNoTerminal
	}
	if !terminal.Is(os.Stdin) {
		detach, err := terminal.AttachKeyboard()
		if err != nil {
			return errNoTerminal
		}
		defer detach()
	}
	// If the renderer guessed the profile, NO_COLOR would drop bold and reverse too, and the cursor would be invisible.
	renderer := lipgloss.NewRenderer(os.Stdout)
	renderer.SetColorProfile(termenv.ANSI)
	a := blankApp(options, renderer)
	var release func()
	a.editor.Ending, release = signals.Hold()
	defer release()
	var err error
	if caught := loop.Catch(func() { err = runApp(a, begin) }); caught != nil {
		err = caught
	}
	a.end(err)
	return err
}

func runApp(a *app, begin func(*app) error) error {
	if err := begin(a); err != nil {
		return err
	}
	if runtime.GOOS == "windows" {
		a.console = &terminal.ConsoleKeys{Press: a.press}
	}
	a.colour = terminal.WantsColour()
	a.setPresent(a.Present)
	a.resize(terminal.Size())
	return runProgram(a)
}

// end closes the app once the terminal is restored, and writes its parting lines. An error means that the user did not
// ask to quit, and so was not asked about unsaved work, which is then rescued.
func (a *app) end(err error) {
	if caught, ok := errors.AsType[*loop.Crash](err); ok {
		_, _ = fmt.Fprintln(Stderr(), caught.Stack)
	}
	if err != nil {
		for _, d := range a.debuggers {
			a.partingLines = append(a.partingLines, d.rescue()...)
		}
	}
	a.close()
	for _, line := range a.partingLines {
		_, _ = fmt.Fprintln(Stderr(), line) // a failure to write cannot be reported either
	}
}

// An interruption is context.Canceled in the user's language.
type interruption struct{ words.Message }

func (interruption) Unwrap() error { return context.Canceled }

// runProgram runs Bubble Tea's loop. It listens for signals itself, because Bubble Tea's listener starts in a
// goroutine, perhaps only after the terminal is raw.
func runProgram(a *app) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer close(interrupts)
	defer signal.Stop(interrupts)
	model := &loop.Guard{Model: a}
	program := tea.NewProgram(model,
		terminal.KeyboardInput(), tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithoutSignalHandler())
	model.Quit = program.Quit
	defer context.AfterFunc(a.editor.Ending, program.Quit)()
	go func() {
		for range interrupts {
			if !a.editor.IsOpen() { // Ctrl-C in the editor is the editor's
				program.Send(tea.InterruptMsg{})
			}
		}
	}()
	_, err := program.Run()
	switch {
	case model.Crash != nil:
		return model.Crash
	case errors.Is(err, tea.ErrInterrupted), a.editor.Ending.Err() != nil:
		return interruption{words.New("screen.interrupted")}
	}
	return err
}

// Stdout returns standard output, for any text that comes in part from a program, a lesson or a path. The text is exact
// if it is piped. On a terminal its control characters are spelt out.
func Stdout() io.Writer { return terminal.Harmless(os.Stdout) }

// Stderr is like Stdout, for errors.
func Stderr() io.Writer { return terminal.Harmless(os.Stderr) }
