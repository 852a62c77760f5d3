// Package tui shows a run on a terminal: a Bubble Tea model with a table of keys, a
// layout, and a file for each pane. Whatever moves the run goes through trace's commands.
package tui

import (
	"context"
	"errors"
	"fmt"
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
	"paso/tui/internal/quiet"
	"paso/tui/internal/signals"
)

func init() { quiet.Restore() }

// Options says what to open and how to show it.
type Options struct {
	// Document is what to debug. If it is nil, the user picks a sample, or a file from the current folder.
	Document *trace.Document
	// Entry chooses among the document's programs, as for Document.Entry. If it is empty, the user may be asked.
	Entry    string
	Commands []string
	Limits   machine.Limits
	// Schedule is that of a document that has none of its own.
	Schedule machine.Schedule

	// Locale is the language that the screen starts in.
	Locale words.Locale

	Present, ASCII bool
	// AskTerms starts by asking for two terms to unify.
	AskTerms bool
}

var errNoTerminal error = words.New("screen.no-terminal")

// Run shows the debugger until the user quits. The error is context.Canceled if a signal ended it.
// After a signal or a panic, unsaved work is kept in a new lesson, which is named on standard error.
func Run(options Options) error { return takeScreen(options, (*app).begin) }

// RunOnceMended is like Run, for a file that trace.Open refused with a problem. If that is a slip in a program and there
// is a terminal, it shows the problem until the file is saved without one. It returns the problem if that is never mended.
func RunOnceMended(options Options, path string, lang *syntax.Language, problem error) error {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || !mendable(path, problem) {
		return problem
	}
	var m *mender
	err := takeScreen(options, func(a *app) error {
		a.starting = a.mend(path, func() (*trace.Document, error) { return trace.Open(path, lang) }, problem)
		m = a.mender
		return nil
	})
	if errors.Is(err, errNoTerminal) {
		return problem
	} else if err != nil {
		return err
	}
	return m.problem
}

// takeScreen runs an app on the terminal, if there is one.
func takeScreen(options Options, begin func(*app) error) error {
	if !isTerminal(os.Stdout) || isDumb() {
		return errNoTerminal
	}
	if !isTerminal(os.Stdin) {
		detach, err := attachKeyboard()
		if err != nil {
			return errNoTerminal
		}
		defer detach()
	}
	// Left to guess, the renderer drops bold and reverse along with colour, and the cursor with them.
	renderer := lipgloss.NewRenderer(os.Stdout)
	renderer.SetColorProfile(termenv.ANSI)
	a := blankApp(options, renderer)
	var release func()
	a.ending, release = signals.Hold()
	defer release()
	var err error
	if caught := catch(func() { err = runApp(a, begin) }); caught != nil {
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
		a.console = &consoleKeys{press: a.press}
	}
	a.colour = wantsColour()
	a.setPresent(a.Present)
	a.resize(terminalSize())
	return runProgram(a)
}

// end closes the app once the terminal is restored, and says what is left to say. An error means that the user
// did not ask to quit, and so was not asked about unsaved work.
func (a *app) end(err error) {
	if caught, ok := errors.AsType[*crash](err); ok {
		_, _ = fmt.Fprintln(Stderr(), caught.stack)
	}
	if err != nil {
		for _, d := range a.debuggers {
			a.lastWords = append(a.lastWords, d.rescue()...)
		}
	}
	a.close()
	for _, line := range a.lastWords {
		_, _ = fmt.Fprintln(Stderr(), line) // there is nowhere else to say it
	}
}

// An interruption is context.Canceled in the user's language.
type interruption struct{ words.Message }

func (interruption) Unwrap() error { return context.Canceled }

// runProgram listens for signals itself: Bubble Tea starts to in a goroutine, which may be after the terminal is raw.
func runProgram(a *app) error {
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer close(interrupts)
	defer signal.Stop(interrupts)
	model := &guard{model: a}
	program := tea.NewProgram(model,
		keyboardInput(), tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithoutSignalHandler())
	model.quit = program.Quit
	defer context.AfterFunc(a.ending, program.Quit)()
	go func() {
		for range interrupts {
			if !a.editing.Load() { // Ctrl-C in the editor is the editor's
				program.Send(tea.InterruptMsg{})
			}
		}
	}()
	_, err := program.Run()
	switch {
	case model.crash != nil:
		return model.crash
	case errors.Is(err, tea.ErrInterrupted), a.ending.Err() != nil:
		return interruption{words.New("screen.interrupted")}
	}
	return err
}
