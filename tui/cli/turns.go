package cli

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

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
