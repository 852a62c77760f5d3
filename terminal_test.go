//go:build unix

package main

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
	t.cmd.Dir, t.cmd.Env = folder, []string{"TERM=xterm-256color", "PATH=" + searchPath(), "PS1=ready$"}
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
	t.await("step 4 of 23")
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

func TestAnEndlessLoopPausesAndCtrlCQuits(test *testing.T) {
	t := paso(test, endless+" -c continue")
	t.await("running")
	t.send("x")
	t.await("paused")
	t.send("r")
	t.await("step 0")
	t.send("c")
	t.await("running")
	t.send("\x03")
	t.ends(0)
}

func TestSIGTERMRestoresTheTerminal(test *testing.T) {
	t := paso(test, endless+" -c continue")
	t.await("running")
	t.check(t.cmd.Process.Signal(syscall.SIGTERM))
	t.ends(0)
}

func TestSuspendingAndResuming(test *testing.T) {
	t := launch(test, test.TempDir(), &pty.Winsize{Cols: 80, Rows: 24}, "set -m; paso --sample records; echo suspended; read line; fg")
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
		if os.WriteFile(temporary, []byte(text), 0o700) != nil || os.Rename(temporary, filepath.Join(folder, name)) != nil {
			test.Fatal("cannot save")
		}
	}
	save("a.lis", "x := 1;\ny := 2")
	save("my editor", `#!/bin/sh`+"\n"+`echo "; line := 0$2" >> "$3"`)
	t := launch(test, folder, &pty.Winsize{Cols: 80, Rows: 24}, `VISUAL="'./my editor' --wait" exec paso a.lis -c 'break 2'`)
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
