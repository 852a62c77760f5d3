package state

import "paso/machine/internal/store"

// Facts are what a rule notes about its step, so that package explain can put the step into words.
// What the Values stand for depends on the Rule.
type Facts struct {
	Rule   Rule
	Code   *Code
	Values []store.Value
}
