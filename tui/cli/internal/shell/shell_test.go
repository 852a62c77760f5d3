package shell

import (
	"testing"
)

func TestArgumentsAreQuotedForCmdExe(t *testing.T) {
	for text, want := range map[string]string{
		`fun {$} 1 end`: `"fun {$} 1 end"`, `{Show "a"}`: `"{Show \"a\"}"`, `C:\my dir\`: `"C:\my dir\\"`,
		`a\"b`: `"a\\\"b"`,
	} {
		if got := windowsWord(text); got != want {
			t.Errorf("%s is written as %s, want %s", text, got, want)
		}
	}
}
