package survey

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/interruption"
	"paso/trace/internal/plain"
)

// A Search asks for the outcomes of a program under every schedule.
type Search struct {
	// Command returns the command line that opens a run with some turns in the debugger.
	Command func(machine.Turns) string
	// Progress, if set, is called every few milliseconds, with how many runs have ended, how many different outcomes
	// they have had, and the step that the current run has reached.
	Progress func(runs int64, outcomes int, step int64)
	// IsOnTerminal says that no script reads the last line, so that the line may be translated.
	IsOnTerminal bool
}

// All tries every order of a program's threads that could change its outcome, and writes the outcomes, those with the
// fewest turns first. It returns the errors that they end in. If the search stops short, All writes the outcomes so
// far, and its error is that of ctx or of a limit.
func All(ctx context.Context, r plain.Runner, p *ast.Program, search Search) (endings []error, err error) {
	r.ReportSkipped(p)
	found, isComplete, err := explore(ctx, r, p, search)
	slices.SortStableFunc(found, func(a, b *outcome) int { return cmp.Compare(len(a.turns), len(b.turns)) })
	out := bufio.NewWriter(r.Out)
	writeLine := func(line string) { _, _ = fmt.Fprintln(out, line) } // out keeps a write error, and Flush returns it
	for i, o := range found {
		if len(o.turns) == 0 {
			writeLine(r.Locale.Say("schedule.outcome-unswitched", i+1))
		} else {
			writeLine(r.Locale.Say("schedule.outcome", i+1, words.Count(len(o.turns))))
		}
		for _, line := range o.describe(r.Locale, words.New("schedule.outcome-cut")) {
			writeLine(line)
		}
		writeLine("  " + r.Locale.Say("run.outcome-command", search.Command(machine.TurnsOf(o.turns...))) + "\n")
		endings = append(endings, o.endings()...)
	}
	switch {
	case search.IsOnTerminal && isComplete:
		writeLine(r.Locale.Say("schedule.tally-all", words.Count(len(found))))
	case search.IsOnTerminal:
		writeLine(r.Locale.Say("schedule.tally-some", words.Count(len(found))))
	case isComplete:
		writeLine(words.English.Say("schedule.tally-all", words.Count(len(found))))
	default:
		writeLine(fmt.Sprintf("%d outcomes so far; not all schedules were tried", len(found)))
	}
	return endings, cmp.Or(out.Flush(), err)
}

// explore returns the different outcomes, and whether they are all.
func explore(ctx context.Context, r plain.Runner, p *ast.Program, search Search) ([]*outcome, bool, error) {
	if !p.IsDataflow() { // there is one schedule
		o, err := observe(ctx, r, p, nil)
		if err != nil {
			return nil, false, err
		}
		return []*outcome{o}, !o.hasMetLimit(), nil
	}
	options := machine.Options{Limits: r.Limits, Schedule: r.Schedule, Notify: notifier(r)}
	findings := machine.Explore(p, options, machine.Search{
		Key: func(f *machine.Finding) string { return outcomeOf(f).key() },
		Continue: func(runs int64, outcomes int, step int64) bool {
			if search.Progress != nil {
				search.Progress(runs, outcomes, step)
			}
			return ctx.Err() == nil
		},
	})
	var found []*outcome
	for _, f := range findings.Outcomes {
		found = append(found, outcomeOf(f))
	}
	switch {
	case findings.IsComplete():
		return found, true, nil
	case ctx.Err() != nil:
		return found, false, interruption.Error{Message: words.New("schedule.interrupted", words.Count(findings.Runs))}
	case findings.IsOutOfMemory():
		message := words.New("schedule.out-of-memory", words.Count(findings.Runs))
		return found, false, limitError(p, message, "--max-memory")
	case !slices.ContainsFunc(found, (*outcome).hasMetLimit):
		return found, false, limitError(p, words.New("schedule.met-limit"), "--max-steps")
	}
	return found, false, nil
}

func limitError(p *ast.Program, message words.Message, flag string) error {
	start := p.Body.Where().Span.Start
	return diag.New(diag.Limit, p.File, ast.Span{Start: start, End: start}, message, words.New("fault.set-by", flag))
}

func outcomeOf(f *machine.Finding) *outcome {
	o := &outcome{
		turns: f.Turns.List(), output: transcript{digest: sha256.New()},
		failures: f.Failures, exit: plain.Exit(f.ExitStatus),
	}
	_, _ = io.WriteString(&o.output, f.Output) // a digest takes all that it is given
	return o
}

func (o *outcome) hasMetLimit() bool {
	return slices.ContainsFunc(o.failures, func(e *diag.Error) bool { return e.Kind == diag.Limit })
}
