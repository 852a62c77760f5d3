// Package frames writes the current expression, and each frame of the continuation as text with a hole.
package frames

import (
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A Frame is one frame of the continuation, for people.
type Frame struct {
	// Text is source text with a hole, "□".
	Text string
	Node ast.Node
	// IsCall is set for the frame that a call returns to, and Changed if the last step made or advanced the frame.
	IsCall, Changed bool
	// Latest is Node, or the latest tail call that has taken the frame over.
	Latest ast.Node
}

// Stack returns at most count frames, after passing over the given number of top frames.
func Stack(o *view.Observer, first, count, width int) []Frame {
	if o.RunsBook() {
		return pairs(o, first, count, width)
	}
	var frames []Frame
	for f, held := range o.From(first + o.Hidden()) {
		if len(frames) == count {
			break
		}
		text, node := frameText(o, f, held, first+len(frames) == 0, width)
		latest := node
		if f.Role.IsCall() {
			latest = f.Latest(held).Site.Node
		}
		changed := f.Since == o.Steps() && o.Steps() > 0
		frames = append(frames, Frame{diag.Abridge(text, width), node, f.Role.IsCall(), changed, latest})
	}
	return frames
}

func frameText(o *view.Observer, f *state.Frame, held []store.Value, isTop bool, width int) (string, ast.Node) {
	c := f.Code
	switch f.Role {
	case state.Gathering:
		if o.Dialect.InventsCode && ast.IsInvented(c.Operands[f.Operand()].Node) {
			return o.Filled(c, held, width), c.Node
		}
		return o.WithHole(c, held, c.Operands[f.Operand()], width), c.Node
	case state.Sequencing:
		next := c.Parts[f.Part()+1]
		if c.Class != state.Sequence {
			return o.WithHole(c, nil, c.Parts[0], width), c.Node
		}
		return around(c, next.Node, width, func(item string) string {
			if more := len(c.Parts) - f.Part() - 2; more > 0 && width >= view.QuotedWidth {
				return o.Say("view.then-more", item, more)
			}
			return o.Say("view.then", item)
		}), next.Node
	case state.Discarding:
		return around(c, c.Node, width, func(text string) string { return o.Say("view.then-leave", text) }), c.Node
	case state.Looping:
		return o.WithHole(c, nil, c.Parts[0], width), c.Node
	case state.Counting:
		count := state.CountOf(held)
		return o.WithHole(c, []store.Value{count.Counter, count.Limit}, c.Parts[0], width), c.Node
	case state.Piping:
		if f.Part()+1 == len(c.Parts) {
			return o.Say("view.pipeline-end"), c.Node
		}
		return restOfPipeline(o, c, c.Parts[f.Part()], width), c.Parts[f.Part()+1].Node
	case state.Returning, state.Completing, state.TryingRules:
		word := func(call string) string { return call }
		if f.Role == state.TryingRules && isTop && o.AtPattern() {
			word = func(call string) string {
				return o.Say("view.trying-rule", call, f.Arm()+1, len(state.AttemptOf(held).Closure().Func.Rules))
			}
		}
		return word(calls.OfFrame(o, f, held, width-utf8.RuneCountInString(word("")))), c.Node
	case state.Choosing, state.Equating, state.Sending:
		return solvingText(o, f), c.Node
	default:
		return ozFrame(o, f, held, width)
	}
}

// solvingText describes a frame that waits for a unification or a match. Such a frame is always on top.
func solvingText(o *view.Observer, f *state.Frame) string {
	switch {
	case o.Mode() == state.Abandoned && o.Unifier().Outcome == state.Clashed:
		return o.Say("view.unification-failed")
	case o.Dialect.HasThreads && o.Mode() != state.Unifying:
		return o.Say("thread.unification")
	case o.Mode() == state.Reducing && f.Role == state.Sending:
		return o.Say("view.move-port")
	case o.Mode() == state.Reducing:
		return o.Say("view.tie")
	case o.Mode() == state.Matching && o.Failure() == nil:
		return o.Say("view.matching", words.Count(len(o.Matcher().Arm.Pattern.Tests)-o.Matcher().InHand()))
	case o.AtPattern():
		return o.Say("view.match-failed")
	case f.Role == state.Choosing && o.Mode() == state.Retrying:
		return o.Say("view.arm-failed", f.Arm()+1, len(f.Code.Arms))
	case o.Unifier().Outcome == state.Clashed:
		return o.Say("view.unification-failed")
	case f.Role == state.Choosing:
		return o.Say("view.unifying-arm", f.Arm()+1, len(f.Code.Arms), words.Count(o.Unifier().Pending))
	}
	return o.Say("view.unifying", words.Count(o.Unifier().Pending))
}

// restOfPipeline writes the stages of a pipeline that follow a part.
func restOfPipeline(o *view.Observer, c, part *state.Code, width int) string {
	f := o.Filling(c, nil)
	f.Focus, f.IsHole, f.Consumed = part.Node, true, true
	return o.Style.Fill(f, width)
}

// around passes a node's text to word, and cuts the text so that word's whole result fits the width.
func around(c *state.Code, n ast.Node, width int, word func(quoted string) string) string {
	return word(view.Excerpt(c, n, width-utf8.RuneCountInString(word(""))))
}
