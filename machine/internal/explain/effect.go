package explain

import (
	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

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
	spawned
	woken
)

// String returns the name that a trace gives to the kind.
func (k EffectKind) String() string {
	return [...]string{"allocated", "bound", "unbound", "assigned", "sent", "printed", "slept", "spawned", "woken"}[k]
}

func (s *step) effect(kind EffectKind, target, v string) {
	s.Effects = append(s.Effects, Effect{kind, target, v})
}

// allocates records the making of an entity.
func (s *step) allocates(v store.Value) {
	if entity, ok := v.Ref().(store.Entity); ok {
		s.effect(allocated, notate.Label(entity), s.exact(v))
	}
}

// exact writes a value for an effect.
func (s *step) exact(v store.Value) string { return s.Exact().Brief(v, view.QuotedWidth) }

// target writes the variable that an effect acts on.
func (s *step) target(v store.Value) string {
	if x, ok := v.AsVariable(); ok && x.Spelling != nil {
		return view.Name(s.Exact().Name(x))
	}
	return s.exact(v)
}
