//go:build unix

package cli

import (
	"bufio"
	"io"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

var endings = []syscall.Signal{syscall.SIGTERM, syscall.SIGHUP}

func TestASignalLosesNoOutput(t *testing.T) {
	const program = "declare X proc {Loop} {Loop} end {Show first} {Browse X} {Show second} {Loop}"
	for _, c := range []struct {
		args        []string
		input, want string
	}{
		{[]string{"run", "-e", program}, "", "_\nsecond\n"},
		{[]string{"repl"}, program + "\n{Show unread}\n", "_\nsecond\n"},
		{[]string{"repl"}, "{Show first}\n", ""},
		{[]string{"trace", "-e", program}, "", "\n"},
		{[]string{"--batch", "-e", program, "-c", "where", "-c", "continue"}, "", ""},
	} {
		for _, signal := range endings {
			cmd := exec.Command(binary, append(c.args, "--lang", "oz")...)
			in, _ := cmd.StdinPipe() // neither can fail before Start
			out, _ := cmd.StdoutPipe()
			if err := cmd.Start(); err != nil {
				t.Fatal(err)
			}
			_, _ = io.WriteString(in, c.input)
			lines := bufio.NewReader(out)
			_, _ = lines.ReadString('\n')
			_ = cmd.Process.Signal(signal)
			rest, _ := io.ReadAll(lines)
			err := cmd.Wait()
			if cmd.ProcessState.ExitCode() != 128+int(signal) || !strings.HasSuffix(string(rest), c.want) {
				t.Errorf("%v, given %v, ended with %v after %.200q", c.args, signal, err, rest)
			}
		}
	}
}

func TestASignalRestoresTheTerminalAndLeavesNoDraft(test *testing.T) {
	edit := func(editor string) string { return "VISUAL='" + editor + "' exec paso --sample gcd -c edit" }
	for _, signal := range endings {
		for name, c := range map[string]struct{ command, sign, left string }{
			"running":  {"exec paso " + endless + " -c continue", "running", ""},
			"picker":   {"exec paso", "single-assignment", ""},
			"mender":   {"echo 'x := )' > a.lis; exec paso a.lis", "e edit", "a.lis"},
			"prompt":   {"exec paso repl --lang lis", "lis>", ""},
			"export":   {"exec paso export -o a.html --pace calls --to 99999999999 " + endless, "Ctrl-C", ""},
			"draft":    {edit("true"), "nothing has changed", ""},
			"editor":   {edit("echo editing; exec sleep 3600 #"), "editing", ""},
			"unsaved":  {edit(`echo "mine := 1" >`), "mine := 1", "gcd-recovered.paso"},
			"unloaded": {edit(`echo "mine := )" >`), "still the old run", "paso-*.lis"},
		} {
			test.Run(name+" "+signal.String(), func(test *testing.T) {
				t := launch(test, test.TempDir(), standard, "export TMPDIR=$PWD; "+c.command)
				t.await(c.sign)
				t.check(t.cmd.Process.Signal(signal))
				t.ends(128 + int(signal))
				t.shell(`test "$(ls -A)" = "$(echo ` + c.left + `)"`)
				if strings.HasPrefix(name, "un") {
					t.await("is kept in")
					t.shell("grep mine " + c.left)
				}
			})
		}
	}
}

func TestNohupIsHonoured(test *testing.T) {
	t := launch(test, test.TempDir(), standard, "trap '' HUP; exec paso --sample records")
	t.await("step 0")
	t.check(t.cmd.Process.Signal(syscall.SIGHUP))
	t.send("s")
	t.await("step 1 ")
	t.send("q")
	t.ends(0)
}

func TestCtrlCAtThePromptClearsTheLine(test *testing.T) {
	// A dumb terminal gives Ctrl-C as a signal, as a Windows console without escape sequences does.
	for _, kind := range []string{"dumb", "xterm"} {
		test.Run(kind, func(test *testing.T) {
			t := launch(test, test.TempDir(), standard, "TERM="+kind+" exec paso repl --lang obliq")
			t.await("obliq>")
			t.send("+(1,\r")
			t.await("......")
			t.send("junk")
			t.await("junk")
			t.send("\x03")
			t.until("a new prompt", func() bool { return strings.Count(t.screen.String(), "obliq>") == 2 })
			t.send("*(6, 7)\r")
			t.await("42")
			t.until("a last prompt", func() bool { return strings.Count(t.screen.String(), "obliq>") == 3 })
			t.send("\x04")
			t.ends(0)
		})
	}
}
