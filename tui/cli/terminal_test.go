//go:build unix

package cli

import (
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/term"
)

// patience is how long a test waits for what should come at once. No test depends on anything being slower.
const patience = 30 * time.Second

// A terminal runs a program on a pty that shows everything and never answers a query.
type terminal struct {
	*testing.T
	cmd      *exec.Cmd
	keyboard *os.File
	tty      *os.File
	before   *term.State

	mu     sync.Mutex
	screen *vt.Emulator
	raw    bytes.Buffer
}

func (t *terminal) Write(output []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.raw.Write(output)
	return t.screen.Write(output)
}

func (t *terminal) check(err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// launch starts a shell command in a folder, on a pty of the given size; nil leaves it 0x0.
func launch(test *testing.T, folder string, size *pty.Winsize, command string) *terminal {
	test.Parallel()
	t := &terminal{T: test, screen: vt.NewEmulator(80, 24), cmd: exec.Command("sh", "-c", command)}
	var err error
	t.keyboard, t.tty, err = pty.Open()
	t.check(err)
	if size != nil {
		t.check(pty.Setsize(t.keyboard, size))
	}
	t.before, err = term.GetState(int(t.tty.Fd()))
	t.check(err)
	t.cmd.Dir, t.cmd.Env = folder, []string{"TERM=xterm-256color", "PATH=" + searchPath(), "PS1=ready$", "LANG=C.UTF-8"}
	t.cmd.Stdin, t.cmd.Stdout, t.cmd.Stderr = t.tty, t.tty, t.tty
	t.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	t.check(t.cmd.Start())
	go func() { _, _ = io.Copy(t, t.keyboard) }()
	go func() { _, _ = io.Copy(io.Discard, t.screen) }() // the emulator's answers go nowhere
	t.Cleanup(func() { _, _, _ = t.cmd.Process.Kill(), t.tty.Close(), t.keyboard.Close() })
	return t
}

func paso(t *testing.T, args string) *terminal {
	return launch(t, t.TempDir(), &pty.Winsize{Cols: 80, Rows: 24}, "exec paso "+args)
}

func (t *terminal) send(keys string) {
	t.Helper()
	_, err := t.keyboard.WriteString(keys)
	t.check(err)
}

func (t *terminal) until(what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); ; time.Sleep(5 * time.Millisecond) {
		t.mu.Lock()
		held, screen := holds(), t.screen.String()
		if t.mu.Unlock(); held {
			return
		} else if time.Now().After(deadline) {
			t.Fatalf("waited in vain for %s in\n%s", what, screen)
		}
	}
}

func (t *terminal) await(text string) {
	t.Helper()
	t.until(text, func() bool { return strings.Contains(t.screen.String(), text) })
}

func (t *terminal) refuse(sequences ...string) {
	t.Helper()
	t.mu.Lock()
	defer t.mu.Unlock()
	for _, sequence := range sequences {
		if bytes.Contains(t.raw.Bytes(), []byte(sequence)) {
			t.Errorf("%q reached the terminal", sequence)
		}
	}
}

func (t *terminal) awaitRestored() {
	t.Helper()
	t.until("the terminal to be restored", func() bool {
		now, err := term.GetState(int(t.tty.Fd()))
		lastly := func(off, on string) bool {
			return bytes.LastIndex(t.raw.Bytes(), []byte(off)) >= bytes.LastIndex(t.raw.Bytes(), []byte(on))
		}
		return err == nil && reflect.DeepEqual(now, t.before) && !t.screen.IsAltScreen() &&
			lastly("\x1b[?25h", "\x1b[?25l") && lastly("\x1b[?1002l", "\x1b[?1002h")
	})
}

func (t *terminal) ends(status int) {
	t.Helper()
	timer := time.AfterFunc(patience, func() { _ = t.cmd.Process.Kill() })
	defer timer.Stop()
	if _ = t.cmd.Wait(); t.cmd.ProcessState.ExitCode() != status {
		t.Errorf("ended with %v, want status %d", t.cmd.ProcessState, status)
	}
	t.awaitRestored()
}

func TestStartingAsksTheTerminalNothingAndLosesNoKey(test *testing.T) {
	t := paso(test, "--sample records")
	t.send("sss")
	t.await("step 3 of 23")
	t.refuse("\x1b]11;?", "\x1b[6n")
	t.until("colour", func() bool { return bytes.Contains(t.raw.Bytes(), []byte("\x1b[35m")) })
	t.send("\x1b[6~\x1b[C\x1b[D")
	t.await("step 6 of 23")
	t.send("q")
	t.ends(0)
}

