package cli

import (
	"github.com/spf13/cobra"

	"paso/trace"
	"paso/tui"
	"paso/tui/internal/signals"
)

const unifyExamples = `  paso unify "f(X, g(Y))" "f(a, g(X))"
  paso unify --batch "H|T" "[1 2 3]" T "A|_"
  paso unify --occurs-check --vars x,y "P(x, x) = P(y, f(y))"`

func (c *cli) unifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:               c.say("cli.unify-use"),
		Short:             c.say("cli.unify-short"),
		Long:              c.say("cli.unify-long"),
		Example:           unifyExamples,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, terms []string) error {
			file, err := c.parseTerms(terms, !c.batch && !wantsPage(cmd))
			switch {
			case err != nil:
				return err
			case len(terms) == 0:
				options := c.screen(&trace.Document{File: file})
				options.AskTerms = true
				return tui.Run(options)
			case wantsPage(cmd):
				return c.export(cmd, &trace.Document{File: file})
			case c.batch && len(c.commands) == 0 && !c.quiz:
				ctx, stop := signals.Interruptible()
				defer stop()
				return c.runner().Derive(ctx, file.Programs[0])
			}
			return c.debug(&trace.Document{File: file})
		},
	}
	c.screenFlags(cmd)
	c.termFlags(cmd)
	c.pageFlags(cmd)
	return cmd
}
