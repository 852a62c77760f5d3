package export

import (
	"encoding/json"
	"strings"
	"testing"

	"paso/machine"
	"paso/trace/testdata/fixture"
)

func TestTheTextOfAStepNamesItsThreadOnlyIfThereAreThreads(t *testing.T) {
	for _, c := range [][3]string{{"a.lis", "x := 1", "    1  1:1     "}, {"a.oz", "declare X = 1", "    1  T1   1:"}} {
		run := fixture.Start(t, c[0], c[1], machine.Options{})
		run.GoTo(1)
		var out strings.Builder
		err := Text(&out, run.Machine, run.Program.File)
		if got := out.String(); err != nil || !strings.HasPrefix(got, c[2]) ||
			!strings.HasSuffix(got, run.Event().Text+"\n") {
			t.Errorf("%q, %v", got, err)
		}
	}
}

func TestTheRecordOfAFailedStepHasItsSpanAndItsError(t *testing.T) {
	run := fixture.Start(t, "a.lis", "x := 1 /\n 0", machine.Options{})
	run.GoTo(machine.End)
	var out strings.Builder
	if err := JSON(&out, run.Machine, run.Program.File); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`"line":1,"col":6,"end_line":2,"end_col":3`, `"effects":[]`, `"error":"div-zero"}` + "\n",
	} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %s in %s", want, out.String())
		}
	}
}

func TestMarshalEscapesOnlyWhatATerminalWouldObeyOrHide(t *testing.T) {
	const text = "<ñ>\x1b\u200b\U000e0001"
	got, err := Marshal(text, "")
	if want := `"<ñ>\u001b\u200b\udb40\udc01"` + "\n"; err != nil || string(got) != want {
		t.Errorf("got %s, %v; want %s", got, err, want)
	}
	var back string
	if err := json.Unmarshal(got, &back); err != nil || back != text {
		t.Errorf("it reads back as %q, %v", back, err)
	}
}
