// Package repeating finds the loop or the function in which a long run has been going round.
package repeating

import (
	"slices"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// A run that does not end is inside a loop or a function that keeps repeating. The state alone shows which, so a run
// pays nothing for the answer. Frames and scopes record the step that made them, and so tell how many steps each loop
// and function has spent on its earlier turns. The one that has spent the most steps is named. A tail call leaves no
// frame, but shows as a scope that is younger than the frame that it returns to.

// A repetition is a loop or a function that is under way.
type repetition struct {
	node    ast.Node
	unit    *ast.Program
	env     *store.Env  // the environment of the current turn
	counter store.Value // the counter's value, in a counted loop
	// began and turned are the steps at which its first turn and its current one started.
	began, turned int64
}

// A deep continuation is sampled, in evenly spread stretches of frames.
const (
	stretches     = 16
	stretchFrames = 256
)

// longestRepetition returns the loop or function that has spent the most steps on earlier turns, or nil if each is on
// its first turn.
func longestRepetition(o *view.Observer) (longest *repetition) {
	if o.RunsBook() {
		return recursiveBody(o)
	}
	for _, r := range repetitions(o) {
		if r.turned > r.began && (longest == nil || r.turned-r.began > longest.turned-longest.began) {
			longest = r
		}
	}
	return longest
}

// recursiveBody returns the innermost body on the book's machine whose procedure calls itself, or nil. That machine
// keeps no frame that could say when the first turn began.
func recursiveBody(o *view.Observer) *repetition {
	looked := 0
	for pair := range o.Pairs(0) {
		if env := o.BodyOf(pair); env != nil {
			if fn := env.Scope.Owner.(*ast.Func); slices.Contains(o.FreeNames(fn), fn.Called) {
				return &repetition{node: fn, unit: o.Program(), env: env, turned: env.Born}
			}
		}
		if looked++; looked == stretchFrames {
			break
		}
	}
	return nil
}

// Briefly is like Question, but short enough for a part of one line.
func Briefly(o *view.Observer) string {
	longest := longestRepetition(o)
	if longest == nil {
		return ""
	}
	return strings.TrimSpace(o.Say("view.does-it-end", longest.name(repeatingWidth*3/4), variablesOf(o, longest)))
}

// Question names the loop or function in which the run has been going round longest, with its variables, and asks
// whether it ends. The message is zero if nothing is repeating.
func Question(o *view.Observer) words.Message {
	longest := longestRepetition(o)
	if longest == nil {
		return words.Message{}
	}
	name, at := longest.name(repeatingWidth), longest.unit.File.Place(longest.node.Where().Span.Start)
	_, isFunc := longest.node.(*ast.Func)
	switch variables := variablesOf(o, longest); {
	case isFunc && variables.IsZero():
		return words.New("view.function-repeats", name, at)
	case isFunc:
		return words.New("view.function-repeats-with", name, at, variables)
	case variables.IsZero():
		return words.New("view.loop-repeats", name, at)
	default:
		return words.New("view.loop-repeats-with", name, at, variables)
	}
}

// repetitions returns the loops and functions under way, innermost first.
func repetitions(o *view.Observer) (all []*repetition) {
	functions := map[*ast.Func]*repetition{}
	count, length := 1, o.Depth()
	if length > stretches*stretchFrames {
		count, length = stretches, stretchFrames
	}
	for i := range count {
		skip := (o.Depth() - length) / max(count-1, 1) * i
		if i == count-1 {
			skip = o.Depth() - length
		}
		// The environment of a call's body is in the frame above the call's frame. For the top frame, it is the
		// machine's own environment.
		var env *store.Env
		var unit *ast.Program
		var loop *repetition
		if skip == 0 && o.Mode() == state.Evaluating {
			env, unit = o.Env(), o.Control().Unit
		}
		seen := 0
		for f, held := range o.From(skip) {
			if loop != nil {
				loop.began, all = f.Since, append(all, loop)
			}
			loop = loopOf(f, held)
			if fn, turn := activation(f, held, env); fn != nil {
				if functions[fn] == nil {
					functions[fn] = &repetition{node: fn, unit: unit, env: turn, turned: turn.Born}
					all = append(all, functions[fn])
				}
				functions[fn].began = f.Since
				if f.Role == state.TryingRules && functions[fn].env == turn {
					functions[fn].turned = f.Since
				}
			}
			env, unit = f.Env, f.Code.Unit
			seen++
			if seen == length {
				break
			}
		}
		if loop != nil && i == count-1 {
			all = append(all, loop)
		}
	}
	// A function that calls nothing may end a chain of tail calls, but cannot itself be repeating.
	return slices.DeleteFunc(all, func(r *repetition) bool { return isLeafFunction(r.node) })
}

// loopOf returns the loop that a frame belongs to, or nil.
func loopOf(f *state.Frame, held []store.Value) *repetition {
	r := &repetition{node: f.Code.Node, unit: f.Code.Unit, env: f.Env, turned: f.Since}
	switch f.Code.Node.(type) {
	case *ast.Loop:
		return r
	case *ast.Each:
		if f.Role == state.Iterating {
			if env := state.LoopOf(held).Env(); env != nil {
				r.env = env
			}
			return r
		}
	case *ast.For:
		if f.Role == state.Counting {
			r.counter = state.CountOf(held).Counter
			return r
		}
	case *ast.Iterate:
		if f.Code.Enter == state.NoAction { // a phase after the initialisers
			return r
		}
	}
	return nil
}

// activation returns the function that is running above a call's frame, and the scope around env that holds its
// parameters.
func activation(f *state.Frame, held []store.Value, env *store.Env) (*ast.Func, *store.Env) {
	for i := 0; f.Role.IsCall() && env != nil && i < view.MaxScanned; i, env = i+1, env.Parent {
		if f.Role == state.TryingRules {
			fn := state.AttemptOf(held).Closure().Func
			if len(fn.Rules) > 0 && env.Scope == &fn.Rules[f.Arm()].Scope {
				return fn, env
			}
		} else if fn, ok := env.Scope.Owner.(*ast.Func); ok {
			return fn, env
		}
	}
	return nil, nil
}

func isLeafFunction(root ast.Node) bool {
	if _, isFunc := root.(*ast.Func); !isFunc {
		return false
	}
	for n := range ast.Walk(root) {
		switch n.(type) {
		case *ast.Call, *ast.Invoke:
			return false
		}
	}
	return true
}

// repeatingWidth is the room for a repetition's text or for one value, and variablesWidth the room for all the
// variables.
const (
	repeatingWidth = 24
	variablesWidth = 56
)

// name returns the name that a function is declared with, or else the start of the text.
func (r *repetition) name(width int) string {
	if fn, ok := r.node.(*ast.Func); ok && fn.Called != "" {
		return diag.Elide(diag.Visible(fn.Called), width)
	}
	return notate.Quote(r.unit.Shown, r.node, width)
}

// variablesOf lists a repetition's own variables and then the outer variables that it uses, as far as there is room.
func variablesOf(o *view.Observer, r *repetition) words.Message {
	var names, shown []string
	if _, isFunc := r.node.(*ast.Func); isFunc || r.env.Scope.Owner == r.node {
		names = slices.Clone(r.env.Scope.Names)
	}
	if n, ok := r.node.(*ast.For); ok {
		shown = []string{view.Name(n.Scope.Names[0]) + " = " + o.Style.Brief(r.counter, repeatingWidth)}
	}
	names = append(names, o.FreeNames(r.node)...)
	for n := range ast.Walk(r.node) {
		switch n := n.(type) {
		case *ast.Increment:
			names = append(names, n.Target.Text)
		case *ast.Swap:
			names = append(names, n.Left.Text, n.Right.Text)
		}
	}
	room, met := variablesWidth, map[string]bool{}
	for _, name := range names[:min(len(names), view.MaxScanned)] {
		env, slot := r.env.Find(name)
		if env == nil || met[name] || env.Slots[slot].Value.IsNone() || env.Slots[slot].Value.ModuleName() != "" {
			continue
		}
		met[name] = true
		v, link := env.Slots[slot].Value, " = "
		switch held := v.Deref().Ref().(type) {
		case *store.Closure, store.Builtin, *store.Routine:
			continue
		case *store.Cell:
			v, link = held.Value, " → "
		}
		text := view.Name(name) + link + o.Style.Brief(v, repeatingWidth)
		room -= utf8.RuneCountInString(text) + len(", ")
		if room < 0 && len(shown) > 0 {
			break
		}
		shown = append(shown, text)
	}
	return view.List(shown)
}
