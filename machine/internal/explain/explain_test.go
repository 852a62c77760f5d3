package explain_test

import (
	"fmt"
	"testing"

	"paso/machine"
	"paso/machine/internal/explain"
	"paso/machine/internal/state"
	"paso/machine/internal/view/book"
	"paso/machine/internal/view/viewtest"
)

func TestEveryRuleHasAnExplanation(t *testing.T) {
	for rule, explanation := range explain.Explanations {
		if explanation == nil && state.Rule(rule) != state.RuleNone && book.General(state.Rule(rule)).IsZero() {
			t.Errorf("nothing explains %s", state.Rule(rule))
		}
	}
}

// account returns the sentence and the effects of the first step by a rule.
func account(t *testing.T, name, text, rule string) []string {
	t.Helper()
	event := viewtest.StepTo(t, viewtest.Start(t, name, text), rule, 1).Event()
	effects := viewtest.Lines(event.Effects, func(e machine.Effect) string {
		return fmt.Sprint(e.Kind, " ", e.Target, " ", e.Value)
	})
	return append([]string{event.Text}, effects...)
}

func TestStepsHaveASentenceAndEffects(t *testing.T) {
	viewtest.Expect(t, account(t, "a.lis", "x := 1 + 2", "assign"),
		"x becomes 3.", "assigned x 3")
	viewtest.Expect(t, account(t, "a.oz", "declare X in X = f(1)", "unify-bind"),
		"The free variable X takes the value f(1).", "bound X f(1)")
}

func TestOzHasItsOwnMeaningForARule(t *testing.T) {
	viewtest.Expect(t, account(t, "a.oz", "{Show a}", "print"), "Print a.", "printed  a")
	viewtest.Expect(t, account(t, "a.oz", "{Delay 5}", "sleep"),
		"Thread 1 sleeps for 5 ms.", "slept  5")
}

func TestALibraryStepListsItsEffects(t *testing.T) {
	viewtest.Expect(t, account(t, "a.oz", "declare D = {NewDictionary}", "library"),
		"{NewDictionary} is <Dictionary>.", "allocated #2 <Dictionary>")
}
