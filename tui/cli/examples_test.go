package cli

import (
	"io"
	"strings"
	"testing"

	"paso/syntax/words"
)

func TestNoExampleHasSingleQuotes(t *testing.T) {
	for _, locale := range words.Locales() {
		root := (&cli{outLocale: locale}).rootCommand(io.Discard)
		for _, cmd := range append(root.Commands(), root) {
			if strings.Contains(cmd.Example, " '") {
				t.Errorf("cmd.exe would keep the quotes in\n%s", cmd.Example)
			}
		}
	}
}
