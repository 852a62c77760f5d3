package machine

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"paso/machine/internal/view/output"

	"paso/machine/internal/state"
)

// The command line can still choose other values.
func init() { _, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "500") }

// enough returns how much a property test must have exercised.
// With -short, rapid makes a fifth as many checks, and chance counts for more.
func enough(full int) int {
	if testing.Short() {
		return full / 10
	}
	return full
}

const variables = "W X Y Z"

// term draws a small term over a few variables, which equations can then make cyclic.
func term(t *rapid.T, depth int) string {
	forms := []string{
		"W", "X", "Y", "Z", "X", "Y", "a", "1", "f(%s)", "f(%s)", "g(%s %s)", "g(%s %s)", "(%s|%s)", "r(k:%s)",
	}
	if depth == 0 {
		forms = forms[:8]
	}
	form := rapid.SampledFrom(forms).Draw(t, "form")
	for strings.Contains(form, "%s") {
		form = strings.Replace(form, "%s", term(t, depth-1), 1)
	}
	return form
}

// attempt runs a body after some earlier equations. It returns the value with its variables named, or "clash".
func attempt(t *testing.T, before, body string) string {
	source := fmt.Sprintf("local %s in %s %s end", variables, before, body)
	m := finish(New(parse(t, "x.oz", source), Options{Limits: Limits{Steps: 100_000}}))
	if m.Failure() != nil {
		if m.Rule() != state.RuleUnifyClash {
			t.Fatal(m.Failure())
		}
		return "clash"
	}
	text, _ := output.Whole(m.observer, m.run.Result, m.run.Program)
	return text
}

// ground binds the variables that are still free to atoms of their own, so that terms can be compared with ==.
const ground = `if isfree?{W} then set W = w end if isfree?{X} then set X = x end
                if isfree?{Y} then set Y = y end if isfree?{Z} then set Z = z end `

func TestUnification(t *testing.T) {
	unified, cyclic := 0, 0
	rapid.Check(t, func(r *rapid.T) {
		before, s, u := fmt.Sprintf("set X = %s ", term(r, 2)), term(r, 3), term(r, 3)
		const all = " v(" + variables + ")"
		forward, backward := fmt.Sprintf("set %s = %s ", s, u), fmt.Sprintf("set %s = %s ", u, s)
		once := attempt(t, before, forward+all)
		if reversed := attempt(t, before, backward+all); (once == "clash") != (reversed == "clash") {
			r.Fatalf("not symmetric: %s one way, %s the other", once, reversed)
		}
		// The subject is unified with the pattern's two fields in turn, and then the arm fails at the last.
		failedArm := fmt.Sprintf("case t(%s %s 1) of t(Same Same 2) then skip else skip end", s, u)
		if after, untouched := attempt(t, before, failedArm+all), attempt(t, before, all); after != untouched {
			r.Fatalf("a failed arm turned %s into %s", untouched, after)
		}
		if once == "clash" {
			return
		}
		if unified++; strings.Contains(once, "R1=") {
			cyclic++
		}
		if twice := attempt(t, before, forward+forward+all); twice != once {
			r.Fatalf("not idempotent: %s, and then %s", once, twice)
		}
		if equal := attempt(t, before, forward+ground+fmt.Sprintf("=={%s %s}", s, u)); equal != "true" {
			r.Fatalf("the sides differ after success: %s", equal)
		}
		solve := func(equation string) string {
			return fmt.Sprintf("local %s in %s %s %s %s end", variables, before, equation, ground, all)
		}
		if same := attempt(t, "", fmt.Sprintf("=={%s %s}", solve(forward), solve(backward))); same != "true" {
			r.Fatal("the two directions give different unifiers")
		}
	})
	if unified < enough(100) || cyclic < enough(20) {
		t.Errorf("only %d pairs unified, %d of them cyclic", unified, cyclic)
	}
}
