package tui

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
)

// A lineReader reads lines from standard input: with a prompt on a terminal, and with editing and history unless it is a dumb one.
type lineReader struct {
	plain *bufio.Reader
	// keyboard is set if a person is typing.
	keyboard *keyboard
	editor   *term.Terminal
	keys     *editorKeys
	// restore undoes what the editor needed of the terminal.
	restore func() error
}

// editorKeys is the terminal as the line editor sees it, which would take Ctrl-C for the end of the input.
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

// newLineReader reads standard input.
func newLineReader() *lineReader {
	if !isTerminal(os.Stdin) || !isTerminal(os.Stdout) {
		return &lineReader{plain: bufio.NewReader(os.Stdin)}
	}
	typed := newKeyboard()
	r := &lineReader{plain: bufio.NewReader(typed), keyboard: typed}
	if isDumb() {
		return r
	}
	if restore, err := enableEscapes(); err == nil {
		r.keys, r.restore = &editorKeys{Writer: os.Stdout, keyboard: typed}, restore
		r.editor = term.NewTerminal(r.keys, "")
	}
	return r
}

func (r *lineReader) close() {
	if r.restore != nil {
		_ = r.restore() // at worst the console goes on obeying escapes
	}
	if r.keyboard != nil {
		r.keyboard.close()
	}
}

// interactive reports whether a person is typing.
func (r *lineReader) interactive() bool { return r.keyboard != nil }

// read returns the next line. The error is io.EOF at the end, and context.Canceled after Ctrl-C or another signal.
func (r *lineReader) read(prompt string) (string, error) {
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

func (r *lineReader) readPlain() (string, error) {
	line, err := r.plain.ReadString('\n')
	if line != "" && !errors.Is(err, context.Canceled) {
		err = nil
	}
	return strings.TrimRight(line, "\r\n"), err
}

func (r *lineReader) readEdited(prompt string) (string, error) {
	cooked, err := term.MakeRaw(int(os.Stdin.Fd()))
	if err != nil {
		return "", err
	}
	if whole := terminalSize(); whole.width > 0 {
		_ = r.editor.SetSize(whole.width, whole.height) // a failure to write shows in ReadLine too
	}
	r.editor.SetPrompt(prompt)
	r.keys.interrupted = false
	line, err := r.editor.ReadLine()
	if r.keys.interrupted {
		err = context.Canceled
	}
	return line, errors.Join(err, term.Restore(int(os.Stdin.Fd()), cooked))
}