func TestAnUnsizedTerminalAndAResize(test *testing.T) {
	t := launch(test, test.TempDir(), nil, "exec paso")
	t.await("single-assignment")
	t.send("\r")
	t.await("Continuation")
	t.check(pty.Setsize(t.keyboard, &pty.Winsize{Cols: 40, Rows: 12}))
	t.until("a smaller layout", func() bool { return !strings.Contains(t.screen.String(), "Continuation") })
	t.await("step 0")
}

const endless = `--lang lis -e 'i := 0; while true do i := i + 1 end'`

func TestAnEndlessLoopPausesAndASecondCtrlCQuits(test *testing.T) {
	t := paso(test, endless+" -c continue")
	t.await("running")
	t.send("x")
	t.await("paused")
	t.send("r")
	t.await("step 0")
	t.send("c")
	t.await("running")
	t.send("\x03")
	t.await("paused")
	t.send("\x03")
	t.ends(0)
}

func TestSuspendingAndResuming(test *testing.T) {
	t := launch(test, test.TempDir(), &pty.Winsize{Cols: 80, Rows: 24},
		"set -m; paso --sample records; echo suspended; read line; fg")
	t.await("step 0")
	t.send("\x1a")
	t.await("suspended")
	t.awaitRestored()
	t.send("\n")
	t.await("step 0")
	t.send("s")
	t.await("step 1 ")
	t.send("q")
	t.ends(0)
}

func TestALongRunShowsProgressAndCtrlCSaysWhere(test *testing.T) {
	t := paso(test, "run "+endless)
	t.await("running: step")
	t.send("\x03")
	t.await("interrupted at step")
	t.ends(130)
}

func TestOutputThatWaitsIsShownMeanwhileAndErased(test *testing.T) {
	t := paso(test, `run --lang oz -e 'declare X in {System.printInfo "so "} {Show far} {Browse a|X} {Show `+
		`behind} {Delay 3600000}'`)
	t.await("a|_")
	t.await("behind")
	t.send("\x03")
	t.await("interrupted at step")
	t.ends(130)
	t.until("each line once", func() bool {
		screen := t.screen.String()
		return strings.HasPrefix(screen, "so far") && strings.Count(screen, "a|_") == 1 &&
			strings.Count(screen, "\nbehind") == 1
	})
}

func TestCtrlCInterruptsASleep(test *testing.T) {
	t := paso(test, `run -e 'step("\27]0;title\7") |> print |> sleep(3600)'`)
	t.await(`value="\x1b]0;title\x07"`)
	t.refuse("\x1b]0;")
	t.send("\x03")
	t.await("interrupted at step")
	t.ends(130)
}

func TestSavingReloadsAndTheEditorOpensAtTheLine(test *testing.T) {
	folder := test.TempDir()
	save := func(name, text string) {
		// As many editors do, by renaming.
		temporary := filepath.Join(folder, "swap")
		if os.WriteFile(temporary, []byte(text), 0o700) != nil ||
			os.Rename(temporary, filepath.Join(folder, name)) != nil {
			test.Fatal("cannot save")
		}
	}
	save("a.lis", "x := 1;\ny := 2")
	save("nano.my own", `#!/bin/sh`+"\n"+`echo "; line := 0$2" >> "$3"`)
	t := launch(test, folder, &pty.Winsize{Cols: 80, Rows: 24},
		`VISUAL="'./nano.my own' --mouse" exec paso a.lis -c 'break 2'`)
	t.await("y := 2")
	save("a.lis", "x := (")
	t.await("still the old run")
	t.await("y := 2")
	save("a.lis", "w := 0;\nx := 1;\ny := 2")
	t.await("reloaded")
	t.send("c")
	t.await("breakpoint 1 at 3:1")
	t.send("e")
	t.await("line := 0+3")
	t.send("q")
	t.ends(0)
}

func TestTheREPLOpensTheDebugger(test *testing.T) {
	t := paso(test, "repl --lang obliq")
	t.await("obliq>")
	t.send("*(6,\r")
	t.await("......")
	t.send("7)\r")
	t.await("42")
	t.send(":debug\r")
	t.await("step 0 of 1")
	t.send("q")
	t.await("obliq> :debug")
	t.until("the next prompt", func() bool { return strings.Count(t.screen.String(), "obliq>") == 3 })
	t.check(t.cmd.Process.Signal(syscall.SIGTERM))
	t.ends(143)
}

