package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
	"paso/tui/cli/internal/shell"
)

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
	progress := c.progress()
	defer progress.Clear()
	endings, err := progress.Over(c.runner()).Survey(ctx, p, trace.Survey{
		Count: count, TriesAll: count == allSchedules, IsOnTerminal: term.IsTerminal(int(os.Stdout.Fd())),
		Command:          func(seed int64) string { return fmt.Sprintf("paso --seed %d %s", seed, arguments) },
		CommandWithTurns: func(turns machine.Turns) string { return "paso " + c.flagsFor(turns) + arguments },
		Progress: func(runs, step int64, outcomes int) {
			if count == allSchedules {
				progress.Tell(words.New("schedule.progress", runs+1, step, words.Count(outcomes)))
			} else {
				progress.Tell(words.New("run.survey-progress", runs+1, count, step, words.Count(outcomes)))
			}
		},
	})
	for _, ending := range endings {
		c.status = max(c.status, statusOf(ending))
	}
	return err
}

// flagsFor returns the flags that give a run some turns and no other schedule, each followed by a space.
func (c *cli) flagsFor(turns machine.Turns) (flags string) {
	if !turns.IsZero() {
		flags = "--turns " + turns.String() + " "
	}
	if c.schedule.Seed != 0 || turns.IsZero() && !c.schedule.Turns.IsZero() {
		flags += "--seed 0 " // this overrides the lesson's own schedule
	}
	return flags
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
