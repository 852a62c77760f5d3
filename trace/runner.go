package trace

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
)

// A Runner runs programs forward with no history, and writes what they print.
type Runner struct {
	Out    io.Writer
	Limits machine.Limits
	// Locale is the language of what paso itself writes to Out.
	Locale words.Locale
	// Pace chooses the steps that Export writes.
	Pace Pace
	// Schedule chooses the run of a program with threads.
	Schedule machine.Schedule
	// Errors, if set, takes what a program prints as errors, and Report the errors that a run goes on after.
	Errors io.Writer
	Report func(error)
	// NoSleep makes sleep take no time.
	NoSleep bool
	// Progress, if set, is called about every millisecond with the step that has been reached.
	Progress func(step int64)
	// Status, if set, is called likewise with the state, which it may look at.
	Status func(*machine.Machine)
}

func (r Runner) start(p *ast.Program, options machine.Options) *machine.Machine {
	options.Limits, options.Schedule = r.Limits, r.Schedule
	m := machine.New(p, options)
	m.SetLocale(r.Locale)
	return m
}

// An Exit is the error of a program that has asked to end with a status other than 0.
type Exit int

func (e Exit) Error() string { return "exit status " + strconv.Itoa(int(e)) }

// Run runs a program to its end and writes its result. The error is a *diag.Error if the program failed, an Exit if it asked
// for one, and is context.Canceled if ctx ended the run. With no Report, it is also the first error that the run went on after.
func (r Runner) Run(ctx context.Context, p *ast.Program) error {
	m, err := r.run(ctx, p, machine.Options{})
	if err != nil {
		return err
	}
	return r.outcome(m, p)
}

// outcome returns the error of a run that has not been interrupted, if it has one that is yet to be told.
func (r Runner) outcome(m *machine.Machine, p *ast.Program) error {
	switch {
	case m.Failure() != nil:
		return m.Failure()
	case r.Report == nil && describe.SkippedBlocks(p) != nil:
		return describe.SkippedBlocks(p)[0]
	case r.Report == nil && m.Errors() != nil:
		return m.Errors()[0]
	case m.ExitStatus() != 0:
		return Exit(m.ExitStatus())
	}
	return nil
}

// reporter tells Report of the blocks that are left out, and returns what tells it of a thread's error after the output so far.
func (r Runner) reporter(p *ast.Program, out *bufio.Writer) func(*diag.Error) {
	if r.Report == nil {
		return nil
	}
	for _, skipped := range describe.SkippedBlocks(p) {
		r.Report(skipped)
	}
	return func(failure *diag.Error) {
		_ = out.Flush() // a failed write stays in out, and the next Flush returns it
		r.Report(failure)
	}
}

func (r Runner) run(ctx context.Context, p *ast.Program, options machine.Options) (*machine.Machine, error) {
	out := bufio.NewWriter(r.Out)
	// A failed write stays in out, and the next Flush returns it.
	write := func(line string) { _, _ = out.WriteString(line + "\n") }
	options.Print, options.Report = write, r.reporter(p, out)
	options.Write = func(text string, toErrors bool) {
		if !toErrors {
			_, _ = out.WriteString(text)
		} else if r.Errors != nil && out.Flush() == nil {
			_, _ = io.WriteString(r.Errors, text)
		}
	}
	var delay time.Duration
	if !r.NoSleep {
		options.Delay = func(duration time.Duration) { delay = duration } // which ends the machine's Run
		options.Sleep = func(seconds int64) {
			if out.Flush() == nil {
				wait(ctx, time.Duration(min(seconds, math.MaxInt64/int64(time.Second)))*time.Second)
			}
		}
	}
	m := r.start(p, options)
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
		write(line)
	}
	return m, out.Flush()
}

// idlePulse is how often Status is called while every thread sleeps.
const idlePulse = 50 * time.Millisecond

func (r Runner) idle(ctx context.Context, m *machine.Machine, duration time.Duration) {
	for start, left := time.Now(), duration; left > 0 && ctx.Err() == nil; left = duration - time.Since(start) {
		if r.Status != nil {
			r.Status(m)
		}
		wait(ctx, min(left, idlePulse))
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
