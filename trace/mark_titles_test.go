package trace

import (
	"path/filepath"
	"strings"
	"testing"

	"paso/machine"
	"paso/samples"
)

func TestASpanishLessonShowsTitlesAndTakesEnglishNames(t *testing.T) {
	sample, err := samples.Find("stream-lesson")
	if err != nil {
		t.Fatal(err)
	}
	s := open(t, sample.File(), string(sample.In("es").Source()), machine.Limits{})
	for _, name := range []string{"first", "primer mensaje"} {
		do(t, s, "restart", "goto "+name)
		if mark := s.MarkHere(); mark == nil || mark.Name != "first" || mark.Title != "primer mensaje" {
			t.Errorf("goto %s leads to %v", name, mark)
		}
	}
	if got := do(t, s, "marks"); !strings.Contains(got, "welcome") || strings.Contains(got, "bienvenida") {
		t.Error(got)
	}
	path := filepath.Join(t.TempDir(), "a.paso")
	do(t, s, "step", "mark first", "mark mine", "save "+path)
	doc, err := Open(path, nil)
	if err != nil {
		t.Fatal(err)
	}
	s = NewSession(doc, 0, machine.Limits{})
	if got := do(t, s, "where"); s.MarkHere().Title != "primer mensaje, mine" || len(doc.lesson.Warnings) > 0 {
		t.Errorf("%v after\n%s", s.MarkHere(), got)
	}
}
