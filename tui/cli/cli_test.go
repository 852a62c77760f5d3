package cli

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in scripts and docs")

// binary is the real program, built once for all the tests.
var binary string

func TestMain(m *testing.M) {
	_ = os.Unsetenv("PASO_LOCALE") // the developer's own must not reach the binary
	// Wine has no Go to build the program with.
	if binary = os.Getenv("PASO_TEST_BINARY"); binary != "" {
		os.Exit(m.Run())
	}
	folder, err := os.MkdirTemp("", "paso-test-")
	if err == nil {
		binary = filepath.Join(folder, "paso")
		if runtime.GOOS == "windows" {
			binary += ".exe"
		}
		flag.Parse()
		pgo := "-pgo=off" // which would compile everything again, and matters only to benchmarks
		if flag.Lookup("test.bench").Value.String() != "" {
			pgo = "-pgo=auto"
		}
		build := exec.Command("go", "build", pgo, "-ldflags=-s -w", "-o", binary, "paso")
		build.Stderr = os.Stderr
		err = build.Run()
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	status := m.Run()
	_ = os.RemoveAll(folder) // it is only a temporary one
	os.Exit(status)
}

func searchPath() string {
	return filepath.Dir(binary) + string(os.PathListSeparator) + os.Getenv("PATH")
}

// TestScripts runs testdata/script. Beside the usual commands, "status N PROGRAM ARG..." runs a program that must exit
// with the status N.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata/script",
		UpdateScripts: *update,
		Setup: func(env *testscript.Env) error {
			env.Setenv("PATH", searchPath())
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				var exit *exec.ExitError
				if err := ts.Exec(args[1], args[2:]...); !errors.As(err, &exit) ||
					strconv.Itoa(exit.ExitCode()) != args[0] {
					ts.Fatalf("got %v, want exit status %s", err, args[0])
				}
			},
		},
	})
}
