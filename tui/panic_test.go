//go:build unix

package tui

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/creack/pty"
	"golang.org/x/term"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/loop"
)

func plant() { panic("planted") }

// crashes runs the screen on a terminal of its own until it panics, and returns what is written after the screen.
func crashes(t *testing.T, options Options, trap func(*debugger) tea.Cmd) string {
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("TERM", "xterm")
	defer func(in, out, errs *os.File) { os.Stdin, os.Stdout, os.Stderr = in, out, errs }(
		os.Stdin,
		os.Stdout,
		os.Stderr,
	)
	os.Stdin, os.Stdout, os.Stderr = tty, tty, tty
	shown := make(chan string)
	go func() {
		output, _ := io.ReadAll(keyboard) // it ends with an error when the other side is closed
		shown <- string(output)
	}()
	before := must[*term.State](t)(term.GetState(int(tty.Fd())))
	err = takeScreen(options, func(a *app) error {
		err := a.begin()
		a.starting = trap(a.top())
		return err
	})
	after := must[*term.State](t)(term.GetState(int(tty.Fd())))
	if !errors.As(errors.Join(err, tty.Close()), new(*loop.Crash)) || !reflect.DeepEqual(before, after) {
		t.Errorf("got %v, and the terminal's modes went from %v to %v", err, before, after)
	}
	parts := strings.Split(<-shown, "\x1b[?1049l")
	return parts[len(parts)-1]
}

func onScreen(act action) action {
	return func(d *debugger) tea.Cmd {
		return func() tea.Msg { return loop.Callback(func() tea.Cmd { return act(d) }) }
	}
}

var plantInUpdate = onScreen(instant(func(*debugger) { plant() }))

func TestAPanicRestoresTheTerminalAndKeepsUnsavedWork(t *testing.T) {
	move := func(d *debugger) tea.Cmd {
		return d.mover.start(func(trace.Pulse) (trace.Answer, error) { plant(); return trace.Answer{}, nil }, nil)
	}
	for name, trap := range map[string]action{
		"before the screen": move,
		"in a move":         onScreen(move),
		"in an update":      plantInUpdate,
		"in drawing": func(d *debugger) tea.Cmd {
			d.message = func(words.Locale) canvas.Line { plant(); return nil }
			return nil
		},
		"in a command": func(*debugger) tea.Cmd {
			return tea.Batch(tea.ClearScreen, func() tea.Msg { plant(); return nil })
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			writeSource(t, "records-recovered.paso", "older")
			commands := []string{"goto 5", "mark here my note", "break on bind"}
			shows(t, crashes(t, Options{Document: sample(t, "records"), Commands: commands}, trap),
				"tui.plant(", "your unsaved work is kept in records-recovered-2.paso")
			d := debug(t, must[*trace.Document](t)(trace.Open("records-recovered-2.paso", nil)))
			shows(t, d.press("]"), "step 5 ", "my note")
			shows(t, d.press("L"), "bind")
		})
	}
}

func TestAPanicWithNothingUnsavedWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	shows(t, crashes(t, Options{Document: sample(t, "records")}, plantInUpdate), "not kept")
	if files, _ := filepath.Glob("*"); files != nil {
		t.Errorf("it wrote %v", files)
	}
}

func TestWorkIsRescuedElsewhereIfItsFolderIsGone(t *testing.T) {
	spare := t.TempDir()
	doc := sample(t, "records")
	doc.Path = filepath.Join(spare, "gone", "records.oz")
	t.Setenv("TMPDIR", spare)
	said := crashes(t, Options{Document: doc, Commands: []string{"mark here"}}, plantInUpdate)
	kept := filepath.Join(spare, "records-recovered.paso")
	shows(t, said, kept)
	must[*trace.Document](t)(trace.Open(kept, nil))
}
