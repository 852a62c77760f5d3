package lesson

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"paso/syntax/ast"
)

const minimal = `{"format": "paso-lesson", "version": 2,
"name": "a.lis", "language": "lis", "entry": 1, "source": ["x := 1"]}`

func with(members string) string { return strings.TrimSuffix(minimal, "}") + ",\n" + members + "}" }

func TestALessonReadsBackAsItWasWritten(t *testing.T) {
	l, _, err := Read("a.paso", []byte(with(`"pace": "lines",
		"marks": [{"name": "m", "at": {"step": 1, "span": "1:1-1:7", "rule": "assign", "occurrence": 1}}]`)))
	if err != nil || l.Warnings != nil {
		t.Fatal(l, err)
	}
	l.Marks[0].Title = "not saved"
	text, err := l.Encode("a.paso")
	if err != nil || !Resembles(text) {
		t.Fatal(string(text), err)
	}
	l.Marks[0].Title = ""
	if again, _, err := Read("a.paso", text); err != nil || !reflect.DeepEqual(again, l) {
		t.Errorf("got %+v, %v\nwant %+v", again, err, l)
	}
}

func TestADamagedLessonIsRefusedWithTheReason(t *testing.T) {
	for _, c := range [][3]string{
		{`"version": 2`, `"version": 4`, "version 4"},
		{`"entry": 1`, `"entry": 1, "machine": "turing"`, `"turing"`},
		{`"entry": 1`, `"entry": 1, "machine": "kernel"`, "only Oz"},
		{`"lis"`, `"cobol"`, `"cobol"`},
		{`"entry": 1`, `"entry": 4`, "4"},
		{`"entry": 1`, `"entry": "one"`, `"entry"`},
		{`"entry": 1,`, `"entry": 1,,`, "a.paso:2:"},
		{`"entry": 1`, `"entry": 1, "position": {"step": -8}`, "-8"},
		{`x := 1`, `x := (`, "damaged"},
	} {
		_, _, err := Read("a.paso", []byte(strings.Replace(minimal, c[0], c[1], 1)))
		if err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("with %s: got %v, want %s", c[1], err, c[2])
		}
	}
}

func TestAMistakeGivesAWarning(t *testing.T) {
	for members, want := range map[string]string{
		`"marks": [{"name": "m", "title": "t"}]`: `a.paso:3: warning: the member "title" is unknown`,
		`"sead": 1`:                              "did you mean `seed`?",
		`"entry": 1`:                             "given twice",
		`"breakpoints": [{"number": 1, "event": "print", "text": "x"}]`: `has an "event"`,
	} {
		l, _, err := Read("a.paso", []byte(with(members)))
		if err != nil || len(l.Warnings) != 1 || !strings.Contains(l.Warnings[0].Error(), want) || !l.HasIgnoredParts {
			t.Errorf("with %s: got %+v, %v", members, l, err)
		}
	}
}

func TestAnExtentMayNameAnInsertedFile(t *testing.T) {
	for _, text := range []string{"3:5-4:14", "lib/a:b.oz:1:1-1:2"} {
		var e Extent
		if err := e.UnmarshalText([]byte(text)); err != nil || e.String() != text {
			t.Errorf("%s is read as %s, %v", text, e, err)
		}
		if _, ok := e.In(ast.NewSource("a.lis", "x := 1")); ok {
			t.Errorf("%s is found in a source of one line", text)
		}
	}
}

func TestOnlyALessonMayBeSavedOver(t *testing.T) {
	t.Chdir(t.TempDir())
	if old, err := ReadExisting("a.paso"); old != nil || err != nil {
		t.Errorf("with no file: %v, %v", old, err)
	}
	for text, isLesson := range map[string]bool{minimal: true, "my notes": false} {
		if err := os.WriteFile("a.paso", []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if old, err := ReadExisting("a.paso"); (old != nil) != isLesson || (err == nil) != isLesson {
			t.Errorf("over %s: %v, %v", text, old, err)
		}
	}
	if got := FreePath("a"); got != "a-2.paso" {
		t.Error(got)
	}
}
