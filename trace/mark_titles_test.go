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
	do(t, s, "step", "mark first", "mark mine")
	if got := s.MarkHere().Title; got != "primer mensaje, mine" {
		t.Errorf("a mark that has been moved is titled %q", got)
	}
	doc, _ := s.Document()
	if _, err := s.Replace([]byte("\n"+doc.Source.Original()), nil); err != nil {
		t.Fatal(err)
	}
	if do(t, s, "goto primer mensaje"); s.MarkHere().Title != "primer mensaje, mine" {
		t.Errorf("after an edit, the mark is %v", s.MarkHere())
	}
}

func TestNoLessonFileHoldsATitle(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.paso")
	for _, sample := range samples.All() {
		if !IsLesson(sample.File()) {
			continue
		}
		printed := string(sample.In(spanish).Source())
		do(t, open(t, sample.File(), printed, machine.Limits{}), "save "+path)
		if strings.Contains(printed, `"title"`) || read(t, path) != printed {
			t.Errorf("%s is printed as\n%s\nand saved as\n%s", sample.Name(), printed, read(t, path))
		}
	}
}

func TestAUsersLessonHasNoTitlesThoughItIsNamedLikeASample(t *testing.T) {
	sample, err := samples.Find("stream-lesson")
	if err != nil {
		t.Fatal(err)
	}
	edited := strings.Replace(string(sample.In(spanish).Source()), `"note": "`, `"note": "Ojo: `, 1)
	s := open(t, sample.File(), edited, machine.Limits{})
	if do(t, s, "goto first"); s.MarkHere().Title != "first" {
		t.Error(s.MarkHere())
	}
}
