package trace

import (
	"os"
	"strings"
	"testing"

	"paso/machine"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func reopen(t *testing.T, path string) *Session {
	t.Helper()
	doc, err := Open(path, nil)
	if err != nil {
		t.Fatal(err)
	}
	return NewSession(doc, 0, machine.Limits{})
}

func saveProgram(t *testing.T, source, arg string) string {
	t.Helper()
	return do(t, open(t, "a.lis", source, machine.Limits{}), "save "+arg)
}

func TestSavingKeepsTheLessonOfAnotherProgram(t *testing.T) {
	t.Chdir(t.TempDir())
	saveProgram(t, "x := 1", "week")
	for _, c := range []struct{ source, kept string }{{"x := 2", "week-old.paso"}, {"x := 3", "week-old-2.paso"}} {
		before := read(t, "week.paso")
		if got := saveProgram(t, c.source, "week"); !strings.HasPrefix(got, "saved week.paso\n") ||
			!strings.HasSuffix(got, c.kept) {
			t.Errorf("got %s", got)
		}
		if read(t, c.kept) != before || !strings.Contains(read(t, "week.paso"), c.source) {
			t.Errorf("%s is not the old lesson, or week.paso is not the new one", c.kept)
		}
	}
	if got := saveProgram(t, "x := 3", "week"); got != "saved week.paso" {
		t.Errorf("over the same source: %s", got)
	}
	s := reopen(t, "week.paso")
	if _, err := s.Replace([]byte("x := 4"), nil); err != nil {
		t.Fatal(err)
	}
	if got := do(t, s, "save ./week.paso"); got != "saved ./week.paso" {
		t.Errorf("over the open lesson: %s", got)
	}
	saveProgram(t, "x := 5", "week")
	if got := do(t, s, "save"); !strings.Contains(got, "another program") {
		t.Errorf("over an open lesson that has since been replaced: %s", got)
	}
}

func TestSavingRespectsModesAndFolders(t *testing.T) {
	t.Chdir(t.TempDir())
	saveProgram(t, "x := 1", "week")
	write(t, "plain", "")
	saved, _ := os.Stat("week.paso")
	if plain, _ := os.Stat("plain"); saved.Mode() != plain.Mode() {
		t.Errorf("the lesson has mode %v, where the umask gives %v", saved.Mode(), plain.Mode())
	}
	before := read(t, "week.paso")
	if err := os.Chmod("week.paso", 0o444); err != nil {
		t.Fatal(err)
	}
	for _, s := range []*Session{reopen(t, "week.paso"), open(t, "b.oz", "+{1 2}", machine.Limits{})} {
		do(t, s, "mark m")
		if _, err := s.Do("save week", nil); err == nil || !strings.Contains(err.Error(), "read-only") ||
			read(t, "week.paso") != before {
			t.Errorf("over a read-only file: %v", err)
		}
	}
	if err := os.Mkdir("class", 0o777); err != nil {
		t.Fatal(err)
	}
	saveProgram(t, "x := 1", "class/")
	saveProgram(t, "x := 2", "class/")
	if !strings.Contains(read(t, "class/a.paso"), "x := 1") || !strings.Contains(read(t, "class/a-2.paso"), "x := 2") {
		t.Error("the folder does not hold both lessons")
	}
}

func TestSlipsInALessonAreNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	const edited = `{"format": "paso-lesson", "version": 1, "name": "a.lis", "language": "lis", "entry": 1,
	"source": ["x := 1 + 2"], "author": {"name": ["me"]},
	"breakpoints": [{"number": 1, "event": "assign", "text": "1 + 2"}, {"number": 1, "text": "1 + 2", "iff": "true"}],
	"marks": [{"name": "m", "notes": "Lost?", "at": {"step": 1}},
	  {"name": "m", "note": "a", "note": "b", "at": {"step": 2, "steps": 3}}, {"name": "m-2", "at": {"step": 3}}]}`
	write(t, "a.paso", edited)
	s := reopen(t, "a.paso")
	got := do(t, s, "marks")
	for _, want := range []string{
		"m-3 (step 1)\nm (step 2) b\nm-2 (step 3)\n",
		`a.paso:2: warning: the member "author" is unknown`, `a.paso:3: warning: the member "iff"`,
		"a.paso:4: warning: the member \"notes\" is unknown, and is passed over: did you mean `note`?",
		`a.paso:5: warning: the member "note" is given twice`, `the member "steps"`,
		`two marks are named "m", so the one at step 1 is now "m-3"`,
		`breakpoint 1 has an "event"`, "two breakpoints have the number 1",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in\n%s", want, got)
		}
	}
	if got := do(t, s, "save"); strings.Contains(got, "warning") || read(t, "a-old.paso") != edited {
		t.Errorf("saving answered %s", got)
	}
	if got := do(t, reopen(t, "a.paso"), "save"); got != "saved a.paso" {
		t.Errorf("saving again answered %s", got)
	}
}
