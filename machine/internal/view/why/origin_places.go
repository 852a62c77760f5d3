package why

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// behindPlace returns the next lead, given that the current step put the value in a place.
func (q *inquiry) behindPlace(l lead) lead {
	node, env := q.Last().Node, q.Env()
	switch q.Last().Rule {
	case state.RuleAssign:
		if assignment, ok := node.(*ast.Assign); ok {
			q.addChoice(l.step, assignment)
			return q.operand(l.step, 0)
		}
	case state.RuleNewCell:
		return q.operand(l.step, 0)
	case state.RuleWriteCell, state.RuleUpdate:
		if n, ok := node.(*ast.Prim); ok && (n.Primitive.Op == ast.WriteField || n.Primitive.Op == ast.ExchangeField) {
			return q.operand(l.step, 2)
		}
		return q.operand(l.step, 1)
	case state.RuleSwap:
		other := node.(*ast.Swap).Left.Text
		if other == l.variable {
			other = node.(*ast.Swap).Right.Text
		}
		q.visit(l.step - 1)
		return q.fromVariable(other)
	case state.RuleLet, state.RuleLoopRebind:
		return q.operand(l.step, slices.Index(scopeOf(node).Names, l.variable))
	case state.RuleCall:
		slot := slices.Index(env.Scope.Names, l.variable)
		if fn, ok := env.Scope.Owner.(*ast.Func); ok && fn.Kind == ast.Method && q.Dialect.MessagesAreRecords {
			break // the parameter is a field of the message
		}
		if _, isMethod := node.(*ast.Invoke); !isMethod && slot >= 0 {
			slot++
		}
		return q.operand(l.step, slot)
	case state.RuleRecord:
		return q.behindField(l)
	case state.RuleClone:
		q.visit(l.step - 1)
		_, originals := q.Peek(0)
		for _, original := range originals {
			if shape, size := original.Parts(); shape.Index(l.feature, size) >= 0 {
				return q.fromField(original, l.feature)
			}
		}
	case state.RuleMessage:
		if l.feature == store.Int(1) {
			return q.operand(l.step, 1)
		}
	case state.RuleUnifyBind:
		return q.behindBinding(l.step)
	case state.RuleMatchBind:
		return q.behindMatch(l.step)
	default:
	}
	return lead{}
}

// nearChoice is how many steps before an assignment are searched for the test that chose it.
const nearChoice = 64

// addChoice adds the test that led to the assignment of a constant, since a constant has no other origin.
func (q *inquiry) addChoice(step int64, assignment *ast.Assign) {
	if _, isConstant := assignment.Value.(*ast.Literal); !isConstant {
		return
	}
	for before := step - 1; before > max(step-nearChoice, 0); before-- {
		q.visit(before)
		conditional, isIf := q.Last().Node.(*ast.If)
		isChoice := q.Last().Rule == state.RuleIfTrue || q.Last().Rule == state.RuleIfFalse
		if !isIf || !isChoice || !conditional.Span.Contains(assignment.Span) {
			continue
		}
		isTrue := q.Last().Rule == state.RuleIfTrue
		q.visit(before - 1)
		if f, _ := q.Peek(0); q.Resumes(state.Gathering) {
			q.addEvent(before, q.Say("why.chosen", view.Quote(f.Code.Operands[0]), isTrue))
		}
		return
	}
}

func scopeOf(n ast.Node) *ast.Scope {
	if let, ok := n.(*ast.Let); ok {
		return &let.Scope
	}
	return &n.(*ast.Iterate).Scope
}

