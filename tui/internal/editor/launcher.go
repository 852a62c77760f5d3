// Package editor opens the user's text editor, keeps a draft of a source that has no file, and notices when files are
// saved.
package editor

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync/atomic"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
	"paso/tui/internal/loop"
)

// A Launcher opens the user's editor.
type Launcher struct {
	// Ending is cancelled when paso is told to end. An open editor is then told to end too.
	Ending context.Context
	isOpen atomic.Bool
}

// IsOpen reports whether the editor has the terminal. Any goroutine may call it.
func (l *Launcher) IsOpen() bool { return l.isOpen.Load() }

// grace is how long the editor is given to end after paso has been told to end.
const grace = 2 * time.Second

// Open gives the terminal to the editor, at a line of a file. When the editor exits, Open calls the given function.
func (l *Launcher) Open(path string, line int, then func(error) tea.Cmd) tea.Cmd {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute // an absolute path cannot be taken for an option
	}
	returned := func(err error) tea.Cmd {
		l.isOpen.Store(false)
		if err != nil {
			err = words.New("screen.editor-failed", err)
		}
		return tea.Batch(tea.EnableMouseCellMotion, then(err))
	}
	fields, err := editorCommand(chosenEditor(), runtime.GOOS == "windows", path, line)
	if err != nil {
		return returned(err)
	}
	l.isOpen.Store(true)
	// An editor that outlived paso would fight the shell for the terminal. SIGTERM lets the editor keep its unsaved
	// work.
	editor := exec.CommandContext(l.Ending, fields[0], fields[1:]...)
	editor.Cancel = func() error { return editor.Process.Signal(syscall.SIGTERM) }
	editor.Stdin, editor.WaitDelay = os.Stdin, grace
	return tea.ExecProcess(editor, func(err error) tea.Msg {
		return loop.Callback(func() tea.Cmd { return returned(err) })
	})
}
