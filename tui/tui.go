// Package tui shows a run on a terminal: a Bubble Tea model with a table of keys, a
// layout, and a file for each pane. Whatever moves the run goes through trace's commands.
package tui

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"golang.org/x/term"

	"paso/machine"
	"paso/trace"
	"paso/tui/internal/quiet"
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

	Present, ASCII bool
	// AskTerms starts by asking for two terms to unify.
	AskTerms bool
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// Run shows the debugger until the user quits. The error is context.Canceled if SIGINT ended it.
func Run(options Options) error {
	if !isTerminal(os.Stdout) || !isTerminal(os.Stdin) && !hasKeyboard() {
		return errors.New("the debugger needs a terminal; without one, use `paso run FILE`, or `paso FILE --batch -c COMMAND`")
	}
	a, err := newApp(options, lipgloss.DefaultRenderer())
	if err != nil {
		return err
	}
	defer a.close()
	a.resize(terminalSize())
	return runProgram(a)
}

// hasKeyboard reports whether keys can be read although standard input is a pipe.
func hasKeyboard() bool {
	tty, err := os.Open("/dev/tty")
	return err == nil && tty.Close() == nil
}

func terminalSize() size {
	width, height, _ := term.GetSize(int(os.Stdout.Fd())) // 0x0 if it is unknown
	return size{width, height}
}

// runProgram listens for signals itself: Bubble Tea starts to in a goroutine, which may be after the terminal is raw.
func runProgram(a *app) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer close(signals)
	defer signal.Stop(signals)
	program := tea.NewProgram(a, tea.WithAltScreen(), tea.WithMouseCellMotion(), tea.WithoutSignalHandler())
	go func() {
		for received := range signals {
			if received == syscall.SIGTERM {
				program.Quit()
			} else if !a.editing.Load() { // Ctrl-C in the editor is the editor's
				program.Send(tea.InterruptMsg{})
			}
		}
	}()
	_, err := program.Run()
	if errors.Is(err, tea.ErrInterrupted) {
		return context.Canceled
	}
	return err
}
