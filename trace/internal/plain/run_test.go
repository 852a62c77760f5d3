package plain

import (
	"errors"
	"strings"
	"testing"

	"paso/trace/testdata/fixture"
)

func TestAThreadsErrorIsReportedInOrderOrElseReturned(t *testing.T) {
	const source = "declare {Show a} thread {Show 1 div 0} end {Delay 60000} {Show b}"
	p := fixture.Parse(t, "a.oz", source).Programs[0]
	var out strings.Builder
	r := Runner{Out: &out, NoSleep: true}
	if err := r.Run(t.Context(), p); out.String() != "a\nb\n" || err == nil ||
		!strings.Contains(err.Error(), "div-zero") {
		t.Error(out.String(), err)
	}
	out.Reset()
	r.Report = func(error) { out.WriteString("error\n") }
	if err := r.Run(t.Context(), p); out.String() != "a\nerror\nb\n" || err != nil {
		t.Error(out.String(), err)
	}
}

func TestAnExitStatusIsAnError(t *testing.T) {
	p := fixture.Parse(t, "a.oz", "declare {Application.exit 3}").Programs[0]
	if err := (Runner{Out: new(strings.Builder)}).Run(t.Context(), p); !errors.Is(err, Exit(3)) {
		t.Error(err)
	}
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestAFailedWriteEndsAnEndlessRun(t *testing.T) {
	p := fixture.Parse(t, "a.oz", "declare proc {P} {Show a} {P} end {P}").Programs[0]
	r := Runner{Out: fullDisk{}}
	for _, err := range []error{r.Run(t.Context(), p), r.Export(t.Context(), p, JSONLines, 1, 1<<40)} {
		if !errors.Is(err, errFull) {
			t.Error(err)
		}
	}
}
