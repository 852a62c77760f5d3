package trace

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"paso/machine"
	"paso/samples"
)

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// testdata/version1.paso must open like this in every release. Never change it.
func TestAVersion1LessonOpensWhole(t *testing.T) {
	stored := read(t, "testdata/version1.paso")
	// A release that counts steps differently sees the same file as this one sees it with other numbers.
	for _, text := range []string{stored, strings.ReplaceAll(stored, `"step": `, `"step": 1`)} {
		doc, err := Read("moved.json", []byte(text), nil)
		if err != nil {
			t.Fatal(err)
		}
		entry, _ := doc.Entry("")
		s := NewSession(doc, entry, machine.Limits{})
		for _, c := range []struct{ command, want string }{
			{"print @{C}", "3"},
			{"breaks",
				"1  at 5:5 if >{I 1}: setcell{C +{@{C} I}}\n2  at 5:22 after 1: I\n4  on unify (disabled)\n5  watch C"},
			{"goto segunda", "mark segunda: ¿Cuánto vale \"C\"?"},
			{"print I", "2"},
			{"goto first", "write-cell"},
			{"print @{C}", "1"},
		} {
			if got := do(t, s, c.command); !strings.Contains(got, c.want) {
				t.Errorf("%s: %s\nwant %s", c.command, got, c.want)
			}
		}
	}
}

func TestSavingAgainChangesNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "again.paso")
	for _, sample := range samples.All() {
		if IsLesson(sample.File()) {
			do(t, open(t, sample.File(), string(sample.Source()), machine.Limits{}), "save "+path)
			if read(t, path) != string(sample.Source()) {
				t.Errorf("%s is not as this release saves it", sample.File())
			}
		}
	}
}

func TestALessonKeepsItsSourceAsWritten(t *testing.T) {
	path := filepath.Join(t.TempDir(), "odd.paso")
	do(t, open(t, "a.lis", "n := len(\"n\u0303\u200b\x1b\")", machine.Limits{}), "mark m \x1b[2J\u200b", "save "+path)
	if got := do(t, open(t, path, read(t, path), machine.Limits{}), "continue"); !strings.Contains(got, "n = 4") {
		t.Error(got)
	}
	if strings.ContainsAny(read(t, path), "\x1b\u200b") {
		t.Error("the file holds a character that cannot be seen")
	}
}

func TestBreakpointsFollowTheirExpressions(t *testing.T) {
	const before = "a := 1;\nb := a + a;\nc := a * 2;\nd := 4\n"
	for _, c := range []struct{ name, after, want string }{
		{"lines added around", "z := 0;\na := 1;\n  b := a + a;\ny := a;\nc := a * 2;\nd := 5\n",
			"1  at 3:12: a\n2  at 5:1: c := a * 2"},
		{"edited within", "a := 1;\nb := (a + a) * 2;\nc := a * 300;\nd := 4\n",
			"1  at 2:11: a\n2  at 3:1: c := a * 300"},
		{"moved", "a := 1;\nc := a * 2;\nd := 4; b := a + a\n", "2  at 2:1: c := a * 2"},
		{"all on one line", "a := 1; b := a + a; c := a * 2; d := 4\n", "1  at 1:18: a\n2  at 1:21: c := a * 2"},
		{"deleted", "a := 1;\nb := a + a;\nd := 4\n", "1  at 2:10: a"},
	} {
		s := open(t, "a.lis", before, machine.Limits{})
		do(t, s, "break 2:10", "break 3")
		answer, err := s.Replace([]byte(c.after), nil)
		got := do(t, s, "breaks")
		if dropped := strings.Contains(strings.Join(answer.Notes, " "), "dropped"); err != nil || got != c.want ||
			dropped == strings.Contains(got, "\n") {
			t.Errorf("%s: %v %v\n%s\nwant\n%s", c.name, err, answer.Notes, got, c.want)
		}
	}
}

func TestMarksWatchesAndThePositionFollowAnEdit(t *testing.T) {
	s := open(t, "a.lis", "i := 0;\nwhile i < 5 do\n  i := i + 1\nend", machine.Limits{})
	do(t, s, "watch i", "continue 3", "mark two", "continue")
	if _, err := s.Replace([]byte("i := ("), nil); err == nil || do(t, s, "print i") != "3" {
		t.Errorf("a source that does not parse gave %v, and did not leave the run alone", err)
	}
	if _, err := s.Replace([]byte("j := 1 + 1;\ni := 0;\nwhile i < 9 do\n  j := j * 2;\n  i := i + 1\nend"),
		nil); err != nil {
		t.Fatal(err)
	}
	got := []string{do(t, s, "print {i: i, j: j}"), do(t, s, "goto two", "print i"), do(t, s, "rewind", "print i")}
	if want := "{i: 3, j: 16} 2 1"; strings.Join(got, " ") != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAPausedReloadKeepsTheOldRun(t *testing.T) {
	const source = "local C in for I in 1..100000 do skip end\nlocal Y in\nset Y = 1 end end"
	s := open(t, "a.oz", source, machine.Limits{})
	want := do(t, s, "break 3", "continue", "watch Y", "mark m", "breaks") + do(t, s, "where")
	for _, pulses := range []int{1, 300_000} {
		if _, err := s.Replace([]byte("\n"+source), func(int64) bool { pulses--; return pulses > 0 }); err == nil {
			t.Fatal("the reload was not paused")
		}
		if got := do(t, s, "breaks") + do(t, s, "where"); got != want {
			t.Errorf("got %s\nwant %s", got, want)
		}
	}
}

func TestAReloadStaysWithItsProgram(t *testing.T) {
	for _, after := range []string{
		"+{1 2}\n*{3 +{4 5}}\n-{1 2}", "+{1 2}\n*{3 +{4 50}}\n-{1 2}", "-{1 2}\n*{3 +{4 5}}",
	} {
		s := open(t, "a.oz", "*{3 +{4 5}}\n-{1 2}", machine.Limits{})
		do(t, s, "break 1:5")
		if _, err := s.Replace([]byte(after), nil); err != nil ||
			!strings.Contains(do(t, s, "continue"), "at 2:5 (breakpoint 1)") {
			t.Errorf("%q: %v, %s", after, err, do(t, s, "where"))
		}
	}
}
