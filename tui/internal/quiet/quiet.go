// Package quiet keeps Bubble Tea from questioning the terminal while the program starts.
//
// Bubble Tea's init asks for the background colour, waits five seconds where no answer comes,
// and loses what is typed meanwhile. It does not ask a dumb terminal. Importing
// only syscall makes this package's init run before Bubble Tea's.
package quiet

import "syscall"

var term, hadTerm = syscall.Getenv("TERM")

// Neither this nor Restore can fail: the name and the values are valid.
func init() { _ = syscall.Setenv("TERM", "dumb") }

// Restore puts TERM back, and is to be called once Bubble Tea has been initialised.
func Restore() {
	if hadTerm {
		_ = syscall.Setenv("TERM", term)
	} else {
		_ = syscall.Unsetenv("TERM")
	}
}
