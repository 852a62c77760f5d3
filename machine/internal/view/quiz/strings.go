package quiz

import (
	"strconv"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A tuple holds the strings that Oz's # is about to put together.
type tuple []string

func askTuple(m moment) *draft {
	if !m.does(state.DoRecord) || !m.Dialect.StringsAreLists || m.isBook() || m.applies.Shape.Label != "#" {
		return nil
	}
	var texts tuple
	var quoted, bindings []string
	for i, list := range m.args {
		text := ""
		for cell, ok := list.Deref().ListCell(); ok && len(text) < valueWidth; cell, ok = list.Deref().ListCell() {
			c := cell.Fields()[0].Deref()
			if !c.IsSmall() || c.N < ' ' || c.N > '~' {
				return nil
			}
			text, list = text+string(byte(c.N)), cell.Fields()[1]
		}
		if text == "" || list.Deref() != store.Nil {
			return nil
		}
		texts, quoted = append(texts, text), append(quoted, strconv.Quote(text))
		if operand := m.applies.Operands[i]; operand.IsName() {
			bindings = append(bindings, operand.Name.Text+" = "+quoted[i])
		}
	}
	return when(bindings != nil, &draft{
		kind: kindValue, situation: texts, at: m.applies.Node, given: []words.Message{say("quiz.now", codes(bindings))},
		ask: say("quiz.ask-value", code(m.quote(m.applies.Node))), right: code(strings.Join(quoted, "#")),
		rule: "quiz.rule-tuple",
	})
}

// A stage is an action of a LIS pipeline, about to act on a flow.
type stage struct {
	moment
	op   ast.Op
	text value
	// count is the flow's counter before the action.
	count int64
}

func askStage(m moment) *draft {
	f, held := m.Peek(0)
	if m.starts == nil || m.starts.Enter != state.DoEnterStage || f == nil || f.Role != state.Piping {
		return nil
	}
	flow, ok := state.PipeOf(held).Flow.Ref().(store.Flow)
	if !ok || m.starts.Primitive.Op == ast.Sleep {
		return nil
	}
	s := stage{m, m.starts.Primitive.Op, flow.Text.AsValue(), state.PipeOf(held).Flow.Extra()}
	d := &draft{kind: kindCommand, situation: s, at: m.starts.Node, rule: "quiz.rule-stage"}
	d.give(say("quiz.flow", s.flow(s.count, s.text)))
	d.ask, d.right = say("quiz.ask-stage", code(m.starts.Primitive.Name)), s.flow(s.count+1, s.result())
	return d
}

func (s stage) result() value {
	if s.op == ast.Print {
		return s.text
	}
	return compute(s.op, ast.Anything, s.text)
}

func (s stage) flow(count int64, text value) answer {
	return when(!text.IsNone(), code("(step="+s.show(store.Int(count))+", value="+s.show(text)+")"))
}

// trimEnds is the trim of other languages.
func trimEnds(op ast.Op, args []value) value {
	if text, ok := args[0].AsText(); ok && op == ast.Trim && text.Bytes < view.MaxScanned {
		return store.String(strings.TrimSpace(text.String()))
	}
	return store.None
}
