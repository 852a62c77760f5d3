package document

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"paso/machine"
)

func mustRead(t *testing.T, name, source string) *Document {
	t.Helper()
	d, err := Setup{}.Read(name, []byte(source), nil)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func mustWrite(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestChoosingAmongPrograms(t *testing.T) {
	d := mustRead(t, "a.oz", "+{1 2}\n*{3 4}")
	for choice, want := range map[string]int{"": 0, "1": 0, "2": 1} {
		if got, err := d.Entry(choice); got != want || err != nil {
			t.Errorf("%q chooses %d, %v", choice, got, err)
		}
	}
	if _, err := d.Entry("3"); err == nil || !d.NeedsChoice() {
		t.Errorf("a third program gives %v", err)
	}
}

func TestAnEditLeavesTheOldDocumentAlone(t *testing.T) {
	d := mustRead(t, "a.lis", "x := 1")
	if same, err := Edited(d, []byte("x := 1")); same != d || err != nil {
		t.Errorf("the same source gives another document, %v", err)
	}
	if _, err := Edited(d, []byte("x := (")); err == nil {
		t.Error("a syntax error is accepted")
	}
	if next, err := Edited(d, []byte("x := 2")); err != nil || next.Source.Text == d.Source.Text {
		t.Errorf("the old source is %q, %v", d.Source.Text, err)
	}
}

func TestALessonKeepsTheScheduleAndTheLimitOfThreads(t *testing.T) {
	t.Chdir(t.TempDir())
	d := mustRead(t, "a.oz", "declare thread {Show 1} end")
	d.Schedule = machine.Schedule{Seed: 4, Slice: 9}
	if _, err := Save(d, "week.paso", Snapshot{Limits: machine.Limits{Threads: 30}}, true); err != nil {
		t.Fatal(err)
	}
	again, err := Setup{}.Open("week.paso", nil)
	if err != nil || again.Schedule != d.Schedule || Options(again, machine.Limits{}).Limits.Threads != 30 {
		t.Fatalf("%+v, %v", again, err)
	}
	if WouldDisplace(d, "week.paso") || !WouldDisplace(mustRead(t, "b.lis", "x := 1"), "week.paso") {
		t.Error("the lesson is taken for another program's")
	}
	for arg, want := range map[string]string{"": "week.paso", "b": "b.paso", `"b.json"`: "b.json", ".": "week.paso"} {
		if got := Destination(d, arg); got != want {
			t.Errorf("save %s writes %s, want %s", arg, got, want)
		}
	}
}

func TestARescueReplacesNoFile(t *testing.T) {
	t.Chdir(t.TempDir())
	d := mustRead(t, "a.lis", "x := 1")
	for _, want := range []string{"a-recovered.paso", "a-recovered-2.paso"} {
		if got, err := Rescue(d, Snapshot{}); got != want || err != nil {
			t.Errorf("got %s, %v; want %s", got, err, want)
		}
	}
}

func TestAFileInsertedFromOutsideTheFolderIsNamed(t *testing.T) {
	t.Chdir(t.TempDir())
	mustWrite(t, "private.oz", "A = 1\n")
	mustWrite(t, "class/near.oz", "B = 2\n")
	mustWrite(t, "class/main.oz", "declare\n\\insert '../private.oz'\n\\insert 'near.oz'\n{Show A+B}\n")
	d, err := Setup{}.Open("class/main.oz", nil)
	if err != nil {
		t.Fatal(err)
	}
	if got := OutsideInserts(d); len(got) != 1 || !strings.Contains(got[0].Error(), "private.oz") {
		t.Error(got)
	}
}
