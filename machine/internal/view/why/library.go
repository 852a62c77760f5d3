package why

import (
	"slices"

	"paso/machine/internal/library"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// Oz's library, its messages and its loops move values without a step for each. Here a value is found again among what
// such a step was given, as far as the procedure's library.Flow allows. If the value could have come from several
// places, the trail ends at the step.

// amongInputs returns the next lead, given that a library procedure, or a call that the program does not spell out,
// put the value in a place. It reports false for an ordinary call.
func (t *tracer) amongInputs(l lead, want identity) (next lead, isHandled bool) {
	q := t.q
	rule, scope := q.Last().Rule, q.Env().Scope
	fn, _ := scope.Owner.(*ast.Func)
	q.visit(l.step - 1)
	switch {
	case rule != state.RuleCall:
		return t.behindLibraryWrite(l, want), true
	case fn != nil && fn.Kind == ast.Method && q.Dialect.MessagesAreRecords:
		for _, message := range slices.Backward(t.inputsOf(l.step)) {
			q.visit(message.seen)
			if places, _ := placesOf(message.get(), want); len(places) > 0 {
				return t.behindMessage(places), true
			}
		}
		return lead{}, true
	case q.Resumes(state.Calling):
		return t.behindCallback(l.step, slices.Index(scope.Names, l.variable), want), true
	}
	return lead{}, false
}

// behindMessage returns the next lead, given the fields of a message that hold the value. A message is seldom more than
// a way to pass arguments, so the trail goes past the step that built it. If several are equal, it ends.
func (t *tracer) behindMessage(fields []lead) lead {
	l := fields[0]
	switch {
	case len(fields) > 1:
		return lead{}
	case l.holder != nil || l.step == 0 || t.q.ruleAt(l.step) != state.RuleRecord:
		return l
	}
	return t.q.behindField(l)
}

// A libraryCall is a call of a library procedure.
type libraryCall struct {
	*library.Procedure
	arguments []input
}

// libraryCallAt returns the call that a step worked on. It reports false if that was no call of the library.
func (t *tracer) libraryCallAt(step int64) (call libraryCall, exists bool) {
	q := t.q
	q.visit(step - 1)
	callee, skipped := store.None, 0
	_, operands := q.Reducing()
	switch f, held := q.Peek(0); {
	case len(operands) > 0:
		callee, skipped = operands[0], 1
	case q.Resumes(state.InRoutine) && f.Since < step:
		return t.libraryCallAt(f.Since)
	case q.Resumes(state.Calling):
		pending, _ := state.PendingCallOf(held)
		callee = pending.Callee
	}
	if routine, ok := callee.Deref().AsRoutine(); ok {
		if call.Procedure, exists = routine.Body.(*library.Procedure); exists {
			inputs := t.inputsOf(step)
			call.arguments = inputs[min(skipped, len(inputs)):]
		}
	}
	return call, exists
}

// behindLibraryWrite returns the next lead, given that a step of a library procedure stored the value.
func (t *tracer) behindLibraryWrite(l lead, want identity) lead {
	if t.hasReturned(l.step, want) {
		return lead{step: l.step - 1, delivered: true}
	}
	call, exists := t.libraryCallAt(l.step)
	switch {
	case !exists || call.Flow().ListsFeatures:
		return lead{}
	case call.Flow().Fetches && l.holder != nil: // it bound a variable to the old content, as Exchange does
		return t.behindFetch(call, want)
	}
	return t.amongArguments(call, want)
}

// amongArguments returns a lead to the argument that a call may have handed on, or else to a part of an argument.
func (t *tracer) amongArguments(call libraryCall, want identity) lead {
	for i, in := range slices.Backward(call.arguments) {
		if in.equals(want) && (want.id != 0 || call.MayStore(i)) {
			return in.start()
		}
	}
	return t.amongElements(call.arguments, want)
}

// hasReturned reports whether a step of a library procedure received a value from the function that it had called.
func (t *tracer) hasReturned(step int64, want identity) bool {
	t.q.visit(step - 1)
	return t.q.Resumes(state.InRoutine) && want.is(t.q.Result())
}

// amongElements returns a lead to the one part of some inputs that is a value, if there is exactly one.
func (t *tracer) amongElements(inputs []input, want identity) lead {
	var found []lead
	for _, in := range inputs {
		t.q.visit(in.seen)
		places, rest := placesOf(in.get(), want)
		if _, goesOn := rest.ListCell(); goesOn || rest.IsFree() && in.made > 0 && in.seen != t.asked {
			return lead{} // an equal element may be in the part that was not searched
		}
		found = append(found, places...)
	}
	if len(found) == 1 {
		return found[0]
	}
	return lead{}
}

// placesOf returns a lead for each element of a list, or field of another record, that is a value. It also returns the
// tail at which the search of a list stopped.
func placesOf(whole store.Value, want identity) (leads []lead, rest store.Value) {
	whole = whole.Deref()
	if r, ok := whole.AsRecord(); ok && r.Shape != store.ListCell {
		for i, field := range r.Fields() {
			if want.is(field) {
				leads = append(leads, leadToField(r, i))
			}
		}
	}
	for range view.MaxScanned {
		cell, ok := whole.ListCell()
		if !ok {
			break
		}
		if want.is(cell.Fields()[0]) {
			leads = append(leads, leadToField(cell, 0))
		}
		whole = cell.Fields()[1].Deref()
	}
	return leads, whole
}

func leadToField(r *store.Record, i int) lead {
	return leadTo(r.AsValue().Part(i), lead{feature: stable(r.Shape.Feature(i)), id: r.ID})
}

// behindCallback returns the lead for argument i of a call that a library procedure made at a step.
func (t *tracer) behindCallback(step int64, i int, want identity) lead {
	q := t.q
	prepared := q.ownStep(step - 1)
	if prepared == 0 || q.RunsBook() {
		return lead{}
	}
	call, exists := t.libraryCallAt(prepared)
	if !exists || len(call.arguments) < len(call.Takes) {
		return lead{}
	}
	switch origin := call.Flow().OriginOf(i); origin {
	case library.Counter:
		return lead{}
	case library.Total:
		returned, isFirst := t.lastReturn(prepared)
		if returned > 0 && t.hasReturned(returned+1, want) {
			return lead{step: returned, delivered: true}
		} else if initial := call.arguments[len(call.Takes)-1]; isFirst && initial.equals(want) {
			return initial.start()
		}
		return lead{}
	case library.FirstPassed, library.SecondPassed:
		walked := int(origin - library.FirstPassed)
		q.visit(step - 1)
		if f, held := q.Peek(1); f != nil && f.Role == state.InRoutine {
			if cell := cellJustPassed(held, walked); cell != nil && want.is(cell.Fields()[0]) {
				return leadToField(cell, 0)
			}
		}
		return t.amongElements(call.arguments[walked:walked+1], want)
	default:
		return t.amongElements(call.arguments, want)
	}
}

// lastReturn returns the step that last gave a result to the library procedure at work in a step, which may have waited
// since then. The step is 0 if none was found, and isFirst is set if the procedure has had no result yet.
func (t *tracer) lastReturn(step int64) (returned int64, isFirst bool) {
	q := t.q
	for range view.Page {
		step = q.ownStep(step - 1)
		q.visit(step)
		f, _ := q.Peek(0)
		switch {
		case f == nil || f.Role != state.InRoutine || f.Since >= step:
			return 0, true
		case q.Mode() == state.Reducing && !q.Result().IsNone():
			return step, false
		}
	}
	return 0, false
}

// cellJustPassed returns the cell that a library procedure has just moved past in the list that is argument i, or nil.
func cellJustPassed(held []store.Value, i int) *store.Record {
	arguments, variables := state.RoutineValues(held)
	if i >= len(arguments) {
		return nil
	}
	list := arguments[i].Deref()
	for range view.MaxScanned {
		cell, ok := list.ListCell()
		if !ok {
			break
		}
		if list = cell.Fields()[1].Deref(); list == variables[i].Deref() {
			return cell
		}
	}
	return nil
}

// behindLibraryResult returns the next lead if a library procedure only fetched its result from a place. Any other
// result is computed, so the trail ends.
func (t *tracer) behindLibraryResult(step int64, want identity) lead {
	if call, exists := t.libraryCallAt(step); exists && call.Flow().Fetches {
		return t.behindFetch(call, want)
	}
	return lead{}
}

// behindFetch returns a lead to the place that a call read, if the value was there.
func (t *tracer) behindFetch(call libraryCall, want identity) lead {
	if len(call.arguments) == 0 {
		return lead{}
	}
	source := call.arguments[0]
	t.q.visit(source.seen)
	holder, feature := source.get(), store.None
	if _, isCell := holder.Deref().AsCell(); !isCell {
		if len(call.arguments) < 2 || call.arguments[1].seen != source.seen {
			return lead{}
		}
		feature = call.arguments[1].get().Deref()
	}
	if place := placeIn(holder, feature); want.is(place.Value) {
		return leadTo(place, lead{feature: stable(feature), id: source.id})
	}
	return lead{}
}

// behindLoopVariable returns the next lead, given that a turn of a loop took its variable from a list.
func (t *tracer) behindLoopVariable(l lead) lead {
	q := t.q
	loop, ok := q.Last().Node.(*ast.Each)
	if !ok {
		return lead{}
	}
	i := slices.Index(loop.Scope.Names, l.variable)
	q.visit(l.step - 1)
	f, held := q.Peek(0)
	if i < 0 || i >= len(loop.Generators) || loop.Generators[i].List == nil || f == nil || f.Role != state.Iterating {
		return lead{}
	}
	if cell, ok := state.GeneratorOf(held, i).Next.Deref().ListCell(); ok {
		return leadToField(cell, 0)
	}
	return lead{}
}
