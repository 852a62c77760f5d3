package quiz

import (
	"cmp"
	"fmt"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Pool gathers the questions of a run. It only reads the run.
type Pool struct {
	observer   *view.Observer
	past       past
	candidates []*candidate
	// open holds the candidates whose answer the run has yet to show.
	open []*candidate
	// visits counts the steps at each place, kept counts the candidates of each variety there, and texts holds what
	// every candidate says.
	visits map[place]int
	kept   map[placedVariety]int
	texts  map[string]bool
	// wholes holds the expressions and commands that have been asked about.
	wholes map[ast.Node]bool
}

// A candidate is a question that may be chosen.
type candidate struct {
	Question
	at               ast.Node
	variety          variety
	thread           *store.Thread
	isEasy, isSpoilt bool
	isOpen           func() bool
}

// A variety is what a question teaches. Two questions of one variety differ only in their values.
type variety struct {
	rule           words.ID
	misconceptions [mostOptions - 1]words.ID
}

type (
	place struct {
		node ast.Node
		mode state.Mode
	}
	placedVariety struct {
		node ast.Node
		variety
	}
)

const (
	// mostKept is how many questions of one variety are kept from the close visits to a place.
	mostKept = 3
	// mostLopsided is the longest that a quiz may grow by questions that nearly all have the same answer.
	mostLopsided = 3
	// mostChosen bounds the work of choosing, which grows with the square of the number chosen.
	mostChosen = 200
	// mostAlike is how many questions of one variety are chosen, and how many about closures.
	mostAlike = 2
	// Each place is looked at on its first closeVisits visits, and ever more rarely after that.
	closeVisits    = 16
	mostCandidates = 2000
)

// NewPool returns an empty pool for the run that an observer watches.
func NewPool(o *view.Observer) *Pool {
	return &Pool{
		observer: o, visits: map[place]int{}, kept: map[placedVariety]int{}, texts: map[string]bool{},
		wholes: map[ast.Node]bool{},
		past: past{
			closures: map[int64]making{}, clones: map[int64]*store.Object{}, latest: map[*ast.Func]*store.Env{},
		},
	}
}

// Look is called at each state. With asks, it gathers the questions about the next step.
// That step must be one of the current thread's, and not of the scheduler.
func (p *Pool) Look(asks bool) {
	o := p.observer
	p.open = slices.DeleteFunc(p.open, func(c *candidate) bool {
		c.Until = o.Steps()
		// If the thread's turn is cut short, another thread may change the answer.
		c.isSpoilt = c.thread != nil && c.thread.Status() == store.Ready
		return c.isSpoilt || o.Done() || c.isOpen == nil || !c.isOpen()
	})
	if o.Done() || o.Current() != nil && o.Current().Status() != store.Running {
		return
	}
	m := momentOf(o, &p.past)
	p.past.note(m)
	here := place{o.Focus(), o.Mode()}
	p.visits[here]++
	visit := p.visits[here]
	if !asks || len(p.candidates) >= mostCandidates || visit > closeVisits && visit&(visit-1) != 0 {
		return
	}
	for _, find := range finders {
		if d := find(m); d != nil && !p.isInside(d) {
			p.add(m, d)
		}
	}
}

// Skip says that the run is about to pass over a long stretch, after which each place is worth a new look.
func (p *Pool) Skip() { clear(p.visits) }

// IsOpen reports whether the run has yet to show the answer of some question.
func (p *Pool) IsOpen() bool { return len(p.open) > 0 }

// isInside reports whether a draft is about a part of an expression that has been asked about whole.
func (p *Pool) isInside(d *draft) bool {
	for whole := range when(d.kind == kindValue, p.wholes) {
		if whole != d.at && spanOf(whole).Contains(spanOf(d.at)) {
			return true
		}
	}
	return false
}

// add gives a draft its wrong options, and keeps it unless it has none, does not fit, or has been seen.
func (p *Pool) add(m moment, d *draft) {
	if d.right.IsZero() || !d.mayBeCut && (isCut(d.given...) || isCut(d.ask, d.right)) {
		return
	}
	c := &candidate{at: d.at, thread: m.Current(), isOpen: d.isOpen, variety: variety{rule: d.rule}}
	c.Question = Question{Step: m.Steps() + 1, Until: m.Steps() + 1, Kind: d.kind, Ask: Text{d.ask}}
	wrong := d.distractors()
	for i, w := range wrong[:min(len(wrong), mostOptions-1)] {
		c.variety.misconceptions[i] = w.why
	}
	text := c.Ask.In(words.English)
	for _, given := range d.given {
		c.Given, text = append(c.Given, Text{given}), text+given.In(words.English)
	}
	if len(d.context) > 0 {
		text += fmt.Sprint(spanOf(d.at))
	}
	// Past its first few, a place gives a question of one variety only on its rare visits.
	where, visit := placedVariety{d.at, c.variety}, p.visits[place{m.Focus(), m.Mode()}]
	isRepeat := p.kept[where] >= mostKept && 1 < visit && visit <= closeVisits
	if len(wrong) == 0 || p.texts[text] || isRepeat {
		return
	}
	right := Option{Text{d.right}, Text{say(d.rule, d.working...)}, true}
	if c.Options = offer(right, wrong, fmt.Sprint(c.Step, text)); !c.quote(m, d) {
		return
	}
	p.texts[text] = true
	p.kept[where]++
	c.isEasy = d.isEasy || areSlips(wrong)
	if !c.isEasy && (d.kind == kindValue || d.kind == kindCommand) {
		p.wholes[d.at] = true
	}
	p.candidates, p.open = append(p.candidates, c), append(p.open, c)
}

// quote gives a question its Code, and reports whether the whole then fits.
func (q *Question) quote(m moment, d *draft) bool {
	source, focus, rows := m.Program().Shown, spanOf(d.at), min(mostRows-q.proseRows(), mostCodeRows)
	choices := d.context
	if len(choices) == 0 && !ast.IsInvented(d.at) && m.Program().Result != ast.ResultUnifier {
		firstLine := ast.Span{Start: focus.Start, End: min(focus.End, source.Line(source.LineOf(focus.Start)).End)}
		choices, rows = []ast.Span{focus, firstLine}, min(rows, mostCodeRows/2)
	}
	for _, span := range choices {
		if q.Code = excerpt(source, span, focus, rows); q.Code != nil {
			return true
		}
	}
	return len(d.context) == 0 && rows >= 0
}

// A Quota says how many questions are wanted. A run gives up to Most questions that are worth asking. If it has fewer
// than Least of those, it makes up the number with questions that are easy or alike.
type Quota struct{ Least, Most int }

// Choose returns questions in the order of the run, and at most one for a step.
// It spreads them over the kinds, over the right answers of a kind, over the program, and then over the run.
func (p *Pool) Choose(quota Quota) (questions []Question) {
	var chosen []*candidate
	for len(chosen) < min(quota.Most, mostChosen) {
		var best *candidate
		var least []int64
		for _, c := range p.candidates {
			cost := c.costBeside(chosen, len(chosen) < quota.Least)
			if cost != nil && (best == nil || slices.Compare(cost, least) < 0) {
				best, least = c, cost
			}
		}
		if best == nil {
			break
		}
		chosen = append(chosen, best)
	}
	slices.SortFunc(chosen, func(a, b *candidate) int { return cmp.Compare(a.Step, b.Step) })
	for _, c := range chosen {
		questions = append(questions, c.Question)
	}
	return questions
}

// costBeside says how much a candidate repeats those that are chosen, worst respect first. It returns nil if the
// candidate must not join them.
func (c *candidate) costBeside(chosen []*candidate, mayFill bool) []int64 {
	var kind, rule, alike, repeats, node int64
	distance := int64(1) << 62
	for _, other := range chosen {
		distance = min(distance, max(c.Step-other.Step, other.Step-c.Step))
		kind += oneIf(other.Kind == c.Kind)
		rule += oneIf(other.variety.rule == c.variety.rule)
		alike += oneIf(other.variety == c.variety)
		node += oneIf(other.at == c.at)
		repeats += oneIf(other.at == c.at && other.variety == c.variety)
	}
	// Where a kind's options are always the same few, no answer may get far ahead of the others.
	// Going on is by far the commonest outcome of meeting a free variable, so it must stay behind the others.
	lead := rule - (kind - rule) + oneIf(c.variety.rule == "quiz.rule-goes-on")
	isAhead := lead > 0 && slices.Contains([]Kind{kindWait, kindWake, kindDepth}, c.Kind)
	// Every stream grows in the same way, so the answer to one such question gives away the next.
	isTiring := alike >= mostAlike || kind >= mostAlike && c.Kind == kindClosure ||
		alike > 0 && c.Kind == kindState || kind > 0 && c.Kind == kindStream
	isFiller := c.isEasy || isAhead || repeats > 0 || isTiring
	if c.isSpoilt || distance == 0 || isFiller && !mayFill || isAhead && len(chosen) >= mostLopsided {
		return nil
	}
	return []int64{oneIf(isFiller), oneIf(c.isEasy), repeats, kind, rule, alike, node, -distance}
}

func oneIf(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}
