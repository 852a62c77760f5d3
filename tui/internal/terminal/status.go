package terminal

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"

	"paso/syntax/diag"
	"paso/tui/internal/canvas"
)

// A Status keeps a few lines at the bottom of standard error, and replaces them in place.
type Status struct {
	// shown holds the lines that are on the terminal.
	shown []string
}

// StatusRoom returns the size that a Status may fill. A line that wrapped or scrolled away could not be erased, and the
// terminal needs room to echo ^C after the last line.
func StatusRoom() (width, height int) {
	width, height, _ = term.GetSize(int(os.Stderr.Fd())) // both are 0 if the size is unknown
	return max(cmp.Or(width, 80)-len("^C "), 1), cmp.Or(height, 24)
}

// Show puts lines, cut to the terminal's width, in the place of the lines that are shown. Called with no lines, it
// erases the status.
func (s *Status) Show(lines ...string) {
	width, _ := StatusRoom()
	var fitted []string
	for _, line := range lines {
		fitted = append(fitted, ansi.Truncate(diag.Visible(line), width, "…"))
	}
	if !slices.Equal(fitted, s.shown) {
		s.replace(fitted)
	}
}

// IsEmpty reports whether no lines are shown.
func (s *Status) IsEmpty() bool { return len(s.shown) == 0 }

// replace erases the shown lines and writes new ones. A single line is erased with spaces, which work on any terminal.
// A terminal that obeys no escape sequences is given only the first line.
func (s *Status) replace(lines []string) {
	if len(lines) > 1 || len(s.shown) > 1 {
		if restore, err := EnableEscapes(); err == nil && !IsDumb() {
			defer restore() //nolint:errcheck // at worst the console goes on obeying escapes
		} else {
			lines = lines[:1]
		}
	}
	erasure := "\r"
	if len(s.shown) > 1 {
		erasure += ansi.EraseEntireLine + strings.Repeat(ansi.CursorUp(1)+ansi.EraseEntireLine, len(s.shown)-1)
	} else if len(s.shown) == 1 {
		erasure += strings.Repeat(" ", canvas.Width(s.shown[0])) + "\r"
	}
	fmt.Fprint(os.Stderr, erasure+strings.Join(lines, "\n"))
	s.shown = lines
}
