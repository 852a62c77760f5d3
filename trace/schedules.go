package trace

import (
	"bufio"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/describe"
	"paso/trace/internal/interruption"
)

// A Survey asks for the outcomes of a program under the seeds from 0 to Count-1.
type Survey struct {
	Count int64
	// Command returns the command line that opens a seed in the debugger.
	Command func(seed int64) string
	// Progress, if set, is called about every millisecond, with how many outcomes the seeds before this one have given.
	Progress func(seed, step int64, outcomes int)
	// IsOnTerminal says that no script reads the last line, which then follows the locale.
	IsOnTerminal bool
}

// An outcome is what a run printed and how it ended.
type outcome struct {
	seed, count int64
	output      transcript
	failures    []*diag.Error
	exit        Exit
}

// Survey runs a program under each seed without sleeping, and writes each different outcome once. If ctx ends it, it writes
// those found so far. It returns the errors that the outcomes end in, which it has written, and then any of its own.
func (r Runner) Survey(ctx context.Context, p *ast.Program, survey Survey) (endings []error, err error) {
	if r.Report != nil {
		for _, skipped := range describe.SkippedBlocks(p) {
			r.Report(skipped)
		}
	}
	var found []*outcome
	known := map[string]*outcome{}
	var seed int64
	for ; seed < survey.Count; seed++ {
		r.Schedule.Seed, r.Status, r.Progress = seed, nil, nil
		if survey.Progress != nil {
			r.Progress = func(step int64) { survey.Progress(seed, step, len(found)) }
		}
		o, stopped := r.observe(ctx, p)
		if stopped != nil {
			err = seedError{seed, stopped}
			break
		}
		key := o.key()
		if known[key] == nil {
			known[key], found = o, append(found, o)
		}
		known[key].count++
	}
	slices.SortStableFunc(found, func(a, b *outcome) int { return cmp.Compare(b.count, a.count) })
	out := bufio.NewWriter(r.Out)
	for i, o := range found {
		lines := slices.Concat(
			[]string{r.Locale.Say("run.outcome", i+1, o.count, words.Count(seed), o.seed)},
			o.describe(r.Locale),
			[]string{"  " + r.Locale.Say("run.outcome-command", survey.Command(o.seed)), "", ""},
		)
		_, _ = out.WriteString(strings.Join(lines, "\n")) // a failed write stays in out, and Flush returns it
		for _, failure := range o.failures {
			endings = append(endings, failure)
		}
		if o.exit != 0 {
			endings = append(endings, o.exit)
		}
	}
	tally := scriptTally(len(found), seed)
	if survey.IsOnTerminal {
		tally = r.Locale.Say("run.tally", words.Count(len(found)), words.New("run.schedules", words.Count(seed)))
	}
	_, _ = fmt.Fprintln(out, tally)
	return endings, cmp.Or(out.Flush(), err)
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

// observe makes one run. The error is that of an interruption.
func (r Runner) observe(ctx context.Context, p *ast.Program) (*outcome, error) {
	o := &outcome{seed: r.Schedule.Seed, output: transcript{digest: sha256.New()}}
	r.Out, r.Errors, r.Report, r.NoSleep = &o.output, &o.output, nil, true
	m, err := r.run(ctx, p, machine.Options{})
	o.failures, o.exit = m.Errors(), Exit(m.ExitStatus())
	if failure, ok := errors.AsType[*diag.Error](err); ok {
		o.failures, err = append(o.failures, failure), nil
	} else if err != nil && m.Done() {
		err = interruption.Error{Message: words.New("run.survey-interrupted")} // a run that has ended has no place to tell of
	}
	return o, err
}

// numbering matches the numbers that tell free variables and threads apart, which follow the order in which they were made.
var numbering = regexp.MustCompile(`\b_\d+\b|\^\d+\b|<Thread \d+>`)

// key is the same for runs that differ only in numbering, in the order of their errors, or in where a limit struck.
func (o *outcome) key() string {
	var endings []string
	for _, failure := range o.failures {
		switch failure.Kind {
		case diag.Limit:
			endings = append(endings, failure.Kind.String())
		case diag.Blocked:
			endings = append(endings, fmt.Sprint(failure.Kind, failure.Span))
		default:
			endings = append(endings, fmt.Sprint(failure.Kind, failure.Span, numbering.ReplaceAllString(failure.Message, "_")))
		}
	}
	slices.Sort(endings)
	return fmt.Sprintf("%x %d %q", o.output.sum(), o.exit, endings)
}

// shownFailures is how many of an outcome's errors are written.
const shownFailures = 10

func (o *outcome) describe(l words.Locale) (lines []string) {
	for line := range strings.Lines(strings.ToValidUTF8(string(o.output.start), "")) {
		lines = append(lines, "    "+strings.TrimSuffix(line, "\n"))
	}
	if o.output.isCut {
		lines = append(lines, "  "+l.Say("run.outcome-cut", o.seed))
	} else if lines == nil {
		lines = append(lines, "  "+l.Say("run.outcome-silent"))
	}
	for _, failure := range o.failures[:min(len(o.failures), shownFailures)] {
		lines = append(lines, "  "+failure.In(l))
	}
	if more := len(o.failures) - shownFailures; more > 0 {
		lines = append(lines, "  "+l.Say("run.outcome-more-errors", words.Count(more)))
	}
	if o.exit != 0 {
		lines = append(lines, "  "+l.Say("thread.exit", int(o.exit)))
	}
	return lines
}
