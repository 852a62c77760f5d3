package plain

import (
	"bufio"
	"cmp"
	"context"
	"fmt"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/trace/internal/describe"
	"paso/trace/internal/interruption"
	"paso/trace/internal/timeline"
)

// A Format is a way of writing steps.
type Format uint8

// The formats of Export.
const (
	Text      Format = iota // aligned columns, for a handout
	JSONLines               // one object a line, for a program
	LaTeX                   // a document of the states of the book's machine
)

// Export writes the steps of a run between two step numbers, as it makes them. Its errors are the same as Run's.
func (r Runner) Export(ctx context.Context, p *ast.Program, format Format, from, to int64) error {
	if err := format.check(p); err != nil {
		return err
	}
	m := r.start(ctx, p, machine.Options{Remember: p.Kernel != nil})
	if err := r.writeSteps(ctx, m, p, format, from, to); err != nil {
		return err
	}
	return r.unreported(m, p)
}

func (r Runner) writeSteps(
	ctx context.Context, m *machine.Machine, p *ast.Program, format Format, from, to int64,
) error {
	out := bufio.NewWriter(r.Out)
	r.ReportSkipped(p)
	report := r.failureReporter(out)
	reportFailure := func() {
		if failure := m.Uncaught(); failure != nil && report != nil {
			report(failure)
		}
	}
	isGoing := func() bool { return !m.Done() && m.Steps() < to && from <= to && ctx.Err() == nil }
	for isGoing() && m.Steps() < from-1 {
		m.Run(from-1, machine.Stops{})
		reportFailure()
	}
	w, err := r.newWriter(out, m, p, format)
	if err != nil {
		return err
	}
	next := r.stopFinder(ctx, p, to)
	from = next(from)
	for isGoing() {
		if m.Steps() < from-1 && !format.isHandout(p) {
			m.Run(from-1, machine.Stops{})
			reportFailure()
			continue
		}
		m.Step(machine.Stops{})
		w.Note()
		if m.Steps() >= from || m.Done() {
			if err := w.WriteStep(); err != nil {
				return err
			}
			from = next(m.Steps() + 1)
		}
		reportFailure()
	}
	if err := cmp.Or(w.Close(), out.Flush()); err != nil || ctx.Err() == nil {
		return err
	}
	return interruption.At(m, p, r.Locale)
}

// stopFinder returns a function that finds the pace's first stop at or after a step. The function returns machine.End
// if there is no stop up to the step last. It runs ahead on a second machine, so that the first machine has to
// explain only the steps that are written.
func (r Runner) stopFinder(ctx context.Context, p *ast.Program, last int64) func(from int64) int64 {
	if r.Pace == timeline.Every {
		return func(from int64) int64 { return from }
	}
	m := r.start(ctx, p, machine.Options{})
	w := timeline.Walker{Pace: r.Pace, Program: p, Machine: m, Run: m.Run}
	return func(from int64) int64 {
		for !m.Done() && m.Steps() < last && ctx.Err() == nil {
			if m.Steps() < from-1 {
				m.Run(from-1, machine.Stops{})
			} else if w.Walk(last) {
				return m.Steps()
			}
		}
		return machine.End
	}
}

// Derive writes the steps of a program of equations, and then its unifier or its clash. A clash is not an error.
func (r Runner) Derive(ctx context.Context, p *ast.Program) error {
	m := r.start(ctx, p, machine.Options{})
	if err := r.writeSteps(ctx, m, p, Text, 1, machine.End); err != nil {
		return err
	}
	lines, failure := m.Result()
	switch {
	case m.Failure() != nil && m.Failure().Kind == diag.Unify:
		lines = []string{
			r.Locale.Say("run.no-unifier", m.Failure().Translated(r.Locale).Message),
			describe.Clash(m.Equations(describe.MaxWidth)).In(r.Locale),
		}
	case m.Failure() != nil:
		return m.Failure()
	case failure != nil:
		return failure
	}
	if len(lines) == 0 && m.Equations(describe.MaxWidth).HasAnonymous {
		lines = []string{r.Locale.Say("run.only-anonymous")}
	} else if len(lines) == 0 {
		lines = []string{r.Locale.Say("run.empty-unifier")}
	}
	for _, line := range lines {
		if _, err := fmt.Fprintln(r.Out, diag.Visible(line)); err != nil {
			return err
		}
	}
	return nil
}
