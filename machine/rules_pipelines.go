package machine

import (
	"fmt"
	"math"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A pipeline is the progress of the one that ran last, kept for the views.
type pipeline struct {
	code *code
	done int // parts, counting the source
	flow value
}

// An outputLine is the last line printed, and leads to those before it.
type outputLine struct {
	text   string
	number int
	at     int64
	older  *outputLine
}

// openPipeline starts on a pipeline's source.
//
//	c |> a₁ … |> aₙ, K ⟶ c, (□ |> a₁ … |> aₙ) · K
func (m *Machine) openPipeline(c *code) *fault {
	if m.applies(ruleEval) {
		m.sayFirst(c, c.parts[0])
	}
	m.pipeline = pipeline{code: c, flow: store.None}
	m.values = append(m.values, store.None)
	m.push(c, piping)
	m.evaluate(c.parts[0])
	return nil
}

// nextStage passes a flow to the next stage, or out of the pipeline.
func (m *Machine) nextStage(f *frame, flow value) (value, bool) {
	f.next++
	m.pipeline = pipeline{code: f.code, done: int(f.next), flow: flow}
	if int(f.next) == len(f.code.parts) {
		m.pop(1)
		return flow, true
	}
	m.env, m.holds(1)[0], f.since = f.env, flow, m.steps
	return m.descend(f.code.parts[f.next])
}

func (m *Machine) enterStage(c *code) *fault {
	if _, ok := m.pipeline.flow.Ref.(store.Flow); !ok {
		return faultf(diag.NoFlow, "`%s` has no flow to act on", c.primitive.Name).hinted("a flow starts with `step(...)`, as in `step(x) |> " + c.quote() + "`")
	}
	return m.enter(c)
}

// stage acts on the flow, and counts the action.
//
//	pipe(w, k) |> f ⟶ pipe(f(w), k+1)        pipe(w, k) |> print ⟶ pipe(w, k+1)
func (m *Machine) stage(c *code, args []value) (f *fault) {
	text, count := m.pipeline.flow.Ref.(store.Flow).Text, m.pipeline.flow.N
	switch c.primitive.Op {
	case ast.Print:
		m.print(fmt.Sprintf(`(step=%d, value="%s")`, count, text))
	case ast.Sleep:
		f = m.sleep(args[0])
	default:
		text = m.filter(c.primitive, text)
	}
	if f != nil {
		return f
	}
	if m.narrating {
		m.event.CourseRule = c.primitive.CourseRule
	}
	m.yield(value{Ref: store.Flow{Text: text}, N: count + 1})
	return nil
}

func (m *Machine) filter(p *ast.Primitive, text *store.Text) *store.Text {
	filtered, _ := m.delta(p, []value{{Ref: text}}) // a filter refuses no string
	if m.applies(ruleFilter) {
		m.say("%s turns %s into %s, and the counter goes to %d.", p.Name, m.show(value{Ref: text}), m.show(filtered), m.pipeline.flow.N+1)
	}
	return filtered.Ref.(*store.Text)
}

func (m *Machine) print(line string) {
	if m.applies(rulePrint) {
		shown := diag.Visible(diag.Elide(line, 2*quotedWidth))
		m.say("Print %s, and the counter goes to %d.", shown, m.pipeline.flow.N+1)
		m.effect(printed, "", line)
	}
	if m.options.Print != nil {
		m.options.Print(line)
	}
	if m.options.Remember {
		m.output = &outputLine{text: line, number: m.output.count() + 1, at: m.steps, older: m.output}
	}
	m.spend(len(line))
	m.raise(Prints)
}

func (l *outputLine) count() int {
	if l == nil {
		return 0
	}
	return l.number
}

func (m *Machine) sleep(seconds value) *fault {
	if !seconds.IsInt() {
		return m.needs("`sleep`", "an integer", seconds)
	}
	if m.applies(ruleSleep) {
		m.say("The program waits %s s here, and the counter goes to %d.", m.show(seconds), m.pipeline.flow.N+1)
		m.effect(slept, "", m.show(seconds))
	}
	if seconds.Ref != nil {
		seconds.N = int64(seconds.BigInt().Sign()) * math.MaxInt64
	}
	if m.options.Sleep != nil && seconds.N > 0 {
		m.options.Sleep(seconds.N)
		m.until = m.steps // the wait may have been interrupted
	}
	return nil
}
