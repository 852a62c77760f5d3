// Package cmdline reads the words of a debugger command.
package cmdline

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"paso/syntax/words"
)

// ErrUsage says that a command's arguments have the wrong form. The session replaces it with the command's usage.
var ErrUsage = errors.New("usage")

// CutWord splits off the first word of a command or of its arguments.
func CutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

// Count reads a number of steps or repetitions, which is 1 if the text is empty.
// A huge number is capped, so that adding it to a step cannot overflow.
func Count(text string) (int64, error) {
	if text == "" {
		return 1, nil
	}
	n, err := strconv.ParseUint(text, 10, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		return 0, ErrUsage
	}
	return int64(min(n, math.MaxInt64/2)), nil
}

// ExpandHome replaces a leading "~" with the home folder, as a shell would.
func ExpandHome(path string) string {
	if path != "~" && !strings.HasPrefix(filepath.ToSlash(path), "~/") {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return path
	}
	return filepath.Join(home, path[len("~"):])
}

// WithHint puts a hint after a message. A zero hint adds nothing.
func WithHint(message, hint words.Message) words.Message {
	if hint.IsZero() {
		return message
	}
	return words.New("command.with-hint", message, hint)
}
