package survey

import (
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

// tryAll reports the outcomes under every order of the threads that could change them, those with the fewest turns
// first. If the search stops short, the error is that of ctx or of a limit.
func tryAll(ctx context.Context, r plain.Runner, p *ast.Program, request Request) (all report, err error) {
	found, isComplete, err := explore(ctx, r, p, request)
	slices.SortStableFunc(found, func(a, b *outcome) int { return cmp.Compare(len(a.turns), len(b.turns)) })
	for i, o := range found {
		heading := words.New("schedule.outcome", i+1, words.Count(len(o.turns)))
		if len(o.turns) == 0 {
			heading = words.New("schedule.outcome-unswitched", i+1)
		}
		command := request.CommandWithTurns(machine.TurnsOf(o.turns...))
		all.entries = append(all.entries, entry{o, heading, words.New("schedule.outcome-cut"), command})
	}
	switch {
	case request.IsOnTerminal && isComplete:
		all.tally = r.Locale.Say("schedule.tally-all", words.Count(len(found)))
	case request.IsOnTerminal:
		all.tally = r.Locale.Say("schedule.tally-some", words.Count(len(found)))
	case isComplete:
		all.tally = words.English.Say("schedule.tally-all", words.Count(len(found)))
	default:
		all.tally = fmt.Sprintf("%d outcomes so far; not all schedules were tried", len(found))
	}
	return all, err
}

// explore returns the different outcomes, and whether they are all.
func explore(ctx context.Context, r plain.Runner, p *ast.Program, request Request) ([]*outcome, bool, error) {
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
			if request.Progress != nil {
				request.Progress(runs, step, outcomes)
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
