package syntax

import (
	"errors"
	"runtime/debug"
	"strings"
	"testing"
	"unicode"

	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Each collection shrinks the stack that a deeply nested source has grown, and the next source must grow it again.
func init() { debug.SetGCPercent(400) }

func TestChoosingTheLanguage(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"A.OZ", "1", "suboz"},
		{"a.Sml", `evalProg (IdExp "x")`, "pares"},
		{"a.txt", "+{1 2}", "suboz"},
		{"a.txt", "x := 1", "lis"},
		{"a.txt", "let val x = 1 in x end", "pares"},
		{"a.txt", `val p = ConstExp (Entera 1);`, "pares"},
		{"a.txt", "+(1, 2)", "obliq"},
	} {
		if file, err := Parse(c.name, []byte(c.text), nil); err != nil || file.Language.Name != c.want {
			t.Errorf("%s %q: %v, want %s", c.name, c.text, err, c.want)
		}
	}
	_, err := Parse("a", []byte("42"), nil)
	wantError(t, err, diag.Syntax, "several languages (SubOz, Pares, Obliq): choose one with --lang")
	_, err = Parse("a", []byte("local X in set X = ) end"), nil)
	wantError(t, err, diag.Syntax, "a:1:20: error[syntax]: this text parses in none of the languages (choose "+
		"one with --lang); as SubOz")
	if file, err := Parse("a.lis", []byte("42"), LanguageNamed("Obliq")); err != nil || file.Language.Name != "obliq" {
		t.Errorf("the language given did not beat the extension: %v", err)
	}
}

func TestNestingIsLimited(t *testing.T) {
	for _, c := range []struct{ name, lead, opener, core, closer string }{
		{"a.oz", "", "(", "1", ")"}, {"a.oz", "", "f(", "1", ")"}, {"a.oz", "", "[", "1", "]"},
		{"a.oz", "", "+{", "1", "}"},
		{"a.oz", "", ".", "X", ".a"}, {"a.oz", "", "set 1 = ", "1", ""}, {"a.oz", "", "local X in ", "1", " end"},
		{"a.lis", "x := ", "(", "1", ")"}, {"a.lis", "x := ", "- ", "y", ""}, {"a.lis", "x := ", "not ", "y", ""},
		{"a.lis", "x = ", "x = ", "1", ""},
		{"a.lis", "x := ", "{a: ", "1", "}"}, {"a.lis", "", "if true then ", "skip", " end"},
		{"a.lis", "x := ", "a ? ", "1", " : 2"},
		{"a.obl", "", "+(", "1", ")"}, {"a.obl", "", "set x := ", "1", ""}, {"a.obl", "", "begin ", "1", " end"},
		{"a.obl", "", "apply f(", "1", ")"},
		{"a.pares", "", "(", "1", ")"}, {"a.pares", "", "fn x => ", "1", ""},
		{"a.pares", "", "let val x = ", "1", " in 1 end"},
		{"a.sml", "evalProg ", "(", `IdExp "x"`, ")"},
	} {
		nested := func(depth int) []byte {
			return []byte(c.lead + strings.Repeat(c.opener, depth) + c.core + strings.Repeat(c.closer, depth))
		}
		if _, err := Parse(c.name, nested(10_000), nil); err != nil {
			t.Errorf("%s, %q at the limit: %v", c.name, c.opener, err)
		}
		_, err := Parse(c.name, nested(10_001), nil)
		wantError(t, err, diag.Limit, "nests more than 10000")
	}
}

func TestAHugeNumberIsALimit(t *testing.T) {
	_, err := Parse("a.oz", []byte(strings.Repeat("9", 200_001)), nil)
	wantError(t, err, diag.Limit, "digits")
}

func TestReportUnderlinesTheSpan(t *testing.T) {
	_, err := Parse("a\x1b.lis", []byte("x := 1;\n\ts := \"日本\x07\" ++ then"), nil)
	const want = `a\x1b.lis:2:16: error[syntax]: expected an expression, found ` + "`then`" + `
   2 |     s := "日本\x07" ++ then
     |                        ^^^^`
	var failure *diag.Error
	if !errors.As(err, &failure) || failure.Report() != want {
		t.Errorf("got\n%s\nwant\n%s", failure.Report(), want)
	}
}

// fuzzParser checks that any bytes give an error that can be shown, or a tree whose spans are within its texts.
func fuzzParser(f *testing.F, name string, lang *Language, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(name, data, lang)
		if err != nil {
			var failure *diag.Error
			if !errors.As(err, &failure) || strings.ContainsFunc(failure.Report(),
				func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
				t.Fatalf("%q", err)
			}
			return
		}
		for _, p := range file.Programs {
			for n := range ast.Walk(p.Body) {
				if at := n.Where(); p.File.Slice(at.Span) == "" || p.Shown.Slice(at.Shown) == "" {
					t.Fatalf("%T has an empty span", n)
				}
			}
		}
	})
}

func FuzzSubOz(f *testing.F) {
	fuzzParser(f, "a.oz", subOz, "local X F in fun{F A} case A of h|T then .T.1 [] f(a:~1.5e3 'b c') then _ "+
		"else skip end end for I in 1..2 do set X={F [I]} end end % c")
}

func FuzzEquations(f *testing.F) { fuzzParser(f, "a", Equations, "f(X [1 _]) = f(a:Y|Z)\nX = 'b'") }

func FuzzLIS(f *testing.F) {
	fuzzParser(f, "a.lis", nil, `x := {a: -1}.a; repeat swap x y until not x < 2 | true end; step("\65" ++ `+
		`toStr(x) |> trim) |> sleep(0) |> print /* c */`,
		"x = 1, y++; while x-- > 0 { case { x == 1 : { if x { skip } else { y = x ? 1 : 2 } } } }")
}

func FuzzPares(f *testing.F) {
	fuzzParser(f, "a.pares", nil, "let val rec f = fn (0, _) => ~1 | p as {a} => p.a and local val `x y` = op + "+
		"in val z = 1 end in cond f 1 < 2 => iter i = 0 then i until true yield {a = i} end else 0 end end; 1")
}

func FuzzSML(f *testing.F) {
	fuzzParser(f, "a.sml", nil, "use \"a\"; fun n x = ConstExp (Entera (x + ~1))\n- val p = LetExp ((Recursiva, "+
		"(IdPat \"f\", AbsExp [(Comodin, n 1)])), CondExp ([], SOME (IdExp \"f\")))\n> val p\nevalProg p")
}

func FuzzObliq(f *testing.F) {
	fuzzParser(f, "a.obl", nil, `letrec f(x) = +(*(x, 1.5) -2) in var o = object { m => meth(s,) get s.m end } `+
		`in begin send o.m(); update o.m := 'c'; for i = 1 to 2 do clone(o) end; apply f("s") end end end (* c *)`)
}

func FuzzDetection(f *testing.F) {
	fuzzParser(f, "a", nil, "\xff\xfe1\x00", "x := \"a\xf1\u200b\"\r\n\x1a", "n\u0303")
}
