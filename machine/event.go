package machine

import (
	"fmt"
	"strings"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// An Event is the account of one transition.
type Event struct {
	Step int64
	Rule Rule
	// CourseRule is the course's own name for the rule, if it has one.
	CourseRule string
	// Node is what the step worked on.
	Node    ast.Node
	Text    string
	Effects []Effect
	// Began is the step at which the largest expression that this step completed started, or else Step.
	Began int64
}

// An Effect is one thing that a step did to the store or the world.
type Effect struct {
	Kind          EffectKind
	Target, Value string
}

// An EffectKind says what an Effect did.
type EffectKind uint8

const (
	allocated EffectKind = iota
	bound
	unbound
	assigned
	sent
	printed
	slept
)

func (k EffectKind) String() string {
	return [...]string{"allocated", "bound", "unbound", "assigned", "sent", "printed", "slept"}[k]
}

// A narrator explains a transition as it is made. Only Step asks it to, so a run pays for no words.
type narrator struct {
	rule      Rule
	narrating bool
	event     Event
}

// Event returns the account of the last Step. It is of the current step only if its Step says so.
func (m *Machine) Event() Event { return m.event }

// Rule returns the rule of the last transition, if that was the only one of its Run.
func (m *Machine) Rule() Rule { return m.rule }

// applies names the rule of this step, and reports whether to say what it does.
func (m *Machine) applies(rule Rule) bool {
	m.rule = rule
	return m.narrating
}

func (m *Machine) say(format string, args ...any) {
	m.event.Rule, m.event.Text = m.rule, fmt.Sprintf(format, args...)
}

func (m *Machine) effect(kind EffectKind, target, v string) {
	m.event.Effects = append(m.event.Effects, Effect{kind, target, v})
}

// allocates records the making of an entity.
func (m *Machine) allocates(v value) {
	if entity, ok := v.Ref.(store.Entity); ok {
		m.effect(allocated, notate.Label(entity), m.show(v))
	}
}

// The room that an explanation or an error gives to a value, to source text, and to a list.
const (
	quotedWidth = 40
	listedItems = 6
)

func (m *Machine) show(v value) string { return m.style.Brief(v, quotedWidth) }

// written shows a variable by its own name, whatever it is bound to.
func (m *Machine) written(v value) string {
	if x, ok := v.Ref.(*store.Variable); ok && x.Spelling != nil {
		return visibleName(notate.Name(x))
	}
	return m.show(v)
}

// listed joins the first of count items with commas and "and".
func listed(count int, item func(i int) string) string {
	var items []string
	for i := range min(count, listedItems) {
		items = append(items, item(i))
	}
	if count > listedItems {
		items = append(items, fmt.Sprintf("%d more", count-listedItems))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// counted writes a number with its noun: "1 field", "2 fields".
func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// bindings words what a new scope holds, and records it as effects.
func (m *Machine) bindings(env *store.Env) string {
	if len(env.Slots) == 0 {
		return "nothing new is bound"
	}
	return listed(len(env.Slots), func(slot int) string {
		name, v := visibleName(env.Scope.Names[slot]), env.Slots[slot].Value
		m.effect(bound, name, m.show(v))
		if x, ok := v.Ref.(*store.Variable); ok && x.Spelling != nil && !v.IsFree() {
			return fmt.Sprintf("%s is now %s = %s", name, m.written(v), m.show(v))
		}
		return name + " is now " + m.written(v)
	})
}
