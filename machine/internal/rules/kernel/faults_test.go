package kernel_test

import (
	"testing"

	"paso/machine/internal/core"
	"paso/machine/testdata/runner"
	"paso/syntax"
	"paso/syntax/diag"
)

func TestAStatementFailsWithTheKindThatItsSourceDoes(t *testing.T) {
	for source, want := range map[string]diag.Kind{
		`case f(1) of g then skip end`:          diag.NoMatch,
		`{Show if 1>2 then a end}`:              diag.NoMatch,
		`raise error(kernel(other a b)) end`:    diag.Exception,
		`raise error(a:kernel(noElse a b)) end`: diag.Exception,
		`declare X=1 X=2`:                       diag.Unify,
		`{Show 1+a}`:                            diag.Type,
		`if 1 then skip end`:                    diag.Type,
		`{Show f(1).2}`:                         diag.NoField,
		`{Show 1 div 0}`:                        diag.DivZero,
		`declare proc {P} skip end {P 1}`:       diag.Arity,
		`{ForAll [1] proc {$ X Y} skip end}`:    diag.Arity,
		`{Wait {Value.failed oops}}`:            diag.Exception,
		`{Wait {ByNeedFuture fun {$} 1+a end}}`: diag.Type,
	} {
		program := runner.Parse(t, "oz.oz", source)
		translation, err := syntax.ToKernel(program, false)
		if err != nil {
			t.Fatal(err)
		}
		usual := runner.StartProgram(program, core.Options{}).Finish()
		book := runner.StartProgram(translation, core.Options{}).Finish()
		if usual.Errors == nil || book.Errors == nil || usual.Errors.Err.Kind != want || book.Errors.Err.Kind != want {
			t.Errorf("%s fails with %v, and its translation with %v, want %s", source, usual.Errors, book.Errors, want)
		}
	}
}
