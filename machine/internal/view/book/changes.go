package book

import (
	"math"
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/machine/internal/view/output"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// This file says what the last step did to the store and to the world.

// An Account is what a step that was made singly has done, beyond what a LastStep tells of any step.
type Account struct {
	// Text says what the rule has done.
	Text words.Message
	// Made holds the names of the new variables, and Spawned the numbers of the new threads.
	Made    []string
	Bound   []Binding
	Spawned []int64
	// Delay is for how many milliseconds the thread has gone to sleep, or "".
	Delay string
}

// AccountOf returns the account of a step that has applied a rule, with values that fit a width.
func AccountOf(l LastStep, rule state.Rule, width int) Account {
	return Account{l.describe(rule), l.made(), l.bound(math.MaxInt, width), l.spawned(), l.delayed()}
}

// A Binding is a variable that a step has bound to a value, or to another variable.
type Binding struct {
	Variable, To string
	// Value is the value of the variable To, if To is a variable and has a value.
	Value string
}

// made returns the names of the variables that the last step added to the store.
func (l LastStep) made() (names []string) {
	for _, x := range l.facts.Changed {
		if x.Born == l.state.observer.Steps() && x.Spelling != nil {
			names = append(names, l.state.names.of(x))
		}
	}
	return names
}

// bound returns at most count of the bindings that the last step made, with values that fit a width.
func (l LastStep) bound(count, width int) (bindings []Binding) {
	for _, x := range l.facts.Changed {
		if _, isFree := x.Class(); isFree || x.At != l.state.observer.Steps() {
			continue
		} else if len(bindings) == count {
			break
		}
		// A nameless variable of the library counts only as the root of variables of the store.
		named, _ := l.state.declared(x.AsValue()).AsVariable()
		to, isAlias := l.state.declared(x.Value).AsVariable()
		if named == nil || named.Spelling == nil || named == to {
			continue
		}
		b := Binding{Variable: l.state.name(named), To: l.state.field(x.Value, width)}
		if isAlias && !x.Value.IsFree() {
			b.Value = l.state.value(x.Value.Deref(), width)
		}
		bindings = append(bindings, b)
	}
	return bindings
}

// Changed returns at most count of the rows that the last step changed, oldest first.
func (l LastStep) Changed(count, width int) (rows []Row) {
	for _, g := range window(l.state.groupsOf(l.state.changed()), 0, count) {
		rows = append(rows, l.state.row(g, width))
	}
	return rows
}

// ChangedMutables returns at most count of the pairs of μ that the last step added or replaced.
// Since μ may be long, it looks only at the newest pair, and at the cells and ports that the popped statement names.
func (l LastStep) ChangedMutables(count int) (pairs []Mutable) {
	var met view.Visited
	candidates := l.operands()
	if all := l.state.observer.BookStore().Mutable; len(all) > 0 {
		candidates = append(candidates, all[len(all)-1].Entity)
	}
	for _, v := range candidates {
		place := contentOf(v.Deref())
		if place != nil && place.At == l.state.observer.Steps() && met.Add(v.Deref().Ref()) {
			pairs = append(pairs, l.state.mutable(l.state.mutableOf(v)))
		}
	}
	return window(pairs, 0, count)
}

// Printed returns the lines of output that the last step wrote, oldest first. A browsed value is cut to a width.
func (l LastStep) Printed(width int) (lines []string) {
	for line := l.state.observer.Output(); line != nil && line.At == l.state.observer.Steps(); line = line.Older {
		if line.Live.IsNone() {
			lines = append(lines, line.Text)
		} else {
			lines = append(lines, output.Line(l.state.observer, line, width))
		}
	}
	slices.Reverse(lines)
	return lines
}

// spawned returns the numbers of the threads that the last step made, oldest first.
func (l LastStep) spawned() (numbers []int64) {
	for t := l.state.observer.Newest(); t != nil && t.Born == l.state.observer.Steps(); t = t.Older {
		numbers = append(numbers, t.Number)
	}
	slices.Reverse(numbers)
	return numbers
}

// delayed returns for how many milliseconds the last step put its thread to sleep, or "" if it did not.
func (l LastStep) delayed() string {
	routine, isRoutine := l.facts.Callee.Deref().AsRoutine()
	if !isRoutine || routine.Name != "Delay" || l.facts.Popped.Kind != state.StatementPair || !l.facts.Raised.IsNone() {
		return ""
	}
	return l.state.value(l.operands()[1].Deref(), view.QuotedWidth)
}

// bindings writes the bindings of the last step for a sentence, as in "x = 1, y = z".
func (l LastStep) bindings() string {
	var texts []string
	for _, b := range l.bound(partWidth, view.QuotedWidth) {
		texts = append(texts, Row{Variables: []string{b.Variable, b.To}, Value: b.Value}.String())
	}
	return diag.Abridge(strings.Join(texts, ", "), partWidth)
}

// mutations writes the pairs of μ that the last step added or replaced.
func (l LastStep) mutations() string {
	var texts []string
	for _, m := range l.ChangedMutables(view.ListedItems) {
		texts = append(texts, m.String())
	}
	return diag.Abridge(strings.Join(texts, ", "), partWidth/2)
}
