package survey

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/plain"
)

// trySeeds reports the outcomes under each seed, the most frequent first.
func trySeeds(ctx context.Context, r plain.Runner, p *ast.Program, request Request) (report, error) {
	found, tried, err := gather(ctx, r, p, request)
	slices.SortStableFunc(found, func(a, b *outcome) int { return cmp.Compare(b.count, a.count) })
	all := report{tally: scriptTally(len(found), tried)}
	if request.IsOnTerminal {
		all.tally = r.Locale.Say("run.tally", words.Count(len(found)), words.New("run.schedules", words.Count(tried)))
	}
	for i, o := range found {
		heading := words.New("run.outcome", i+1, o.count, words.Count(tried), o.seed)
		cut := words.New("run.outcome-cut", o.seed)
		all.entries = append(all.entries, entry{o, heading, cut, request.Command(o.seed)})
	}
	return all, err
}

// gather returns the different outcomes in the order that they first occur, and the number of seeds that it finished.
func gather(ctx context.Context, r plain.Runner, p *ast.Program, request Request) ([]*outcome, int64, error) {
	var found []*outcome
	byKey, notify := map[string]*outcome{}, notifier(r)
	r.Schedule.Turns = machine.Turns{} // they fit only one seed
	var seed int64
	for ; seed < request.Count; seed++ {
		r.Schedule.Seed, r.Status, r.Progress = seed, nil, nil
		if request.Progress != nil {
			r.Progress = func(step int64) { request.Progress(seed, step, len(found)) }
		}
		o, err := observe(ctx, r, p, notify)
		if err != nil {
			return found, seed, seedError{seed, err}
		}
		key := o.key()
		if byKey[key] == nil {
			byKey[key], found = o, append(found, o)
		}
		byKey[key].count++
	}
	return found, seed, nil
}

// scriptTally is the last line of a survey as scripts read it, the same in every locale.
func scriptTally(outcomes int, schedules int64) string {
	noun := "outcomes"
	if outcomes == 1 {
		noun = "outcome"
	}
	return fmt.Sprintf("%d %s in %d schedules", outcomes, noun, schedules)
}

// A seedError is what stopped the run of one seed.
type seedError struct {
	seed  int64
	cause error
}

func (e seedError) Error() string            { return e.In(words.English) }
func (e seedError) In(l words.Locale) string { return l.Say("run.with-seed", e.seed, e.cause) }
func (e seedError) Unwrap() error            { return e.cause }
