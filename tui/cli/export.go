package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
	"paso/tui/internal/signals"
)

// A pageRequest holds the flags that ask for a web page.
type pageRequest struct {
	path, pace string
	from, to   int64
}

func (c *cli) exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               c.say("page.export-use"),
		Short:             c.say("page.export-short"),
		Long:              c.say("page.export-long"),
		Example:           c.say("page.export-example"),
		Args:              atMostOneFile,
		ValidArgsFunction: completeFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			doc, err := c.document(cmd, args)
			if err != nil {
				return err
			}
			if err := c.checkTurns(doc); err != nil {
				return err
			}
			return c.export(cmd, doc)
		},
	}
	c.runFlags(cmd)
	c.kernelFlag(cmd)
	c.pageFlags(cmd)
	c.quizFlag(cmd)
	cmd.Flags().BoolVar(&c.present, "present", false, c.say("cli.flag-present"))
	return cmd
}

func (c *cli) pageFlags(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&c.page.path, "output", "o", "", c.say("page.flag-output"))
	cmd.Flags().Int64Var(&c.page.from, "from", 0, c.say("page.flag-from"))
	cmd.Flags().Int64Var(&c.page.to, "to", 0, c.say("page.flag-to"))
	cmd.Flags().StringVar(&c.page.pace, "pace", "", c.say("page.flag-pace"))
	cobra.CheckErr(cmd.MarkFlagFilename("output", "html"))
	complete(cmd, "pace", trace.PaceNames)
}

// wantsPage reports whether any of the pageFlags is given.
func wantsPage(cmd *cobra.Command) bool {
	flags := cmd.Flags()
	return flags.Changed("output") || flags.Changed("from") || flags.Changed("to") || flags.Changed("pace")
}

// export writes the page that the flags ask for, after any commands, which may set marks.
func (c *cli) export(cmd *cobra.Command, doc *trace.Document) error {
	request := c.page
	if !cmd.Flags().Changed("to") {
		request.to = machine.End
	}
	if request.path == "" || request.path == "-" {
		return misuse(cmd, words.New("page.needs-output"))
	} else if request.from < 0 || request.to < request.from {
		return words.New("cli.bad-range")
	}
	progress := c.progressAfter(time.Second / 2)
	defer progress.Clear()
	session, err := c.session(doc, progress)
	if err != nil {
		return err
	}
	ctx, stop := signals.Interruptible()
	defer stop()
	if len(c.commands) > 0 {
		if err := c.runCommands(ctx, session, progress); err != nil {
			return err
		}
	}
	pace := session.Pace()
	if cmd.Flags().Changed("pace") {
		if err := pace.UnmarshalText([]byte(request.pace)); err != nil {
			return err
		}
	}
	answer, err := session.Export(request.path, pace, request.from, request.to, func(int64) bool {
		progress.Follow(session.Machine())
		return ctx.Err() == nil
	})
	if err != nil {
		return err
	}
	for _, line := range answer.Lines {
		if _, err := fmt.Fprintln(progress.Around(tui.Stdout()), line); err != nil {
			return err
		}
	}
	return nil
}
