package trace_test

import (
	"context"
	"errors"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"paso/machine"
	"paso/samples"
	"paso/trace"
)

// pageSession returns one whose publisher keeps the steps that it is taken to.
func pageSession(t *testing.T, sample samples.Sample, drawn *[]int64) *trace.Session {
	doc, err := trace.Read(sample.File(), sample.Source(), nil)
	if err != nil {
		t.Fatal(err)
	}
	s := trace.NewSession(doc, 0, machine.Limits{Steps: 2000})
	s.SetPublisher(trace.Publisher{Draw: func(run *trace.Session, stops iter.Seq[int64]) ([]byte, error) {
		*drawn = nil
		for step := range stops {
			if m := run.Machine(); m.Steps() != step || step > 0 && m.Event().Step != step {
				t.Errorf(
					"%s: the stop at %d shows step %d, explained as %d",
					sample.File(),
					step,
					m.Steps(),
					m.Event().Step,
				)
			}
			*drawn = append(*drawn, step)
		}
		return []byte("page"), nil
	}})
	return s
}

func TestAPageHasTheStopsThatForwardMakes(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "page.html")
	for _, sample := range samples.All() {
		for _, pace := range trace.PaceNames() {
			var drawn []int64
			s := pageSession(t, sample, &drawn)
			do := func(command string) int64 {
				if _, err := s.Do(command, nil); err != nil {
					t.Fatal(err)
				}
				return s.Machine().Steps()
			}
			do("pace " + pace)
			want := []int64{do("restart")}
			for !s.Machine().Done() {
				want = append(want, do("forward"))
			}
			if before := do("goto 3"); do("export "+path) != before || s.Unsaved() {
				t.Errorf("%s: exporting changed the session", sample.File())
			}
			if !slices.Equal(drawn, want) {
				t.Errorf("%s at the pace %s has the stops %v, want %v", sample.File(), pace, drawn, want)
			}
		}
	}
}

func TestAnExportThatIsStoppedAtAnyPulseWritesNothing(t *testing.T) {
	sample, err := samples.Find("stream-lesson")
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	for allowed := 0; ; allowed++ {
		var drawn []int64
		s, pulses := pageSession(t, sample, &drawn), 0
		_, err := s.Export(filepath.Join(folder, "page.html"), s.Pace(), 0, machine.End, func(int64) bool {
			pulses++
			return pulses <= allowed
		})
		files, _ := os.ReadDir(folder)
		if pulses <= allowed {
			if err != nil || len(files) != 1 || len(drawn) != 34 {
				t.Errorf("left alone, it drew %d stops and gave %v and %v", len(drawn), files, err)
			}
			return
		}
		if !errors.Is(err, context.Canceled) || len(files) != 0 {
			t.Fatalf("stopped after %d pulses, it gave %v and %v", allowed, files, err)
		}
	}
}
