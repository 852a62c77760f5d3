package trace

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"
)

func TestALessonHasTheOldestVersionThatHoldsIt(t *testing.T) {
	const threads = "declare X in thread X = 1 end {Show X}"
	for _, c := range []struct {
		source   string
		commands []string
		version  int
	}{
		{threads, []string{"step 3", "mark here"}, 2},
		{"declare\n\\insert 'part.oz'\n", nil, 2},
		{"functor import System define {System.show 1} end", nil, 2},
		{threads, []string{"feed X"}, 3},
		{threads, []string{"kernel on"}, 3},
		{threads, []string{"break on spawn", "continue", "switch 2"}, 3},
		{"functor import Lib define {Wait Lib.one} end", nil, 3},
		{"functor import OS define {Wait {OS.getDir '.'}} end", nil, 3},
	} {
		folder := writeFiles(t, t.TempDir(), "main.oz", c.source,
			"part.oz", "X = 1", "Lib.oz", "functor export One define One = 1 end")
		path := filepath.Join(folder, "a.paso")
		do(t, openProject(t, Setup{}, filepath.Join(folder, "main.oz")), append(c.commands, "save "+path)...)
		if text := read(t, path); !strings.Contains(text, fmt.Sprintf(`"version": %d,`, c.version)) {
			t.Errorf("after %q, want version %d:\n%s", c.commands, c.version, text)
		}
	}
}

func TestAnEmptyListOfArgumentsNeedsNoNewerVersion(t *testing.T) {
	folder := writeFiles(t, t.TempDir(), "main.oz", "{Show 1}")
	path := filepath.Join(folder, "a.paso")
	do(t, openProject(t, Setup{Arguments: []string{}}, filepath.Join(folder, "main.oz")), "save "+path)
	if text := read(t, path); !strings.Contains(text, `"version": 2,`) {
		t.Errorf("want version 2:\n%s", text)
	}
}
