package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"paso/syntax/diag"
	"paso/trace"
	"paso/tui"
	"paso/tui/cli/internal/collector"
	"paso/tui/internal/signals"
)

func (c *cli) runCommand() *cobra.Command {
	var schedules int64
	cmd := &cobra.Command{
		Use:               c.say("cli.run-use"),
		Short:             c.say("cli.run-short"),
		Example:           c.say("cli.run-example"),
		Args:              atMostOneFile,
		ValidArgsFunction: completeFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkSchedules(cmd, schedules); err != nil {
				return err
			}
			c.leaveInputToProgram()
			doc, err := c.document(cmd, args)
			if err != nil {
				return err
			}
			return c.run(doc, schedules, sameRun(cmd, args))
		},
	}
	c.runFlags(cmd)
	c.kernelFlag(cmd)
	c.schedulesFlag(cmd, &schedules)
	return cmd
}

// run runs the chosen program, or else each program in turn. If schedules is positive, it surveys that many schedules,
// and uses arguments to print the command that debugs each.
func (c *cli) run(doc *trace.Document, schedules int64, arguments string) error {
	entry, err := doc.Entry(c.entry)
	if err != nil {
		return err
	}
	programs := doc.Programs
	if c.entry != "" || !doc.NeedsChoice() {
		programs = programs[entry : entry+1]
	}
	if programs[0].IsDataflow() {
		collector.Pace(collector.Dataflow)
	}
	ctx, stop := signals.Interruptible()
	defer stop()
	c.project.stdin.until(ctx)
	for _, program := range programs {
		if schedules > 0 {
			if err := c.survey(ctx, program, schedules, arguments); err != nil {
				return err
			}
			continue
		}
		progress := c.progress()
		err := progress.Over(c.runner()).Run(ctx, program)
		progress.Clear()
		if err != nil && !errors.As(err, new(*diag.Error)) {
			return err
		}
		c.report(err)
	}
	return nil
}

func (c *cli) runner() trace.Runner {
	return trace.Runner{
		Out: tui.Stdout(), Errors: tui.Stderr(), Report: c.reportUnlessInterrupted, Warn: c.warn,
		Limits: c.limits, Schedule: c.schedule, NoSleep: c.noSleep, Locale: c.outLocale,
	}
}

// warn prints a warning, which leaves the exit status as it is.
func (c *cli) warn(warning *diag.Error) {
	_, _ = fmt.Fprintln(tui.Stderr(), trace.ReportIn(warning, c.errLocale))
}

// progress returns a progress line that appears once some work has taken a while.
func (c *cli) progress() *tui.Progress { return c.progressAfter(2 * time.Second) }

func (c *cli) progressAfter(delay time.Duration) *tui.Progress {
	progress := tui.NewProgress(delay)
	progress.Locale = c.errLocale
	return progress
}
