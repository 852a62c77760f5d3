package survey

import (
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
	"paso/trace/internal/interruption"
	"paso/trace/internal/plain"
)

// An outcome is what a run printed and how the run ended.
type outcome struct {
	// seed is the first seed that gave the outcome, and count is how many seeds gave it.
	seed, count int64
	// turns gives the outcome again, if a search of all schedules has found it.
	turns    []machine.Turn
	output   transcript
	failures []*diag.Error
	exit     plain.Exit
}

// observe makes one run, without sleeping. It returns an error only if the run is interrupted.
func observe(ctx context.Context, r plain.Runner, p *ast.Program, notify func(words.Message)) (*outcome, error) {
	o := &outcome{seed: r.Schedule.Seed, output: transcript{digest: sha256.New()}}
	r.Out, r.Errors, r.Report, r.NoSleep = &o.output, &o.output, nil, true
	m, err := r.RunWith(ctx, p, machine.Options{Notify: notify})
	o.failures, o.exit = m.Errors(), plain.Exit(m.ExitStatus())
	if failure, ok := errors.AsType[*diag.Error](err); ok {
		o.failures, err = append(o.failures, failure), nil
	} else if err != nil && m.Done() {
		// The run had just ended when it was interrupted, so there is no current expression to name.
		err = interruption.Error{Message: words.New("run.survey-interrupted")}
	}
	return o, err
}

// notifier returns a function that writes each of paso's own notices once, however many runs give it. The notices are
// kept out of the outcomes, which would otherwise differ in where a notice falls among the output.
func notifier(r plain.Runner) func(words.Message) {
	isGiven := map[string]bool{}
	return func(notice words.Message) {
		if text := notice.In(r.Locale); !isGiven[text] && r.Errors != nil {
			isGiven[text] = true
			_, _ = fmt.Fprintln(r.Errors, text) // there is nowhere to report that standard error has failed
		}
	}
}

// numbering matches the numbers of variables, entities and threads. They depend on the schedule but mean nothing.
var numbering = regexp.MustCompile(`\b(_)\d+\b|\^\d+\b|(<Thread) \d+>| #\d+(>)`)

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
			message := numbering.ReplaceAllString(failure.Message, "$1$2$3")
			endings = append(endings, fmt.Sprint(failure.Kind, failure.Span, message))
		}
	}
	slices.Sort(endings)
	return fmt.Sprintf("%x %d %q", o.output.sum(), o.exit, endings)
}

// shownFailures is how many of an outcome's errors are written.
const shownFailures = 10

// describe writes an outcome. The message cut says how to see all of an output that is too long.
func (o *outcome) describe(l words.Locale, cut words.Message) (lines []string) {
	for line := range strings.Lines(strings.ToValidUTF8(string(o.output.start), "")) {
		lines = append(lines, "    "+strings.TrimSuffix(line, "\n"))
	}
	if o.output.isCut {
		lines = append(lines, "  "+cut.In(l))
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

// endings returns the outcome's failures, and its exit status if that is not 0.
func (o *outcome) endings() (all []error) {
	for _, failure := range o.failures {
		all = append(all, failure)
	}
	if o.exit != 0 {
		all = append(all, o.exit)
	}
	return all
}
