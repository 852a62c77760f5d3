package plain

import (
	"strings"
	"testing"

	"paso/syntax"
)

func TestAnEmptyUnifierSaysWhetherAnythingWasBound(t *testing.T) {
	for terms, want := range map[string]string{
		"f(_,_) = f(a,b)": "only `_` had to be bound",
		"f(X,a) = f(X,a)": "equal as they stand",
		"f(X,_) = f(a,b)": "X = a",
	} {
		file, err := syntax.Unification{}.ParseTerms([]string{terms})
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		err = Runner{Out: &out}.Derive(t.Context(), file.Programs[0])
		lines := strings.Split(strings.TrimSpace(out.String()), "\n")
		if got := lines[len(lines)-1]; err != nil || !strings.Contains(got, want) {
			t.Errorf("%s ends in %q, %v; want %q", terms, got, err, want)
		}
	}
}
