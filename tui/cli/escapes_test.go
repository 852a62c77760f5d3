//go:build unix

package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAPathsEscapesAreSpeltOutOnlyOnATerminal(test *testing.T) {
	const path = "i\x1b]0;title\a.oz"
	for _, args := range []string{
		"trace", "run", "run --schedules 2", "--batch -c continue -c stack", "-c 'step 3'", "trace | od -c",
	} {
		test.Run(args, func(test *testing.T) {
			folder := test.TempDir()
			for name, text := range map[string]string{
				"a.oz": `\insert 'i\033]0;title\007.oz'`, path: "declare fun {F} 1 div 0 end {Show 1+{F}}",
			} {
				if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
					test.Fatal(err)
				}
			}
			before, pipe, isPiped := strings.Cut(args, "|")
			if isPiped {
				launch(test, folder, standard, "paso "+before+" a.oz |"+pipe).await("033")
				return
			}
			t := launch(test, folder, standard, "exec paso "+args+" a.oz")
			t.await(`i\x1b]0;`)
			t.refuse("\x1b]0;", "\a")
		})
	}
}

func TestABurstOfEventsTypesNothing(test *testing.T) {
	for name, event := range map[string]string{
		"wheel": "\x1b[<65;20;10M", "old wheel": "\x1b[Ma55", "arrow": "\x1b[C",
	} {
		test.Run(name, func(test *testing.T) {
			t := paso(test, "--sample records")
			t.await("step 0")
			t.send(":print 1" + strings.Repeat(event, 1000) + "2")
			t.await(":print 12_")
		})
	}
}

func TestTheScreenTakesKeysWhileTheProgramIsPipedIn(test *testing.T) {
	t := launch(test, test.TempDir(), standard,
		`echo 'x := 1' | VISUAL='test -t 0 && echo "tty := 1" >' paso - --lang lis`)
	t.await("step 0")
	t.send("e")
	t.await("tty := 1")
}

func TestTheTallyOfSchedulesFollowsTheLocaleOnlyOnATerminal(test *testing.T) {
	const command = "paso run --locale es --lang oz -e skip --schedules "
	t := launch(test, test.TempDir(), standard, command+"1; "+command+"2 | cat")
	t.await("1 resultado en 1 planificación")
	t.await("1 outcome in 2 schedules")
}

func TestSavingOnTheWayOutNamesAFileFromOutside(test *testing.T) {
	t := launch(test, test.TempDir(), standard,
		`mkdir d; echo skip > x.oz; printf '%s' "\insert '../x.oz'" > d/a.oz; exec paso d/a.oz -c 'mark m'`)
	t.await("step 0")
	t.send("qs")
	t.ends(0)
	t.await("it includes ../x.oz")
}
