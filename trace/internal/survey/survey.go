// Package survey runs a program with threads under many schedules, and reports each different outcome once.
package survey

import (
	"bufio"
	"cmp"
	"context"
	"fmt"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/plain"
)

// A Request asks for the outcomes of a program under the seeds from 0 to Count-1, or else under every schedule.
type Request struct {
	Count int64
	// Command returns the command line that opens a seed in the debugger.
	Command func(seed int64) string

	// TriesAll asks for every order of the threads that could change the outcome. Count and Command are then ignored,
	// and CommandWithTurns returns the command line that opens a run with some turns in the debugger.
	TriesAll         bool
	CommandWithTurns func(machine.Turns) string

	// Progress, if set, is called every few milliseconds. Its arguments are the number of runs that have ended, which
	// is the current seed unless TriesAll is set, the step of the current run, and the number of different outcomes.
	Progress func(runs, step int64, outcomes int)
	// IsOnTerminal says that no script reads the last line, so that the line may be translated.
	IsOnTerminal bool
}

// A report is what a survey writes: its outcomes in order, and then a line that counts them.
type report struct {
	entries []entry
	tally   string
}

// An entry is an outcome with the words that go around it.
type entry struct {
	*outcome
	// heading says which schedules give the outcome, and cut how to see all of an output that is too long.
	heading, cut words.Message
	// command opens such a run in the debugger.
	command string
}

// Run writes the outcomes of a program, and returns the errors that they end in. If ctx or a limit ends the survey,
// Run writes the outcomes found so far.
func Run(ctx context.Context, r plain.Runner, p *ast.Program, request Request) (endings []error, err error) {
	r.ReportSkipped(p)
	try := trySeeds
	if request.TriesAll {
		try = tryAll
	}
	found, err := try(ctx, r, p, request)

	out := bufio.NewWriter(r.Out)
	writeLine := func(line string) { _, _ = fmt.Fprintln(out, line) } // out keeps a write error, and Flush returns it
	for _, e := range found.entries {
		writeLine(e.heading.In(r.Locale))
		for _, line := range e.describe(r.Locale, e.cut) {
			writeLine(line)
		}
		writeLine("  " + r.Locale.Say("run.outcome-command", e.command) + "\n")
		endings = append(endings, e.endings()...)
	}
	writeLine(found.tally)
	return endings, cmp.Or(out.Flush(), err)
}
