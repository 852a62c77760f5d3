package why

import (
	"slices"

	"paso/machine/internal/state"
	"paso/syntax/ast"
)

// A trail is the way that one value came, from the latest step back to the step that made the value.
type trail struct {
	// stops are the steps that stored the value somewhere, and hops are the steps that only handed it on.
	stops []stop
	hops  []Reason
	// indexes holds the steps that read the value from a place which an operand chose.
	indexes []int64
	// call is the step of the outermost call that returned the value, or 0.
	call, origin int64
	// isWritten means that the origin wrote the value to a place, and did not yield it.
	isWritten bool
	// rest is where the trail goes on, if the search gave up before it found the origin.
	rest lead
}

// A stop is a step that stored a value.
type stop struct {
	step int64
	node ast.Node
	how  storing
	// field is the feature under which the value was stored, or "".
	field string
}

// A storing is a way in which a step stores a value.
type storing uint8

const (
	handedOn storing = iota // the step did not store the value
	assigned
	putInField
	cloned
	picked // by a conditional
	sent
)

func (w trail) stopsAt(step int64) bool {
	return step == w.origin || slices.ContainsFunc(w.stops, func(s stop) bool { return s.step == step })
}

// maxTrail is how many leads a trail follows before it leaves the rest for a branch of its own.
const maxTrail = 80

// walk follows an input back to its origin.
func (t *tracer) walk(in input) trail {
	q, w := t.q, trail{origin: in.used}
	q.reasons = nil
	l, bound := in.lead(), in.bound
	for n := 0; ; n++ {
		if l.holder != nil && l.holder.step > l.step { // the variable had its value when it was put there
			l, bound = *l.holder, l.step
		}
		if l.step <= bound { // the variable was handed on while it was free
			l, bound = lead{step: bound, holder: &lead{}}, 0
		}
		if l.delivered {
			l.step = q.ownStep(l.step)
		}
		if l.step <= 0 {
			break
		}
		if n == maxTrail || n > 0 && t.isSpent() {
			w.rest = lead{step: bound, holder: &l}
			break
		}
		q.visit(l.step)
		last := q.Last()
		w.isWritten = !l.delivered && last.Book == nil
		if how := t.howStored(l, last); how != handedOn && l.step != in.used {
			w.stops = append(w.stops, stop{l.step, last.Node, how, t.fieldOf(l)})
		} else if l.delivered && last.Rule == state.RuleSelect {
			w.indexes = append(w.indexes, l.step)
		} else if last.Rule == state.RuleReturn && w.call == 0 && w.stops == nil {
			w.call = t.callEndedAt(l.step)
		}
		w.origin = l.step
		l = t.behind(l, in.identity)
	}
	if in.made > 0 { // an entity knows the step that made it
		w.origin, w.rest = in.made, lead{}
	}
	w.hops = slices.DeleteFunc(q.reasons, func(r Reason) bool { return w.stopsAt(r.Step) || r.Step == in.used })
	return w
}

func (t *tracer) fieldOf(l lead) string {
	if l.id == 0 || l.feature.IsNone() {
		return ""
	}
	return t.q.Show(l.feature)
}

// callEndedAt returns the step that made the call from which the current step returned.
func (t *tracer) callEndedAt(step int64) int64 {
	defer t.q.visit(step)
	t.q.visit(step - 1)
	f, held := t.q.Peek(0)
	return f.First(held).Start
}

// howStored says how the step of a lead stored the value. A conditional that picks one value rather than another counts
// too, as its test may be at fault.
func (t *tracer) howStored(l lead, step state.Transition) storing {
	if l.delivered {
		conditional, ok := guardOf(t.q.Program().Body, step.Node).(*ast.If)
		isRead := step.Rule == state.RuleLookup || step.Rule == state.RuleSelect || step.Rule == state.RuleReadCell
		if ok && isRead && slices.Contains(ast.Children(conditional), step.Node) {
			return picked
		}
		return handedOn
	}
	switch step.Rule {
	case state.RuleAssign, state.RuleSwap, state.RuleWriteCell, state.RuleUpdate, state.RuleLoopRebind:
		return assigned
	case state.RuleClone:
		return cloned
	case state.RuleSend, state.RuleMessage:
		return sent
	default:
	}
	if l.id != 0 && !isPairing(step.Node) {
		return putInField
	}
	return handedOn
}

// isPairing reports whether a node is the tuple X#Y, which programs build only to take it apart again.
func isPairing(n ast.Node) bool {
	r, ok := n.(*ast.Record)
	return ok && r.Label == "#"
}

// behind returns the lead that follows another, whose step is the current step.
func (t *tracer) behind(l lead, want identity) lead {
	q := t.q
	last := q.Last()
	_, isAssignment := last.Node.(*ast.Assign)
	switch {
	case last.Book != nil && (l.id != 0 || last.Rule == state.RuleWriteCell):
		return lead{} // what it stored is a variable, which the walk follows to its binding
	case last.Book != nil:
		return q.behindStatement(l.step)
	case l.delivered && last.Rule == state.RuleLibrary:
		return t.behindLibraryResult(l.step, want)
	case l.delivered:
		return q.behindResult(l.step)
	case last.Rule == state.RuleAssign && isAssignment:
		return q.operand(l.step, 0)
	case last.Rule == state.RuleLoopTurn:
		return t.behindLoopVariable(l)
	case last.Rule == state.RuleLibrary, last.Rule == state.RuleSend, last.Rule == state.RuleCall:
		if next, isHandled := t.amongInputs(l, want); isHandled {
			return next
		}
		q.visit(l.step)
	}
	return q.behindPlace(l)
}

func (q *inquiry) ruleAt(step int64) state.Rule {
	q.visit(step)
	return q.Last().Rule
}
