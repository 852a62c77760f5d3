package terminal

import (
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"paso/syntax/diag"
)

// Harmless returns a writer that spells out control characters if the file is a terminal, so that a program cannot send
// it commands. Any other file gets the exact text.
func Harmless(file *os.File) io.Writer {
	if !Is(file) {
		return file
	}
	var partial string
	return writerFunc(func(text []byte) (int, error) {
		// A write may end in the middle of a character, whose first bytes are kept for the next write.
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
