package cli

import (
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
	"paso/tui/internal/signals"
)

// defaultQuestions is how many questions are printed unless --count says otherwise.
const defaultQuestions = 10

func (c *cli) quizCommand() *cobra.Command {
	var format string
	var count int
	cmd := &cobra.Command{
		Use:               c.say("quiz.use"),
		Short:             c.say("quiz.short"),
		Example:           c.say("quiz.example"),
		Args:              atMostOneFile,
		ValidArgsFunction: completeFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			if _, known := formats[format]; !known {
				return words.New("cli.bad-format", strconv.Quote(format))
			} else if count < 1 {
				return words.New("quiz.bad-count")
			}
			doc, err := c.document(cmd, args)
			if err != nil {
				return err
			}
			if err := c.checkTurns(doc); err != nil {
				return err
			}
			session, err := c.session(doc, c.progress())
			if err != nil {
				return err
			}
			if blocks, ok := session.Program().Body.(*ast.Blocks); ok {
				for _, skipped := range blocks.Skipped {
					c.report(skipped)
				}
			}
			ctx, stop := signals.Interruptible()
			defer stop()
			return c.printQuiz(ctx, session, formats[format], count)
		},
	}
	cmd.Flags().IntVar(&count, "count", defaultQuestions, c.say("quiz.flag-count"))
	cmd.Flags().StringVar(&format, "format", "text", c.say("quiz.flag-format"))
	complete(cmd, "format", formatNames)
	c.runFlags(cmd)
	c.kernelFlag(cmd)
	return cmd
}

func (c *cli) quizFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&c.quiz, "quiz", false, c.say("quiz.flag"))
}

func (c *cli) printQuiz(ctx context.Context, session *trace.Session, format trace.Format, count int) error {
	written, err := session.WriteQuiz(tui.Stdout(), format, count, func(int64) bool { return ctx.Err() == nil })
	if err == nil && written == 0 && format != trace.Text { // a text says so itself
		_, err = fmt.Fprintln(tui.Stderr(), c.errLocale.Say("quiz.nothing"))
	}
	return err
}
