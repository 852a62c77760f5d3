package hang

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/threads"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A hang shows in one of two ways: a top-level block waits for ever, or a browsed value is left with a gap.

// A Hang is a symptom with its chain.
type Hang struct {
	*chain
	// Report is the error or the warning that tells of the hang, with the chain in it.
	Report *diag.Error
	// variable is the identity of the variable that the chain starts from.
	variable int64
}

// StartsIn reports whether the chain of a hang starts from a free variable within a value.
func StartsIn(h *Hang, v store.Value) bool {
	return slices.ContainsFunc(Gaps([]state.OutputLine{{Live: v}}), func(g Gap) bool {
		return g.variable.Deref().Ref().(*store.Variable).ID == h.variable
	})
}

// Blocked explains a run that has ended with a top-level block waiting.
func (q *Inquiry) Blocked() *Hang {
	o := q.Observer
	report, parked := new(*o.Failure()), state.ParkedOf(o.Current())
	if parked.For == store.ItsNeed {
		return nil
	}
	c := q.chainOf(follow(o, o.Current(), parked.Awaits[0]))
	message, hint := report.Words()
	if c.isFromState && !hint.IsZero() { // the error's own hint knows of some slips too
		c.Links[0].Text = hint
	}
	if k := o.Program().Kernel; k != nil {
		if blocks := len(k.Original.Body.(*ast.Blocks).Items); blocks > 1 { // the original may not be stuck
			c.Links[0].Text = words.New("book.both-hints", c.Links[0].Text, words.New("book.one-thread", blocks))
		}
	}
	return q.hang(c, report, message, parked.Awaits[0])
}

func (q *Inquiry) hang(c *chain, report *diag.Error, message words.Message, from store.Value) *Hang {
	report.Reword(message, c.Links[0].Text)
	var rest []words.Message
	for _, l := range c.Links[1:] {
		rest = append(rest, l.Text)
	}
	report.SetChain(rest, c.IdleNote)
	// At a prompt, the place to mend may be in the text of an earlier entry.
	if c.Suspect != nil && q.Replay != nil && (!c.isFromState || !c.Suspect.Where().Span.Contains(report.Span)) {
		report.SetSuspect(c.Suspect.Where().Span)
	}
	return &Hang{c, report, from.Deref().Ref().(*store.Variable).ID}
}

// A Gap is a free variable in a browsed value.
type Gap struct {
	line     state.OutputLine
	variable store.Value
	// isTail means that the variable ends a list that has elements, as the end of a stream does.
	isTail bool
}

// At most mostGaps gaps are looked into, and at most mostSearched values are searched for them.
const (
	mostGaps     = 64
	mostSearched = 5_000_000
)

// Gaps returns the first free variables of some browsed lines, but for those that are meant to stay free for a while:
// the end of a port's stream, and a lazy value that nothing needs. It takes no search through the threads.
func Gaps(lines []state.OutputLine) (gaps []Gap) {
	var met view.Visited
	budget := mostSearched
	for _, line := range lines {
		for pending := []Gap{{line, line.Live, false}}; len(pending) > 0 && budget > 0; budget-- {
			g := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			switch ref := g.variable.Deref().Ref().(type) {
			case *store.Variable:
				if met.Add(ref) && !isMeantToWait(ref) {
					if gaps = append(gaps, g); len(gaps) == mostGaps {
						return gaps
					}
				}
			case *store.Record:
				if met.Add(ref) {
					for i, field := range slices.Backward(ref.Fields()) {
						pending = append(pending, Gap{line, field, ref.Shape == store.ListCell && i == 1})
					}
				}
			}
		}
	}
	return gaps
}

func isMeantToWait(x *store.Variable) bool {
	for w := x.Demand().Waiters; w != nil; w = w.Older {
		if w.Thread != nil && w.For == store.ItsNeed && w.IsLive() {
			return true
		}
	}
	return view.IsPortEnd(x.AsValue())
}

// Unfilled explains the first gap that a waiting thread was to fill. It returns nil if there is none.
func (q *Inquiry) Unfilled(gaps []Gap) *Hang {
	o := q.Observer
	for _, g := range gaps {
		if t := threads.DependencyOf(o, nil, g.variable).Thread; t == nil || t.Status() != store.Waiting {
			continue
		}
		if p := follow(o, nil, g.variable); q.isStuck(p, g) {
			at := g.line.Site.Node.Where().Span
			report := diag.New(diag.Blocked, o.Program().File, at, words.Message{}, words.Message{})
			report.IsWarning = true
			return q.hang(q.chainOf(p), report, g.words(o), g.variable)
		}
	}
	return nil
}

// isStuck tells a gap that is a fault from a gap that only shows where the input stops. A stream that is made from a
// port, or from a stream that nothing was to close, is as long as it was meant to be.
func (q *Inquiry) isStuck(p *path, g Gap) bool {
	switch p.ending {
	case cycle, failure:
		return true
	case quietPort:
		return !g.isTail
	case unclaimed:
		return !g.isTail || q.dropOf(p.last().Variable).holder != nil
	default:
		return false
	}
}

func (g Gap) words(o *view.Observer) words.Message {
	x := view.Declared(g.variable)
	switch {
	case g.isTail:
		return words.New("hang.unfinished-list")
	case x.Spelling != nil:
		return words.New("hang.unfilled", threads.AwaitedPlainly(o, []store.Value{g.variable}))
	}
	return words.New("hang.unfilled-part")
}

// Anticipate is for a run that has forgotten some of its threads, and is about to be replayed to find them. If the
// threads that are left lead to a variable that none would bind, it searches for that variable on the same replay,
// which may save making another. The replay is left at some step on the way.
func (q *Inquiry) Anticipate(gaps []Gap, replay Replay) {
	var p *path
	if o := q.Observer; o.Failure() != nil {
		p = follow(o, o.Current(), state.ParkedOf(o.Current()).Awaits[0])
	} else if p = follow(o, nil, gaps[0].variable); len(p.dependencies) == 1 {
		return
	}
	// A long path has more likely come to the oldest thread that is left than to its end.
	if p.ending == unclaimed && len(p.dependencies) < view.Page {
		q.spare = replay
		q.dropOf(p.last().Variable)
		q.spare = nil
	}
}

// In returns an Inquiry of the same final state on another machine, which keeps what the replays have found.
func (q *Inquiry) In(o *view.Observer) *Inquiry {
	return &Inquiry{Observer: o, Replay: q.Replay, IsInterrupted: q.IsInterrupted, drops: q.drops}
}

// WithoutThreads explains what it can of a run that has forgotten some of its threads, and could not be replayed to
// find them. Where the threads that are left do not tell, it says that it gave up.
func (q *Inquiry) WithoutThreads(gaps []Gap) *Hang {
	q.lacksThreads = true
	if q.Observer.Failure() != nil {
		return q.Blocked()
	}
	return q.Unfilled(gaps)
}
