package trace

import (
	"bufio"
	"context"
	"fmt"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/trace/internal/describe"
	"paso/trace/internal/export"
	"paso/trace/internal/interruption"
	"paso/trace/internal/timeline"
)

// A Format is a way of writing steps.
type Format uint8

// The formats of Export.
const (
	Text      Format = iota // aligned columns, for a handout
	JSONLines               // an object a line, for a program
)

// Export writes steps from to to of a run, as it makes them. Its errors are those of Run.
func (r Runner) Export(ctx context.Context, p *ast.Program, format Format, from, to int64) error {
	m := r.start(p, machine.Options{})
	if err := r.export(ctx, m, p, format, from, to); err != nil {
		return err
	}
	return r.outcome(m, p)
}

func (r Runner) export(ctx context.Context, m *machine.Machine, p *ast.Program, format Format, from, to int64) error {
	out := bufio.NewWriter(r.Out)
	report := r.reporter(p, out)
	tell := func() {
		if failure := m.Uncaught(); failure != nil && report != nil {
			report(failure)
		}
	}
	write := export.Text
	if format == JSONLines {
		write = export.JSON
	}
	next := r.stopFinder(ctx, p, to)
	from = next(from)
	for !m.Done() && m.Steps() < to && from <= to && ctx.Err() == nil {
		if m.Steps() < from-1 {
			m.Run(from-1, machine.Stops{})
			tell()
			continue
		}
		m.Step(machine.Stops{})
		if err := write(out, m, p.File); err != nil {
			return err
		}
		tell()
		from = next(m.Steps() + 1)
	}
	if err := out.Flush(); err != nil || ctx.Err() == nil {
		return err
	}
	return interruption.At(m, p, r.Locale)
}

// stopFinder returns a function that gives the first stop of the pace from a step on, or End if there is none up to the last.
// It runs ahead on a machine of its own, so that only the steps to be written are put into words.
func (r Runner) stopFinder(ctx context.Context, p *ast.Program, last int64) func(from int64) int64 {
	if r.Pace == timeline.Every {
		return func(from int64) int64 { return from }
	}
	m := r.start(p, machine.Options{})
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

// Derive writes the steps of a program of equations, and then its unifier or its clash. A clash is an answer, not an error.
func (r Runner) Derive(ctx context.Context, p *ast.Program) error {
	m := r.start(p, machine.Options{})
	if err := r.export(ctx, m, p, Text, 1, machine.End); err != nil {
		return err
	}
	lines, failure := m.Result()
	switch {
	case m.Failure() != nil && m.Failure().Kind == diag.Unify:
		lines = []string{r.Locale.Say("run.no-unifier", m.Failure().Translated(r.Locale).Message), describe.Clash(m.Equations(describe.MaxWidth)).In(r.Locale)}
	case m.Failure() != nil:
		return m.Failure()
	case failure != nil:
		return failure
	}
	empty := r.Locale.Say("run.empty-unifier")
	if m.Equations(describe.MaxWidth).HasAnonymous {
		empty = r.Locale.Say("run.only-anonymous")
	}
	if len(lines) == 0 {
		lines = []string{empty}
	}
	for _, line := range lines {
		if _, err := fmt.Fprintln(r.Out, diag.Visible(line)); err != nil {
			return err
		}
	}
	return nil
}
