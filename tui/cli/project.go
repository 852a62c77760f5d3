package cli

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui/cli/internal/shell"
)

// A projectRequest holds the flags that say what an Oz program links and reads.
type projectRequest struct {
	links, readable []string
	input           string
	// stdin is set by the commands that leave standard input to the program.
	stdin *interruptibleInput
}

func (c *cli) projectFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&c.project.links, "link", nil, c.say("project.flag-link"))
	cmd.Flags().StringArrayVar(&c.project.readable, "allow-read", nil, c.say("project.flag-allow-read"))
	cmd.Flags().StringVar(&c.project.input, "input", "", c.say("project.flag-input"))
	cobra.CheckErr(cmd.MarkFlagDirname("allow-read"))
}

// splitArguments separates the files from the program's own arguments, which follow "--". If nothing before "--" names
// a program, the first word after it is the file.
func splitArguments(cmd *cobra.Command, args []string) (files, arguments []string) {
	count := cmd.ArgsLenAtDash()
	if count < 0 {
		return args, nil
	} else if count == 0 && !cmd.Flags().Changed("eval") && !cmd.Flags().Changed("sample") {
		count = min(1, len(args))
	}
	return args[:count], args[count:]
}

// setup returns what the command line gives a program to link and to read.
func (c *cli) setup(arguments []string) (trace.Setup, error) {
	request := c.project
	setup := trace.Setup{Arguments: arguments, Readable: request.readable, InputFile: request.input}
	if request.stdin != nil {
		setup.Input = request.stdin
	}
	for _, link := range request.links {
		name, file, _ := strings.Cut(link, "=")
		if name == "" || file == "" {
			return setup, words.New("project.bad-link", strconv.Quote(link))
		} else if setup.Links == nil {
			setup.Links = map[string]string{}
		}
		setup.Links[name] = file
	}
	return setup, nil
}

// sameProject returns the flags that give another command the same project.
func sameProject(cmd *cobra.Command) (parts []string) {
	for _, name := range []string{"link", "allow-read"} {
		values, _ := cmd.Flags().GetStringArray(name) // every command that runs a file has the flags
		for _, value := range values {
			parts = append(parts, "--"+name, shell.Quote(value))
		}
	}
	if flag := cmd.Flag("input"); flag.Changed {
		parts = append(parts, "--input", shell.Quote(flag.Value.String()))
	}
	return parts
}
