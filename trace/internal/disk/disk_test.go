package disk

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contentOfA() string {
	data, _ := os.ReadFile("a")
	return string(data)
}

func TestReplaceKeepsTheModeAndLeavesNoOtherFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old"), 0o600))
	before, _ := os.Stat("a")
	must(t, Replace("a", []byte("new")))
	after, _ := os.Stat("a")
	if files, _ := os.ReadDir("."); contentOfA() != "new" || after.Mode() != before.Mode() || len(files) != 1 {
		t.Error(contentOfA(), after.Mode(), files)
	}
}

func TestReplaceWritesThroughALink(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old"), 0o666))
	if err := os.Symlink("a", "link"); err != nil {
		t.Skip(err)
	}
	must(t, Replace("link", []byte("new")))
	if contentOfA() != "new" {
		t.Error("the link was replaced, and not its target")
	}
}

func TestAFailedReplaceLeavesNoTemporaryFile(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.MkdirAll("folder/inner", 0o777))
	err := Replace("folder", []byte("new"))
	if files, _ := os.ReadDir("."); err == nil || len(files) != 1 || strings.Contains(Cause(err).Error(), ".paso-") {
		t.Error(files, err)
	}
}

func TestCreateNeverReplaces(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, Create("a", []byte("first"), ""))
	if err := Create("a", []byte("second"), ""); !errors.Is(err, fs.ErrExist) || contentOfA() != "first" {
		t.Error(contentOfA(), err)
	}
	if !MayReplace("a", 0o644) || MayReplace("a", 0o444) {
		t.Error("the mode does not decide whether the file may be replaced")
	}
}