func TestUnifyAsksForTerms(test *testing.T) {
	t := paso(test, "unify")
	t.await("unify this term:")
	t.send("p(A 2)\rp(1 B)\rc")
	t.await("A = 1, B = 2")
}

var standard = &pty.Winsize{Cols: 80, Rows: 24}

// shell runs a command in the program's folder, as from another window.
func (t *terminal) shell(command string) {
	t.Helper()
	cmd := exec.Command("sh", "-c", command)
	cmd.Dir = t.cmd.Dir
	t.check(cmd.Run())
}

func TestCtrlZWhereNothingCouldResume(test *testing.T) {
	for _, command := range []string{
		"exec paso --sample records", "paso --sample records; exit",
		"set -m; (trap '' TSTP; exec paso --sample records); exit",
	} {
		test.Run(command, func(test *testing.T) {
			t := launch(test, test.TempDir(), standard, command)
			t.await("step 0")
			t.send("\x1a")
			t.await("not suspended")
			t.send("s")
			t.await("step 1 ")
			t.send("q")
			t.ends(0)
		})
	}
}

func TestThePromptHasACursorWithOrWithoutColour(test *testing.T) {
	for setting, cursor := range map[string]string{
		"NO_COLOR=1": "7", "TERM=vt100": "7", "TERM=screen": "7;36", "TERM=foot": "7;36", "CI=1": "7;36",
	} {
		test.Run(setting, func(test *testing.T) {
			t := launch(test, test.TempDir(), standard, setting+" exec paso --sample records")
			t.await("step 0")
			t.send(":xyz\x1b[D")
			t.until("a cursor on z", func() bool { return strings.Contains(t.raw.String(), "xy\x1b["+cursor+"mz") })
			if cursor == "7" {
				t.refuse("35m", "36m")
			}
		})
	}
}

func TestADumbTerminalGetsNoEscapes(test *testing.T) {
	t := launch(test, test.TempDir(), standard,
		"export TERM=dumb; paso --sample records; echo status $?; paso repl --lang obliq; exec paso run "+endless)
	t.await("--batch")
	t.await("status 2")
	t.await("obliq>")
	t.send("*(6, 7)\n:quit\n")
	t.await("42")
	t.await("running: step")
	t.send("\x03")
	t.ends(130)
	t.refuse("\x1b")
}

func TestOutputThatCannotBeWrittenIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip(err)
	}
	defer func() { _ = full.Close() }()
	for _, args := range []string{
		"repl --lang obliq", "run --sample gcd", "trace --sample records", "--sample records --batch -c step",
		"unify --batch X a",
		"samples", "samples gcd", "--help", "help run", "--version", "completion bash",
	} {
		cmd := exec.Command(binary, strings.Fields(args)...)
		var complaint strings.Builder
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader("1\n2\n"), full, &complaint
		if err := cmd.Run(); cmd.ProcessState.ExitCode() != 2 ||
			strings.Count(complaint.String(), "no space left") != 1 {
			t.Errorf("paso %s: %v, and it said %q", args, err, &complaint)
		}
	}
}

func TestAnEditorDiesOfSIGPIPE(test *testing.T) {
	t := launch(test, test.TempDir(), standard,
		`echo 'x := 1' > a.lis; VISUAL='sh -c "kill -PIPE \$\$"; echo "x := $?" >' exec paso a.lis -c edit`)
	t.await("x := 141")
}

func TestADraftOutlivesAnEditorThatDoesNotWait(test *testing.T) {
	t := launch(test, test.TempDir(), standard, `TMPDIR=$PWD VISUAL=true exec paso --sample gcd -c edit`)
	t.await("nothing has changed yet")
	for _, text := range []string{"first := 1", "second := 2"} {
		t.shell("set paso-*.lis; test -f $1 && echo '" + text + "' > $1")
		t.await(text)
	}
	t.send("qy")
	t.ends(0)
	t.shell("! ls paso-*")
}

