package tui

import (
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"paso/syntax/diag"
)

// This file serves the commands that write to a terminal without taking it over.

// Stdout returns standard output for all text that a program, a lesson or a path has a part in.
// The text is exact if it is piped, and has its control characters spelt out on a terminal.
func Stdout() io.Writer { return harmless(os.Stdout) }

// Stderr is like Stdout, for errors.
func Stderr() io.Writer { return harmless(os.Stderr) }

func harmless(file *os.File) io.Writer {
	if !isTerminal(file) {
		return file
	}
	var partial string
	return writerFunc(func(text []byte) (int, error) {
		// A write may end in the middle of a character, which is kept for the next.
		all := partial + string(text)
		end := wholeCharacters(all)
		partial = all[end:]
		lines := strings.Split(all[:end], "\n")
		for i, line := range lines {
			lines[i] = diag.Visible(line)
		}
		_, err := file.WriteString(strings.Join(lines, "\n"))
		return len(text), err
	})
}

// wholeCharacters returns the length of text without any unfinished character at its end.
func wholeCharacters(text string) int {
	for i := len(text) - 1; i >= max(0, len(text)-utf8.UTFMax+1); i-- {
		if utf8.RuneStart(text[i]) && !utf8.FullRuneInString(text[i:]) {
			return i
		}
	}
	return len(text)
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }
