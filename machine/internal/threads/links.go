package threads

import (
	"strings"

	"paso/machine/internal/state"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// failCycle returns the fault of modules that wait for each other, at the place where the last of them needs the first.
func failCycle(m *machine, cycle []*state.Link) *state.Fault {
	var paths []string
	for _, link := range cycle {
		paths = append(paths, link.File.Path)
	}
	m.Current = cycle[len(cycle)-1].Thread
	m.Copy(&state.ParkedOf(m.Current).Thread)
	message := words.New("project.cycle", paths[0], strings.Join(append(paths, paths[0]), " -> "))
	return state.Worded(diag.Blocked, message, words.New("project.cycle-hint"))
}
