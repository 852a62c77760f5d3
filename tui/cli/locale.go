package cli

import (
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"paso/syntax/words"
	"paso/tui/cli/internal/system"
)

const localeFlag = "locale"

// say returns a message in the locale of standard output.
func (c *cli) say(id words.ID, args ...any) string { return c.outLocale.Say(id, args...) }

// chooseLocales uses --locale, or else PASO_LOCALE, or else the system's language. The system's language applies only
// to a terminal, so that the output a script reads never depends on where the script runs.
func (c *cli) chooseLocales(args []string) error {
	systemLocale := sync.OnceValue(system.Locale)
	if term.IsTerminal(int(os.Stdout.Fd())) {
		c.outLocale = systemLocale()
	}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		c.errLocale = systemLocale()
	}
	choices, setting := strings.Join(localeNames(), ", "), os.Getenv("PASO_LOCALE")
	code, given := localeArgument(args)
	if !c.useLocale(setting) && setting != "" && !given {
		fmt.Fprintln(os.Stderr, "paso: "+c.errLocale.Say("cli.ignored-locale", choices, strconv.Quote(setting)))
	}
	if given && !c.useLocale(code) {
		return words.New("cli.bad-locale", choices, strconv.Quote(code))
	}
	return nil
}

// useLocale gives both streams the locale that a code names, if there is one.
func (c *cli) useLocale(code string) bool {
	locale, known := words.Find(code)
	if known {
		c.outLocale, c.errLocale = locale, locale
	}
	return known
}

// localeArgument finds --locale before cobra runs, since the help and the errors in other flags need the locale.
func localeArgument(args []string) (code string, given bool) {
	if !slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "--"+localeFlag) }) {
		return "", false
	}
	if args[0] == cobra.ShellCompRequestCmd || args[0] == cobra.ShellCompNoDescRequestCmd {
		args = args[1 : len(args)-1] // the last argument is still being typed
	}
	// Only the command's own flag set can tell a flag from another flag's value. Mistakes are left for cobra to report.
	cmd, rest, _ := new(cli).rootCommand(io.Discard).Find(args)
	flags := cmd.Flags()
	flags.ParseErrorsAllowlist.UnknownFlags = true
	_ = flags.ParseAll(rest, func(flag *pflag.Flag, value string) error {
		if flag.Name == localeFlag {
			code, given = value, true
		}
		return nil
	})
	return code, given
}

func localeNames() (names []string) {
	for _, locale := range words.Locales() {
		names = append(names, string(locale))
	}
	return names
}
