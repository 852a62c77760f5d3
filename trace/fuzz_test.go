package trace

import (
	"strings"
	"testing"
	"unicode"

	"paso/machine"
	"paso/samples"
	"paso/trace/internal/cmdline"
)

var fuzzLimits = machine.Limits{Steps: 400}

func checkVisible(t *testing.T, answer Answer, err error) {
	text := strings.Join(answer.Lines, "")
	if err != nil {
		text += strings.ReplaceAll(Report(err), "\n", "")
	}
	if strings.ContainsFunc(text, unicode.IsControl) {
		t.Fatalf("a control character in %q", text)
	}
}

// FuzzRun runs whatever parses, forward and back.
func FuzzRun(f *testing.F) {
	names := []string{"a.oz", "a.lis", "a.pares", "a.sml", "a.obl"}
	for _, sample := range samples.All() {
		for i, name := range names {
			if strings.HasSuffix(sample.File(), name[1:]) {
				f.Add(uint8(i), sample.Source(), uint16(17))
			}
		}
	}
	f.Fuzz(func(t *testing.T, language uint8, source []byte, at uint16) {
		doc, err := Read(names[int(language)%len(names)], source, nil)
		if err != nil {
			return
		}
		s := NewSession(doc, 0, fuzzLimits)
		s.time.Interval = 16
		do(t, s, "continue")
		end, middle := whole(s), int64(at)%(s.Machine().Steps()+1)
		s.time.GoTo(middle)
		reference := NewSession(doc, 0, fuzzLimits)
		for reference.Machine().Steps() < middle {
			reference.Machine().Step(machine.Stops{})
		}
		if got, want := whole(s), whole(reference); got != want {
			t.Fatalf("going back gave\n%s\nwant\n%s", got, want)
		}
		askOfEveryRow(t, s)
		do(t, s, "calls")
		for _, row := range s.Machine().Bindings(machine.View{Rows: 8, OpenAll: true}) {
			if row.Subject.Exists() {
				checkVisible(t, s.Why(row.Subject), nil)
			}
		}
		answer, err := s.Do("state", nil)
		checkVisible(t, answer, err)
		if do(t, s, "continue"); whole(s) != end {
			t.Fatalf("the second ending is\n%s\nbut the first was\n%s", whole(s), end)
		}
	})
}

func FuzzLesson(f *testing.F) {
	for _, sample := range samples.All() {
		if IsLesson(sample.File()) {
			f.Add(sample.Source())
		}
	}
	f.Add(
		[]byte(
			`{"format":"paso-lesson","version":1,"name":"a.lis","language":"lis","entry":1,
		"source":["x := 1; x := x + 1"],
		"breakpoints":[{"number":1,"span":"1:9-1:19","if":"x > 0","after":1},
			{"number":2,"text":"x"},{"number":3,"event":"assign"}],
		"watches":[{"number":4,"name":"x","frame":1,"at":{"step":1}}],
		"position":{"step":2,"span":"1:1-1:7","rule":"assign","occurrence":1}}`,
		),
	)
	f.Fuzz(func(t *testing.T, data []byte) {
		doc, err := Read("a.paso", data, nil)
		if checkVisible(t, Answer{}, err); err != nil {
			return
		}
		entry, _ := doc.Entry("")
		s := NewSession(doc, entry, fuzzLimits)
		for _, command := range []string{"where", "breaks", "marks", "continue", "next-mark", "rewind"} {
			answer, err := s.Do(command, nil)
			checkVisible(t, answer, err)
		}
	})
}

func FuzzCommands(f *testing.F) {
	all := samples.All()
	for i, g := range grammars {
		f.Add(uint8(7*i), "step 20\n"+strings.Join(g.commands, "\n")+"\ncontinue\nrewind\nstate")
	}
	f.Add(
		uint8(1),
		"break 2:7-2:8 after 1 if true\nmark a b\nnext 3\ngoto a\nframe 1\nenv\ndisable 1\nhelp "+
			"break\nprev\nunmark a\nwhy D",
	)
	f.Fuzz(func(t *testing.T, sample uint8, script string) {
		chosen := all[int(sample)%len(all)]
		s := open(t, chosen.File(), string(chosen.Source()), fuzzLimits)
		for line := range strings.Lines(script) {
			if name, _ := cmdline.CutWord(line); name == "save" {
				continue // it would write wherever the input says
			}
			s.Complete(line)
			answer, err := s.Do(line, nil)
			checkVisible(t, answer, err)
		}
	})
}
