package tui

import (
	"errors"
	"os"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/windows"
)

// attachKeyboard makes the console standard input in place of a pipe. Only there does
// Bubble Tea hear of resizes, and stop reading while an editor runs.
func attachKeyboard() (detach func(), err error) {
	console, err := os.OpenFile("CONIN$", os.O_RDWR, 0)
	if err != nil {
		return nil, err
	}
	if err := windows.SetStdHandle(windows.STD_INPUT_HANDLE, windows.Handle(console.Fd())); err != nil {
		return nil, errors.Join(err, console.Close())
	}
	pipe := os.Stdin
	os.Stdin = console
	return func() {
		os.Stdin = pipe
		// The debugger has ended, and has no use for a failure of these.
		_ = windows.SetStdHandle(windows.STD_INPUT_HANDLE, windows.Handle(pipe.Fd()))
		_ = console.Close()
	}, nil
}

// keyboardInput is the console, which gives whole events and no escape sequences.
func keyboardInput() tea.ProgramOption { return tea.WithInput(os.Stdin) }

// suspend calls refused, as Windows has no job control.
func suspend(refused func()) tea.Cmd {
	refused()
	return nil
}
