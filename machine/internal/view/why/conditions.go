package why

import (
	"slices"
	"strings"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// A condition is a test that a step acted on.
type condition struct {
	input
	// written is the test as the program has it, and branch explains its outcome.
	written string
	branch  *branch
	// isOperation means that the branch is that of the test's own operation. The operands are then those that are not
	// constants. Any other test is its own operand.
	isOperation bool
	operands    []input
}

// conditionAt returns the test that a step acted on. It reports false if there was none, or the test is a constant.
func (g grower) conditionAt(step int64) (c condition, exists bool) {
	inputs := g.inputsOf(step)
	if len(inputs) != 1 || inputs[0].id != 0 || !isTruth(inputs[0].constant) {
		return c, false
	}
	c = condition{input: inputs[0], written: inputs[0].name, operands: inputs}
	nameless := c.input
	nameless.name = ""
	c.branch = g.trace(nameless)
	c.isOperation = c.branch.computed != "" && (c.name == "" || g.q.RunsBook())
	if c.written == "" && c.node != nil {
		c.written = notate.Quote(g.q.Program().Shown, c.node, view.QuotedWidth)
	}
	if c.isOperation && g.q.RunsBook() { // the test is a variable that the translation made up
		c.written, c.operands = c.branch.computed, nil
	} else if c.isOperation {
		c.operands = slices.DeleteFunc(g.inputsOf(c.branch.Step), func(in input) bool {
			_, isConstant := in.node.(*ast.Literal)
			return isConstant || in.name == in.text
		})
	}
	return c, true
}

func isTruth(v store.Value) bool {
	_, ok := v.Bool()
	return ok
}

// values lists what the operands were: "N = 6". If one has no name, it gives the whole operation: "1 == 0".
func (c condition) values() (values []string) {
	if !c.isOperation {
		return nil
	}
	for _, in := range c.operands {
		if in.name == "" {
			return []string{c.branch.computed}
		}
		values = append(values, in.name+in.link+in.text)
	}
	return values
}

// ofTest returns the branch for a step that tested a conditional or began a turn of a loop. The call and the scopes are
// those around the step.
func (g grower) ofTest(step, call int64, scopes []int64) []*branch {
	q := g.q
	last, exists := g.conditionAt(step)
	if !exists {
		if q.ruleAt(step) != state.RuleLoopTurn {
			return nil
		}
		b := g.at(step, nil, q.Say("cause.in-turn"))
		b.kind, b.test, b.sentence = aCall, step, q.Say("cause.step-turns")
		return []*branch{b}
	}
	b := last.branch
	if !last.isOperation {
		b = g.at(step, nil, "")
		b.adopt(last.branch)
	}
	all := g.failedBefore(last, step, call, scopes)
	b.kind, b.test, b.isElse = aTest, step, len(all) > 1
	outcome := g.wordOutcome(all)
	b.reword(q.Say("cause.because", outcome))
	b.sentence = q.Say("cause.step-tests", outcome)
	var others []input
	for _, c := range all[:len(all)-1] {
		for _, in := range c.operands {
			isSame := func(other input) bool { return other.name == in.name && other.equals(in.identity) }
			if in.name == "" || !slices.ContainsFunc(last.operands, isSame) {
				others = append(others, in)
			}
		}
	}
	if others != nil {
		b.growAlso(func(*branch) []*branch { return g.traceAll(others) })
	}
	return []*branch{b}
}

// failedBefore returns, in order, the tests of an if and its elseifs that failed one after another up to the last,
// which a step acted on. If the last held, it is the only one.
func (g grower) failedBefore(last condition, step, call int64, scopes []int64) []condition {
	q, all := g.q, []condition{last}
	for len(all) < view.ListedItems && !q.RunsBook() && all[0].node != nil && q.ruleAt(step) == state.RuleIfFalse {
		own := q.Last().Node
		guard, ok := guardOf(q.Program().Body, all[0].node).(*ast.If)
		if !ok || own != guard && own != guard.Else {
			break
		}
		if step = g.testBefore(step-1, all[0].node, call, scopes); step == 0 {
			break
		}
		earlier, exists := g.conditionAt(step)
		if !exists {
			break
		}
		all = slices.Insert(all, 0, earlier)
	}
	return all
}

// wordOutcome says how one test came out, or that several failed: "N == 0 was false, with N = 6".
func (g grower) wordOutcome(all []condition) string {
	var values []string
	for _, c := range all {
		for _, value := range c.values() {
			if !slices.Contains(values, value) {
				values = append(values, value)
			}
		}
	}
	tests := all[0].written
	for _, c := range all[1:] {
		tests = g.q.Say("cause.nor", tests, c.written)
	}
	outcome := g.q.Say("cause.was", tests, all[0].text)
	if len(all) > 1 {
		outcome = g.q.Say("cause.neither", tests)
	}
	if values == nil {
		return outcome
	}
	return g.q.Say("cause.with", outcome, strings.Join(values, ", "))
}
