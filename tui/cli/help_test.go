package cli

import (
	"io"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"paso/syntax/words"
)

func helpLines(cmd *cobra.Command) (paths, lines []string) {
	paths = []string{cmd.CommandPath()}
	lines = strings.Split(cmd.Short+"\n"+cmd.Long+"\n"+cmd.UsageString(), "\n")
	for _, sub := range cmd.Commands() {
		morePaths, moreLines := helpLines(sub)
		paths, lines = append(paths, morePaths...), append(lines, moreLines...)
	}
	return paths, lines
}

func TestEveryLocaleHasTheSameCommandsAndItsOwnHelp(t *testing.T) {
	commands, english := helpLines(new(cli).rootCommand(io.Discard))
	prose := map[string]bool{}
	for _, line := range english {
		isExample := strings.HasPrefix(line, "  ") && strings.Contains(line, "paso ") &&
			!strings.Contains(line, "[flags]")
		prose[strings.Join(strings.Fields(line), " ")] = line != "" && !isExample
	}
	for _, locale := range words.Locales() {
		paths, lines := helpLines((&cli{outLocale: locale}).rootCommand(io.Discard))
		if strings.Join(paths, ",") != strings.Join(commands, ",") {
			t.Errorf("%s has the commands %q, want %q", locale, paths, commands)
		}
		for _, line := range lines {
			if locale != words.English && prose[strings.Join(strings.Fields(line), " ")] {
				t.Errorf("the help in %s has %q", locale, line)
			}
		}
	}
}
