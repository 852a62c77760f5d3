package view

import (
	"cmp"
	"fmt"
	"iter"
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Call is one that is under way, for people.
type Call struct {
	// Text shows its arguments as values: "{Fact 3}".
	Text string
	// Start is the step that made it.
	Start int64
	// Depth is the number of frames below its own: it has ended once a value returns to them.
	Depth int
	// Tail is 0 for the call that made its frame, and n for the nth tail call to take that over.
	Tail int64
	// Thread is the number of the one that made it, or 0 if the program has none.
	Thread int64
}

func (o *Observer) threadNumber() int64 {
	if o.Current == nil {
		return 0
	}
	return o.Current.Number
}

// callText writes a call with the values of its arguments.
func (o *Observer) callText(call state.Call, width int) string {
	if call.Site.IsCallback && call.Arguments != nil {
		var args []value
		for _, argument := range call.Arguments {
			args = append(args, argument.Value)
		}
		fn := call.Scope.Owner.(*ast.Func)
		if fn.Kind == ast.Method { // its argument is the message, which names it
			return o.looseCall("self", args, width)
		}
		return o.looseCall(Name(cmp.Or(fn.Called, "$")), args, width)
	}
	values := []value{store.None}
	if _, isMethod := call.Site.Node.(*ast.Invoke); isMethod {
		values = nil
	}
	for _, argument := range call.Arguments {
		values = append(values, argument.Value)
	}
	f := filling(call.Site, values[:min(len(values), len(call.Site.Operands))])
	f.ByLabel = width <= QuotedWidth
	return o.Style.Fill(f, width)
}

// frameCalls writes the call that made a frame and, if there is one, the tail call that is now in its place.
func (o *Observer) frameCalls(f *frame, held []value, width int) string {
	latest := f.Latest(held)
	if latest.Tail == 0 {
		return o.callText(latest, width)
	}
	first, now := o.callText(f.First(held), width), o.callText(latest, width)
	both := o.say("view.tail-calls-from", first, now, words.Count(latest.Tail))
	if utf8.RuneCountInString(both) <= width {
		return both
	}
	room := width - utf8.RuneCountInString(o.say("view.tail-calls", "", words.Count(latest.Tail)))
	if room >= min(utf8.RuneCountInString(now), QuotedWidth) {
		return o.say("view.tail-calls", o.callText(latest, room), words.Count(latest.Tail))
	}
	tally := fmt.Sprintf(" ↻%d", latest.Tail)
	return o.callText(latest, width-utf8.RuneCountInString(tally)) + tally
}

// calls visits the calls under way, innermost first. A frame that has been taken over gives two.
func (o *Observer) calls() iter.Seq2[state.Call, int] {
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

// Calls returns at most count of the calls under way, innermost first.
func (o *Observer) Calls(count, width int) (calls []Call) {
	for call, depth := range o.calls() {
		if len(calls) == count {
			break
		}
		calls = append(calls, o.describeCall(call, depth, width))
	}
	return calls
}

// describeCall leaves out the text if there is no width for it.
func (o *Observer) describeCall(call state.Call, depth, width int) Call {
	described := Call{Thread: o.threadNumber(), Start: call.Start, Depth: depth, Tail: call.Tail}
	if width > 0 {
		described.Text = o.callText(call, width)
	}
	return described
}

// CallFrom returns the first and the latest call of the outermost call's frame that has at least depth frames below it.
func (o *Observer) CallFrom(depth int) (first, latest Call, found bool) {
	for ; depth < o.Depth(); depth++ {
		if f, held := o.Peek(o.Depth() - 1 - depth); f.Role.IsCall() {
			return o.describeCall(f.First(held), depth, 0), o.describeCall(f.Latest(held), depth, 0), true
		}
	}
	return Call{}, Call{}, false
}

// Returning writes the value that the next step returns from a call, or "" if it returns none.
func (o *Observer) Returning(width int) string { return o.Fulfilled(o.Owed(), width) }

// A Promise is the result of a call, which may not be complete yet. It is good until the run goes back.
type Promise struct{ result value }

// Owed returns the result of the call that the next step returns from.
func (o *Observer) Owed() Promise {
	f, held := o.Peek(0)
	switch {
	case o.Mode != state.Reducing || f == nil || !f.Role.IsCall() || f.Role == state.Completing:
		return Promise{store.None}
	case f.HasTarget() && !state.TargetOf(held).Result.IsNone():
		return Promise{state.TargetOf(held).Result}
	}
	return Promise{o.Result}
}

// Promised returns the result of a call that has just been made with depth frames below it, if that already has a place.
func (o *Observer) Promised(depth int) (p Promise, hasPlace bool) {
	f, held := o.Peek(max(o.Depth()-1-depth, 0))
	if f == nil || !f.HasTarget() {
		return Promise{store.None}, false
	}
	return Promise{state.TargetOf(held).Hole}, true
}

// Fulfilled writes a result as it now stands, or "" if the call gives none.
func (o *Observer) Fulfilled(p Promise, width int) string {
	if p.result.IsNone() {
		return ""
	}
	return o.Style.Brief(p.result, width)
}

// A backtrace shows so many calls at each end of a deep recursion, each in so many characters.
const (
	innermostCalls = 5
	outermostCalls = 3
	backtraceWidth = 60
)

// Backtrace returns a line for each call under way, innermost first, with the middle of a long list folded.
func (o *Observer) Backtrace() (lines []words.Message) {
	var inner, outer []state.Call
	folded := 0
	for call := range o.calls() {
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
			lines = append(lines, words.New("view.in-call", o.callText(call, backtraceWidth), at))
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
