package machine

import (
	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/explore"
	"paso/syntax/ast"
)

type (
	// A Finding is what a run printed and how it ended, with turns that give it again.
	Finding = explore.Outcome
	// A Search says how Explore tells outcomes apart, and when it must stop.
	Search = explore.Request
	// Findings holds the different outcomes that Explore has found, and says whether those are all.
	Findings = explore.Report
)

// Explore tries every order of a program's threads that could change its outcome. The program must have threads.
// The schedule's seed and turns are ignored. The program's output goes to the Findings, and it does not sleep.
func Explore(program *ast.Program, options Options, search Search) Findings {
	silent := options.silenced()
	silent.Notify, silent.Remember = options.Notify, false // a notice is no part of an outcome
	silent.Schedule.Seed, silent.Schedule.Turns = 0, Turns{}
	return explore.Explore(func(shortcuts core.Shortcuts) *control.Run {
		return newWith(shortcuts, program, silent).run
	}, search)
}
