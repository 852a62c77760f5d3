package lex

import (
	"cmp"
	"io/fs"
	"strings"
	"testing"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
)

// spell joins the texts of some tokens, with "?" for a placeholder.
func spell(tokens Tokens) string {
	var texts []string
	for _, token := range tokens.List {
		texts = append(texts, cmp.Or(token.Text, "?"))
	}
	return strings.Join(texts, " ")
}

func TestTokens(t *testing.T) {
	for _, c := range [][2]string{
		{"L.2.1 1..2 ~1.e~2", "L . 2 . 1 1 .. 2 ~1.e~2"},
		{`X=<:Y\=Z`, `X =<: Y \= Z`},
		{`&a &\x41 'a\101' ?X % comment`, "a A aA X"},
		{"\\define A\n\\ifdef A\n1 \\ifdef B\n2 \\else\n3 \\endif\n\\else\n4 \\endif", "1 3"},
		{"a 09 b", "a ? b"},
	} {
		tokens, _ := File(ast.NewSource("a.oz", c[0]), nil)
		if got := spell(tokens); got != c[1] {
			t.Errorf("%q is scanned as %q, want %q", c[0], got, c[1])
		}
	}
}

func TestAnErrorBelongsOnlyToTheTokensAroundIt(t *testing.T) {
	tokens, _ := File(ast.NewSource("a.oz", "a “ b"), nil)
	if failure := tokens.FirstError(); failure == nil || failure.Span.Start != 2 {
		t.Errorf("the error is %v", failure)
	}
	if failure := tokens.Slice(2, 3).FirstError(); failure != nil {
		t.Errorf("the tokens after the error have %v", failure)
	}
}

func TestAnInsertMayLackItsExtension(t *testing.T) {
	src := ast.NewSource("a.oz", "1 \\insert b\n3")
	tokens, _ := File(src, func(path string) (*ast.Source, error) {
		if path != "b.oz" {
			return nil, fs.ErrNotExist
		}
		return ast.NewSource(path, "2"), nil
	})
	if file, _ := src.Locate(tokens.List[1].Start); spell(tokens) != "1 2 3" || file != "b.oz" {
		t.Errorf("got %q, whose second token is in %s", spell(tokens), file)
	}
}

func TestOnlyAFragmentHasTheScreensNames(t *testing.T) {
	const text = "X^2 + #12"
	tokens, _ := File(ast.NewSource("a", text), nil)
	fragment, file := spell(Fragment(ast.NewSource("a", text))), spell(tokens)
	if fragment != text || file != "X ^ 2 + # 12" {
		t.Errorf("a fragment has %q, and a file %q", fragment, file)
	}
}

func TestAQuotedAtomScansBack(t *testing.T) {
	for _, atom := range []string{"a", "case", "A", "a b", "'\\\n\x01\u0085ñ"} {
		tokens, _ := File(ast.NewSource("a.oz", QuoteAtom(atom)), nil)
		if kind := tokens.List[0].Kind; spell(tokens) != atom || kind != scan.Word && kind != scan.QuotedAtom {
			t.Errorf("%q is written %s, and scanned as %v", atom, QuoteAtom(atom), tokens.List)
		}
	}
}
