package trace

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSavingCanBePausedWhileItReadsAhead(t *testing.T) {
	const endless = "declare proc {Loop} {Loop} end %s {Loop}"
	for start, reads := range map[string]bool{"_ = {OS.getDir '.'}": true, "{Show file#getDir}": false} {
		folder := writeFiles(t, t.TempDir(), "main.oz", "% lang: oz\n"+fmt.Sprintf(endless, start))
		s, path := openProject(t, Setup{}, filepath.Join(folder, "main.oz")), filepath.Join(folder, "kept.paso")
		pulses := 0
		answer, err := s.Do("save "+path, func(int64) bool { pulses++; return pulses < 3 })
		if _, openErr := Open(path, nil); err != nil || openErr != nil {
			t.Fatal(err, openErr)
		}
		hasNote := strings.Contains(strings.Join(answer.Notes, "\n"), "not followed to its end")
		if hasNote != reads || (pulses == 3) != reads {
			t.Errorf("%s: %d pulses, and the notes %q", start, pulses, answer.Notes)
		}
	}
}

const linksByName = `functor import Module System define
for _ in 1..20000 do skip end
{System.show {Module.link ['Ch'#'osen.ozf']}.1.x} end`

func TestOnlyTheFunctorsThatARunLinksAreHandedOn(t *testing.T) {
	folder := writeFiles(t, t.TempDir(), "Main.oz", linksByName,
		"Chosen.oz", "functor import Helper export X define X = Helper.x end",
		"Helper.oz", "functor export X define\n\\insert 'shared.oz'\nend", "shared.oz", "X = 7",
		"Private.oz", "functor define secret = 1\n\\insert 'shared.oz'\n\\insert 'key.oz'\nend", "key.oz", "secret = 2",
		"Broken.oz", "functor define secret = ) end", "Marked.oz", "functor define\n{Wait 1} end")
	s, path := openProject(t, Setup{}, filepath.Join(folder, "Main.oz")), filepath.Join(folder, "kept.paso")
	do(t, s, "break Marked:2", "save "+path)
	if text, err := os.ReadFile(path); err != nil || strings.Contains(string(text), "secret") {
		t.Errorf("the lesson holds a file that is never linked: %s %v", text, err)
	}
	if again := openProject(t, Setup{}, filepath.Join(folder, "Main.oz")); again.Displaces("save "+path) != "" {
		t.Error("the lesson is taken for that of another program")
	}
	kept := openProject(t, Setup{}, path)
	if doc, _ := kept.Document(); printedBy(doc) != "7" || !strings.Contains(doc.Source.Text, "{Wait 1}") {
		t.Errorf("the lesson prints %s, from %s", printedBy(doc), doc.Source.Text)
	}
	s.SetPublisher(Publisher{Draw: func(run *Session, stops iter.Seq[int64]) ([]byte, error) {
		for range stops {
		}
		if doc, _ := run.Document(); printedBy(doc) != "7" || strings.Contains(doc.Source.Text, "secret") {
			t.Errorf("the page's program prints %s, from %s", printedBy(doc), doc.Source.Text)
		}
		return []byte("page"), nil
	}})
	do(t, s, "export "+filepath.Join(folder, "page.html")+" to 3")
}

func TestTheSearchForFunctorsIsBounded(t *testing.T) {
	folder := writeFiles(t, t.TempDir(), "Main.oz", linksByName, "Chosen.oz", "functor export X define X = 7 end")
	for i := range 1024 {
		writeFiles(t, folder, fmt.Sprintf("A%d.oz", i), "")
	}
	for want, setup := range map[string]Setup{
		"`Chosen.oz` was not read": {}, "7": {Links: map[string]string{"Chosen": "Chosen.oz"}},
	} {
		doc, _ := openProject(t, setup, filepath.Join(folder, "Main.oz")).Document()
		if got := printedBy(doc); got != want && !isErrorWith(got, want) {
			t.Errorf("the program gives %s, want %s", got, want)
		}
	}
}

func TestALessonLeavesOutAFileThatWouldMakeItTooLarge(t *testing.T) {
	const source = "% lang: oz\nfor N in [small large] do {Show {{New Open.file init(name:N)} read(list:$ size:1)}} end"
	folder := writeFiles(t, t.TempDir(), "main.oz", source, "small", "a", "large", strings.Repeat("\x01", 3<<20))
	s, path := openProject(t, Setup{}, filepath.Join(folder, "main.oz")), filepath.Join(folder, "kept.paso")
	if got := do(t, s, "save "+path); !strings.Contains(got, "leaves out large") {
		t.Errorf("save answers %s", got)
	}
	doc, _ := openProject(t, Setup{}, path).Document()
	if got := printedBy(doc); !strings.HasPrefix(got, "[97]") || !isErrorWith(got, "does not hold") {
		t.Errorf("the lesson gives %s", got)
	}
}
