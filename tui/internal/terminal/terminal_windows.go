package terminal

import (
	"errors"
	"os"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/windows"
)

// AttachKeyboard replaces a pipe on standard input with the console. Bubble Tea hears of resizes, and stops reading
// while an editor runs, only if the console is standard input.
func AttachKeyboard() (detach func(), err error) {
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
		// The debugger has ended, and could do nothing about an error here.
		_ = windows.SetStdHandle(windows.STD_INPUT_HANDLE, windows.Handle(pipe.Fd()))
		_ = console.Close()
	}, nil
}

// KeyboardInput makes Bubble Tea read the console, which gives whole events and no escape sequences.
func KeyboardInput() tea.ProgramOption { return tea.WithInput(os.Stdin) }

// Suspend only calls the function refused, as Windows has no job control.
func Suspend(refused func()) tea.Cmd {
	refused()
	return nil
}
