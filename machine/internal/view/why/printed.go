package why

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/output"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A printing is a line of output that is asked about.
type printing struct {
	number int
	step   int64
	text   string
	isLive bool
	// earlier holds the steps that printed the start of the line, latest first.
	earlier []int64
}

// AboutLine returns the Subject for a line of output.
func AboutLine(o *view.Observer, line *state.OutputLine) Subject {
	p := printing{number: line.Number, step: line.At, isLive: !line.Live.IsNone()}
	p.text = diag.Abridge(diag.Visible(output.Line(o, line, view.QuotedWidth)), view.QuotedWidth)
	for start := line.Start; start != nil && len(p.earlier) < maxParts; start = start.Start {
		p.earlier = append(p.earlier, start.At)
	}
	v := line.Live
	if !p.isLive {
		v = store.String(line.Text)
	}
	return Subject{name: words.New("cause.line", line.Number), place: store.Place{Value: v, At: line.At}, printed: &p}
}

// AboutResult returns the Subject for the value of a run that has finished.
func AboutResult(o *view.Observer) Subject {
	place := store.Place{Value: o.Result(), At: o.Steps()}
	return Subject{name: words.New("view.result"), place: place, lead: lead{delivered: true}}
}

// printedReasons gives the step that printed a line. The tree goes on from there.
func (q *inquiry) printedReasons(p printing) []Reason {
	q.addEvent(p.step, q.Say("cause.printed", p.number, p.text))
	return q.reasons
}

// printedValue returns the input for what a line of output shows.
func (t *tracer) printedValue(p printing) input {
	q := t.q
	in := input{text: p.text, lead: func() lead { return lead{} }, identity: identity{constant: store.None}}
	if inputs := t.inputsOf(p.step); len(inputs) > 0 && q.Dialect.HasThreads {
		in = inputs[len(inputs)-1]
	} else if q.visit(p.step - 1); q.Pipeline().Code != nil {
		in.lead = func() lead { return lead{step: t.sourceOfFlow(p.step), delivered: true} }
	}
	if in.used = p.step; !p.isLive {
		in.shownAt = p.step
	}
	if p.isLive && in.seen != t.asked { // the Browser keeps the value, even if nothing else does
		live := t.inputAt(in.name, t.asked, func() store.Value {
			line := q.Output()
			for line.Number > p.number {
				line = line.Older
			}
			return line.Live
		})
		live.node, live.used, live.lead = in.node, in.used, in.lead
		return live
	}
	return in
}

// startOfLine returns the branches for the values that earlier steps printed on the same line, from left to right.
func (g grower) startOfLine(p printing) (branches []*branch) {
	for _, step := range slices.Backward(p.earlier) {
		inputs := g.inputsOf(step)
		branches = append(branches, g.traceAll(inputs[max(len(inputs)-1, 0):])...)
	}
	return branches
}

// sourceOfFlow returns the latest step before a stage of a pipeline that made or changed the flow, or 0.
func (t *tracer) sourceOfFlow(stage int64) int64 {
	for step := stage - 1; step > max(stage-view.Page, 0); step-- {
		if rule := t.q.ruleAt(step); rule == state.RuleFlow || rule == state.RuleFilter {
			return step
		}
	}
	return 0
}
