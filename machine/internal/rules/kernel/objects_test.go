package kernel_test

import (
	"testing"

	"paso/machine/internal/core"
	"paso/machine/testdata/runner"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

func TestObjectsOfTheLibraryTakeMessagesAsOnTheUsualMachine(t *testing.T) {
	const repeater = `O={New {Class.new [BaseObject Time.repeat] m f nil} noop}`
	for source, want := range map[string]string{
		`declare O={New BaseObject noop} {O noop} {Show done}`:                  "done\n",
		`{Show {New {Class.new [BaseObject] m f(b:2) nil} noop}.b}`:             "2\n",
		`declare ` + repeater + ` {O setRepNum(3)} {Show {O getRep(number:$)}}`: "3\n",
		`{New {Class.new [Open.file Time.repeat] m f nil} stop _} {Show done}`:  "done\n",
		`{New BaseObject other _}`:                                              diag.NoField.String(),
		`{New {Class.new nil m f nil} noop _}`:                                  diag.NoField.String(),
		`{New BaseObject noop(1) _}`:                                            diag.Arity.String(),
		`{{New BaseObject noop} noop noop}`:                                     diag.Arity.String(),
		`{New BaseObject 3 _}`:                                                  diag.Type.String(),
	} {
		program := runner.Parse(t, "oz.oz", source)
		translation, err := syntax.ToKernel(program, false)
		if err != nil {
			t.Fatal(err)
		}
		for _, p := range []*ast.Program{program, translation} {
			r := runner.StartProgram(p, core.Options{}).Finish()
			got := r.Out.String()
			if r.Errors != nil {
				got = r.Errors.Err.Kind.String()
			}
			if got != want {
				t.Errorf("%s gives %q, want %q (translated: %t)", source, got, want, p == translation)
			}
		}
	}
}