func TestSavesReloadWhateverBecomesOfThePath(test *testing.T) {
	for name, c := range map[string]struct{ start, upheaval string }{
		"folder":         {"exec paso d/a.lis", "rm -r d; sleep 0.3; mkdir d"},
		"working folder": {"cd d; exec paso a.lis", "rm -r d; sleep 0.3; mkdir d"},
		"moved folder":   {"exec paso d/a.lis", "mv d old; mkdir d"},
		"replaced link":  {"mv d/a.lis .; ln -s ../a.lis d; exec paso d/a.lis", "rm d/a.lis"},
		"moved link":     {"mv d/a.lis .; ln -s ../a.lis d; exec paso d/a.lis", "ln -sf ../b.lis d/a.lis"},
	} {
		test.Run(name, func(test *testing.T) {
			t := launch(test, test.TempDir(), standard, "mkdir d; echo 'x := 1' > d/a.lis; "+c.start)
			t.await("x := 1")
			t.shell(c.upheaval + "; echo 'x := 2' > d/a.lis")
			t.await("x := 2")
			t.shell("echo 'x := 3' > d/a.lis")
			t.await("x := 3")
		})
	}
}

func TestASyntaxErrorWaitsForASave(test *testing.T) {
	t := launch(test, test.TempDir(), standard, `echo 'x := (' > a.txt; exec paso a.txt --lang lis -c step`)
	t.await("a.txt:1:")
	t.shell(`printf 'x := 1;\ny := )' > a.txt`)
	t.await("a.txt:2:6")
	t.shell(`printf 'x := 1;\ny := 2' > a.txt`)
	t.await("step 1 ")
	t.shell(`printf 'x := 1;\ny := 3' > a.txt`)
	t.await("y := 3")
	t.send("q")
	t.ends(0)
}

func TestAPlainKernelFlagKeepsAStrictLessonOnTheScreen(test *testing.T) {
	t := launch(test, test.TempDir(), standard,
		`paso --kernel=strict -e 'local X Y in X=1 end' --batch -c 'step 2' -c 'mark here its note' -c 'save a' `+
			`>/dev/null; exec paso a.paso --kernel`)
	t.await("its note")
}

func TestAMendedProgramGetsItsMachineAndItsFeeds(test *testing.T) {
	t := launch(test, test.TempDir(), standard,
		`echo 'declare fun {F' > a.oz; exec paso a.oz --kernel --feed '{F 20}' -c continue`)
	t.await("a.oz:1:")
	t.shell(`echo 'declare fun {F X} X+1001 end' > a.oz`)
	t.await("1021")
	t.await("Semantic stack")
}

func TestASyntaxErrorOpensTheEditorAtItsLine(test *testing.T) {
	t := launch(test, test.TempDir(), standard,
		`printf 'x := 1;\ny := )' > a.lis; printf '#!/bin/sh\necho "line := 0$1" > "$2"' > vi; chmod +x vi; `+
			`VISUAL=./vi exec paso a.lis`)
	t.await("e edit")
	t.send("e")
	t.await("line := 0+2")
	t.await("step 0")
}

func TestQuittingAtASyntaxErrorReportsIt(test *testing.T) {
	t := launch(test, test.TempDir(), standard, `echo 'x := )' > a.lis; exec paso a.lis`)
	t.await("e edit")
	t.send("q")
	t.ends(2)
	t.await("1 | x := )")
}

func TestTheSystemsLanguageCountsOnlyForATerminal(test *testing.T) {
	const english, spanish = "unknown flag", "opción desconocida"
	for command, want := range map[string]string{
		"LANG=es_CO.UTF-8 paso --bogus":                    spanish,
		"LANG=es_CO.UTF-8 paso --bogus >/dev/null":         spanish,
		"LANG=es_CO.UTF-8 paso --bogus 2>log; cat log":     english,
		"LANG=es_CO.UTF-8 paso repl --help 2>/dev/null":    "Opciones generales:",
		"LANG=es_CO.UTF-8 paso repl --help | cat":          "Global Flags:",
		"LANG=es_CO.UTF-8 LC_ALL=C paso --bogus":           english,
		"LANG=es_CO.UTF-8 PASO_LOCALE=en paso --bogus":     english,
		"LANG=fr_FR.UTF-8 paso --bogus":                    english,
		"LANG=en_US.UTF-8 LC_MESSAGES=es_MX paso --bogus":  spanish,
		"LANG=en_US.UTF-8 LANGUAGE=ca:es:en paso --bogus":  spanish,
		"LANG=es_CO.UTF-8 exec paso --sample records":      "Continuación",
		"LANG=es exec paso run " + endless + " >/dev/null": "ejecutando: paso",
	} {
		test.Run(command, func(test *testing.T) { launch(test, test.TempDir(), standard, command).await(want) })
	}
}
