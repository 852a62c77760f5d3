// Package lineedit reads the REPL's lines, with editing and history where the terminal allows.
package lineedit

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"paso/tui/internal/terminal"
)

// A Reader reads lines from standard input. On a terminal it shows a prompt and, unless the terminal is dumb, offers
// editing and history.
type Reader struct {
	plain *bufio.Reader
	// keyboard is set if a person is typing.
	keyboard *keyboard
	editor   *term.Terminal
	keys     *editorKeys
	// restore undoes the changes that were made to the terminal for the editor.
	restore func() error
}

// editorKeys passes keys to the line editor. It turns Ctrl-C into the end of the line, because the editor would take
// Ctrl-C for the end of the input.
type editorKeys struct {
	io.Writer
	keyboard    *keyboard
	interrupted bool
}

func (k *editorKeys) Read(buffer []byte) (int, error) {
	const ctrlC, endOfLine, enter = "\x03", "\x05", "\r"
	n, err := k.keyboard.Read(buffer)
	if errors.Is(err, context.Canceled) || bytes.Contains(buffer[:n], []byte(ctrlC)) {
		k.interrupted = true
		return copy(buffer, endOfLine+enter), nil
	}
	return n, err
}

// NewReader starts to read standard input.
func NewReader() *Reader {
	if !terminal.Is(os.Stdin) || !terminal.Is(os.Stdout) {
		return &Reader{plain: bufio.NewReader(os.Stdin)}
	}
	typed := newKeyboard()
	r := &Reader{plain: bufio.NewReader(typed), keyboard: typed}
	if terminal.IsDumb() {
		return r
	}
	if restore, err := terminal.EnableEscapes(); err == nil {
		r.keys, r.restore = &editorKeys{Writer: os.Stdout, keyboard: typed}, restore
		r.editor = term.NewTerminal(r.keys, "")
	}
	return r
}

// Close restores the terminal, and stops listening for signals.
func (r *Reader) Close() {
	if r.restore != nil {
		_ = r.restore() // at worst the console goes on obeying escapes
	}
	if r.keyboard != nil {
		r.keyboard.close()
	}
}

// IsInteractive reports whether a person is typing.
func (r *Reader) IsInteractive() bool { return r.keyboard != nil }

// Read returns the next line. The error is io.EOF at the end, and context.Canceled after Ctrl-C or another signal.
func (r *Reader) Read(prompt string) (string, error) {
	if r.keyboard == nil {
		return r.readPlain()
	}
	r.keyboard.forgetInterrupt()
	if r.editor != nil {
		return r.readEdited(prompt)
	}
	fmt.Print(prompt)
	line, err := r.readPlain()
	if errors.Is(err, context.Canceled) {
		fmt.Println()
	}
	return line, err
}

func (r *Reader) readPlain() (string, error) {
	line, err := r.plain.ReadString('\n')
	if line != "" && !errors.Is(err, context.Canceled) {
		err = nil
	}
	return strings.TrimRight(line, "\r\n"), err
}

func (r *Reader) readEdited(prompt string) (string, error) {
	cooked, err := term.MakeRaw(int(os.Stdin.Fd()))
	if err != nil {
		return "", err
	}
	if whole := terminal.Size(); whole.Width > 0 {
		_ = r.editor.SetSize(whole.Width, whole.Height) // a failure to write shows in ReadLine too
	}
	r.editor.SetPrompt(prompt)
	r.keys.interrupted = false
	line, err := r.editor.ReadLine()
	if r.keys.interrupted {
		err = context.Canceled
	}
	return line, errors.Join(err, term.Restore(int(os.Stdin.Fd()), cooked))
}
