package quiz

import (
	"cmp"
	"slices"
)

const (
	// mostLopsided is the longest that a quiz may grow by questions that nearly all have the same answer.
	mostLopsided = 3
	// mostChosen bounds the work of choosing, which grows with the square of the number chosen.
	mostChosen = 200
	// mostAlike is how many questions of one variety are chosen, and how many about closures.
	mostAlike = 2
)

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
	isMonotonous := alike >= mostAlike || kind >= mostAlike && c.Kind == kindClosure ||
		alike > 0 && c.Kind == kindState || kind > 0 && c.Kind == kindStream
	isFiller := c.isEasy || isAhead || repeats > 0 || isMonotonous
	if c.isPreempted || distance == 0 || isFiller && !mayFill || isAhead && len(chosen) >= mostLopsided {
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
