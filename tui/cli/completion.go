package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"paso/syntax"
	"paso/syntax/words"
)

// shells gives, for each shell, the line that loads the completions, the file to put that line in, and any other needs.
var shells = map[string]struct {
	load, profile string
	needs         words.Message
}{
	"bash":       {"source <(paso completion bash)", "~/.bashrc", words.New("cli.bash-needs")},
	"zsh":        {"source <(paso completion zsh)", "~/.zshrc", words.New("cli.zsh-needs")},
	"fish":       {load: "paso completion fish | source", profile: "~/.config/fish/config.fish"},
	"powershell": {load: "paso completion powershell | Out-String | Invoke-Expression", profile: "$PROFILE"},
}

// addCompletion adds cobra's completion command, with translated texts.
func (c *cli) addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	completion := subcommand(root, "completion")
	completion.Short, completion.Long = c.say("cli.completion-short"), c.say("cli.completion-long")
	// Cobra checks the arguments only of a command that can run.
	completion.Args, completion.RunE = cobra.ArbitraryArgs, func(cmd *cobra.Command, args []string) error {
		if len(args) > 0 {
			return unknownCommand(cmd, args[0])
		}
		return cmd.Help()
	}
	for _, cmd := range completion.Commands() {
		setup := shells[cmd.Name()]
		cmd.Short = c.say("cli.shell-short", cmd.Name())
		cmd.Long = c.say("cli.shell-long", cmd.Name(), setup.load, setup.profile) + "\n" + setup.needs.In(c.outLocale)
		cmd.Args = atMost(0)
		cmd.Flag("no-descriptions").Usage = c.say("cli.flag-no-descriptions")
	}
}

// complete registers the choices of a flag. They are computed only when a shell asks.
func complete(cmd *cobra.Command, flag string, choices func() []string) {
	offer := func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
		return choices(), cobra.ShellCompDirectiveNoFileComp
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, offer))
}

func completeSample(_ *cobra.Command, args []string, begun string) ([]string, cobra.ShellCompDirective) {
	unfit := func(name string) bool { return len(args) > 0 || !strings.HasPrefix(name, begun) }
	return slices.DeleteFunc(sampleNames(), unfit), cobra.ShellCompDirectiveNoFileComp
}

func completeFiles(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	extensions := []string{"paso"}
	for _, lang := range syntax.Languages() {
		for _, extension := range lang.Extensions {
			extensions = append(extensions, extension[1:])
		}
	}
	return extensions, cobra.ShellCompDirectiveFilterFileExt
}
