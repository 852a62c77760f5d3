// Package plain runs a program forward with no history: to its result, or writing its steps on the way.
package plain

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"math"
	"strconv"
	"time"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/describe"
	"paso/trace/internal/interruption"
	"paso/trace/internal/timeline"
)

// A Runner holds the settings of plain runs. Package trace publishes these fields as those of its own Runner.
type Runner struct {
	// Out takes what the program prints, and its result.
	Out    io.Writer
	Limits machine.Limits
	// Locale is the language of what paso itself writes to Out.
	Locale words.Locale
	// Pace chooses the steps that Export writes.
	Pace timeline.Pace
	// Schedule chooses among the runs of a program with threads.
	Schedule machine.Schedule
	// Errors, if set, takes what the program prints to standard error.
	Errors io.Writer
	// Report, if set, takes each error that does not end the run: a skipped block, or the failure of one thread.
	Report func(error)
	// Warn, if set, takes the warning of a run that ends with a browsed value that a waiting thread was to fill.
	Warn func(*diag.Error)
	// NoSleep makes the program's sleeps and delays take no time.
	NoSleep bool
	// Progress, if set, is called about every millisecond with the step that has been reached.
	Progress func(step int64)
	// Status, if set, is called as often as Progress, with the machine, which it may read but must not move.
	Status func(*machine.Machine)
}

// An Exit is the error of a program that has asked to end with a status other than 0.
type Exit int

func (e Exit) Error() string { return "exit status " + strconv.Itoa(int(e)) }

// Run runs a program to its end and writes its result. It returns the first error that Report has not been given.
func (r Runner) Run(ctx context.Context, p *ast.Program) error {
	m, err := r.RunWith(ctx, p, machine.Options{})
	if err != nil {
		return err
	}
	if r.Warn != nil && m.Hang() != nil {
		r.Warn(m.Hang().Report)
	}
	return r.unreported(m, p)
}

// RunWith is like Run, but takes options and returns the final state. It returns only an error that ended the run.
func (r Runner) RunWith(ctx context.Context, p *ast.Program, options machine.Options) (*machine.Machine, error) {
	// Write errors are ignored below because out keeps the first, and the next Flush returns it.
	out := bufio.NewWriter(r.Out)
	writeLine := func(line string) { _, _ = out.WriteString(line + "\n") }
	r.ReportSkipped(p)
	options.Print, options.Report = writeLine, r.failureReporter(out)
	options.Write = func(text string, toErrors bool) {
		if !toErrors {
			_, _ = out.WriteString(text)
		} else if r.Errors != nil && out.Flush() == nil {
			_, _ = io.WriteString(r.Errors, text)
		}
	}
	var delay time.Duration
	if !r.NoSleep {
		options.Delay = func(duration time.Duration) { delay = duration } // Machine.Run returns right after this
		options.Sleep = func(seconds int64) {
			if out.Flush() == nil {
				wait(ctx, time.Duration(min(seconds, math.MaxInt64/int64(time.Second)))*time.Second)
			}
		}
	}
	m := r.start(ctx, p, options)
	for !m.Done() {
		if r.Progress != nil {
			r.Progress(m.Steps())
		}
		if r.Status != nil {
			r.Status(m)
		}
		delay = 0
		m.Run(machine.End, machine.Stops{})
		if err := out.Flush(); err != nil {
			return m, err
		}
		r.idle(ctx, m, delay)
		if ctx.Err() != nil {
			m.Flush()
			return m, cmp.Or[error](out.Flush(), interruption.At(m, p, r.Locale))
		}
	}
	if failure := m.Failure(); failure != nil {
		return m, failure
	}
	lines, failure := m.Result()
	if failure != nil {
		return m, failure
	}
	for _, line := range lines {
		writeLine(line)
	}
	return m, out.Flush()
}

func (r Runner) start(ctx context.Context, p *ast.Program, options machine.Options) *machine.Machine {
	options.Limits, options.Schedule = r.Limits, r.Schedule
	options.Pulse = func() bool { return ctx.Err() == nil }
	m := machine.New(p, options)
	m.SetLocale(r.Locale)
	return m
}

// ReportSkipped gives Report the syntax error of each block that a program runs without.
func (r Runner) ReportSkipped(p *ast.Program) {
	if r.Report == nil {
		return
	}
	for _, skipped := range describe.SkippedBlocks(p) {
		r.Report(skipped)
	}
}

// failureReporter returns a function that flushes the output so far, and then gives Report a thread's failure.
// It returns nil if Report is nil.
func (r Runner) failureReporter(out *bufio.Writer) func(*diag.Error) {
	if r.Report == nil {
		return nil
	}
	return func(failure *diag.Error) {
		_ = out.Flush() // out keeps a write error, and the next Flush returns it
		r.Report(failure)
	}
}

// unreported returns the first error of a finished run that Report has not been given, or nil.
func (r Runner) unreported(m *machine.Machine, p *ast.Program) error {
	switch skipped := describe.SkippedBlocks(p); {
	case m.Failure() != nil:
		return m.Failure()
	case r.Report == nil && skipped != nil:
		return skipped[0]
	case r.Report == nil && m.Errors() != nil:
		return m.Errors()[0]
	case m.ExitStatus() != 0:
		return Exit(m.ExitStatus())
	}
	return nil
}

// idleInterval is how often Status is called while every thread sleeps.
const idleInterval = 50 * time.Millisecond

func (r Runner) idle(ctx context.Context, m *machine.Machine, duration time.Duration) {
	for start, left := time.Now(), duration; left > 0 && ctx.Err() == nil; left = duration - time.Since(start) {
		if r.Status != nil {
			r.Status(m)
		}
		wait(ctx, min(left, idleInterval))
	}
}

func wait(ctx context.Context, duration time.Duration) {
	timer := time.NewTimer(duration)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-ctx.Done():
	}
}
