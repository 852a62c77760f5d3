package cli

import (
	"context"
	"errors"
	"os"

	"github.com/spf13/cobra"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
	"paso/tui/cli/internal/collector"
	"paso/tui/internal/signals"
)

func (c *cli) screenFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&c.commands, "command", "c", nil, c.say("cli.flag-command"))
	cmd.Flags().BoolVar(&c.batch, "batch", false, c.say("cli.flag-batch"))
	cmd.Flags().BoolVar(&c.present, "present", false, c.say("cli.flag-present"))
	cmd.Flags().BoolVar(&c.ascii, "ascii", false, c.say("cli.flag-ascii"))
	c.quizFlag(cmd)
}

func (c *cli) debugCommand(cmd *cobra.Command, args []string) error {
	collector.Pace(collector.Debugger)
	namesNoProgram := len(args) == 0 && c.sample == "" && !cmd.Flags().Changed("eval")
	if namesNoProgram && !c.batch && c.turns == "" && sameProject(cmd) == nil {
		return tui.Run(c.screen(nil))
	}
	doc, err := c.document(cmd, args)
	args, arguments := splitArguments(cmd, args)
	if len(args) == 1 && errors.Is(err, os.ErrNotExist) && !hasSimilarFile(err) {
		if meant := cmd.SuggestionsFor(args[0]); len(meant) > 0 {
			return words.New("cli.neither-file-nor-command", args[0], meant[0])
		}
	}
	if err != nil && len(args) == 1 && args[0] != "-" && !c.batch && c.turns == "" {
		options := c.screen(nil)
		options.Setup, _ = c.setup(arguments) // if that has an error, it is err, which no edit can mend
		return tui.RunOnceMended(options, args[0], syntax.LanguageNamed(c.lang), err)
	}
	if err != nil {
		return err
	}
	return c.debug(doc)
}

func (c *cli) debug(doc *trace.Document) error {
	if err := c.checkTurns(doc); err != nil {
		return err
	}
	if !c.batch {
		return tui.Run(c.screen(doc))
	}
	progress := c.progress()
	defer progress.Clear()
	session, err := c.session(doc, progress)
	if err != nil {
		return err
	}
	ctx, stop := signals.Interruptible()
	defer stop()
	if !c.quiz {
		return c.runCommands(ctx, session, progress)
	} else if len(c.commands) > 0 {
		if err := c.runCommands(ctx, session, progress); err != nil {
			return err
		}
	}
	return c.printQuiz(ctx, session, trace.Text, defaultQuestions) // nobody is there to answer
}

// session starts a session with no screen.
func (c *cli) session(doc *trace.Document, progress *tui.Progress) (*trace.Session, error) {
	entry, err := doc.Entry(c.entry)
	if err != nil {
		return nil, err
	}
	session := trace.NewSession(doc, entry, c.limits)
	session.SetLocale(c.outLocale)
	session.SetPublisher(progress.Publisher(c.screen(doc)))
	return session, nil
}

func (c *cli) runCommands(ctx context.Context, session *trace.Session, progress *tui.Progress) error {
	runner := trace.Runner{
		Out: progress.Around(tui.Stdout()), Status: progress.Follow, Progress: progress.Show, Locale: c.outLocale,
	}
	err := runner.Batch(ctx, session, c.commands)
	if err != nil && !errors.Is(err, context.Canceled) {
		return badCommand{err}
	}
	return err
}

func (c *cli) screen(doc *trace.Document) tui.Options {
	options := tui.Options{
		Document: doc, Entry: c.entry, Commands: c.commands, Limits: c.limits, Schedule: c.schedule,
		Present: c.present, Quiz: c.quiz, ASCII: c.ascii, Locale: c.outLocale, Prepare: c.prepare,
	}
	options.Schedule.Turns = machine.Turns{} // they fit only the document that has them
	return options
}

// hasSimilarFile reports whether the error of a missing file already suggests another.
func hasSimilarFile(err error) bool {
	var missing interface{ Similar() string }
	return errors.As(err, &missing) && missing.Similar() != ""
}