// behindField returns the next lead, given that the current step built a record or the cells of a list.
func (q *inquiry) behindField(l lead) lead {
	// The outermost record is made last, and the cells of a list from its end to its start.
	index, parts, place := -1, ast.Children(q.Last().Node), int(q.IDs()-l.id)
	isAhead := false
	switch n := q.Last().Node.(type) {
	case *ast.Record:
		isAhead = n.Ahead
		if place == 0 {
			index = slices.IndexFunc(n.Fields, func(f ast.Field) bool {
				return store.Same(store.Constant(f.Feature), l.feature)
			})
		}
	case *ast.List:
		isAhead = n.Ahead
		if isHead := l.feature == store.Int(1) || l.feature == store.Atom("h"); place < len(n.Items) && isHead {
			index = place
		} else if n.Tail != nil && place == len(n.Items)-1 {
			index = place + 1
		}
	}
	if index < 0 {
		return lead{}
	}
	if name, ok := parts[index].(*ast.Name); ok && isAhead {
		q.visit(l.step - 1)
		return q.fromVariable(name.Text)
	}
	return q.operand(l.step, index)
}

// operand returns a lead to the step that delivered operand i to the step that used it. A literal has no such step.
func (q *inquiry) operand(used int64, i int) lead {
	q.visit(used - 1)
	if f, _ := q.Peek(0); q.Resumes(state.Gathering) {
		return q.operandAmong(used-1, f.Code.Operands, i)
	}
	return lead{}
}

// operandAmong is like operand, given the step that delivered the last of some operands. Each operand began when the
// previous operand ended.
func (q *inquiry) operandAmong(end int64, operands []*state.Code, i int) lead {
	if i < 0 || i >= len(operands) || operands[i].Class == state.Literal {
		return lead{}
	}
	for _, later := range operands[i+1:] {
		if later.Class != state.Literal {
			if q.ownStep(end) == 0 {
				return lead{}
			}
			end = q.Last().Began
		}
	}
	return lead{step: end, delivered: true}
}

// behindBinding returns a lead to the other side of the equation by which a step bound a variable.
func (q *inquiry) behindBinding(step int64) lead {
	q.visit(step - 1)
	u := q.Unifier()
	side, records := 1, [2]*store.Record{}
	left, term := u.Sides(u.InHand)
	if !left.IsFree() {
		side, term = 0, left
	}
	if u.InHand.Pair != nil {
		records = [2]*store.Record{u.InHand.Pair.Left, u.InHand.Pair.Right}
	}
	x, isVariable := term.AsVariable()
	f, _ := q.Peek(0)
	switch {
	case term.IsFree(): // it was a view of the variable that this step bound
	case isVariable:
		boundAt := BoundAt(x)
		if x.Spelling != nil {
			q.add(boundAt, q.Say("why.came-from", q.Written(term)))
		}
		if records[side] != nil {
			return lead{step: boundAt}
		}
		return lead{step: boundAt, holder: new(q.behindSide(u, f, side))}
	case records[side] != nil:
		return q.fromField(records[side].AsValue(), records[side].Shape.Feature(u.InHand.Index))
	default:
		return q.behindSide(u, f, side)
	}
	return lead{}
}

// behindSide returns a lead to the step that gave a side of a unification's first equation. The frame f waits for that
// unification.
func (q *inquiry) behindSide(u *state.Unifier, f *state.Frame, side int) lead {
	switch {
	case (f.Role == state.Delivering || f.Role == state.Building) && side == 1:
		return lead{step: u.Start, delivered: true}
	case u.Code.Poses && f.Role == state.Equating:
		return q.operandAmong(u.Start, u.Code.Operands, side)
	case u.Arm > 0 && side == 0:
		// The frame has waited since the step that tried the first arm.
		return q.operand(f.Since, 0)
	}
	return lead{}
}

// behindMatch returns the next lead, given a step that bound a pattern's name to a part of the subject.
func (q *inquiry) behindMatch(step int64) lead {
	q.visit(step - 1)
	k := q.Matcher()
	tests := k.Arm.Pattern.Tests
	for t := tests[k.InHand()]; t.Parent >= 0; t = tests[t.Parent] {
		if !t.Feature.IsNone() {
			return q.fromField(k.Subjects[t.Parent], t.Feature)
		}
	}
	if f, held := q.Peek(0); f.Role == state.TryingRules {
		return q.operand(f.First(held).Start, 1)
	} else if f.Role == state.Testing {
		return q.operand(f.Since, 0)
	}
	return q.operandAmong(k.Start, k.Code.Operands, 0)
}
