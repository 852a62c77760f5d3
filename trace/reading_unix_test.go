//go:build unix

package trace

import (
	"errors"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAProgramReadsOnlyRegularFilesWithinItsFolders(t *testing.T) {
	top := t.TempDir()
	at := func(name string) string { return filepath.Join(top, name) }
	err := errors.Join(
		os.Mkdir(at("own"), 0o700), os.Mkdir(at("own2"), 0o700), os.Mkdir(at("allowed"), 0o700),
		os.Symlink("own", at("door")), os.Symlink("../own2/a", at("own/out")), os.Symlink("../own2", at("own/away")),
		os.Symlink("../own2/none", at("own/dangling")), os.Symlink(at("own/a"), at("own/absolute")),
		os.Symlink("../allowed/a", at("own/permitted")), os.Symlink("loop", at("own/loop")),
		syscall.Mkfifo(at("own/pipe"), 0o600), syscall.Mkfifo(at("own/Pipe.oz"), 0o600),
	)
	writeFiles(t, top, "own/a", "own", "own2/a", "secret", "allowed/a", "allowed", "own/huge", "", "own/Huge.oz", "")
	if err := errors.Join(err, os.Truncate(at("own/huge"), 1<<30), os.Truncate(at("own/Huge.oz"), 1<<30)); err != nil {
		t.Fatal(err)
	}
	read := func(path string) string {
		return "{System.showInfo {{New Open.file init(name:'" + path + "')} read(list:$ size:all)}}"
	}
	const outside = "leads outside the program's folder"
	for source, want := range map[string]string{
		read("a"): "own", read("absolute"): "own", read("../own/a"): "own", read(at("door/a")): "own",
		read("permitted"): "allowed", read("../allowed/a"): "allowed",
		read("../own2/a"): outside, read(at("own2/a")): outside, read("../own2/none"): outside,
		read("out"): outside, read("away/a"): outside, read("away/none"): outside, read("dangling"): outside,
		"_ = {OS.getDir away}": outside, "_ = {OS.getDir '..'}": outside,
		read("pipe"): "not a regular file", "_ = {OS.getDir pipe}": "not a regular file",
		read("huge"): "error[limit]: cannot read `huge`: it is too large",
		read("loop"): "the system reports an error", read("a/b"): "no such file", read(""): "no such file",
		"{Wait {Module.link ['Pipe.ozf']}.1}":    "not a regular file",
		"{Wait {Module.link ['Huge'#'.ozf']}.1}": "cannot be linked",
		"{Wait {Module.link ['Huge.ozf']}.1}":    "cannot read the functor `Huge.oz`",
	} {
		doc, err := Setup{Readable: []string{at("allowed")}}.Read(at("door/main.oz"), []byte("declare in "+source), nil)
		if err != nil {
			t.Fatal(err)
		}
		got := printedBy(doc)
		if got != want && !isErrorWith(got, want) {
			t.Errorf("%s\ngives %s\nwant %s", source, got, want)
		}
	}
}

func TestReloadingDoesNotOpenAPipeOfInputAgain(t *testing.T) {
	const source = "% lang: oz\n{Show {{New Open.file init(name:stdin)} read(list:$ size:all)}}"
	folder := writeFiles(t, t.TempDir(), "main.oz", source)
	pipe := filepath.Join(folder, "pipe")
	if err := syscall.Mkfifo(pipe, 0o600); err != nil {
		t.Fatal(err)
	}
	go func() { _ = os.WriteFile(pipe, []byte("a"), 0o600) }() // a failure shows as missing input
	s := openProject(t, Setup{InputFile: pipe}, filepath.Join(folder, "main.oz"))
	writeFiles(t, folder, "main.oz", source+" {Show 1}")
	if got := do(t, s, "reload", "continue", "output"); got != "[97]\n1" {
		t.Errorf("after a reload the output is %q", got)
	}
}
