package why

import (
	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

// A Subject is a variable, a field or a cell whose value can be asked about. The zero Subject does not exist.
type Subject struct {
	name  words.Message
	place store.Place
	// lead identifies the place among those that one step may have written.
	lead
	isMutable bool
	// operand is set for a value that is only in hand. The place then has the step that delivered the last operand.
	operand *operand
	// printed is set for a line of output.
	printed *printing
	// route leads to the place at any step. It is nil for a place that never changes.
	route *Path
	// ownName is set if the name is an expression, which may have read another place at an earlier step.
	ownName words.Message
}

// About returns the Subject for a place whose earlier values are not followed, such as a port's tail.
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

// AboutPart returns the Subject for a place in an entity. If the feature is None, the place is a cell's content.
func AboutPart(name words.Message, holder, feature store.Value, place store.Place) Subject {
	_, isRecord := holder.AsRecord()
	s := Subject{name: name, place: place, isMutable: !isRecord, route: PathToValue(holder, 0).Part(nil)}
	s.lead = lead{feature: stable(feature), id: holder.Ref().(store.Entity).Identify().ID}
	if !feature.IsNone() {
		s.route.feature = PathToValue(feature, 0)
	}
	return s
}

// AboutContent returns the Subject for a cell's content.
func AboutContent(name words.Message, cell *store.Cell) Subject {
	return AboutPart(name, cell.AsValue(), store.None, cell.Place)
}

// AboutPlace returns the Subject for an expression that reads a cell, a field or an attribute by a route, and the step
// that made the holder. The Subject does not exist if the holder has no such place.
func AboutPlace(
	o *view.Observer,
	name words.Message,
	holder, feature store.Value,
	route *Path,
) (subject Subject, made int64) {
	place := placeIn(holder, feature)
	if place.Value.IsNone() {
		return Subject{}, 0
	}
	entity := holder.Deref().Ref().(store.Entity)
	subject = AboutPart(name, holder.Deref(), feature, place)
	subject.route, subject.ownName = route, words.New("why.content", notate.Label(entity))
	if !feature.IsNone() {
		subject.ownName = words.New("why.field", o.Show(feature), o.Called(entity))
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
	entity := v.Ref().(store.Entity)
	return Subject{name: words.Verbatim(notate.Label(entity)), place: store.Place{Value: v, At: entity.Identify().Born}}
}

// Exists reports whether there is anything to ask about.
func (s Subject) Exists() bool { return !s.name.IsZero() }

// Name returns what answers call the subject.
func (s Subject) Name() words.Message { return s.name }

// isEntity reports whether the subject is an entity in the store, rather than a place that holds a value.
func (s Subject) isEntity() bool { return s.lead == lead{} && !s.isMutable }

func (s Subject) path() *Path {
	if s.route == nil {
		return PathToValue(s.place.Value, s.place.At)
	}
	return s.route
}

// AboutBinding returns the Subject for a binding.
func AboutBinding(b view.Binding) Subject { return AboutVariable(b.Env, b.Slot) }

// An operand identifies one of the operands that a frame has evaluated so far.
type operand struct {
	evaluated []*state.Code
	index     int
}

// LastDelivery returns the step that gave a frame the last of the operands that the frame holds.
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

// deliveryOf returns a lead to the step that computed a subject which is an operand.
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
