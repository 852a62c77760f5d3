package syntax

import (
	"errors"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"paso/syntax/ast"
	"paso/syntax/diag"
)

func asFailure(t *testing.T, err error) *diag.Error {
	t.Helper()
	failure, ok := errors.AsType[*diag.Error](err)
	if !ok {
		t.Fatalf("got %v, want an error with a position", err)
	}
	return failure
}

// ozSlips holds broken programs, each with where its error is and a part of its hint.
var ozSlips = map[string][2]string{
	"if X = 1 then skip end":                    {"1:6", "compare with `==`"},
	"if X <= 1 then skip end":                   {"1:6", "`=<`"},
	"if X != 1 then skip end":                   {"1:6", "`\\=`"},
	"if A and B then skip end":                  {"1:6", "andthen"},
	"if not A then skip end":                    {"1:4", "{Not A}"},
	"X = 1 < 2 < 3":                             {"1:11", "andthen"},
	"X = -1":                                    {"1:5", "`~1`"},
	"{Show [1, 2]}":                             {"1:9", "with spaces"},
	"fun {F A, B} A end":                        {"1:9", "with spaces"},
	"fun F(X) X end":                            {"1:5", "fun {Name A B}"},
	"show(1)":                                   {"1:1", "`{Show 1}`"},
	"declare fun {F N} F(N-1, 2) end":           {"1:19", "`{F N-1 2}`"},
	"{Show []}":                                 {"1:7", "`nil`"},
	"local x in skip end":                       {"1:7", "capital"},
	"declare x = 5":                             {"1:9", "capital"},
	"fun {f X} X end":                           {"1:6", "capital"},
	"local X X = 1 end":                         {"1:7", "`in` missing"},
	"fun {F X}\n  if X then\n    1\n  {G}\nend": {"1:1", "`if` at 2:3 is still open"},
	"declare X = 1 end":                         {"1:15", "closes nothing"},
	"fun {F} skip end":                          {"1:9", "must end in its value"},
	"fun {F} return 1 end":                      {"1:9", "no `return`"},
	"proc {P} 1 end":                            {"1:10", "make it a `fun`"},
	"X == 1":                                    {"1:1", "bind with `=`"},
	"X = for I in L do skip end":                {"1:5", "collect:C"},
	"for I in L colect:C do skip end":           {"1:12", "collect"},
	"{P $}":                                     {"1:1", "`_` in place of `$`"},
	"case X of 1 then skip 2 then skip end":     {"1:25", "`[]`"},
	"case X of Y+1 then skip end":               {"1:11", "andthen"},
	"If X then skip end":                        {"1:6", "write `if` for `If`"},
	"set X = 1":                                 {"1:1", "SubOz"},
	"X = 09":                                    {"1:5", "octal"},
	`X = "a\qb"`:                                {"1:7", "backslash"},
	"X = 1;":                                    {"1:6", "remove the `;`"},
	"{P}\n// note":                              {"2:2", "`%`"},
	"/* a\n{Show 1}":                            {"1:1", "`*/`"},
	"if X<-1 then skip end":                     {"1:5", "`X < ~1`"},
}

func TestOzSlipsAreExplained(t *testing.T) {
	for text, want := range ozSlips {
		_, err := Parse("a.oz", []byte(text), fullOz)
		failure := asFailure(t, err)
		if failure.Source.Position(failure.Span.Start).String() != want[0] || !strings.Contains(failure.Hint, want[1]) {
			t.Errorf("want %q, got\n%s", want, failure.Report())
		}
		if spanish := failure.Translated("es"); spanish.Message == failure.Message || spanish.Hint == failure.Hint {
			t.Errorf("not translated: %s", spanish.Report())
		}
	}
}

func TestABrokenOzBlockIsLeftOut(t *testing.T) {
	p, blocks := parseOz(t, "declare A\ndeclare fun {F} 1\ndeclare B = 'é\ndeclare proc {P} X = {F} {Show X} end")
	if len(blocks.Items) != 2 || len(blocks.Skipped) != 2 {
		t.Fatalf("%d blocks run, and these are left out: %v", len(blocks.Items), blocks.Skipped)
	}
	for name, want := range map[string]string{
		"F": "line 2", "B": "line 3", "X": "`in`", "Foldl": "`FoldL`", "Show": "import System",
	} {
		if hint := p.Notation.Advise(name).Error(); !strings.Contains(hint, want) {
			t.Errorf("the hint for %s is %q, want %q", name, hint, want)
		}
	}
	_, err := Parse("a.oz", []byte("declare ) declare fun {F}"), nil)
	failure := asFailure(t, err)
	if failure.Incomplete || len(failure.Others()) != 1 || !asFailure(t, failure.Others()[0]).Incomplete {
		t.Errorf("got %v and then %v", err, failure.Others())
	}
	if _, err = fullOz.ParseEntry("entry", "declare A declare fun {F}"); !asFailure(t, err).Incomplete {
		t.Errorf("an entry that could go on gave %v", err)
	}
}

