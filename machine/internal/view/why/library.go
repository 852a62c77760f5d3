package why

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// Oz's library, its messages and its loops move values without a step for each. Here a value is found again among what
// such a step was given. If it could have come from several places, the trail ends at the step, rather than guess.

// amongInputs returns the next lead, given that a library procedure, or a call that the program does not spell out,
// put the value in a place. It reports false for an ordinary call.
func (t *Tree) amongInputs(l lead, want identity) (next lead, isHandled bool) {
	q := t.q
	rule, scope := q.Last().Rule, q.Env().Scope
	fn, _ := scope.Owner.(*ast.Func)
	q.visit(l.step - 1)
	f, _ := q.Peek(0)
	isCallback := q.Mode() == state.Reducing && f != nil && f.Role == state.Calling
	switch {
	case rule != state.RuleCall:
		return t.behindLibraryWrite(l.step, want), true
	case fn != nil && fn.Kind == ast.Method && q.Dialect.MessagesAreRecords:
		for _, message := range slices.Backward(t.inputsOf(l.step)) {
			q.visit(message.seen)
			if places := placesOf(message.get(), want); len(places) > 0 {
				return t.behindMessage(places), true
			}
		}
		return lead{}, true
	case isCallback:
		return t.behindCallback(l.step, slices.Index(scope.Names, l.variable), want), true
	}
	return lead{}, false
}

// behindMessage returns the next lead, given the fields of a message that hold the value. A message is seldom more than
// a way to pass arguments, so the trail goes past the step that built it. If several are equal, it ends.
func (t *Tree) behindMessage(fields []lead) lead {
	l := fields[0]
	switch {
	case len(fields) > 1:
		return lead{}
	case l.holder != nil || l.step == 0 || t.q.ruleAt(l.step) != state.RuleRecord:
		return l
	}
	return t.q.behindField(l)
}

// behindLibraryWrite returns the next lead, given that a step of a library procedure stored the value.
func (t *Tree) behindLibraryWrite(step int64, want identity) lead {
	if t.hasReturned(step, want) {
		return lead{step: step - 1, delivered: true}
	}
	inputs := t.inputsOf(step)
	if in, found := lastMatch(inputs, want); found {
		return in.start()
	}
	return t.amongElements(inputs, want)
}

// hasReturned reports whether a step of a library procedure received a value from the function that it had called.
func (t *Tree) hasReturned(step int64, want identity) bool {
	t.q.visit(step - 1)
	f, _ := t.q.Peek(0)
	return t.q.Mode() == state.Reducing && f != nil && f.Role == state.InRoutine && want.is(t.q.Result())
}

// amongElements returns a lead to the one part of some inputs that is a value, if there is exactly one.
func (t *Tree) amongElements(inputs []input, want identity) lead {
	var found []lead
	for _, in := range inputs {
		t.q.visit(in.seen)
		found = append(found, placesOf(in.get(), want)...)
	}
	if len(found) == 1 {
		return found[0]
	}
	return lead{}
}

// placesOf returns a lead for each element of a list, or field of another record, that is a value.
func placesOf(whole store.Value, want identity) (leads []lead) {
	whole = whole.Deref()
	if r, ok := whole.Ref.(*store.Record); ok && r.Shape != store.ListCell {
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
	return leads
}

func leadToField(r *store.Record, i int) lead {
	return leadTo(store.Value{Ref: r}.Part(i), lead{feature: stable(r.Shape.Feature(i)), id: r.ID})
}

// behindCallback returns the lead for argument i of a call that a library procedure made at a step. The argument is
// the result of the previous call, an element of a list, or one of the procedure's own arguments.
func (t *Tree) behindCallback(step int64, i int, want identity) lead {
	q := t.q
	prepared := q.ownStep(step - 1)
	if prepared == 0 || q.RunsBook() {
		return lead{}
	}
	q.visit(step - 1)
	_, pending := q.Peek(0)
	_, args := state.PendingCallOf(pending)
	f, held := q.Peek(1)
	isTotal := false
	if f != nil && f.Role == state.InRoutine {
		name := strings.ToLower(state.RoutineOf(held).Procedure().Name)
		isTotal = strings.Contains(name, "foldl") && i == len(args)-2 ||
			strings.Contains(name, "foldr") && i == len(args)-1
		if cell := cellJustPassed(held); cell != nil && !isTotal && want.is(cell.Fields()[0]) {
			return leadToField(cell, 0)
		}
	}
	if isTotal && t.hasReturned(prepared, want) {
		return lead{step: prepared - 1, delivered: true}
	}
	inputs := t.inputsOf(prepared)
	if in, found := lastMatch(inputs, want); found {
		return in.start()
	}
	return t.amongElements(inputs, want)
}

// cellJustPassed returns the list cell that a library procedure has just moved past, or nil.
func cellJustPassed(held []store.Value) *store.Record {
	arguments, variables := state.RoutineValues(held)
	if len(arguments) == 0 {
		return nil
	}
	list := arguments[0].Deref()
	for range view.MaxScanned {
		cell, ok := list.ListCell()
		if !ok {
			break
		}
		if list = cell.Fields()[1].Deref(); list == variables[0].Deref() {
			return cell
		}
	}
	return nil
}

// behindLibraryResult returns the next lead if a library procedure only fetched its result from a cell, an array or a
// dictionary. Any other result is computed, so the trail ends.
func (t *Tree) behindLibraryResult(step int64, want identity) lead {
	q := t.q
	q.visit(step - 1)
	f, held := q.Peek(0)
	if !isReady(q, f, held) || len(held) < 2 {
		return lead{}
	}
	routine, ok := held[0].Deref().Ref.(*store.Routine)
	if !ok || !slices.Contains(fetchers, routine.Name) {
		return lead{}
	}
	feature := store.None
	if len(held) > 2 {
		feature = held[2].Deref()
	}
	if holder := held[1]; want.is(placeIn(holder, feature).Value) {
		return leadTo(placeIn(holder, feature), lead{feature: stable(feature), id: identityOf(holder).id})
	}
	return lead{}
}

var fetchers = []string{"Cell.access", "Cell.exchange", "Array.get", "Dictionary.get", "Dictionary.condGet"}

// lastCallback returns the branch for what a library procedure received from the last function that it called.
func (t *Tree) lastCallback(step int64) []*branch {
	q := t.q
	q.visit(step - 1)
	if f, _ := q.Peek(0); q.Mode() != state.Reducing || f == nil || f.Role != state.InRoutine {
		return nil
	}
	in := t.sight(q.Say("cause.last-result"), step-1, func() store.Value {
		if _, held := q.Peek(0); q.RunsBook() {
			return state.ResultsOf(held).Pending
		}
		return q.Result()
	})
	in.link = ": "
	if !q.RunsBook() {
		in.lead = func() lead { return lead{step: step - 1, delivered: true} }
	}
	return t.traceAll([]input{in})
}

// behindLoopVariable returns the next lead, given that a turn of a loop took its variable from a list.
func (t *Tree) behindLoopVariable(l lead) lead {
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
