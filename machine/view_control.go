package machine

import (
	"fmt"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// Focus returns the node that the next step works on. In a final state it is the place of the error, or the whole program.
func (m *Machine) Focus() ast.Node {
	f, _ := m.peek(0)
	switch {
	case m.failure != nil:
		return m.failedAt
	case m.mode == finished:
		return m.program.Body
	case m.mode == evaluating:
		return m.control.node
	case m.atPattern():
		return m.matcher.arm.pattern.tests[m.matcher.inHand()].node
	case f.role == choosing:
		return f.code.arms[f.next].node
	case m.mode == starved:
		return f.code.operands[f.next].node
	}
	return f.code.node
}

func (m *Machine) atPattern() bool {
	return m.mode == matching || m.mode == retrying && m.matcher.outcome == Clashed
}

// unit returns the program or expression that the Focus is part of.
func (m *Machine) unit() *ast.Program {
	f, _ := m.peek(0)
	switch {
	case m.mode == evaluating:
		return m.control.unit
	case m.atPattern():
		return m.matcher.code.unit
	case f != nil:
		return f.code.unit
	}
	return m.program
}

// Expression returns the current expression, with values in place of the parts already evaluated.
func (m *Machine) Expression(width int) string {
	f, held := m.peek(0)
	switch {
	case m.mode == evaluating:
		return excerpt(m.control.unit.Shown, m.control.span(), width)
	case m.mode == finished, m.mode == reducing && (f.role.isCall() || f.role == counting):
		if m.result.IsNone() || m.mode == reducing && f.role == proceduring {
			return "(no value)"
		}
		return m.style.Brief(m.result, width)
	case m.atPattern():
		pattern := excerpt(m.matcher.code.unit.Shown, m.matcher.arm.node.Where().Shown, width)
		return diag.Elide(fmt.Sprintf("match %s against %s", m.style.Brief(m.matcher.subjects[0], width/2), pattern), width)
	case f.role == choosing:
		pattern := excerpt(f.code.unit.Shown, f.code.arms[f.next].node.Where().Shown, width)
		return diag.Elide(fmt.Sprintf("case %s of %s", m.style.Brief(held[0], width/2), pattern), width)
	case f.role == ruling:
		held = nil
	}
	return m.filled(f.code, held, width)
}

// A Frame is one frame of the continuation, for people.
type Frame struct {
	// Text is source text with a hole, "□".
	Text string
	Node ast.Node
	// IsCall is set for the frame that a call returns to, and Changed if the last step made or moved it.
	IsCall, Changed bool
}

// hidden is 1 if the top frame has no hole left, and so is shown as the Expression.
func (m *Machine) hidden() int {
	if f, _ := m.peek(0); m.mode == reducing && f.role == gathering {
		return 1
	}
	return 0
}

// Depth returns the number of Frames.
func (m *Machine) Depth() int { return m.depth() - m.hidden() }

// Frames returns at most count frames, from the one that is first below the top.
func (m *Machine) Frames(first, count, width int) []Frame {
	var frames []Frame
	for f, held := range m.from(first + m.hidden()) {
		if len(frames) == count {
			break
		}
		text, node := m.frameText(f, held, first+len(frames) == 0, width)
		frames = append(frames, Frame{diag.Elide(text, width), node, f.role.isCall(), f.since == m.steps && m.steps > 0})
	}
	return frames
}

func (m *Machine) frameText(f *frame, held []value, isTop bool, width int) (string, ast.Node) {
	c := f.code
	switch f.role {
	case gathering:
		return m.withHole(c, held, c.operands[f.next], width), c.node
	case sequencing:
		next := c.parts[f.next+1]
		if c.class != sequence {
			return m.withHole(c, nil, c.parts[0], width), c.node
		}
		text := hole + " then " + excerpt(c.unit.Shown, next.span(), width)
		if more := len(c.parts) - int(f.next) - 2; more > 0 {
			text += fmt.Sprintf(", and %d more", more)
		}
		return text, next.node
	case discarding:
		return hole + " then leave " + excerpt(c.unit.Shown, c.span(), width), c.node
	case looping:
		return m.withHole(c, nil, c.parts[0], width), c.node
	case counting:
		return m.withHole(c, held[:2], c.parts[0], width), c.node
	case piping:
		if int(f.next)+1 == len(c.parts) {
			return hole + " ends the pipeline", c.node
		}
		next := c.parts[f.next+1]
		return hole + " |> " + excerpt(c.unit.Shown, ast.Span{Start: next.span().Start, End: c.span().End}, width), next.node
	case returning, proceduring:
		return "return " + hole + " from " + excerpt(c.unit.Shown, c.span(), width), c.node
	case ruling:
		rules := len(held[0].Ref.(*store.Closure).Code.(*code).arms)
		text := "return " + hole + " from " + excerpt(c.unit.Shown, c.span(), width)
		if isTop && m.atPattern() {
			text = fmt.Sprintf("match rule %d of %d, then %s", f.next+1, rules, text)
		}
		return text, c.node
	default:
		return m.solvingText(f), c.node
	}
}

// solvingText words a frame that waits for a unification or a match, which is always the top one.
func (m *Machine) solvingText(f *frame) string {
	switch {
	case m.mode == reducing && f.role == sending:
		return "move the port to the new tail"
	case m.mode == reducing:
		return "tie the recursive closures"
	case m.mode == matching && m.failure == nil:
		return "match, " + counted(len(m.matcher.arm.pattern.tests)-m.matcher.inHand(), "part") + " left"
	case m.atPattern():
		return "the match has failed"
	case f.role == choosing && m.mode == retrying:
		return fmt.Sprintf("arm %d of %d has failed", f.next+1, len(f.code.arms))
	case m.unifier.outcome == Clashed:
		return "the unification has failed"
	case f.role == choosing:
		return fmt.Sprintf("unify arm %d of %d, %s left", f.next+1, len(f.code.arms), counted(m.unifier.pending, "equation"))
	}
	return "unify, " + counted(m.unifier.pending, "equation") + " left"
}

// envAt returns the environment of a level: 0 is the current one, and n that of the nth Frame.
func (m *Machine) envAt(level int) *store.Env {
	if level > 0 {
		if f, _ := m.peek(level - 1 + m.hidden()); f != nil {
			return f.env
		}
	}
	return m.env
}
