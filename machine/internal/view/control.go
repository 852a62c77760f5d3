package view

import (
	"unicode/utf8"

	"paso/machine/internal/state"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// Expression returns the current expression, with values in place of the parts already evaluated.
func (o *Observer) Expression(width int) string {
	f, held := o.Peek(0)
	if o.Current != nil && o.Mode != state.Evaluating {
		if text := o.dataflowExpression(f, held, width); text != "" {
			return text
		}
	}
	switch {
	case f == nil && o.Mode == state.Abandoned:
		return ""
	case o.Mode == state.Evaluating && o.Current != nil && ast.IsInvented(o.Control.Node) && f != nil:
		return Excerpt(f.Code, f.Code.Node, width) // what it is a part of, as it has no text
	case o.Mode == state.Evaluating:
		return o.Filled(o.Control, nil, width)
	case o.Mode == state.Finished, o.Mode == state.Reducing && (f.Role.IsCall() || f.Role == state.Counting):
		if o.Result.IsNone() || o.Mode == state.Reducing && f.Role == state.Completing {
			return diag.Abridge(o.say("view.no-value"), width)
		}
		return o.Style.Brief(o.Result, width)
	case o.AtPattern():
		subject := o.Style.Brief(o.Matcher.Subjects[0], width/3)
		return diag.Abridge(around(o.Matcher.Code, o.Matcher.Arm.Node, width, func(pattern string) string { return o.say("view.match", subject, pattern) }), width)
	case f.Role == state.Choosing:
		subject := o.Style.Brief(state.CaseOf(held).Subject, width/2-4)
		return diag.Abridge(around(f.Code, f.Code.Arms[f.Arm()].Node, width, func(pattern string) string { return "case " + subject + " of " + pattern }), width)
	case f.Role == state.TryingRules:
		held = nil
	}
	return o.Filled(f.Code, held, width)
}

// A Frame is one frame of the continuation, for people.
type Frame struct {
	// Text is source text with a hole, "□".
	Text string
	Node ast.Node
	// IsCall is set for the frame that a call returns to, and Changed if the last step made or moved it.
	IsCall, Changed bool
	// Latest is Node, or the latest tail call that has taken the frame over.
	Latest ast.Node
}

// Stack returns at most count frames, from the one that is first below the top.
func (o *Observer) Stack(first, count, width int) []Frame {
	var frames []Frame
	for f, held := range o.From(first + o.Hidden()) {
		if len(frames) == count {
			break
		}
		text, node := o.frameText(f, held, first+len(frames) == 0, width)
		latest := node
		if f.Role.IsCall() {
			latest = f.Latest(held).Site.Node
		}
		frames = append(frames, Frame{diag.Abridge(text, width), node, f.Role.IsCall(), f.Since == o.Steps && o.Steps > 0, latest})
	}
	return frames
}

func (o *Observer) frameText(f *frame, held []value, isTop bool, width int) (string, ast.Node) {
	c := f.Code
	switch f.Role {
	case state.Gathering:
		if o.Current != nil && ast.IsInvented(c.Operands[f.Operand()].Node) {
			return o.Filled(c, held, width), c.Node
		}
		return o.WithHole(c, held, c.Operands[f.Operand()], width), c.Node
	case state.Sequencing:
		next := c.Parts[f.Part()+1]
		if c.Class != state.Sequence {
			return o.WithHole(c, nil, c.Parts[0], width), c.Node
		}
		return around(c, next.Node, width, func(item string) string {
			if more := len(c.Parts) - f.Part() - 2; more > 0 && width >= QuotedWidth {
				return o.say("view.then-more", item, more)
			}
			return o.say("view.then", item)
		}), next.Node
	case state.Discarding:
		return around(c, c.Node, width, func(text string) string { return o.say("view.then-leave", text) }), c.Node
	case state.Looping:
		return o.WithHole(c, nil, c.Parts[0], width), c.Node
	case state.Counting:
		count := state.CountOf(held)
		return o.WithHole(c, []value{count.Counter, count.Limit}, c.Parts[0], width), c.Node
	case state.Piping:
		if f.Part()+1 == len(c.Parts) {
			return o.say("view.pipeline-end"), c.Node
		}
		return o.restOfPipeline(c, c.Parts[f.Part()], width), c.Parts[f.Part()+1].Node
	case state.Returning, state.Completing, state.TryingRules:
		word := func(call string) string { return call }
		if f.Role == state.TryingRules && isTop && o.AtPattern() {
			word = func(call string) string {
				return o.say("view.trying-rule", call, f.Arm()+1, len(state.AttemptOf(held).Closure().Func.Rules))
			}
		}
		return word(o.frameCalls(f, held, width-utf8.RuneCountInString(word("")))), c.Node
	case state.Choosing, state.Equating, state.Sending:
		return o.solvingText(f), c.Node
	default:
		return o.dataflowFrame(f, held, width)
	}
}

// solvingText words a frame that waits for a unification or a match, which is always the top one.
func (o *Observer) solvingText(f *frame) string {
	switch {
	case o.Current != nil && o.Mode == state.Abandoned && o.Unifier.Outcome == state.Clashed:
		return o.say("view.unification-failed")
	case o.Current != nil && o.Mode != state.Unifying:
		return o.say("thread.unification")
	case o.Mode == state.Reducing && f.Role == state.Sending:
		return o.say("view.move-port")
	case o.Mode == state.Reducing:
		return o.say("view.tie")
	case o.Mode == state.Matching && o.Failure == nil:
		return o.say("view.matching", words.Count(len(o.Matcher.Arm.Pattern.Tests)-o.Matcher.InHand()))
	case o.AtPattern():
		return o.say("view.match-failed")
	case f.Role == state.Choosing && o.Mode == state.Retrying:
		return o.say("view.arm-failed", f.Arm()+1, len(f.Code.Arms))
	case o.Unifier.Outcome == state.Clashed:
		return o.say("view.unification-failed")
	case f.Role == state.Choosing:
		return o.say("view.unifying-arm", f.Arm()+1, len(f.Code.Arms), words.Count(o.Unifier.Pending))
	}
	return o.say("view.unifying", words.Count(o.Unifier.Pending))
}
