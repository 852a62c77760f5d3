package calls

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

// A backtrace keeps the innermost and outermost calls of a deep recursion, and cuts each call to a width.
const (
	innermostCalls = 5
	outermostCalls = 3
	backtraceWidth = 60
)

// Backtrace returns a line for each call under way, innermost first, with the middle of a long list folded.
func Backtrace(o *view.Observer) (lines []words.Message) {
	if o.RunsBook() {
		return bodyBacktrace(o)
	}
	var inner, outer []state.Call
	folded := 0
	for call := range all(o) {
		switch {
		case len(inner) < innermostCalls:
			inner = append(inner, call)
		case len(outer) <= outermostCalls:
			outer = append(outer, call)
		default:
			folded++
			copy(outer, outer[1:])
			outer[outermostCalls] = call
		}
	}
	describe := func(calls []state.Call) {
		for _, call := range calls {
			at := call.Site.Unit.File.Place(call.Site.Node.Where().Span.Start)
			lines = append(lines, words.New("view.in-call", Text(o, call, backtraceWidth), at))
			if call.Tail > 1 {
				lines = append(lines, words.New("view.after-tail-calls", words.Count(call.Tail-1)))
			}
		}
	}
	describe(inner)
	if folded > 0 {
		lines, outer = append(lines, words.New("view.more-calls", words.Count(folded+1))), outer[1:]
	}
	describe(outer)
	return lines
}
