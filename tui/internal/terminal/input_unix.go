//go:build unix

package terminal

import (
	"errors"
	"os"
	"regexp"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"golang.org/x/sys/unix"
)

const (
	// escapeDelay is how long an ESC waits for the rest of a sequence, before it counts as the Escape key.
	escapeDelay = 50 * time.Millisecond
	// sequenceDelay is how long any other start of a sequence is kept. Alt+[ is such a start, and has no end.
	sequenceDelay = time.Second
)

const escape = "\x1b"

// openSequence matches an unfinished escape sequence at the end of the input. That may be a control sequence, a
// function key as the VT100 or Linux's console sends it, or a mouse event in its old form.
var openSequence = regexp.MustCompile(`\x1b(\[[0-?]{0,32}[ -/]{0,2}|O|\[\[|\[M[^\x1b]{0,2})?$`)

// wholeKeys is a terminal whose reads never end within an escape sequence or a character. Bubble Tea takes the end
// of a read for the end of a key, and would type the rest of a split sequence as text.
type wholeKeys struct {
	*os.File
	// open is the unfinished end of the last read, which was made at readAt.
	open   string
	readAt time.Time
}

// KeyboardInput makes Bubble Tea read standard input in whole keys.
func KeyboardInput() tea.ProgramOption { return tea.WithInput(&wholeKeys{File: os.Stdin}) }

// Read returns whole keys. It keeps back only the bytes of an unfinished key, because Bubble Tea will not call Read
// again until more input arrives.
func (k *wholeKeys) Read(buffer []byte) (int, error) {
	// One byte of the buffer is kept for a doubled ESC. Another stays free, because Bubble Tea holds back the last keys
	// of a full buffer.
	n, err := k.File.Read(buffer[:len(buffer)-len(k.open)-2])
	if n == 0 {
		return 0, err
	}
	switch {
	case k.open == escape && buffer[0] != '[' && buffer[0] != 'O':
		// The ESC was the Escape key. It is doubled, so that Bubble Tea cannot read it as Alt with the next key.
		k.open += escape
	case k.open != escape && time.Since(k.readAt) > sequenceDelay:
		k.open = ""
	}
	text := k.open + string(buffer[:n])
	end := wholeCharacters(text)
	if at := openSequence.FindStringIndex(text); at != nil && (text[at[0]:] != escape || k.hasInputSoon()) {
		end = at[0]
	}
	k.open, k.readAt = text[end:], time.Now()
	return copy(buffer, text[:end]), err
}

// hasInputSoon reports whether more input arrives within escapeDelay. It uses select, because poll does not work on the
// terminals of macOS.
func (k *wholeKeys) hasInputSoon() bool {
	for {
		var readable unix.FdSet
		readable.Set(int(k.Fd()))
		timeout := unix.NsecToTimeval(escapeDelay.Nanoseconds())
		if n, err := unix.Select(int(k.Fd())+1, &readable, nil, nil, &timeout); !errors.Is(err, unix.EINTR) {
			return n > 0
		}
	}
}
