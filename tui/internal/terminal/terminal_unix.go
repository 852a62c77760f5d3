//go:build unix

package terminal

import (
	"errors"
	"io"
	"os"
	"os/signal"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"

	"paso/tui/internal/loop"
)

// AttachKeyboard replaces a pipe on standard input with the terminal.
func AttachKeyboard() (detach func(), err error) {
	tty, err := os.Open("/dev/tty")
	if err != nil {
		return nil, err
	}
	pipe := os.Stdin
	os.Stdin = tty
	return func() {
		os.Stdin = pipe
		_ = tty.Close() // it was only read
	}, nil
}

// Suspend stops paso until the shell resumes it. Where there is no job control, it calls the function refused instead.
func Suspend(refused func()) tea.Cmd {
	// A shell with job control gives each job a process group apart from the session's own.
	group, _ := unix.Getpgid(0) // a process can always ask about itself
	if session, _ := unix.Getsid(0); group == session {
		refused()
		return nil
	}
	return tea.Exec(suspension{}, func(err error) tea.Msg {
		return loop.Callback(func() tea.Cmd {
			if err != nil {
				refused()
			}
			return tea.EnableMouseCellMotion
		})
	})
}

// A suspension stands in for tea.Suspend, which waits for ever if its signal is ignored or discarded.
type suspension struct{}

func (suspension) Run() error {
	resumed := make(chan os.Signal, 1)
	signal.Notify(resumed, unix.SIGCONT)
	defer signal.Stop(resumed)
	if err := unix.Kill(0, unix.SIGTSTP); err != nil {
		return err
	}
	// The wait is split into short parts, because the part during which paso is stopped may expire before SIGCONT
	// arrives.
	for range 10 {
		select {
		case <-resumed:
			return nil
		case <-time.After(30 * time.Millisecond):
		}
	}
	return errors.New("the process was not stopped")
}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}
