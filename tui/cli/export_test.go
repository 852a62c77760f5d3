//go:build unix

package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/creack/pty"
)

// exportOverAnOldPage starts a command that has days of counting to do, and returns a check that it has left the folder
// as it was.
func exportOverAnOldPage(test *testing.T, args string) (t *terminal, isUnharmed func()) {
	folder := test.TempDir()
	path := filepath.Join(folder, "old.html")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		test.Fatal(err)
	}
	t = launch(test, folder, &pty.Winsize{Cols: 80, Rows: 24},
		"exec paso "+args+" --lang lis -e 'i := 0; while true do i := i + 1 end'")
	return t, func() {
		files, _ := os.ReadDir(folder)
		if text := readPage(test, path); text != "old" || len(files) != 1 {
			t.Errorf("the page holds %.20q, among %v", text, files)
		}
	}
}

func TestALongExportShowsProgressAndCanBeInterrupted(test *testing.T) {
	t, isUnharmed := exportOverAnOldPage(test, "export -o old.html --pace calls --to 99999999999999")
	t.await("exporting: counting the stops: step")
	t.send("\x03")
	t.await("old.html was not written")
	t.ends(statusInterrupted)
	isUnharmed()
}

func TestAKeyCancelsAnExportAndTheScreenStaysWhereItWas(test *testing.T) {
	t, isUnharmed := exportOverAnOldPage(test, "-c 'goto 9' -c 'pace calls' -c 'export old.html to 99999999999999'")
	t.await("counting the stops: step")
	t.await("cancels the export")
	t.send("x")
	t.await("old.html was not written")
	t.until("the step", func() bool { return strings.Contains(t.screen.String(), "step 9 ") })
	t.send("q")
	t.ends(0)
	isUnharmed()
}
