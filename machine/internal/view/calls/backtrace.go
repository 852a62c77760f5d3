package calls

import (
	"iter"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A backtrace keeps the innermost and outermost calls of a deep recursion, and cuts each call to a width.
const (
	innermostCalls = 5
	outermostCalls = 3
	backtraceWidth = 60
)

// Backtrace returns a line for each call under way, innermost first, with the middle of a long list folded.
func Backtrace(o *view.Observer) []words.Message {
	if o.RunsBook() { // no pair knows where its body was called, so a line says how far the body has come
		return folded(bodies(o), func(b body) []words.Message {
			return []words.Message{words.New("book.in-body", b.text(o, backtraceWidth), startOf(b.next))}
		})
	}
	calls := func(yield func(state.Call) bool) {
		all(o)(func(call state.Call, _ int) bool { return yield(call) })
	}
	return folded(calls, func(call state.Call) []words.Message {
		lines := []words.Message{words.New("view.in-call", Text(o, call, backtraceWidth), startOf(call.Site))}
		if call.Tail > 1 {
			lines = append(lines, words.New("view.after-tail-calls", words.Count(call.Tail-1)))
		}
		return lines
	})
}

func startOf(c *state.Code) ast.Place { return c.Unit.File.Place(c.Node.Where().Span.Start) }

// folded describes the innermost and the outermost of some calls. It counts those between, if there are several.
func folded[T any](calls iter.Seq[T], describe func(T) []words.Message) (lines []words.Message) {
	const mostShown = innermostCalls + 1 + outermostCalls
	var kept []T
	count := 0
	for call := range calls {
		if count++; count > mostShown {
			kept = slices.Delete(kept, innermostCalls, innermostCalls+1)
		}
		kept = append(kept, call)
	}
	for i, call := range kept {
		if i == innermostCalls && count > mostShown {
			lines = append(lines, words.New("view.more-calls", words.Count(count-mostShown+1)))
		} else {
			lines = append(lines, describe(call)...)
		}
	}
	return lines
}
