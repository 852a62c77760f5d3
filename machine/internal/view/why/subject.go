package why

import (
	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

// A Subject is a variable, a field or a cell that Why and History can be asked about. The zero Subject is none.
type Subject struct {
	name  words.Message
	place store.Place
	// lead says which of the places that a step wrote is this one.
	lead
	isMutable bool
	// operand is set for a value that is only in hand. The place then has the step that delivered the last one.
	operand *operand
	// route leads to the place at any step. It is nil for a place that never changes.
	route *Path
	// ownName is set if the name is an expression, which may have read another place at an earlier step.
	ownName words.Message
}

// About returns the Subject for a place that is not followed to what it held before, such as a port's tail.
func About(name words.Message, place store.Place) Subject {
	return Subject{name: name, place: place, isMutable: true}
}

// AboutVariable returns the Subject for a name in scope.
func AboutVariable(env *store.Env, slot int) Subject {
	name := env.Scope.Names[slot]
	return Subject{
		name: words.Verbatim(view.Name(name)), place: env.Slots[slot], lead: lead{variable: name},
		isMutable: env.Scope.Mutable, route: PathToVariable(env, slot),
	}
}

// AboutField returns the Subject for field i of a record or an object.
func AboutField(name words.Message, compound store.Value, i int) Subject {
	shape, _ := compound.Parts()
	return AboutPart(name, compound, shape.Feature(i), compound.Part(i))
}

// AboutPart returns the Subject for a place in an entity: a cell's content if the feature is None.
func AboutPart(name words.Message, holder, feature store.Value, place store.Place) Subject {
	_, isRecord := holder.Ref.(*store.Record)
	s := Subject{name: name, place: place, isMutable: !isRecord, route: PathToValue(holder, 0).Part(nil)}
	s.lead = lead{feature: stable(feature), id: holder.Ref.(store.Entity).Identify().ID}
	if !feature.IsNone() {
		s.route.feature = PathToValue(feature, 0)
	}
	return s
}

func AboutContent(name words.Message, cell *store.Cell) Subject {
	return AboutPart(name, store.Value{Ref: cell}, store.None, cell.Place)
}

// AboutPlace returns the Subject for an expression that reads, by a route, a cell's content or, with a feature, a field
// or an attribute. It may not exist.
func AboutPlace(o *view.Observer, name words.Message, holder, feature store.Value, route *Path) (subject Subject, made int64) {
	place := placeIn(holder, feature)
	if place.Value.IsNone() {
		return Subject{}, 0
	}
	entity := holder.Deref().Ref.(store.Entity)
	subject = AboutPart(name, holder.Deref(), feature, place)
	subject.route, subject.ownName = route, words.New("why.content", notate.Label(entity))
	if !feature.IsNone() {
		subject.ownName = words.New("why.field", o.Show(feature), notate.Label(entity))
	}
	return subject, entity.Identify().Born
}

// Unscoped returns the Subject for a name that only the screen gives, and that no scope of the run holds.
func Unscoped(s Subject) Subject {
	s.route = nil
	return s
}

// AboutEntity returns the Subject for a record, an object, a cell or a closure itself.
func AboutEntity(v store.Value) Subject {
	entity := v.Ref.(store.Entity)
	return Subject{name: words.Verbatim(notate.Label(entity)), place: store.Place{Value: v, At: entity.Identify().Born}}
}

// Exists reports whether there is anything to ask about.
func (s Subject) Exists() bool { return !s.name.IsZero() }

// Name returns what answers call the subject.
func (s Subject) Name() words.Message { return s.name }

// isEntity reports whether the subject is a thing in the store, and not a place that holds one.
func (s Subject) isEntity() bool { return s.lead == lead{} && !s.isMutable }

func (s Subject) path() *Path {
	if s.route == nil {
		return PathToValue(s.place.Value, s.place.At)
	}
	return s.route
}

func AboutBinding(b view.Binding) Subject { return AboutVariable(b.Env, b.Slot) }

// An operand is the last of some that were evaluated in turn, or one before it.
type operand struct {
	evaluated []*state.Code
	index     int
}

// LastDelivery returns the step that gave a frame the last of the operands that it holds.
func LastDelivery(o *view.Observer, f *state.Frame, held int) (step int64, isKnown bool) {
	switch {
	case f.Role != state.Gathering || held > len(f.Code.Operands):
		return 0, false
	case held < len(f.Code.Operands):
		return f.Since, true
	case o.ThreadNumber() != o.Last().Thread:
		return 0, false
	case o.Last().Rule == state.RuleError:
		return o.Steps() - 1, true
	}
	return o.Steps(), o.Mode() == state.Reducing
}

// deliveryOf returns the step whose result was a subject that is an operand.
func (q *inquiry) deliveryOf(s Subject) lead {
	return q.operandAmong(s.place.At, s.operand.evaluated, s.operand.index)
}

// AboutOperand returns the Subject for the value v of one of some operands, the last of which was delivered at a step.
func AboutOperand(evaluated []*state.Code, index int, v store.Value, step int64) Subject {
	name := words.Verbatim(view.Quote(evaluated[index]))
	return Subject{name: name, place: store.Place{Value: v, At: step}, operand: &operand{evaluated, index}}
}

// Unaskable returns a Subject that has a value to show, but nothing to ask about.
func Unaskable(v store.Value) Subject { return Subject{place: store.Place{Value: v}} }

// PlaceOf returns the subject's value, and the step that wrote the value there.
func PlaceOf(s Subject) store.Place { return s.place }
