package cli

import (
	"strconv"

	"github.com/spf13/cobra"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
	"paso/tui/internal/signals"
)

var formats = map[string]trace.Format{"text": trace.Text, "jsonl": trace.JSONLines, "latex": trace.LaTeX}

func formatNames() []string { return []string{"text", "jsonl", "latex"} }

func (c *cli) traceCommand() *cobra.Command {
	var format, pace string
	var from, to int64
	cmd := &cobra.Command{
		Use:               c.say("cli.trace-use"),
		Short:             c.say("cli.trace-short"),
		Example:           c.say("cli.trace-example"),
		Args:              atMostOneFile,
		ValidArgsFunction: completeFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("to") {
				to = machine.End
			}
			if _, known := formats[format]; !known {
				return words.New("cli.bad-format", strconv.Quote(format))
			} else if from < 0 || to < 0 || to < from && cmd.Flags().Changed("from") {
				return words.New("cli.bad-range")
			}
			runner := trace.Runner{Out: tui.Stdout(), Locale: c.outLocale, Report: c.report}
			if err := runner.Pace.UnmarshalText([]byte(pace)); err != nil {
				return err
			}
			c.leaveInputToProgram()
			program, err := c.program(cmd, args)
			if err != nil {
				return err
			}
			runner.Limits, runner.Schedule = c.limits, c.schedule
			ctx, stop := signals.Interruptible()
			defer stop()
			c.project.stdin.until(ctx)
			return runner.Export(ctx, program, formats[format], from, to)
		},
	}
	cmd.Flags().StringVar(&format, "format", "text", c.say("cli.flag-format"))
	cmd.Flags().Int64Var(&from, "from", 1, c.say("cli.flag-from"))
	cmd.Flags().Int64Var(&to, "to", 0, c.say("cli.flag-to"))
	cmd.Flags().StringVar(&pace, "pace", "every", c.say("cli.flag-pace"))
	complete(cmd, "pace", trace.PaceNames)
	complete(cmd, "format", formatNames)
	c.runFlags(cmd)
	c.kernelFlag(cmd)
	return cmd
}
