//go:build unix

package shell

import (
	"os/exec"
	"testing"
)

func TestAShellReadsASuggestedArgumentAsItWasGiven(t *testing.T) {
	for _, text := range []string{
		"a.oz", "my file.oz", "", `X \= Y`, `{Show &\\}`, `{Show 'a\\b'}`, `% C:\`, "% a\\\nskip", `{Show "a"}`,
		"fun {$} 1 end",
	} {
		read, err := exec.Command("sh", "-c", "printf %s "+Quote(text)).Output()
		if err != nil || string(read) != text {
			t.Errorf("%q, written as %s, is read as %q (%v)", text, Quote(text), read, err)
		}
	}
}
