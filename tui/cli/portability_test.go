package cli

import (
	"io"
	"os"
	"strings"
	"testing"

	"paso/syntax/words"
)

func TestAClosedPipeIsKnownOnThisSystem(t *testing.T) {
	reader, writer, err := os.Pipe()
	if err != nil || reader.Close() != nil {
		t.Fatal("there is no pipe")
	}
	defer func() { _ = writer.Close() }()
	if _, err := writer.WriteString("a"); !isClosedPipe(err) {
		t.Errorf("%v is not taken for a closed pipe", err)
	}
}

func TestArgumentsAreQuotedForCmdExe(t *testing.T) {
	for text, want := range map[string]string{
		`fun {$} 1 end`: `"fun {$} 1 end"`, `{Show "a"}`: `"{Show \"a\"}"`, `C:\my dir\`: `"C:\my dir\\"`, `a\"b`: `"a\\\"b"`,
	} {
		if got := windowsWord(text); got != want {
			t.Errorf("%s is written as %s, want %s", text, got, want)
		}
	}
}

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