func TestTheTextTellsOzFromSubOz(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.oz", "local X in set X = 1 X end", "suboz"},
		{"a.oz", "local Map in {Map 1} end", "suboz"},
		{"a.oz", "{Show 1}", "oz"},
		{"a.oz", "local X in X = 1 end", "oz"},
		{"a.oz", "local X in set X = 1 {Browse X} end", "suboz"},
		{"a.oz", "declare X declare ) % set X = 1", "oz"},
		{"a.oz", "% lang: oz\n{F 1}", "oz"},
		{"a.oz", "% lang: suboz\n{Show 1}", "suboz"},
		{"-e", "{Show 1}", "suboz"},
		{"-e", "% lang: oz\n{Show 1}", "oz"},
		{"-e", "{Show 1+2}", "oz"},
	} {
		if file, err := Parse(c.name, []byte(c.text), nil); err != nil || file.Language.Name != c.want {
			t.Errorf("%s %q: got %v, %v; want %s", c.name, c.text, file, err, c.want)
		}
	}
	for text, lang := range map[string]*Language{
		"local X in set X = 1": subOz, "fun {F X} +{X, 1} end": subOz, "{F newcell{1}": subOz, "{F -{1 2}": subOz,
		"fun {F N} N *{F N-1}": fullOz, "{Show \"set X = 1\"": fullOz,
	} {
		_, got := Parse("a.oz", []byte(text), nil)
		if _, want := Parse("a.oz", []byte(text), lang); asFailure(t, got).Report() != asFailure(t, want).Report() {
			t.Errorf("%q: got %v, want %v", text, got, want)
		}
	}
}

func TestOzNestingIsLimited(t *testing.T) {
	for _, c := range [][2]string{
		{"(", ")"}, {"f(", ")"}, {"{F ", "}"}, {"@", ""}, {"~ ", ""}, {"local Y in ", " end"},
	} {
		nested := func(depth int) string {
			return "declare X = " + strings.Repeat(c[0], depth) + "X" + strings.Repeat(c[1], depth)
		}
		parseOz(t, nested(10_000))
		_, err := Parse("a.oz", []byte("declare A "+nested(10_001)), nil)
		wantError(t, err, diag.Limit, "nests more than 10000")
	}
}

func readFrom(files map[string]string) func(string) ([]byte, error) {
	return func(path string) ([]byte, error) {
		if text, found := files[filepath.ToSlash(path)]; found {
			return []byte(text), nil
		}
		return nil, fs.ErrNotExist
	}
}

func TestInsertedFilesKeepTheirOwnPositions(t *testing.T) {
	const main = "functor define\n\\insert 'lib/a.oz'\n{Nowhere B}\nend\n"
	read := readFrom(map[string]string{
		"d/lib/a.oz": "A = 1\n\\insert ../b\n", "d/b.oz": "% é\nB = Lost\n",
		"d/bad.oz": "\n\nX = )", "d/stray.oz": "\nX = “", "d/loop.oz": "skip\n\\insert 'm.oz'", "d/m.oz": "",
	})
	file, err := ParseWith(filepath.FromSlash("d/m.oz"), []byte(main), nil, read)
	if err != nil {
		t.Fatal(err)
	}
	var places []string
	for n := range ast.Walk(file.Programs[0].Body) {
		file.Source.Slice(n.Where().Span) // which panics if a span runs backward from one file to another
		if name, ok := n.(*ast.Name); ok && name.Dynamic {
			path, at := file.Source.Locate(name.Span.Start)
			places = append(places, filepath.ToSlash(path)+":"+at.String())
		}
	}
	got := strings.Join(places, " ")
	if got != "d/b.oz:2:5 d/m.oz:3:2" || len(file.Source.Inserts()) != 2 || file.Source.Original() != main {
		t.Errorf("got %s, with %v", got, file.Source.Inserts())
	}
	for name, want := range map[string]string{
		"bad":   "d/bad.oz:3:5: error[syntax]: expected an expression, found `)`\n   3 | X = )",
		"stray": "d/stray.oz:2:5: ",
		"loop":  "d/loop.oz:2:1: error[syntax]: `m.oz` is inserted within itself",
		"none":  "d/m.oz:1:6: error[syntax]: cannot insert `none`",
	} {
		_, err := ParseWith(filepath.FromSlash("d/m.oz"), []byte(`skip \insert `+name), nil, read)
		if got := filepath.ToSlash(asFailure(t, err).Report()); !strings.HasPrefix(got, want) {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
	_, err = ParseWith("m.oz", []byte(strings.Repeat("\\insert d/b\n", 257)), nil, read)
	wantError(t, err, diag.Limit, "more than 256 files")
}

func parseOz(t *testing.T, text string) (*ast.Program, *ast.Blocks) {
	t.Helper()
	file, err := Parse("a.oz", []byte(text), fullOz)
	if err != nil {
		t.Fatalf("%.60s: %v", text, err)
	}
	return file.Programs[0], file.Programs[0].Body.(*ast.Blocks)
}

// FuzzOz checks that any bytes give a tree, or an error that can be shown.
func FuzzOz(f *testing.F) {
	for text := range ozSlips {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = fullOz.ParseExpression(text, nil)
		_, _ = ParseWith("a.oz", []byte(text), nil, readFrom(nil))
		file, err := ParseWith("a.oz", []byte(text), fullOz, readFrom(nil))
		if err == nil {
			err = file.firstSkipped()
		}
		if err != nil && !strings.Contains(asFailure(t, err).Report(), "error[") {
			t.Fatal(err)
		}
	})
}
