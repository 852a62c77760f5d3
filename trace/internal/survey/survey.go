// Package survey runs a program with threads under many schedules, and reports each different outcome once.
package survey

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/plain"
)

// A Request asks for the outcomes of a program under the seeds from 0 to Count-1.
type Request struct {
	Count int64
	// Command returns the command line that opens a seed in the debugger.
	Command func(seed int64) string
	// Progress, if set, is called about every millisecond. Its argument outcomes counts the different outcomes of the
	// earlier seeds.
	Progress func(seed, step int64, outcomes int)
	// IsOnTerminal says that no script reads the last line, so that the line may be translated.
	IsOnTerminal bool
}

// Run runs a program under each seed and writes the outcomes, the most frequent first. If ctx ends the survey, Run
// writes the outcomes found so far. It returns, as endings, the errors that those outcomes end in.
func Run(ctx context.Context, r plain.Runner, p *ast.Program, request Request) (endings []error, err error) {
	r.ReportSkipped(p)
	found, tried, err := gather(ctx, r, p, request)
	slices.SortStableFunc(found, func(a, b *outcome) int { return cmp.Compare(b.count, a.count) })
	out := bufio.NewWriter(r.Out)
	writeLine := func(line string) { _, _ = fmt.Fprintln(out, line) } // out keeps a write error, and Flush returns it
	for i, o := range found {
		writeLine(r.Locale.Say("run.outcome", i+1, o.count, words.Count(tried), o.seed))
		for _, line := range o.describe(r.Locale, words.New("run.outcome-cut", o.seed)) {
			writeLine(line)
		}
		writeLine("  " + r.Locale.Say("run.outcome-command", request.Command(o.seed)) + "\n")
		endings = append(endings, o.endings()...)
	}
	if request.IsOnTerminal {
		writeLine(r.Locale.Say("run.tally", words.Count(len(found)), words.New("run.schedules", words.Count(tried))))
	} else {
		writeLine(scriptTally(len(found), tried))
	}
	return endings, cmp.Or(out.Flush(), err)
}

// gather returns the different outcomes in the order that they first occur, and the number of seeds that it finished.
func gather(ctx context.Context, r plain.Runner, p *ast.Program, request Request) ([]*outcome, int64, error) {
	var found []*outcome
	byKey, notify := map[string]*outcome{}, notifier(r)
	r.Schedule.Turns = machine.Turns{} // they fit only one seed
	var seed int64
	for ; seed < request.Count; seed++ {
		r.Schedule.Seed, r.Status, r.Progress = seed, nil, nil
		if request.Progress != nil {
			r.Progress = func(step int64) { request.Progress(seed, step, len(found)) }
		}
		o, err := observe(ctx, r, p, notify)
		if err != nil {
			return found, seed, seedError{seed, err}
		}
		key := o.key()
		if byKey[key] == nil {
			byKey[key], found = o, append(found, o)
		}
		byKey[key].count++
	}
	return found, seed, nil
}

// scriptTally is the last line of a survey as scripts read it, the same in every locale.
func scriptTally(outcomes int, schedules int64) string {
	noun := "outcomes"
	if outcomes == 1 {
		noun = "outcome"
	}
	return fmt.Sprintf("%d %s in %d schedules", outcomes, noun, schedules)
}

// A seedError is what stopped the run of one seed.
type seedError struct {
	seed  int64
	cause error
}

func (e seedError) Error() string            { return e.In(words.English) }
func (e seedError) In(l words.Locale) string { return l.Say("run.with-seed", e.seed, e.cause) }
func (e seedError) Unwrap() error            { return e.cause }
