package kernel_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

var update = flag.Bool("update", false, "rewrite the golden translations")

// A tester is a *testing.T or a *rapid.T.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

func parse(t tester, source string) *ast.Program {
	t.Helper()
	file, err := syntax.Parse("a.oz", []byte(source), syntax.LanguageNamed("oz"))
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return file.Programs[0]
}

func translate(t tester, p *ast.Program, strict bool) *ast.Program {
	t.Helper()
	translated, err := syntax.ToKernel(p, strict)
	if err != nil {
		t.Fatalf("%v\n%s", err, p.File.Text)
	}
	return translated
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Each program of testdata has a golden file with its output and its translation in both styles.
func TestGoldenTranslations(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.oz")
	if len(paths) == 0 {
		t.Fatal("there are no programs")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			p := parse(t, read(t, path))
			got := fmt.Sprintf("%% output\n%s%% translation\n%s%% strict\n%s",
				outcome(p), translate(t, p, false).File.Text, translate(t, p, true).File.Text)
			golden := strings.TrimSuffix(path, ".oz") + ".golden"
			if *update {
				if err := os.WriteFile(golden, []byte(got), 0o600); err != nil {
					t.Fatal(err)
				}
			}
			if want := read(t, golden); got != want {
				t.Errorf("got\n%s\nwant\n%s", got, want)
			}
			checkProperties(t, p, false)
			checkProperties(t, p, true)
		})
	}
}

func TestAKernelProgramKeepsItsStatements(t *testing.T) {
	for _, name := range []string{"closure", "exception", "counter"} {
		source := read(t, "testdata/example_"+name+".oz")
		got := translate(t, parse(t, source), false).File.Text
		if !slices.Equal(strings.Fields(got), strings.Fields(source)) {
			t.Errorf("%s\nbecame\n%s", source, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ file, source, at, reason string }{
		{"a.oz", "declare X\nclass C end", "2:1", "no classes"},
		{"a.oz", "declare proc {P L}\n   lock L then skip end end", "2:4", "no `lock`"},
		{"a.oz", "% A module.\nfunctor define skip end", "2:1", "no functors"},
		{"a.oz", "declare F = functor define skip end", "1:13", "no functors"},
		{"a.oz", "declare X = 1\ndeclare Y = )", "2:13", "`)`"},
		{"a.oz", "declare X in choice X = 1 [] X = 2 end", "1:14", "choice"},
		{"a.oz", "declare X = 1 in case X of [" + strings.Repeat("a ", 6000) + "] then skip end", "1:", "too deeply"},
		{"a.oz", "local X in set X = 1 X end", "1:1", "only a program in Oz"},
		{"a.lis", "x := 1", "1:1", "only a program in Oz"},
	} {
		file, err := syntax.Parse(c.file, []byte(c.source), nil)
		if err != nil {
			t.Fatal(err)
		}
		_, err = syntax.ToKernel(file.Programs[0], false)
		failure, ok := errors.AsType[*diag.Error](err)
		if !ok {
			t.Errorf("%.60s: got %v", c.source, err)
			continue
		}
		message, hint := failure.Words()
		at := failure.Source.Position(failure.Span.Start).String()
		if !strings.HasPrefix(at, c.at) || !strings.Contains(message.Error(), c.reason) {
			t.Errorf("%.60s: got %s: %v, want %s: %s", c.source, at, message, c.at, c.reason)
		}
		if english, spanish := hint.Error(), hint.In("es"); english == spanish ||
			!strings.Contains(english, "`--kernel`") || !strings.Contains(spanish, "`--kernel`") {
			t.Errorf("%.60s: the hints are %q and %q", c.source, english, spanish)
		}
	}
}

func TestOrigins(t *testing.T) {
	p := parse(t, "declare fun {F N} N + 1 end\ndeclare X = {F 2}\nif X > 2 then {Show X} end")
	translated := translate(t, p, false)
	if k := translated.Kernel; k.Original != p || translated.File.Name != p.File.Name {
		t.Errorf("the translation is %q, with %+v", translated.File.Name, k)
	}
	got := map[string]string{}
	for n := range ast.Walk(translated.Body) {
		got[translated.File.Slice(n.Where().Span)] = p.File.Slice(translated.Kernel.Origin(n))
	}
	for statement, want := range map[string]string{
		"R=N+U": "N + 1", "U=1": "1", "V=2": "2", "{F V X}": "X = {F 2}", "B=(X>VA)": "X > 2", "{Show X}": "{Show X}",
		"skip": "if X > 2 then {Show X} end",
	} {
		if got[statement] != want {
			t.Errorf("%s comes from %q, want %q, in\n%s", statement, got[statement], want, translated.File.Text)
		}
	}
}

func TestAnAnonymousProcedureIsPrintedWithoutAName(t *testing.T) {
	p := parse(t, "declare fun {Adder K} fun {$ N} N + K end end {Show Adder#{Adder 1}}")
	if got, want := outcome(translate(t, p, false)), "<P/2 Adder>#<P/2>\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOnlyKernelTextIsReadBack(t *testing.T) {
	p := parse(t, "{Show 1}")
	text := translate(t, p, false).File.Text
	if back, err := syntax.ReadKernel(p, text, false); err != nil || outcome(back) != "1\n" {
		t.Errorf("reading %q back gives %v", text, err)
	}
	for _, text := range []string{
		"(", "declare X", "skip declare skip", `\insert 'a.oz'`, "{Show 1}", "X=Y+1", "X={F A}", "X=H|T", "X=f(1:2)",
		"X=L(1:A)", "X=C:=Y", "C:=1", "F=fun {$} X end", "P=proc {$ $} X end", "proc {P} skip end", "raise e end",
		"if X then skip end", "case X of f(A A) then skip else skip end", "case X of Y then skip else skip end",
		"case X of a then skip end", "try skip finally skip end", "try skip catch e then skip end",
		"thread local X in for I in X do skip end end end",
	} {
		if _, err := syntax.ReadKernel(p, text, false); err == nil {
			t.Errorf("%q is read as a translation", text)
		}
	}
}
