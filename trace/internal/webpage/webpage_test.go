package webpage

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/marks"
	"paso/trace/internal/timeline"
	"paso/trace/testdata/fixture"
)

// exporter returns an Exporter of an endless loop, whose page is the list of its stops.
func exporter(t *testing.T) Exporter {
	return Exporter{
		Time:  fixture.Start(t, "a.lis", "i := 0; while true do i := i + 1 end", machine.Options{}),
		Marks: new(marks.List),
		Draw:  func(stops iter.Seq[int64]) ([]byte, error) { return fmt.Append(nil, slices.Collect(stops)), nil },
		Pulse: func(words.Message) bool { return true },
	}
}

func TestAPageHasItsEndsAndTheMarksBetween(t *testing.T) {
	e, path := exporter(t), filepath.Join(t.TempDir(), "a.html")
	e.Marks.Add(marks.Mark{Name: "before", Step: 1})
	e.Marks.Add(marks.Mark{Name: "within", Step: 8})
	_, err := e.Write(path, Excerpt{Pace: timeline.Calls, From: 3, To: 20})
	if page, _ := os.ReadFile(path); err != nil || string(page) != "[3 8 20]" {
		t.Errorf("%s, %v", page, err)
	}
}

func TestAnEndlessRunIsRefusedWithAdvice(t *testing.T) {
	for _, pace := range []timeline.Pace{timeline.Every, timeline.Calls} {
		part := Excerpt{Pace: pace, To: machine.End, Advice: words.Verbatim("ask for less")}
		_, err := exporter(t).Write(filepath.Join(t.TempDir(), "a.html"), part)
		if err == nil || !strings.Contains(err.Error(), "ask for less") {
			t.Errorf("at the pace %s: %v", pace, err)
		}
	}
}

func TestAStoppedExportWritesNothing(t *testing.T) {
	e, folder := exporter(t), t.TempDir()
	e.Pulse = func(words.Message) bool { return e.Time.Steps() < 5 }
	_, err := e.Write(filepath.Join(folder, "a.html"), Excerpt{To: 9})
	if files, _ := os.ReadDir(folder); !errors.Is(err, context.Canceled) || len(files) > 0 {
		t.Error(files, err)
	}
}

func TestOnlyAPageOrAnEmptyFileIsReplaced(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, c := range map[string]struct {
		text      string
		isAllowed bool
	}{"a.HTM": {"text", true}, "b": {"<!DOCTYPE html>", true}, "c.txt": {"", true}, "d.txt": {"notes", false}} {
		if err := os.WriteFile(name, []byte(c.text), 0o666); err != nil {
			t.Fatal(err)
		}
		if err := checkPath(name); (err == nil) != c.isAllowed {
			t.Errorf("%s: %v", name, err)
		}
	}
	if checkPath(".") == nil || checkPath("missing/a.html") == nil {
		t.Error("a folder, or a file in a missing folder, is accepted")
	}
}
