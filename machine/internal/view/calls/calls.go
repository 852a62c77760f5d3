// Package calls describes the calls that are under way: their arguments, their results and the backtrace.
package calls

import (
	"fmt"
	"iter"
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Call describes a call that is under way.
type Call struct {
	// Text shows the arguments as values: "{Fact 3}".
	Text string
	// Start is the step that made the call.
	Start int64
	// Depth is the number of frames below the call's own. The call has ended once a value returns to those frames.
	Depth int
	// Tail is 0 for the call that made the frame, and n for the nth tail call to take the frame over.
	Tail int64
	// Thread is the number of the thread that made the call, or 0 if the program has no threads.
	Thread int64
}

// Text writes a call with the values of its arguments.
func Text(o *view.Observer, call state.Call, width int) string {
	if call.Receiver != 0 {
		return methodText(o, call, width)
	}
	if call.Site.IsCallback && call.Arguments != nil {
		return ofFunction(o, call.Scope.Owner.(*ast.Func), call.Arguments, width)
	}
	values := []store.Value{store.None}
	if _, isMethod := call.Site.Node.(*ast.Invoke); isMethod {
		values = nil
	}
	for _, argument := range call.Arguments {
		values = append(values, argument.Value)
	}
	f := o.Filling(call.Site, values[:min(len(values), len(call.Site.Operands))])
	f.ByLabel = width <= view.QuotedWidth
	return o.Style.Fill(f, width)
}

// OfFrame writes the call that made a frame, followed by the latest tail call to take the frame over, if any has.
func OfFrame(o *view.Observer, f *state.Frame, held []store.Value, width int) string {
	latest := f.Latest(held)
	if latest.Tail == 0 {
		return Text(o, latest, width)
	}
	first, now := Text(o, f.First(held), width), Text(o, latest, width)
	both := o.Say("view.tail-calls-from", first, now, words.Count(latest.Tail))
	if utf8.RuneCountInString(both) <= width {
		return both
	}
	room := width - utf8.RuneCountInString(o.Say("view.tail-calls", "", words.Count(latest.Tail)))
	if room >= min(utf8.RuneCountInString(now), view.QuotedWidth) {
		return o.Say("view.tail-calls", Text(o, latest, room), words.Count(latest.Tail))
	}
	tally := fmt.Sprintf(" ↻%d", latest.Tail)
	return Text(o, latest, width-utf8.RuneCountInString(tally)) + tally
}

// all visits the calls under way, innermost first, with their depths. A frame that a tail call has taken over gives
// both calls.
func all(o *view.Observer) iter.Seq2[state.Call, int] {
	return func(yield func(call state.Call, depth int) bool) {
		depth := o.Depth()
		for f, held := range o.All() {
			depth--
			if !f.Role.IsCall() {
				continue
			}
			latest := f.Latest(held)
			if !yield(latest, depth) || latest.Tail > 0 && !yield(f.First(held), depth) {
				return
			}
		}
	}
}

// UnderWay returns at most count of the calls under way, innermost first.
func UnderWay(o *view.Observer, count, width int) (calls []Call) {
	if o.RunsBook() {
		return bodiesUnderWay(o, count, width)
	}
	for call, depth := range all(o) {
		if len(calls) == count {
			break
		}
		calls = append(calls, describeCall(o, call, depth, width))
	}
	return calls
}

// describeCall returns a Call, with no Text if the width is 0.
func describeCall(o *view.Observer, call state.Call, depth, width int) Call {
	described := Call{Thread: o.ThreadNumber(), Start: call.Start, Depth: depth, Tail: call.Tail}
	if width > 0 {
		described.Text = Text(o, call, width)
	}
	return described
}

// From finds the outermost call that has at least depth frames below it, and the latest tail call that has replaced it.
func From(o *view.Observer, depth int) (first, latest Call, found bool) {
	if o.RunsBook() {
		first, found = bodyFrom(o, depth)
		return first, first, found
	}
	for ; depth < o.Depth(); depth++ {
		if f, held := o.Peek(o.Depth() - 1 - depth); f.Role.IsCall() {
			return describeCall(o, f.First(held), depth, 0), describeCall(o, f.Latest(held), depth, 0), true
		}
	}
	return Call{}, Call{}, false
}

// Callee returns what a call site calls its callee.
func Callee(c *state.Code) words.Message {
	if n, ok := c.Node.(*ast.Invoke); ok {
		return words.Verbatim(view.Quote(c.Operands[0]) + "." + view.Name(n.Method))
	}
	if len(c.Operands) > 0 && c.Operands[0].IsName() {
		return words.Verbatim(view.Quote(c.Operands[0]))
	}
	return words.New("kind.the-function")
}
