package cli

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"paso/syntax/diag"
	"paso/syntax/words"
)

// addHelp adds cobra's help command and flags, with translated texts.
func (c *cli) addHelp(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	help := subcommand(root, "help")
	help.Use, help.Short, help.Long = c.say("cli.help-use"), c.say("cli.help-short"), ""
	help.Args = namesCommand
	root.InitDefaultVersionFlag()
	if flag := root.Flag("version"); flag != nil {
		flag.Usage = c.say("cli.flag-version")
	}
	c.addHelpFlags(root)
	root.SetUsageFunc(func(cmd *cobra.Command) error {
		_, err := io.WriteString(cmd.OutOrStderr(), c.usage(cmd))
		return err
	})
}

// namesCommand checks the arguments of "paso help".
func namesCommand(help *cobra.Command, args []string) error {
	cmd, rest, err := help.Root().Find(args)
	if err != nil || len(rest) == 0 {
		return err
	}
	return unknownCommand(cmd, rest[0])
}

// unknownCommand returns the error for a name that is not a subcommand of parent.
func unknownCommand(parent *cobra.Command, name string) error {
	if !parent.HasSubCommands() {
		return misuse(parent, words.New("cli.extra-argument", strconv.Quote(name)))
	}
	var names []string
	for _, sub := range parent.Commands() {
		if !sub.Hidden {
			names = append(names, sub.Name())
		}
	}
	if meant := diag.Nearest(name, names); meant != "" {
		path := strings.TrimPrefix(subcommand(parent, meant).CommandPath(), "paso ")
		return words.New("cli.unknown-command", strconv.Quote(name), path)
	}
	return words.New("cli.not-one-of", strconv.Quote(name), strings.Join(names, ", "))
}

func (c *cli) addHelpFlags(cmd *cobra.Command) {
	cmd.InitDefaultHelpFlag()
	cmd.Flag("help").Usage = c.say("cli.flag-help", cmd.Name())
	for _, sub := range cmd.Commands() {
		c.addHelpFlags(sub)
	}
}

func subcommand(parent *cobra.Command, name string) *cobra.Command {
	all := parent.Commands()
	return all[slices.IndexFunc(all, func(cmd *cobra.Command) bool { return cmd.Name() == name })]
}

// usage returns the part of a command's help that follows its description, laid out as cobra does.
func (c *cli) usage(cmd *cobra.Command) string {
	var forms, commands string
	if cmd.Runnable() {
		form := strings.TrimSuffix(cmd.CommandPath(), cmd.Name()) + cmd.Use
		forms = "  " + c.say("cli.with-flags", form) + "\n"
	}
	for _, sub := range cmd.Commands() {
		if !sub.Hidden {
			commands += fmt.Sprintf("  %-*s %s\n", sub.NamePadding(), sub.Name(), sub.Short)
		}
	}
	if commands != "" {
		forms += "  " + c.say("cli.with-command", cmd.CommandPath())
	}
	var parts []string
	for _, part := range []struct {
		heading words.ID
		body    string
	}{
		{"cli.usage", forms},
		{"cli.examples", cmd.Example},
		{"cli.commands", commands},
		{"cli.flags", c.flagTable(cmd.LocalFlags())},
		{"cli.global-flags", c.flagTable(cmd.InheritedFlags())},
	} {
		if part.body != "" {
			parts = append(parts, c.say(part.heading)+"\n"+strings.TrimRight(part.body, "\n"))
		}
	}
	if commands != "" {
		parts = append(parts, c.say("cli.more-help", cmd.CommandPath()))
	}
	return strings.Join(parts, "\n\n") + "\n"
}

// flagTable lists flags. It replaces pflag's own list, which words the defaults in English and aligns by bytes.
func (c *cli) flagTable(flags *pflag.FlagSet) string {
	var table strings.Builder
	columns := tabwriter.NewWriter(&table, 0, 0, 3, ' ', 0)
	flags.VisitAll(func(flag *pflag.Flag) {
		short := ""
		if flag.Shorthand != "" {
			short = "-" + flag.Shorthand + ","
		}
		value, usage := pflag.UnquoteUsage(flag)
		if standard := flag.DefValue; !slices.Contains([]string{"", "0", "false", "[]"}, standard) {
			if flag.Value.Type() == "string" {
				standard = strconv.Quote(standard)
			}
			usage = c.say("cli.with-default", usage, standard)
		}
		_, _ = fmt.Fprintf(columns, "  %3s --%s\t%s\n", short, strings.TrimSpace(flag.Name+" "+value), usage)
	})
	_ = columns.Flush() // writing to a Builder cannot fail
	return table.String()
}
