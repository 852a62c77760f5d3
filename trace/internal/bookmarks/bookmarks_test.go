package bookmarks

import (
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax/words"
	"paso/trace/internal/breakpoints"
	"paso/trace/internal/lesson"
	"paso/trace/internal/marks"
	"paso/trace/internal/timeline"
	"paso/trace/testdata/fixture"
)

const loop = "i := 0;\nwhile i < 5 do\n  i := i + 1\nend"

func start(t *testing.T, source string) Places {
	file := fixture.Parse(t, "a.lis", source)
	run := timeline.New(file.Programs[0], machine.Options{})
	return Places{run, breakpoints.NewSet(file, 0, run), new(marks.List)}
}

func valueOfI(p Places) string { return p.Time.Bindings(machine.View{Rows: 1, Width: 20})[0].Value }

// markedAtThree returns a run of loop that is at, and has a mark on, the step that makes i 3.
func markedAtThree(t *testing.T) Places {
	p := start(t, loop)
	for p.Time.GoTo(1); valueOfI(p) != "3"; {
		p.Time.GoTo(p.Time.Steps() + 1)
	}
	p.Marks.Add(marks.Mark{Name: "three", Step: p.Time.Steps()})
	return p
}

func restoreIn(t *testing.T, old Places, source string) (Places, []string) {
	p := start(t, source)
	return p, p.Restore(old.Save(), breakpoints.NewEdit(old.Time.Program, p.Time.Program).Follow, words.English)
}

func TestAStepIsFoundByItsOccurrenceAfterAnEdit(t *testing.T) {
	old := markedAtThree(t)
	was := old.Time.Steps()
	p, notes := restoreIn(t, old, "i := 1 + 2 + 3;\n"+loop)
	if notes != nil || valueOfI(p) != "3" || p.Time.Steps() <= was || p.Marks.At(p.Time.Steps()) == nil {
		t.Errorf("step %d became %d, with the marks %v and the notes %v", was, p.Time.Steps(), p.Marks.All(), notes)
	}
	if old.Time.Steps() != was {
		t.Errorf("saving moved the run to step %d", old.Time.Steps())
	}
}

func TestALostMarkKeepsItsNumberAndIsNamed(t *testing.T) {
	old := markedAtThree(t)
	p, notes := restoreIn(t, old, strings.Replace(loop, "< 5", "< 2", 1))
	if len(notes) != 1 || !strings.Contains(notes[0], "three") || p.Marks.All()[0] != old.Marks.All()[0] {
		t.Error(p.Marks.All(), notes)
	}
}

func TestSavingByNumberHasNoOccurrenceAndNoPosition(t *testing.T) {
	p := markedAtThree(t)
	saved := p.SaveByNumber()
	if saved.Marks[0].At != (lesson.Anchor{Step: p.Time.Steps()}) || saved.Position != (lesson.Anchor{}) {
		t.Errorf("%+v", saved)
	}
}
