package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui"
)

func (c *cli) replCommand() *cobra.Command {
	return &cobra.Command{
		Use:               c.say("cli.repl-use"),
		Short:             c.say("cli.repl-short"),
		Example:           "  paso repl --lang obliq",
		Args:              atMost(0),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(*cobra.Command, []string) error {
			lang, err := c.language()
			if lang == nil && err == nil {
				err = words.New("cli.repl-needs-lang", strings.Join(languageNames(), ", "))
			}
			if err != nil {
				return err
			}
			repl := &trace.REPL{Runner: c.runner(), Language: lang}
			repl.Locale = c.errLocale // only errors are translated, never results
			return tui.REPL(repl)
		},
	}
}
