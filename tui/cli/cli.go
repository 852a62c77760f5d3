// Package cli is the command line: a file for each command, and the flags that they share.
package cli

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/signals"
)

// Main runs the command that the arguments name, and returns the exit status. The version may be empty.
func Main(version string) int {
	// With SIGPIPE caught, a closed pipe is an ordinary write error, which report passes over. Ignoring the signal
	// would not do, since an editor that paso starts would inherit that.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	signals.Watch()
	cobra.MousetrapHelpText = "" // on Windows, let a double-click open the picker
	c, out := &cli{version: version}, &checkedWriter{Writer: os.Stdout}
	if err := c.chooseLocales(os.Args[1:]); err != nil {
		c.report(err)
		return c.status
	}
	root := c.rootCommand(out)
	root.SetArgs(protectNegativeTerms(root, os.Args[1:]))
	c.report(cmp.Or(root.Execute(), out.err))
	return cmp.Or(signals.Status(), c.status)
}

// A cli holds the values of the flags, and the highest exit status so far.
type cli struct {
	version string

	outLocale, errLocale words.Locale // of standard output and standard error

	lang, entry, sample, text string
	feeds                     []string
	limits                    machine.Limits
	schedule                  machine.Schedule
	semantics                 trace.Semantics
	memory, turns             string
	noSleep                   bool

	commands              []string
	batch, present, ascii bool
	quiz                  bool
	page                  pageRequest

	project     projectRequest
	unification syntax.Unification

	status int
}

func (c *cli) rootCommand(out io.Writer) *cobra.Command {
	root := &cobra.Command{
		Use:                        c.say("cli.paso-use"),
		Short:                      c.say("cli.paso-short"),
		Long:                       c.say("cli.paso-long"),
		Example:                    c.say("cli.paso-example"),
		Version:                    versionName(c.version),
		Args:                       atMostOneFile,
		ValidArgsFunction:          completeFiles,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		PersistentPreRunE:          func(cmd *cobra.Command, _ []string) error { return c.applyLimits(cmd) },
		RunE:                       c.debugCommand,
	}
	root.SetOut(out)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error { return misuse(cmd, flagMistake(err)) })
	root.SetVersionTemplate("paso {{.Version}}\n")
	flags := root.PersistentFlags()
	flags.StringVar(&c.lang, "lang", "", c.say("cli.flag-lang", strings.Join(languageNames(), ", ")))
	flags.String(localeFlag, "", c.say("cli.flag-locale", strings.Join(localeNames(), ", ")))
	flags.StringVar(&c.entry, "entry", "", c.say("cli.flag-entry"))
	flags.Int64Var(&c.limits.Steps, "max-steps", 0, c.say("cli.flag-max-steps"))
	flags.IntVar(&c.limits.Depth, "max-depth", machine.DefaultDepth, c.say("cli.flag-max-depth"))
	defaultMemory := fmt.Sprintf("%dGiB", machine.DefaultMemory>>30)
	flags.StringVar(&c.memory, "max-memory", defaultMemory, c.say("cli.flag-max-memory"))
	flags.Int64Var(&c.limits.Threads, "max-threads", 0, c.say("cli.flag-max-threads", machine.DefaultThreads))
	flags.Int64Var(&c.schedule.Slice, "slice", 0, c.say("cli.flag-slice", machine.DefaultSlice))
	flags.Int64Var(&c.schedule.Seed, "seed", 0, c.say("cli.flag-seed"))
	flags.BoolVar(&c.noSleep, "no-sleep", false, c.say("cli.flag-no-sleep"))
	complete(root, "lang", languageNames)
	complete(root, localeFlag, localeNames)
	c.runFlags(root)
	c.screenFlags(root)
	c.kernelFlag(root)
	root.AddCommand(c.runCommand(), c.traceCommand(), c.exportCommand(), c.unifyCommand())
	root.AddCommand(c.kernelCommand(), c.quizCommand(), c.replCommand(), c.samplesCommand())
	c.addCompletion(root)
	c.addHelp(root)
	readDecimals(root)
	return root
}

func versionName(version string) string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}
