package explain

import (
	"math"
	"strconv"

	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/machine/internal/view/book"
)

// BookStep explains a step of the book's machine, once the step is over. Variables go by their names in the store.
func BookStep(o *view.Observer, rule state.Rule) Account {
	s, last := &step{Observer: o}, book.Of(o).LastStep()
	account := book.AccountOf(last, rule, 2*view.QuotedWidth)
	s.Text, s.Node = account.Text, o.Last().Book.Popped.Code.Node
	for _, name := range account.Made {
		s.effect(allocated, name, "")
	}
	for _, binding := range account.Bound {
		s.effect(bound, binding.Variable, binding.To)
	}
	for _, pair := range last.ChangedMutables(math.MaxInt) {
		s.effect(assigned, pair.Name, pair.Content)
	}
	for _, line := range last.Printed(2 * view.QuotedWidth) {
		s.effect(printed, "", line)
	}
	if account.Delay != "" {
		s.effect(slept, "", account.Delay)
	}
	for _, thread := range account.Spawned {
		s.effect(spawned, strconv.FormatInt(thread, 10), "")
	}
	return s.Account
}
