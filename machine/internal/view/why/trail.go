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
	how  words.ID
	// field is the feature under which the value was stored, or "".
	field string
}

const (
	assigned words.ID = "cause.assigned"
	cloned   words.ID = "cause.cloned"
)

func (w trail) stopsAt(step int64) bool {
	return step == w.origin || slices.ContainsFunc(w.stops, func(s stop) bool { return s.step == step })
}

// maxTrail is how many leads a trail follows before it leaves the rest for a branch of its own.
const maxTrail = 80

// walk follows an input back to its origin.
func (t *Tree) walk(in input) trail {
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
		if how := t.howStored(l, last); how != "" && l.step != in.used {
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

func (t *Tree) fieldOf(l lead) string {
	if l.id == 0 || l.feature.IsNone() {
		return ""
	}
	return t.q.Show(l.feature)
}

// callEndedAt returns the step that made the call from which the current step returned.
func (t *Tree) callEndedAt(step int64) int64 {
	defer t.q.visit(step)
	t.q.visit(step - 1)
	f, held := t.q.Peek(0)
	return f.First(held).Start
}

// howStored says how the step of a lead stored the value, or returns "" if the step only handed the value on.
// A conditional that picks one value rather than another counts too, as its test may be at fault.
func (t *Tree) howStored(l lead, step state.Transition) words.ID {
	if l.delivered {
		conditional, ok := guardOf(t.q.Program().Body, step.Node).(*ast.If)
		isRead := step.Rule == state.RuleLookup || step.Rule == state.RuleSelect || step.Rule == state.RuleReadCell
		if ok && isRead && slices.Contains(ast.Children(conditional), step.Node) {
			return "cause.picked"
		}
		return ""
	}
	switch step.Rule {
	case state.RuleAssign, state.RuleSwap, state.RuleWriteCell, state.RuleUpdate, state.RuleLoopRebind:
		return assigned
	case state.RuleClone:
		return cloned
	case state.RuleSend, state.RuleMessage:
		return "cause.sent"
	default:
	}
	if l.id != 0 && !isPairing(step.Node) {
		return "cause.stored"
	}
	return ""
}

// isPairing reports whether a node is the tuple X#Y, which programs build only to take it apart again.
func isPairing(n ast.Node) bool {
	r, ok := n.(*ast.Record)
	return ok && r.Label == "#"
}

// behind returns the lead that follows another, whose step is the current step.
func (t *Tree) behind(l lead, want identity) lead {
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

// trace returns the branch of an input.
func (t *Tree) trace(in input) *branch {
	first, _ := t.branches(in, t.walk(in))
	return first
}

// maxStops is the most stops of one trail that have branches of their own.
const maxStops = 3

// branches turns a trail into a chain of branches, and returns the chain's two ends.
func (t *Tree) branches(in input, w trail) (first, origin *branch) {
	if in.isFree {
		b := t.at(in.used, in.node, t.q.Say("cause.free", in.text))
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
	origin = t.originOf(in, w)
	stops := w.stops
	if n := len(stops); n > 0 && w.rest.holder == nil && isSameStatement(stops[n-1], origin) {
		t.absorb(origin, stops[n-1])
		origin.sentence = t.tellStop(stops[n-1], in)
		stops = stops[:n-1]
	}
	var folded []*branch
	for _, hop := range w.hops {
		folded = append(folded, t.ofReason(hop, aFoldedStep))
	}
	first = origin
	for i, s := range slices.Backward(stops) {
		b := t.at(s.step, s.node, t.wordStop(s, in))
		b.isStop, b.grow = true, func(b *branch) []*branch { return t.causesOfStop(b, s) }
		b.sentence, b.field = t.tellStop(s, in), s.field
		isRepeated := slices.ContainsFunc(stops[:i], func(later stop) bool { return later.node == s.node })
		if isRepeated || len(stops) > maxStops && i > 0 && i < len(stops)-1 {
			folded = append(folded, b)
			continue
		}
		b.adopt(first)
		first = b
	}
	if in.name == "" && first.text == in.text && in.made == 0 && first.Step > 0 { // a bare value would say nothing
		first.reword(t.q.Say("cause.from-here", in.text))
	} else if in.name != "" && (first.computed == "" || first.Node != in.node) {
		text := first.text
		if len(stops) > 0 && stops[0].how == assigned {
			text = in.text
		}
		first.reword(in.name + in.link + text)
	}
	if isLate {
		first.reword(t.q.Say("cause.late", first.text))
		first.isGap = true
	}
	slices.SortStableFunc(folded, func(a, b *branch) int { return cmp.Compare(b.Step, a.Step) })
	isElsewhere := func(b *branch) bool {
		return t.lineOf(b) != t.lineOf(first) && (in.node == nil || t.lineOf(b) != t.lineOfNode(in.node))
	}
	if slices.ContainsFunc(folded, isElsewhere) {
		first.adopt(t.fold(folded, first))
	}
	if len(w.indexes) > 0 {
		first.growAlso(func(*branch) []*branch { return t.indexesOf(w.indexes) })
	}
	if w.call > 0 && in.made > w.call {
		first.growAlso(func(*branch) []*branch { return t.materialsOf(w.call) })
	}
	return first, origin
}

// wordStop says what a stop did with a value.
func (t *Tree) wordStop(s stop, in input) string {
	if assignment, ok := s.node.(*ast.Assign); ok {
		return t.q.Say("cause.assigned-to", in.text, view.Name(assignment.Target.Text))
	} else if s.how == cloned && in.made > 0 { // a clone copies only the reference
		return t.q.Say("cause.shared", in.text)
	}
	return t.q.Say(s.how, in.text)
}

// tellStop is like wordStop, but gives a whole sentence.
func (t *Tree) tellStop(s stop, in input) string {
	if assignment, ok := s.node.(*ast.Assign); ok {
		return t.q.Say("cause.step-assigns-to", in.text, view.Name(assignment.Target.Text))
	}
	return t.q.Say(stopSentences[s.how], in.text)
}

var stopSentences = map[words.ID]words.ID{
	assigned: "cause.step-stores", "cause.stored": "cause.step-stores", cloned: "cause.step-clones",
	"cause.picked": "cause.step-picks", "cause.sent": "cause.step-sends",
}

// materialsOf returns the branches for the records that were given to a call which built a record. What is wrong with
// such a result is often a part that it lacks, and no trail of its own parts leads there.
func (t *Tree) materialsOf(call int64) []*branch {
	inputs := slices.DeleteFunc(t.inputsOf(call), func(in input) bool { return in.made == 0 || in.name == "" })
	for i := range inputs {
		inputs[i].name = t.q.Say("cause.made-from", inputs[i].name)
	}
	branches := t.traceAll(inputs)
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
func (t *Tree) absorb(origin *branch, s stop) {
	origin.Reason = t.at(s.step, s.node, origin.text).Reason
	origin.growAlso(func(b *branch) []*branch { return t.causesOfStop(b, s) })
}

func (b *branch) growAlso(more func(*branch) []*branch) {
	if earlier := b.grow; earlier != nil {
		b.grow = func(b *branch) []*branch {
			b.adopt(earlier(b)...)
			return more(b)
		}
	} else {
		b.grow = more
	}
}

// originOf returns the branch for the step that made a value, or for the place where the search gave up.
func (t *Tree) originOf(in input, w trail) *branch {
	q, step := t.q, w.origin
	if w.rest.holder != nil {
		b := t.at(step, nil, q.Say("cause.goes-on", in.text))
		in.name, in.used, in.bound, in.lead = "", step, 0, func() lead { return w.rest }
		b.grow = func(*branch) []*branch { return []*branch{t.trace(in)} }
		return b
	}
	b := t.at(step, nil, in.text)
	if step == 0 {
		return b
	}
	computed := t.operationAt(step)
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
	} else if constant := t.constantChosenAt(step); constant != nil && in.made == 0 {
		b = t.at(step, constant, in.text)
	}
	b.sentence = q.Say("cause.step-gives", b.text)
	b.grow = func(b *branch) (children []*branch) {
		if b.computed != "" {
			children = t.traceAll(t.inputsOf(step))
			children = append(children, t.lastCallback(step, in.identity)...)
		}
		return slices.Concat(children, t.partsOf(in, 0), t.contextOf(b, step))
	}
	return b
}

func (q *inquiry) ruleAt(step int64) state.Rule {
	q.visit(step)
	return q.Last().Rule
}

// traceAll returns the branches of the inputs that are worth asking about. A name that is used twice, as in X*X, has
// one branch.
func (t *Tree) traceAll(inputs []input) (branches []*branch) {
	for i, in := range inputs {
		_, isName := in.node.(*ast.Name)
		isSame := func(earlier input) bool { return earlier.name == in.name && earlier.equals(in.identity) }
		if in.isData && (!isName || !slices.ContainsFunc(inputs[:i], isSame)) {
			branches = append(branches, t.trace(in))
		}
	}
	return branches
}

// indexesOf returns the branches of the indexes by which some steps read an element. A feature that is written out,
// or that names an attribute, is a constant and has no branch.
func (t *Tree) indexesOf(steps []int64) (branches []*branch) {
	for _, step := range steps {
		if _, isDot := t.q.nodeAt(step).(*ast.Select); !isDot {
			continue
		}
		if t.q.visit(step - 1); !isIndexed(t.q) {
			continue
		}
		index := t.inputsOf(step)[1]
		index.name = t.q.Say("cause.index", index.name)
		branches = append(branches, t.traceAll([]input{index})...)
	}
	return branches
}

func isIndexed(q *inquiry) bool {
	f, held := q.Peek(0)
	return isReady(q, f, held) && len(held) == 2 && f.Code.Operands[1].Class != state.Literal
}

// isReady reports whether the top frame f has all its operands, and so the next step uses them.
func isReady(q *inquiry, f *state.Frame, held []store.Value) bool {
	return q.Mode() == state.Reducing && f != nil && f.Role == state.Gathering && len(held) == len(f.Code.Operands)
}
