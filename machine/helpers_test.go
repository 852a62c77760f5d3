package machine

import (
	"os"
	"runtime/debug"
	"testing"

	"paso/syntax"
	"paso/syntax/ast"
)

// These tests make much garbage and keep little, so at Go's default rate they would spend their time collecting.
func init() { debug.SetGCPercent(800) }

// The tests within this package cannot use testdata/runner, which imports the package.

const million = 1_000_000

func parse(tb testing.TB, name, source string) *ast.Program {
	tb.Helper()
	file, err := syntax.Parse(name, []byte(source), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return file.Programs[0]
}

func finish(m *Machine) *Machine {
	for !m.Done() {
		m.Run(End, Stops{})
	}
	return m
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
