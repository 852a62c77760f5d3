package syntax

import (
	"errors"
	"runtime/debug"
	"strings"
	"testing"

	"paso/syntax/diag"
)

// hugeShapes holds sources that grow by repeating their middle.
var hugeShapes = []struct{ name, lead, middle, end string }{
	{"sum.lis", "x := 1", "+1", ""}, {"commands.lis", "", "x=1;", ""}, {"fields.lis", "x := o", ".a", ""},
	{"sum.pares", "1", "+1", ""}, {"calls.pares", "f", " x", ""}, {"programs.pares", "", "1;", ""},
	{"bars.oz", "", "1|", "nil"}, {"list.oz", "[", "_ ", "]"}, {"programs.oz", "", "1 ", ""},
	{"arguments.obl", "+(", "1,", "1)"}, {"sum.sml", "val n = 1", "+1", ""}, {"comments.oz", "", "%\n", "1"},
	{"unknown.txt", "1", "+1", ""},
}

func TestASourceMustFitInMemory(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(80 << 20))
	for _, s := range hugeShapes {
		_, err := Parse(s.name, []byte(s.lead+strings.Repeat(s.middle, 70_000)+s.end), nil)
		wantError(t, err, diag.Limit, "more than 65536 words")
	}
	if _, err := Parse("a.oz", []byte("["+strings.Repeat("1 ", 65_534)+"]"), nil); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	_, err := Parse("a.oz", []byte(strings.Repeat("1 ", 5000)), nil)
	wantError(t, err, diag.Limit, "more than 4096 programs")
	for leaf, doublings := range map[string]int{"x": 15, strings.Repeat("x", 100_000): 6} {
		_, err = Parse("a.sml", []byte(`val a = IdExp "`+leaf+`"`+strings.Repeat(" val a = ParExp (a, a)",
			doublings)+"; evalProg a"), nil)
		wantError(t, err, diag.Limit, "too large for the memory limit")
	}
}

// BenchmarkRefusal reads sources of the largest size, which have too many tokens.
func BenchmarkRefusal(b *testing.B) {
	for _, s := range hugeShapes {
		b.Run(s.name, func(b *testing.B) {
			data := []byte(s.lead + strings.Repeat(s.middle, (maxSource-20)/len(s.middle)) + s.end)
			b.ReportAllocs()
			for b.Loop() {
				var failure *diag.Error
				if _, err := Parse(s.name, data, nil); !errors.As(err, &failure) || failure.Kind != diag.Limit {
					b.Fatal(err)
				}
			}
		})
	}
}
