package cli

import (
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
	"paso/tui/cli/internal/shell"
)

func checkSchedules(cmd *cobra.Command, count int64) error {
	switch flags := cmd.Flags(); {
	case !flags.Changed("schedules"):
	case count < 1:
		return words.New("cli.bad-schedules")
	case flags.Changed("seed"):
		return words.New("cli.schedules-or-seed")
	case flags.Changed("turns"):
		return words.New("schedule.schedules-or-turns")
	}
	return nil
}

// survey is "run --schedules".
func (c *cli) survey(ctx context.Context, p *ast.Program, count int64, arguments string) error {
	defer c.noteInput()
	if count == allSchedules {
		return c.search(ctx, p, arguments)
	}
	progress := c.progress()
	defer progress.Clear()
	endings, err := progress.Over(c.runner()).Survey(ctx, p, trace.Survey{
		Count: count, IsOnTerminal: term.IsTerminal(int(os.Stdout.Fd())),
		Command: func(seed int64) string { return "paso --seed " + strconv.FormatInt(seed, 10) + " " + arguments },
		Progress: func(seed, step int64, outcomes int) {
			progress.Tell(words.New("run.survey-progress", seed+1, count, step, words.Count(outcomes)))
		},
	})
	for _, ending := range endings {
		c.status = max(c.status, statusOf(ending))
	}
	return err
}

// noteInput says what the commands of a survey lack, if its program has read standard input.
func (c *cli) noteInput() {
	if c.project.stdin.wasRead {
		_, _ = fmt.Fprintln(tui.Stderr(), c.errLocale.Say("schedule.needs-input")) // a failure has nowhere to go
	}
}

// sameRun returns the arguments with which the debugger repeats this command's run, apart from the schedule.
func sameRun(cmd *cobra.Command, args []string) string {
	var parts []string
	for _, name := range strings.Fields("slice lang entry max-steps max-depth max-memory max-threads sample eval") {
		if flag := cmd.Flag(name); flag.Changed {
			parts = append(parts, "--"+name, shell.Quote(flag.Value.String()))
		}
	}
	if flag := cmd.Flag("kernel"); flag.Changed {
		parts = append(parts, strings.TrimSuffix("--kernel="+flag.Value.String(), "=on"))
	}
	feeds, _ := cmd.Flags().GetStringArray("feed") // every command that runs a file has the flag
	for _, text := range feeds {
		parts = append(parts, "--feed", shell.Quote(text))
	}
	parts = append(parts, sameProject(cmd)...)
	for i, arg := range args {
		if i == cmd.ArgsLenAtDash() {
			parts = append(parts, "--")
		}
		parts = append(parts, shell.Quote(arg))
	}
	return strings.Join(parts, " ")
}
