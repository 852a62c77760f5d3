package why

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/syntax/ast"
)

// A wrong value need not have a wrong operand. The step may be in the wrong branch, in a call with wrong arguments,
// or it may have written to the wrong place. This file finds those causes.

// causesOfStop returns the branches that say where a step stored a value, what it overwrote, and why it was made.
func (g grower) causesOfStop(b *branch, s stop) (causes []*branch) {
	if s.how == assigned && !g.q.RunsBook() {
		causes = g.targetOf(b, s)
	}
	return append(causes, g.contextOf(b, s.step)...)
}

// targetOf returns the branches for the operands that chose the place which a step wrote, and for its old content.
func (g grower) targetOf(b *branch, s stop) (causes []*branch) {
	q := g.q
	var old input
	if assignment, ok := s.node.(*ast.Assign); ok {
		old = g.variableBefore(s.step, assignment.Target.Text)
	} else {
		q.visit(s.step - 1)
		holder, feature, choosers := writtenPlace(q)
		if holder.IsNone() {
			return nil
		}
		old = g.inputInPlace("", s.step-1, func() store.Place {
			holder, feature, _ := writtenPlace(q)
			return placeIn(holder, feature)
		}, lead{feature: stable(feature), id: identityOf(holder).id})
		for _, in := range g.inputsOf(s.step)[:choosers] {
			if in.name, in.isReference = q.Say("cause.written-to", in.name), true; in.isData {
				target := g.trace(in)
				target.reword(strings.Replace(target.text, in.name+in.link+in.text, in.name+" ("+in.text+")", 1))
				target.kind, causes = aTarget, append(causes, target)
			}
		}
	}
	if !old.isData {
		return causes
	}
	old.name, old.link = q.Say("cause.overwrote"), " "
	lost := g.trace(old)
	lost.kind = aLostValue
	if !b.leadsTo(lost.Step, view.ListedItems) { // as it does in "n := n + 1"
		causes = append(causes, lost)
	}
	return causes
}

// leadsTo reports whether a step is that of a descendant within some levels, among those found so far.
func (b *branch) leadsTo(step int64, levels int) bool {
	return levels > 0 && slices.ContainsFunc(b.children, func(child *branch) bool {
		return child.Step == step || child.leadsTo(step, levels-1)
	})
}

// writtenPlace returns the holder and the feature of the place that the next step writes, and how many of the step's
// first operands choose that place. The holder is None if the step writes no such place.
func writtenPlace(q *inquiry) (holder, feature store.Value, choosers int) {
	c, held := q.Reducing()
	if len(held) < 2 {
		return store.None, store.None, 0
	}
	_, isCell := held[0].Deref().AsCell()
	switch {
	case c.Reduce == state.DoUpdate:
		return held[0], c.Literal, 1
	case c.Op == ast.WriteField || c.Op == ast.ExchangeField:
		return held[0], held[1].Deref(), 2
	case c.Reduce != state.DoWriteCell && c.Reduce != state.DoReplace:
	case isCell:
		return held[0], store.None, 1
	case len(held) > 2 && held[0].Deref().IsFeature():
		return held[2], held[0].Deref(), 0 // an attribute of self
	}
	return store.None, store.None, 0
}

// contextOf returns the branches for the test that led to a step and for the call in which the step was made, unless a
// branch above has shown them.
func (g grower) contextOf(b *branch, step int64) (causes []*branch) {
	call, scopes := g.callAround(step)
	if test := g.testBefore(step, b.Node, call, scopes); test > 0 && !b.hasShown(test) {
		b.test = test
		causes = append(causes, g.ofTest(test, call, scopes)...)
	}
	if call > 0 && !b.hasShown(call) {
		b.call = call
		causes = append(causes, g.ofCall(call))
	}
	return causes
}

func (b *branch) hasShown(step int64) bool {
	for ; b != nil; b = b.parent {
		if b.test == step || b.call == step {
			return true
		}
	}
	return false
}

// ofCall returns the branch for a call, which opens to its arguments.
func (g grower) ofCall(step int64) *branch {
	q := g.q
	b := g.at(step, nil, "")
	text := b.Source
	if made := calls.UnderWay(q.Observer, 1, view.QuotedWidth+1); len(made) > 0 && made[0].Start == step {
		text = made[0].Text
	}
	b.reword(q.Say("cause.in-call", text))
	b.kind, b.call, b.sentence = aCall, step, q.Say("cause.step-calls", text)
	b.grow = func(b *branch) []*branch {
		arguments := g.inputsOf(step)
		for i := range arguments {
			arguments[i].isReference = true
		}
		return append(g.traceAll(arguments), g.contextOf(b, step)...)
	}
	return b
}
