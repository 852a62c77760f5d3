package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/signals"
)

// chooseTurns applies --turns to a document. A lesson's own turns fit only its own seed, so --seed drops them.
func (c *cli) chooseTurns(cmd *cobra.Command, doc *trace.Document) error {
	if !cmd.Flags().Changed("turns") && !cmd.Flags().Changed("seed") {
		return nil
	}
	if err := doc.Schedule.Turns.UnmarshalText([]byte(c.turns)); err != nil {
		return words.New("schedule.bad-flag", err)
	}
	if c.turns != "" && !doc.Programs[0].IsDataflow() {
		return words.New("schedule.bad-flag", words.New("schedule.no-threads"))
	}
	return nil
}

// allSchedules is the value of "--schedules all".
const allSchedules = math.MaxInt64

// A countOrAll is an integer flag that also takes the word "all".
type countOrAll struct {
	pflag.Value
	count *int64
}

func (f countOrAll) Set(text string) error {
	if text == "all" {
		*f.count = allSchedules
		return nil
	}
	err := decimal{f.Value}.Set(text)
	if errors.Is(err, strconv.ErrSyntax) {
		return words.New("schedule.bad-count", strconv.Quote(text))
	}
	return err
}

func (countOrAll) Type() string { return "count" }

func (c *cli) schedulesFlag(cmd *cobra.Command, count *int64) {
	cmd.Flags().Int64Var(count, "schedules", 0, c.say("cli.flag-schedules"))
	flag := cmd.Flags().Lookup("schedules")
	flag.Value = countOrAll{flag.Value, count}
	complete(cmd, "schedules", func() []string { return []string{"all"} })
}

// search is "run --schedules all".
func (c *cli) search(ctx context.Context, p *ast.Program, arguments string) error {
	progress := c.progress()
	defer progress.Clear()
	endings, err := progress.Over(c.runner()).Search(ctx, p, trace.Search{
		IsOnTerminal: term.IsTerminal(int(os.Stdout.Fd())),
		Command: func(turns machine.Turns) string {
			command := "paso "
			if !turns.IsZero() {
				command += "--turns " + turns.String() + " "
			}
			if c.schedule.Seed != 0 || turns.IsZero() && !c.schedule.Turns.IsZero() {
				command += "--seed 0 " // this overrides the lesson's own schedule
			}
			return command + arguments
		},
		Progress: func(runs int64, outcomes int, step int64) {
			progress.Tell(words.New("schedule.progress", runs+1, step, words.Count(outcomes)))
		},
	})
	for _, ending := range endings {
		c.status = max(c.status, statusOf(ending))
	}
	return err
}

// checkTurns refuses --turns unless each turn can be taken, before a debugger opens on a run that would fail later.
func (c *cli) checkTurns(doc *trace.Document) error {
	turns := doc.Schedule.Turns.List()
	entry, err := doc.Entry(c.entry)
	if c.turns == "" || err != nil {
		return err
	}
	ctx, stop := signals.Interruptible()
	defer stop()
	session := trace.NewSession(doc, entry, c.limits)
	past := fmt.Sprint("goto ", turns[len(turns)-1].Step+1)
	if err := (trace.Runner{Out: io.Discard}).Batch(ctx, session, []string{past}); err != nil {
		return err
	}
	if failure := session.Machine().Failure(); failure != nil && failure.Kind == diag.Schedule {
		return failure
	}
	return nil
}
