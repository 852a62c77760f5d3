package trace

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"paso/machine"
	"paso/syntax/words"
)

// hardToSet returns a program with every kind of character in its atoms and strings, a word and a state that are each
// longer than a line, threads, a cell and an uncaught error.
func hardToSet() string {
	var codes strings.Builder
	for code := 1; code < 256; code++ {
		fmt.Fprintf(&codes, `\%03o`, code)
	}
	return `declare
		Año='\\{}$&#^_%~"<>|--!` + "`?`" + ` ¿ñÍíüç? σ→中文😀  \\end{document}'
		Long=` + strings.Repeat("long", 100) + `
		C={NewCell "` + codes.String() + `"}
		fun {Deep N} if N==0 then {Wait X} 0 else 1+{Deep N-1} end end
		X
		thread X=1 end
		{System.showInfo Año} {System.showInfo @C} {Show '` + codes.String() + `'} {Show {Deep 9}}
		raise Año end`
}

func TestTheLaTeXCompilesAndFitsThePage(t *testing.T) {
	pdflatex, err := exec.LookPath("pdflatex")
	if err != nil {
		t.Skip("skipped, as pdflatex is not installed")
	}
	program := translate(t, hardToSet()).Programs[0]
	for _, locale := range words.Locales() {
		var out strings.Builder
		err := Runner{Out: &out, Locale: locale}.Export(t.Context(), program, LaTeX, 1, machine.End)
		if err == nil {
			t.Error("the uncaught error is not reported")
		}
		document := out.String()
		if locale != words.English { // one of the two is pasted into notes that load no package
			_, body, _ := strings.Cut(document, `\begin{document}`)
			document = `\documentclass{report}\begin{document}` + body
		}
		folder := t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "a.tex"), []byte(document), 0o600); err != nil {
			t.Fatal(err)
		}
		cmd := exec.CommandContext(t.Context(), pdflatex, "-interaction=nonstopmode", "-halt-on-error", "a.tex")
		cmd.Dir = folder
		if output, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("%v\n%s", err, output)
		}
		log := read(t, filepath.Join(folder, "a.log"))
		for _, complaint := range []string{"Overfull", "Missing character"} {
			if _, rest, found := strings.Cut(log, complaint); found {
				t.Errorf("%v: %s%.400s", locale, complaint, rest)
			}
		}
	}
}
