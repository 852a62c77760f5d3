package syntax_test

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

const spanish words.Locale = "es"

var (
	quotedCode = regexp.MustCompile("`[^`]*`")
	// english matches common English words that are not Spanish too, and a message that was left unworded.
	english = regexp.MustCompile(`(?i)(^|[^\pL])(the|an|is|are|and|or|of|in|to|at|it|its|not|this|with|` +
		`expected|found|write|name|expression|term|list|function|integer|tuple|pattern)($|[^\pL])|` +
		`\$[1-9]|\b(parse|source|suboz|lis|pares|obliq)\.[a-z]`)
)

func refuseEnglish(t *testing.T, about, text string) {
	t.Helper()
	if word := english.FindString(quotedCode.ReplaceAllString(text, "")); word != "" {
		t.Errorf("%.40q: %q is left in: %s", about, word, text)
	}
}

var broken = map[string][]string{
	"a.oz": {
		"", "%PDF-1", `{\rtf`, "PK\x03\x04", "\x00\x00\x00", "\xff\xfe\x00\xd8", "#lang racket\n(", "x := 1; y := 2",
		"local X in", "local x in x end", "local X 1", "local X In set X = 1 end", "+{1, 2}", "F(X)", "F[1]", "X = 1",
		"1 + 2", "-1", "2x", "_A",
		"f (1)", "f()", "[]", "R.a", ".R", "'a", "/* a", "“a”", "1 – 2", "1 ≤ 2", "˜1", "\x1b[0m", "1.0e-3", "1,5",
		"1,000,000", "declare X",
		"for I in 1, 5 do I end", "case 1 of then", "if true then 1)", "local X in\n  if X then\n    1\n  X\nend",
		strings.Repeat("(", 10_001),
	},
	"a.lis": {
		"x += 1", "x++", "x == 1", "x < 1", "x <- 1", "x.a := 1", "x := 1\ny := 2", "x := 1 < 2 < 3", "x := 1 % 2",
		"x := f(1)", "x := 1.5", "x := [1]",
		`x := "\q"`, "print 1", "step(1) |> uper", "repeat 3 { skip }", "do skip", "if true {}", "x := y.",
		"x = 1; if 1 = 2 { skip }", "whle x do skip end",
	},
	"a.pares": {"val x = 1", "(1, 2, 3)", "1, 2", "x == 1", "let x", "fn => 1", "op x", "- x", "let val x = 1 in x",
		"r.if"},
	"a.sml": {
		"val x = 1", "fn x => x", "evalProg 1", `evalProg "a"`, "evalProg (IdExp 1)", "evalProg (IfExp [])",
		"evalProg (ConstExp (Entera (1,5)))",
		"evalProg IdExp", "evalProg (1 2)", "val 1 = 2", "evalProg (AbsExp Comodin)", "evalProg (LetExp (1, 2))",
	},
	"a.obl": {"f(1)", "o.f", "x := 1", "x += 1", "1 + 2", "begin 1, 2 end", "begin 1; end", "meth() 1 end", "'ab'",
		"object{a = 1}", "get o.1", "let 1"},
	"a": {"1", "local X in ("},
}

func TestBrokenProgramsAreExplainedInSpanish(t *testing.T) {
	for name, texts := range broken {
		for _, text := range texts {
			_, err := syntax.Parse(name, []byte(text), syntax.LanguageOfFile(name))
			failure, ok := errors.AsType[*diag.Error](err)
			if !ok {
				t.Errorf("%s: %q gave %v", name, text, err)
				continue
			}
			translated := failure.Translated(spanish)
			if translated.Message == failure.Message || failure.Hint != "" && translated.Hint == failure.Hint {
				t.Errorf("%.40q is not translated: %s", text, translated.Report())
			}
			refuseEnglish(t, text, translated.Message+"; "+translated.Hint)
		}
	}
}

func TestAMissingFileOffersASimilarOne(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("suma.oz", nil, 0o600); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{"suma": "suma.oz", "sume.oz": "suma.oz", filepath.Join("otra", "x"): ""} {
		_, err := syntax.ReadFile(path)
		var missing interface{ Similar() string }
		if !errors.Is(err, fs.ErrNotExist) || !errors.As(err, &missing) || missing.Similar() != want {
			t.Fatalf("%s gave %v, which should offer %q", path, err, want)
		}
		if text := spanish.Explain(err); !strings.Contains(text, "no existe") || !strings.Contains(text, want) {
			t.Errorf("%s gave %q", path, text)
		}
	}
}

func TestTheEnglishFieldsAgreeWithTheirMessages(t *testing.T) {
	agree := func(field string, m words.Message) {
		t.Helper()
		if field != m.Error() {
			t.Errorf("the field has %q, and its message %q", field, m.Error())
		}
		refuseEnglish(t, field, m.In(spanish))
	}
	for name, text := range map[string]string{
		"a.oz": "1", "a.obl": "1", "a.lis": "x = 1; if x = 2 { skip }", "a.sml": "evalProg (IdExpp 1); evalProg 1",
	} {
		file, err := syntax.Parse(name, []byte(text), nil)
		if err != nil {
			t.Fatal(err)
		}
		notation := file.Programs[0].Notation
		agree(notation.FuncNoun, notation.Callable)
		for _, word := range []string{"Browse", "If", "x"} {
			agree(notation.Advice(word), notation.Advise(word))
		}
		for _, form := range notation.Forms {
			_, bare, _ := strings.Cut(form.Noun, " ")
			agree(form.Noun, form.Kind)
			agree(bare, form.Heading)
		}
		for _, program := range file.Programs {
			for n := range ast.Walk(program.Body) {
				switch n := n.(type) {
				case *ast.Missing:
					agree(n.Message, n.Problem)
					agree(n.Hint, n.Remedy)
				case *ast.Assign:
					agree(n.Caution, n.Warning)
				}
			}
		}
	}
}
