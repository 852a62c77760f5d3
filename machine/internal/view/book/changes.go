package book

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/output"
	"paso/syntax/diag"
)

// These methods say what the last step did to the store and to the world. That step must have been made singly.

// A Binding is a variable that a step has bound to a value, or to another variable.
type Binding struct {
	Variable, To string
	// Value is the value of the variable To, if To is a variable and has a value.
	Value string
}

// Made returns the names of the variables that the last step added to the store.
func (s *State) Made() (names []string) {
	for _, x := range s.last().Changed {
		if x.Born == s.observer.Steps() && x.Spelling != nil {
			names = append(names, s.names.of(x))
		}
	}
	return names
}

// Bound returns at most count of the bindings that the last step made, with values that fit a width.
func (s *State) Bound(count, width int) (bindings []Binding) {
	for _, x := range s.last().Changed {
		if _, isFree := x.Class(); isFree || x.At != s.observer.Steps() {
			continue
		} else if len(bindings) == count {
			break
		}
		// A nameless variable of the library counts only as the root of variables of the store.
		named, _ := s.declared(store.Value{Ref: x}).Ref.(*store.Variable)
		to, isAlias := s.declared(x.Value).Ref.(*store.Variable)
		if named == nil || named.Spelling == nil || named == to {
			continue
		}
		b := Binding{Variable: s.name(named), To: s.field(x.Value, width)}
		if isAlias && !x.Value.IsFree() {
			b.Value = s.value(x.Value.Deref(), width)
		}
		bindings = append(bindings, b)
	}
	return bindings
}

// Printed returns the lines of output that the last step wrote, oldest first. A browsed value is cut to a width.
func (s *State) Printed(width int) (lines []string) {
	for line := s.observer.Output(); line != nil && line.At == s.observer.Steps(); line = line.Older {
		if line.Live.IsNone() {
			lines = append(lines, line.Text)
		} else {
			lines = append(lines, output.Line(s.observer, line, width))
		}
	}
	slices.Reverse(lines)
	return lines
}

// Spawned returns the numbers of the threads that the last step made, oldest first.
func (s *State) Spawned() (numbers []int64) {
	for t := s.observer.Newest(); t != nil && t.Born == s.observer.Steps(); t = t.Older {
		numbers = append(numbers, t.Number)
	}
	slices.Reverse(numbers)
	return numbers
}

// Delayed returns for how many milliseconds the last step put its thread to sleep, or "" if it did not.
func (s *State) Delayed() string {
	last := s.last()
	routine, isRoutine := last.Callee.Deref().Ref.(*store.Routine)
	if !isRoutine || routine.Name != "Delay" || last.Popped.Kind != state.StatementPair || !last.Raised.IsNone() {
		return ""
	}
	return s.value(s.operands()[1].Deref(), view.QuotedWidth)
}

// bindings writes the bindings of the last step for a sentence, as in "x = 1, y = z".
func (s *State) bindings() string {
	var texts []string
	for _, b := range s.Bound(partWidth, view.QuotedWidth) {
		texts = append(texts, Row{Variables: []string{b.Variable, b.To}, Value: b.Value}.String())
	}
	return diag.Abridge(strings.Join(texts, ", "), partWidth)
}

// mutations writes the pairs of μ that the last step added or replaced.
func (s *State) mutations() string {
	var texts []string
	for _, m := range s.ChangedMutables(view.ListedItems) {
		texts = append(texts, m.String())
	}
	return diag.Abridge(strings.Join(texts, ", "), partWidth/2)
}
