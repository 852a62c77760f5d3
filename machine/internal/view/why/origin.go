package why

import (
	"paso/machine/internal/library"
	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/machine/internal/view/frames"
	"paso/syntax/ast"
)

// A value is followed back through the steps that only passed it on, to the step that computed it. Each visit replays
// the store, so only numbers and names are carried from one visit to the next, never pointers.

// A lead is a step that handled the value.
type lead struct {
	step int64
	// delivered means that the value was the step's result. Otherwise the step put the value in a place: the named
	// variable, or else the field with this feature of the entity with this id.
	delivered bool
	variable  string
	feature   store.Value
	id        int64 // of the record
	// holder, if set, means that the step bound a logic variable, and leads to the place in which that variable was.
	holder *lead
}

// maxLeads bounds how far a value is followed.
const maxLeads = 400

// follow adds the reasons that lie behind a lead.
func (q *inquiry) follow(l lead) {
	for range maxLeads {
		if l.step <= 0 {
			return
		}
		if l.delivered {
			l = q.behindResult(q.ownStep(l.step))
		} else if q.visit(l.step); q.Last().Book != nil {
			l = q.behindStatement(l.step)
		} else {
			l = q.behindPlace(l)
		}
	}
	q.isCutShort = true
}

// ownStep visits the latest step, no later than the given step, in which the thread then current did its own work
// rather than the scheduler's. It returns that step, or 0 if there is none.
func (q *inquiry) ownStep(step int64) int64 {
	for step > 0 {
		q.visit(step)
		switch q.Last().Rule {
		case state.RuleSwitch:
			step = q.Stopped()
		case state.RuleWait, state.RuleWake, state.RuleNeed:
			step--
		default:
			return step
		}
	}
	return 0
}

// leadTo returns a lead to the step that gave a place its value. For a logic variable, that is the step that bound it.
func leadTo(place store.Place, l lead) lead {
	l.step = place.At
	if x, ok := place.Value.AsVariable(); ok && !place.Value.IsFree() {
		return lead{step: BoundAt(x), holder: &l}
	}
	return l
}

func (q *inquiry) fromVariable(name string) lead {
	env, slot := q.Env().Find(name)
	l := leadTo(env.Slots[slot], lead{variable: name})
	q.add(l.step, q.Say("why.came-from", view.Name(name)))
	return l
}

func (q *inquiry) fromField(compound, feature store.Value) lead {
	place := placeIn(compound, feature)
	if place.Value.IsNone() {
		return lead{}
	}
	l := leadTo(place, lead{feature: stable(feature), id: compound.Deref().Ref().(store.Entity).Identify().ID})
	q.add(l.step, q.Say("why.came-from-field", q.Show(feature)))
	return l
}

// stable returns a feature in a form that survives a replay. A name is a pointer and does not, so it becomes None.
func stable(feature store.Value) store.Value {
	if _, isName := feature.Ref().(*store.Name); isName {
		return store.None
	}
	return feature
}

// placeIn returns a cell's content, or else the attribute or field that has a feature. The place holds None if there is
// no such part.
func placeIn(holder, feature store.Value) store.Place {
	switch ref := holder.Deref().Ref().(type) {
	case *store.Cell:
		return ref.Place
	case *store.Instance:
		if i := store.IndexOf(ref.Class.Attributes, feature); i >= 0 {
			return ref.Attributes[i]
		}
	case *store.Dictionary:
		if entry := ref.Entries[store.KeyOf(feature)]; entry != nil {
			return entry.Item // which has the step that removed it, if it holds None
		}
	case *store.Record, *store.Object:
		shape, size := holder.Deref().Parts()
		if i := shape.Index(feature, size); i >= 0 {
			return holder.Deref().Part(i)
		}
	}
	if place, f := library.Field(holder, feature); f == nil {
		return place
	}
	return store.Place{Value: store.None}
}

// behindResult returns the next lead, given that the value was the result of the current step.
func (q *inquiry) behindResult(step int64) lead {
	if step == 0 {
		return lead{}
	}
	rule, node := q.Last().Rule, q.Last().Node
	q.visit(step - 1)
	f, held := q.Peek(0)
	switch rule {
	case state.RuleLookup:
		return q.fromVariable(node.(*ast.Name).Text)
	case state.RuleSelect:
		left, right := held[0], held[len(held)-1] // the operands
		switch _, isDot := node.(*ast.Select); {
		case isDot:
			return q.fromField(left, right.Deref())
		case left.Deref().IsFeature():
			return q.fromField(right, left.Deref()) // an attribute of self
		}
	case state.RuleReadCell:
		cell := held[0].Deref().Ref().(*store.Cell)
		l := leadTo(cell.Place, lead{})
		q.add(l.step, q.Say("why.came-from-cell", notate.Label(cell)))
		return l
	case state.RuleReturn:
		// The frame is read first, because adding a reason visits another step.
		next := lead{step: step - 1, delivered: true}
		if f.HasTarget() && state.TargetOf(held).Hole.IsNone() && !state.TargetOf(held).Result.IsNone() {
			next = behindAhead(state.TargetOf(held).Result)
		}
		q.addEvent(step, q.Say("why.returned", calls.Text(q.Observer, f.Latest(held), view.QuotedWidth)))
		return next
	case state.RuleUnifyBind, state.RuleUnifyAlias, state.RuleUnifySame:
		if f.Role == state.Delivering && !state.DeliveryOf(held).Result.IsNone() {
			return behindAhead(state.DeliveryOf(held).Result)
		}
	case state.RuleFinally, state.RuleUnlock, state.RuleSpawn, state.RuleWriteCell, state.RuleUpdate:
	case state.RuleLibrary,
		state.RuleLoopExit,
		state.RuleArithmetic,
		state.RuleCompare,
		state.RuleLogic,
		state.RuleTest,
		state.RuleString:
		q.addEvent(step, q.Say("why.computed", frames.Expression(q.Observer, view.QuotedWidth)))
	case state.RuleRecord, state.RuleClone, state.RuleClosure, state.RuleNewCell, state.RuleNewPort:
		q.addEvent(step, q.Say("why.made"))
	case state.RuleAssign:
		if assignment, ok := node.(*ast.Assign); ok && assignment.Yield == ast.YieldValue {
			return q.operand(step, 0)
		}
		q.addEvent(step, q.Say("why.computed", frames.Expression(q.Observer, view.QuotedWidth)))
	default: // the step chose a branch that is a literal
		q.addEvent(step, q.Say("why.written"))
	}
	return lead{}
}

// behindAhead returns the lead for a result that was built, or given its variable, before its parts were evaluated.
func behindAhead(result store.Value) lead {
	if r, ok := result.AsRecord(); ok {
		return lead{step: r.Born, delivered: true}
	}
	return leadTo(store.Place{Value: result}, lead{})
}
