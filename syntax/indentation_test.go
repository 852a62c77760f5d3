package syntax

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"paso/syntax/diag"
)

func TestIndentationFindsTheOpenBlock(t *testing.T) {
	// Each entry is a line to delete, and the block that it closed.
	for name, closes := range map[string]map[int]string{
		"arbol.oz": {8: "`case` at 5:", 9: "`fun` at 4:", 17: "`if` at 15:", 18: "`case` at 11:",
			19: "`fun` at 10:", 27: "`fun` at 24:"},
		"banco.obl": {10: "`let` at 8:", 11: "`begin` at 6:", 12: "`meth` at 5:", 20: "`begin` at 15:",
			22: "`let` at 2:"},
		"mcd.lis":      {10: "`while` at 5:", 16: "`if` at 12:"},
		"nested.lis":   {6: "`while` at 4:", 7: "`if` at 3:", 9: "`while` at 2:"},
		"braces.lis":   {11: "`{` at 9:", 12: "`{` at 8:", 13: "`{` at 7:"},
		"nested.pares": {6: "`cond` at 4:", 11: "`iter` at 8:", 12: "`let` at 3:", 17: "`local` at 13:"},
	} {
		data, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range []string{string(data), "\t" + strings.ReplaceAll(string(data), "\n", "\n\t")} {
			for line, block := range closes {
				lines := slices.Delete(strings.Split(text, "\n"), line-1, line)
				_, err := Parse(name, []byte(strings.Join(lines, "\n")), nil)
				wantError(t, err, diag.Syntax, "shows that the "+block)
				wantError(t, err, diag.Syntax, fmt.Sprintf("missing before line %d?", line))
			}
		}
	}
}

func TestIndentationInOtherStyles(t *testing.T) {
	for text, want := range map[string]string{
		"local F in\n  fun{F X}\n    X\n  {F 1} end":                                        "`fun` at 2:3",
		"local A in\nlocal B in\n  if A then\n    B\nend\nend":                              "`if` at 3:3",
		"local A in\n    if A then 1\n  end\n    if A then\n      2\nend":                   "`if` at 4:5",
		"local A in\n   if A then\n      if A then\n\t if A then 1\n      end\n   end\nend": "`if` at 4:3",
		"local A in\nif A then\n1\nend":                                                     "",
		"local A in\n  if A then\n    1\n  else\n    2 end\n  A":                            "",
	} {
		_, err := Parse("a.oz", []byte(text), nil)
		wantError(t, err, diag.Syntax, want)
		var failure *diag.Error
		if errors.As(err, &failure) && want == "" && failure.Hint != "" {
			t.Errorf("%q has nothing to go by, but got the hint %q", text, failure.Hint)
		}
	}
}
