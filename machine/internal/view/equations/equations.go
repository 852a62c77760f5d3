// Package equations describes a unification or a match as two aligned trees, with the progress of each equation.
package equations

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// Equations describes the unification or match under way, or the last one.
type Equations struct {
	Outcome state.Outcome
	// Title says what is being solved, and Node is its place in the program.
	Title string
	Node  ast.Node
	// Sides names the two columns.
	Sides [2]string
	// Rows lays out the two sides as aligned trees. Current is the row in hand, or else the last row worked on. Earlier
	// counts the solved equations that are too old to have a row.
	Rows             []EquationRow
	Current, Earlier int
	// Solved and Pending count equations, and ToDo holds the first few pending equations.
	Solved, Pending int
	ToDo            []string
	// Bindings holds a line for each class of variables that has been touched: "X = Y = a".
	Bindings []string
	// Clash says where and why the unification failed. If it succeeded, Common is the term that both sides have become.
	Clash, Common string
	// Checks is set if the occurs check is on, and FailedCheck if that check caused the Clash.
	Checks, FailedCheck bool
	// HasPast is set if there is no unification to describe, although some thread has made one earlier.
	HasPast bool
	// HasAnonymous is set if the program is only equations, and has a "_". The written terms then differ even once they
	// are unified.
	HasAnonymous bool
}

// An EquationRow is a node of both trees.
type EquationRow struct {
	Guide, Feature, Left, Right string
	// Note says what the machine did with the equation.
	Note     string
	Progress Progress
	// Changed is set if the last step worked on the row, and MetAgain if the last step met the row's pair of records
	// again.
	Changed, MetAgain bool
	// Undone is set if the row's binding has been taken back.
	Undone bool
	// side is set in a row that is not an equation, but a part of the path to a variable inside one term.
	side Side
}

// A Side says which of the two trees a row is in.
type Side uint8

// The sides.
const (
	bothSides Side = iota
	leftOnly
	rightOnly
)

// IsEquation reports whether the row is in both trees.
func (r EquationRow) IsEquation() bool { return r.side == bothSides }

// Leads returns the Lead of each tree. The lead is empty for a tree that the row is not in.
func (r EquationRow) Leads() (left, right string) {
	if r.side != rightOnly {
		left = r.Lead()
	}
	if r.side != leftOnly {
		right = r.Lead()
	}
	return left, right
}

// Progress says what has become of an equation.
type Progress uint8

// The stages of an equation.
const (
	Waiting Progress = iota
	InHand
	Holds
	Fails
	Opened  // it is decomposed, and its fields are being worked on
	Spoiled // it is decomposed, and the clash is within it
)

// String returns the sign that marks the stage in a margin.
func (p Progress) String() string { return [...]string{" ", "▶", "✓", "✗", "▾", "▾"}[p] }

// enclosing returns the progress of an equation that contains the equation in hand.
func enclosing(outcome state.Outcome) Progress {
	if outcome == state.Running {
		return Opened
	}
	return Spoiled
}

// Lead returns what stands before the term on each side: the branches and the feature.
func (r EquationRow) Lead() string {
	if r.Feature == "" {
		return r.Guide
	}
	return r.Guide + r.Feature + ": "
}

// Of describes the unification or match under way, or the last one, with terms that fit a width.
func Of(o *view.Observer, width int) Equations {
	switch {
	// Nothing is described, because the last unification belongs to another thread.
	case o.HasEnded(), o.Failure() != nil && o.Failure().Kind == diag.Blocked:
	case o.Matcher().Outcome != state.NotStarted:
		return ofMatch(o, width)
	case o.Unifier().Outcome != state.NotStarted:
		return ofUnification(o, width)
	}
	return Equations{HasPast: o.Dialect.HasThreads && (o.Unifier().Code != nil || o.Matcher().Code != nil)}
}

// maxTermGuides is how many levels of a term's tree are indented.
const maxTermGuides = 5

// guide draws the branches that lead to a node. lasts has an entry for the node and for each ancestor, innermost first.
// An entry is true for a last child.
func guide(lasts []bool) string {
	var drawn strings.Builder
	if len(lasts) > maxTermGuides {
		drawn.WriteString("⋯ ")
		lasts = lasts[:maxTermGuides-1]
	}
	for level, last := range slices.Backward(lasts) {
		branches := [...]string{"│ ", "  "}
		if level == 0 {
			branches = [...]string{"├ ", "└ "}
		}
		if last {
			drawn.WriteString(branches[1])
		} else {
			drawn.WriteString(branches[0])
		}
	}
	return drawn.String()
}

// featuresTo returns the features that lead to an equation: ".2.qty".
func featuresTo(o *view.Observer, at state.Address) words.Message {
	const shown = 8
	text, depth := "", at.Depth()
	for n := 0; at.Pair != nil && n < shown; at, n = at.Pair.At, n+1 {
		text = "." + o.Show(at.Pair.Left.Shape.Feature(at.Index)) + text
	}
	if depth > shown {
		return words.New("view.deep-path", text, depth)
	}
	return words.Verbatim(text)
}

// Place says where in the two terms an equation is.
func Place(o *view.Observer, at state.Address) words.Message {
	if at.Pair == nil {
		return words.New("view.the-top")
	}
	return featuresTo(o, at)
}

// functorOf returns the label of a record, or the text of an atom.
func functorOf(v store.Value) (string, bool) {
	if shape, _ := v.Parts(); shape != nil {
		return shape.Label, true
	}
	return v.Atom()
}

// WhyClash says why two terms do not unify. It speaks of functors and arities in Prolog's notation, and otherwise of
// labels and features.
func WhyClash(o *view.Observer, left, right store.Value) words.Message {
	a, leftIsTerm := functorOf(left)
	b, rightIsTerm := functorOf(right)
	switch {
	case !leftIsTerm || !rightIsTerm || !isRecord(left) && !isRecord(right):
		return words.New("view.values-differ")
	case o.Style.IsProlog() && a != b:
		return words.New("view.functors-differ")
	case o.Style.IsProlog():
		return words.New("view.arities-differ", words.Count(view.SizeOf(left)), view.SizeOf(right))
	case a != b:
		return words.New("view.labels-differ")
	}
	if view.SizeOf(left) != view.SizeOf(right) {
		return words.New("view.widths-differ", words.Count(view.SizeOf(left)), view.SizeOf(right))
	}
	return words.New("view.features-differ")
}

func isRecord(v store.Value) bool {
	_, ok := v.AsRecord()
	return ok
}
