// Package terminal hides the differences between terminals: what they can do, how their keys arrive, how paso is
// suspended, and how text is written to them safely.
package terminal

import (
	"os"
	"strings"

	"github.com/muesli/termenv"
	"golang.org/x/term"

	"paso/tui/internal/widget"
)

// Is reports whether a file is a terminal.
func Is(f *os.File) bool { return term.IsTerminal(int(f.Fd())) }

// IsDumb reports whether the terminal says that it cannot move its cursor.
func IsDumb() bool {
	name := os.Getenv("TERM")
	return name == "dumb" || name == "unknown" || strings.HasPrefix(name, "dumb-")
}

// WantsColour reports whether to use the eight basic colours, which a terminal has unless it is known to lack them.
func WantsColour() bool {
	name := os.Getenv("TERM")
	monochrome := strings.HasPrefix(name, "vt1") || strings.HasPrefix(name, "vt2") ||
		strings.HasSuffix(name, "-m") || strings.HasSuffix(name, "-mono")
	return !monochrome && !termenv.EnvNoColor()
}

// Size returns the size of the terminal on standard output.
func Size() widget.Size {
	width, height, _ := term.GetSize(int(os.Stdout.Fd())) // both are 0 if the size is unknown
	return widget.Size{width, height}
}

// EnableEscapes makes a Windows console obey the escape sequences on standard output, as other terminals always do.
func EnableEscapes() (restore func() error, err error) {
	return termenv.EnableVirtualTerminalProcessing(termenv.NewOutput(os.Stdout))
}
