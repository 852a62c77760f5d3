package editor

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestEachEditorGetsItsOwnArguments(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for editor, want := range map[string]string{
		"vim":                            "+7|/a b/LINE.oz",
		"TERM=xterm env A=1 nano -l":     "+7|/a b/LINE.oz",
		"code":                           "--wait|-g|/a b/LINE.oz:7",
		"code-insiders -w":               "-g|/a b/LINE.oz:7",
		`"/opt/VS Code/bin/code" --wait`: "-g|/a b/LINE.oz:7",
		`/opt/Sublime\ Text/subl`:        "--wait|/a b/LINE.oz:7",
		"~/bin/hx":                       "/a b/LINE.oz:7",
		"gvim":                           "-f|+7|/a b/LINE.oz",
		"kate":                           "--block|--line|7|/a b/LINE.oz",
		"open":                           "-W|-t|/a b/LINE.oz",
		"open -W -t":                     "/a b/LINE.oz",
		"open -a TextEdit":               "-W|/a b/LINE.oz",
		"notepad.exe":                    "/a b/LINE.oz",
		"mousepad":                       "/a b/LINE.oz",
		"'vim":                           "/a b/LINE.oz",
	} {
		words := must[[]string](t)(editorCommand(editor, false, "/a b/LINE.oz", 7))
		if got := strings.Join(words, "|"); got != "sh|-c|"+editor+` "$@"|sh|`+want {
			t.Errorf("%s: got %s, want %s", editor, got, want)
		}
	}
}

func TestWindowsEditorsKeepTheirBackslashes(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for editor, want := range map[string]string{
		`C:\O'Neil\vim.exe -n`:          `C:\O'Neil\vim.exe|-n|+7|C:\new\t.oz`,
		`C:\O'Neil\D'Arcy\vim.exe`:      `C:\O'Neil\D'Arcy\vim.exe|+7|C:\new\t.oz`,
		`'C:\O'Neil\my vim\vim.exe' -n`: `C:\O'Neil\my vim\vim.exe|-n|+7|C:\new\t.oz`,
		`notepad`:                       `notepad|C:\new\t.oz`,
		`C:\tools\nvim.exe -u \\pc\n`:   `C:\tools\nvim.exe|-u|\\pc\n|+7|C:\new\t.oz`,

		`"C:\Users\O'Neil\VS Code\bin\Code.CMD"`: `C:\Users\O'Neil\VS Code\bin\Code.CMD|` +
			`--wait|-g|C:\new\t.oz:7`,
		`'C:\Program Files (x86)\notepad++.exe' -nosession`: `C:\Program Files (x86)\notepad++.exe|` +
			`-nosession|-multiInst|-n7|C:\new\t.oz`,
	} {
		if got := strings.Join(must[[]string](t)(editorCommand(editor, true, `C:\new\t.oz`, 7)), "|"); got != want {
			t.Errorf("%s: got %s, want %s", editor, got, want)
		}
	}
	if words, err := editorCommand(`"C:\code`, true, "a.oz", 1); err == nil {
		t.Errorf("an open quote gave %q", words)
	}
}

func TestEditorsThatAreFoundOnDisk(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it needs links, and programs without an extension")
	}
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	t.Setenv("VISUAL", " ")
	t.Setenv("EDITOR", "")
	install := func(name string) string {
		path := filepath.Join(folder, name)
		if os.MkdirAll(filepath.Dir(path), 0o700) != nil || os.WriteFile(path, nil, 0o700) != nil {
			t.Fatal("cannot write", path)
		}
		return path
	}
	for _, name := range []string{"vi", "nano"} {
		if install(name); chosenEditor() != name {
			t.Errorf("chose %s, not %s", chosenEditor(), name)
		}
	}
	if err := os.Symlink("nano", filepath.Join(folder, "editor")); err != nil {
		t.Fatal(err)
	}
	code := install("Program Files (x86)/code.cmd")
	vim := install("O'Neil's/O'Hara/vim")
	for _, windows := range []bool{true, false} {
		got := strings.Join(must[[]string](t)(editorCommand(vim+" -n", windows, "a.oz", 7)), "|")
		if got != vim+"|-n|+7|a.oz" {
			t.Errorf("a path with apostrophes gave %s", got)
		}
	}
	cases := map[string]string{"editor": "editor|+7|a.oz", code + " -n": code + "|-n|--wait|-g|a.oz:7"}
	for editor, want := range cases {
		if got := strings.Join(must[[]string](t)(editorCommand(editor, true, "a.oz", 7)), "|"); got != want {
			t.Errorf("%s: got %s, want %s", editor, got, want)
		}
	}
}

func must[T any](t *testing.T) func(T, error) T {
	return func(v T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}
