package why

import (
	"cmp"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A grower makes the branches of a tree, and words them, from what its tracer finds.
type grower struct{ *tracer }

// at returns a branch about a step. The node is the step's own unless one is given.
func (g grower) at(step int64, node ast.Node, text string) *branch {
	return &branch{Reason: g.q.withSource(Reason{Fact: text, Step: step, Node: node, IsEvent: true}), text: text}
}

func (g grower) ofReason(r Reason, k kind) *branch {
	b := &branch{Reason: r, kind: k, text: r.Fact}
	if !r.IsEvent && !r.IsWhole {
		b.text = g.q.Say("cause.since", r.Fact, r.Step)
	}
	return b
}

// fold returns one branch for some steps that handed a value on. It points at the first that is not on the line of
// the branch above it.
func (g grower) fold(steps []*branch, above *branch) *branch {
	shown := steps[max(slices.IndexFunc(steps, func(b *branch) bool { return g.lineOf(b) != g.lineOf(above) }), 0)]
	b := &branch{Reason: shown.Reason, kind: aFold}
	b.reword(g.q.Say("cause.handed-on", words.Count(len(steps))))
	b.IsEvent, b.sentence = true, g.q.Say("cause.step-hands-on")
	for _, step := range steps {
		step.kind = aFoldedStep
	}
	b.adopt(steps...)
	return b
}

func (g grower) lineOf(b *branch) int { return g.lineOfNode(b.Node) }

func (g grower) lineOfNode(n ast.Node) int { return g.q.Program().Shown.LineOf(n.Where().Shown.Start) }

// trace returns the branch of an input.
func (g grower) trace(in input) *branch {
	first, _ := g.branches(in, g.walk(in))
	return first
}

// maxStops is the most stops of one trail that have branches of their own.
const maxStops = 3

// branches turns a trail into a chain of branches, and returns the chain's two ends.
func (g grower) branches(in input, w trail) (first, origin *branch) {
	if in.isFree {
		b := g.at(in.used, in.node, g.q.Say("cause.free", in.text))
		if in.name != "" && in.name != in.text {
			b.reword(in.name + in.link + b.text)
		}
		b.isGap = true
		return b, b
	}
	isLate := in.isLate()
	if isLate {
		in.shownAt = 0 // its parts need not say so again
	}
	origin = g.originOf(in, w)
	stops := w.stops
	if n := len(stops); n > 0 && w.rest.holder == nil && isSameStatement(stops[n-1], origin) {
		g.absorb(origin, stops[n-1])
		_, origin.sentence = g.wordStop(stops[n-1], in)
		stops = stops[:n-1]
	}
	var folded []*branch
	for _, hop := range w.hops {
		folded = append(folded, g.ofReason(hop, aFoldedStep))
	}
	first = origin
	for i, s := range slices.Backward(stops) {
		phrase, sentence := g.wordStop(s, in)
		b := g.at(s.step, s.node, phrase)
		b.isStop, b.grow = true, func(b *branch) []*branch { return g.causesOfStop(b, s) }
		b.sentence, b.field = sentence, s.field
		isRepeated := slices.ContainsFunc(stops[:i], func(later stop) bool { return later.node == s.node })
		if isRepeated || len(stops) > maxStops && i > 0 && i < len(stops)-1 {
			folded = append(folded, b)
			continue
		}
		b.adopt(first)
		first = b
	}
	if in.name == "" && first.text == in.text && in.made == 0 && first.Step > 0 { // a bare value would say nothing
		first.reword(g.q.Say("cause.from-here", in.text))
	} else if in.name != "" && (first.computed == "" || first.Node != in.node) {
		text := first.text
		if len(stops) > 0 && stops[0].how == assigned {
			text = in.text
		}
		first.reword(in.name + in.link + text)
	}
	if isLate {
		first.reword(g.q.Say("cause.late", first.text))
		first.isGap = true
	}
	slices.SortStableFunc(folded, func(a, b *branch) int { return cmp.Compare(b.Step, a.Step) })
	isElsewhere := func(b *branch) bool {
		return g.lineOf(b) != g.lineOf(first) && (in.node == nil || g.lineOf(b) != g.lineOfNode(in.node))
	}
	if slices.ContainsFunc(folded, isElsewhere) {
		first.adopt(g.fold(folded, first))
	}
	if len(w.indexes) > 0 {
		first.growAlso(func(*branch) []*branch { return g.indexesOf(w.indexes) })
	}
	if w.call > 0 && in.made > w.call {
		first.growAlso(func(*branch) []*branch { return g.materialsOf(w.call) })
	}
	return first, origin
}

var stopWords = [...]struct{ phrase, sentence words.ID }{
	assigned:   {"cause.assigned", "cause.step-stores"},
	putInField: {"cause.stored", "cause.step-stores"},
	cloned:     {"cause.cloned", "cause.step-clones"},
	picked:     {"cause.picked", "cause.step-picks"},
	sent:       {"cause.sent", "cause.step-sends"},
}

// wordStop says what a stop did with a value, as a phrase and as a whole sentence.
func (g grower) wordStop(s stop, in input) (phrase, sentence string) {
	if assignment, ok := s.node.(*ast.Assign); ok {
		name := view.Name(assignment.Target.Text)
		return g.q.Say("cause.assigned-to", in.text, name), g.q.Say("cause.step-assigns-to", in.text, name)
	}
	ids := stopWords[s.how]
	if s.how == cloned && in.made > 0 { // a clone copies only the reference
		ids.phrase = "cause.shared"
	}
	return g.q.Say(ids.phrase, in.text), g.q.Say(ids.sentence, in.text)
}

// materialsOf returns the branches for the records that were given to a call which built a record. What is wrong with
// such a result is often a part that it lacks, and no trail of its own parts leads there.
func (g grower) materialsOf(call int64) []*branch {
	inputs := slices.DeleteFunc(g.inputsOf(call), func(in input) bool { return in.made == 0 || in.name == "" })
	for i := range inputs {
		inputs[i].name = g.q.Say("cause.made-from", inputs[i].name)
	}
	branches := g.traceAll(inputs)
	for _, b := range branches {
		b.kind = aMaterial
	}
	return branches
}

// isSameStatement reports whether a stop stored the value in the statement that made the value.
func isSameStatement(s stop, origin *branch) bool {
	return s.step == origin.Step || s.how == assigned && s.node.Where().Shown.Contains(origin.Node.Where().Shown)
}

// absorb makes the branch of an origin stand for the statement that stored the value too.
func (g grower) absorb(origin *branch, s stop) {
	origin.Reason = g.at(s.step, s.node, origin.text).Reason
	origin.growAlso(func(b *branch) []*branch { return g.causesOfStop(b, s) })
}

// originOf returns the branch for the step that made a value, or for the place where the search gave up.
func (g grower) originOf(in input, w trail) *branch {
	q, step := g.q, w.origin
	if w.rest.holder != nil {
		b := g.at(step, nil, q.Say("cause.goes-on", in.text))
		in.name, in.used, in.bound, in.lead = "", step, 0, func() lead { return w.rest }
		b.grow = func(*branch) []*branch { return []*branch{g.trace(in)} }
		return b
	}
	b := g.at(step, nil, in.text)
	if step == 0 {
		return b
	}
	computed := g.operationAt(step)
	if q.ruleAt(step) == state.RuleLibrary {
		if w.isWritten && in.made == 0 { // the procedure only stored one of its arguments
			computed = ""
		}
	} else if in.made > 0 {
		computed = ""
	}
	if computed != "" && step != in.used {
		b.computed = computed
		b.reword(computed + " = " + in.text)
	} else if constant := g.constantChosenAt(step); constant != nil && in.made == 0 {
		b = g.at(step, constant, in.text)
	}
	b.sentence = q.Say("cause.step-gives", b.text)
	b.grow = func(b *branch) (children []*branch) {
		if b.computed != "" {
			children = g.traceAll(g.inputsOf(step))
			children = append(children, g.lastCallback(step, in.identity)...)
		}
		return slices.Concat(children, g.partsOf(in, 0), g.contextOf(b, step))
	}
	return b
}

// traceAll returns the branches of the inputs that are worth asking about. A name that is used twice, as in X*X, has
// one branch.
func (g grower) traceAll(inputs []input) (branches []*branch) {
	for i, in := range inputs {
		_, isName := in.node.(*ast.Name)
		isSame := func(earlier input) bool { return earlier.name == in.name && earlier.equals(in.identity) }
		if in.isData && (!isName || !slices.ContainsFunc(inputs[:i], isSame)) {
			branches = append(branches, g.trace(in))
		}
	}
	return branches
}

// indexesOf returns the branches of the indexes by which some steps read an element. A feature that is written out,
// or that names an attribute, is a constant and has no branch.
func (g grower) indexesOf(steps []int64) (branches []*branch) {
	for _, step := range steps {
		if _, isDot := g.q.nodeAt(step).(*ast.Select); !isDot {
			continue
		}
		g.q.visit(step - 1)
		if c, held := g.q.Reducing(); len(held) != 2 || c.Operands[1].Class == state.Literal {
			continue
		}
		index := g.inputsOf(step)[1]
		index.name = g.q.Say("cause.index", index.name)
		branches = append(branches, g.traceAll([]input{index})...)
	}
	return branches
}

// lastCallback returns the branch for the last call that a library procedure made, if the procedure gave that call's
// result as its own, as a fold does.
func (g grower) lastCallback(step int64, result identity) []*branch {
	q := g.q
	if q.visit(step - 1); !q.Resumes(state.InRoutine) {
		return nil
	}
	in := g.inputAt(q.Say("cause.last-result"), step-1, func() store.Value {
		if _, held := q.Peek(0); q.RunsBook() {
			return state.ResultsOf(held).Pending
		}
		return q.Result()
	})
	if !in.equals(result) {
		return nil
	}
	in.link = ": "
	if !q.RunsBook() {
		in.lead = func() lead { return lead{step: step - 1, delivered: true} }
	}
	return g.traceAll([]input{in})
}
