package trace

import (
	"encoding/json"
	"os"
	"reflect"
	"strings"
	"testing"

	"paso/machine"
	"paso/samples"
	"paso/syntax/words"
)

const spanish words.Locale = "es"

func golden(t *testing.T, path, got string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got != read(t, path) {
		t.Errorf("%s differs from:\n%s", path, got)
	}
}

// traceIn returns every step of a sample, and its failure if it has one.
func traceIn(t *testing.T, sample samples.Sample, format Format, l words.Locale) (steps string, failure error) {
	var out strings.Builder
	program := open(t, sample.File(), string(sample.Source()), machine.Limits{}).Program()
	failure = Runner{Out: &out, Locale: l}.Export(t.Context(), program, format, 1, machine.End)
	return out.String(), failure
}

func TestTracesInSpanish(t *testing.T) {
	wanted := map[string]bool{"cells": true, "clash": true, "pipelines": true, "patterns": true, "methods": true}
	for _, sample := range samples.All() {
		if !wanted[sample.Name()] {
			continue
		}
		delete(wanted, sample.Name())
		got, failure := traceIn(t, sample, Text, spanish)
		if failure != nil {
			got += "\n" + ReportIn(failure, spanish) + "\n"
		}
		golden(t, "testdata/es/"+sample.Name()+".txt", got)
	}
	if len(wanted) > 0 {
		t.Errorf("there are no such samples: %v", wanted)
	}
}

func TestOnlyTheTextOfJSONLinesFollowsTheLocale(t *testing.T) {
	records := func(sample samples.Sample, l words.Locale) (all []map[string]any, texts []any) {
		steps, _ := traceIn(t, sample, JSONLines, l)
		for line := range strings.Lines(steps) {
			var record map[string]any
			if err := json.Unmarshal([]byte(line), &record); err != nil {
				t.Fatal(err)
			}
			all, texts = append(all, record), append(texts, record["text"])
			delete(record, "text")
		}
		return all, texts
	}
	for _, sample := range samples.All() {
		english, englishTexts := records(sample, words.English)
		translated, texts := records(sample, spanish)
		if reflect.DeepEqual(texts, englishTexts) {
			t.Errorf("%s is not translated", sample.Name())
		}
		for i := range english {
			if !reflect.DeepEqual(translated[i], english[i]) {
				t.Errorf("%s: got %v, want %v", sample.Name(), translated[i], english[i])
				break
			}
		}
	}
}

func TestABatchSessionInSpanish(t *testing.T) {
	const source = "local X F in\n  fun{F N} +{N 1} end\n  set X = {F 2}\n  set X = 4\nend"
	s := open(t, "a.oz", source, machine.Limits{})
	do(t, s, "break 2:12 if =={N 2}")
	s.SetLocale(spanish)
	var got strings.Builder
	batch := func(commands ...string) {
		for _, command := range commands {
			got.WriteString("> " + command + "\n")
			if err := s.Batch(t.Context(), []string{command}, &got); err != nil {
				got.WriteString(ReportIn(err, spanish) + "\n")
			}
		}
	}
	batch(
		"breaks",
		"continue",
		"stack",
		"frame 1",
		"mark suma",
		"marks",
		"watch X",
		"continue",
		"why X",
		"disable 1",
		"continue",
		"state",
		"stpe",
		"goto sum",
		"frame",
		"break 9",
		"break on send",
		"break on cal",
		"print Y",
		"play",
		"help why",
	)
	if _, err := s.Replace([]byte("\n"+source), nil); err != nil {
		t.Fatal(err)
	}
	batch("breaks", "goto suma")
	golden(t, "testdata/es/session.txt", got.String())
}

func TestADamagedLessonIsExplainedInSpanish(t *testing.T) {
	_, err := Read(
		"a.paso",
		[]byte(`{"format": "paso-lesson", "version": 1, "name": "a.lis", "language": "lis", "source": ["x :="]}`),
		nil,
	)
	if got := ReportIn(err, spanish); !strings.HasPrefix(got, "a.paso: esta lección está dañada: ") ||
		strings.Contains(got, "expected") {
		t.Error(got)
	}
}
