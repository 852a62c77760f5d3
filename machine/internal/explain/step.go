// Package explain turns the facts that a rule notes into a sentence and a list of effects.
//
// Each rule has one function, listed in table.go, in a file named for its topic. The files named oz_*.go explain
// the rules that only Oz has.
package explain

import (
	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// An Account is the explanation of one step.
type Account struct {
	Text words.Message
	// CourseRule is the course's own name for the rule, if it has one.
	CourseRule string
	// Node is what the step worked on, if that differs from the node in focus when the step began.
	Node    ast.Node
	Effects []Effect
	// Value is the value that the step found for the node, if it found a value.
	Value string
}

// A step gathers the Account of one step. The state is as the rule left it when the rule noted its facts.
type step struct {
	*view.Observer
	Account
	code   *state.Code
	values []store.Value
}

// Step explains a step by the facts that its rule has just noted.
func Step(o *view.Observer, facts state.Facts) Account {
	s := &step{Observer: o, code: facts.Code, values: facts.Values}
	view.OncePerProgram(o, tableFor)[facts.Rule](s)
	if i, ok := results[facts.Rule]; ok && !s.values[i].IsNone() && s.values[i].ModuleName() == "" {
		s.Value = s.shown(i)
	}
	sayPurpose(s, facts.Rule)
	return s.Account
}

func (s *step) say(id words.ID, args ...any) { s.Text = words.New(id, args...) }

// called returns the name of one of the facts' values, or else its label.
func (s *step) called(i int) string { return s.Called(s.values[i].Ref().(store.Entity)) }

// shown writes one of the facts' values.
func (s *step) shown(i int) string { return s.mention(s.values[i]) }

// mention is like Show, but writes an Obliq object by its name, unless this step has made it.
func (s *step) mention(v store.Value) string {
	if object, ok := v.AsObject(); ok && object.Born < s.Steps() && s.EntityName(v) != "" {
		return notate.Mention(s.Called(object))
	}
	return s.Show(v)
}

// label returns the label of the first of the facts' values, which must be an entity.
func (s *step) label() string { return notate.Label(s.values[0].Ref().(store.Entity)) }

func failed(s *step) {
	message, _ := s.Failure().Words()
	s.say("step.error", message)
}

func names(all []string) words.Message {
	return words.List(len(all), func(i int) string { return view.Name(all[i]) })
}
