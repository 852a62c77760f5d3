package kernel_test

import (
	"testing"

	"paso/machine/internal/core"
	"paso/machine/testdata/runner"
	"paso/syntax"
)

func TestALibraryFunctionRunsOnceThoughItsResultMustWait(t *testing.T) {
	for _, c := range []struct{ call, result, output string }{
		{`{Some [1] fun {$ A} {Show A} true end View}`, "true", "1\nbound\n"},
		{`{ByNeedFuture fun {$} {Show once} 1 end View}`, "1", "once\nbound\n"},
		{`{Sort [2 1] Value.'<' View}`, "[1 2]", "bound\n"},
	} {
		source := "local X View=!!X in thread {Delay 1} X=" + c.result + " end " + c.call + " {Show bound} end"
		translation, err := syntax.ToKernel(runner.Parse(t, "oz.oz", source), false)
		if err != nil {
			t.Fatal(err)
		}
		r := runner.StartProgram(translation, core.Options{})
		r.Advance(1000, core.Stops{})
		if got := r.Out.String(); !r.Done() || got != c.output {
			t.Errorf("%s prints %q in %d steps, want %q", c.call, got, r.Steps, c.output)
		}
	}
}
