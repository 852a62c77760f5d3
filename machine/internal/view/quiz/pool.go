package quiz

import (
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
	at                  ast.Node
	variety             variety
	thread              *store.Thread
	isEasy, isPreempted bool
	isOpen              func() bool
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
		c.isPreempted = c.thread != nil && c.thread.Status() == store.Ready
		return c.isPreempted || o.Done() || c.isOpen == nil || !c.isOpen()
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
	if d.kind != kindValue {
		return false
	}
	for whole := range p.wholes {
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
