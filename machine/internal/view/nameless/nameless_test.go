package nameless_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func TestABindingNamesWhatHoldsTheVariable(t *testing.T) {
	last := func(text string) (sentence string) {
		for m := viewtest.Start(t, "a.oz", text); !m.Done(); {
			m.Step(machine.Stops{})
			if m.Event().Rule.String() == "unify-bind" {
				sentence = m.Event().Text
			}
		}
		return sentence
	}
	viewtest.Expect(t, []string{last("declare Xs = 1|_ Xs.2 = nil"), last("declare R = r(a:_) R.a = 3")},
		"The free tail of Xs takes the value nil.", "The free field a in R takes the value 3.")
}
