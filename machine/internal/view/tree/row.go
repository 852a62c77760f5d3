package tree

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
)

// OuterFold opens the names that are not at hand. No entity has its number.
var OuterFold = Fold{entity: -1}

// A View says how much of a state to describe.
type View struct {
	// Level chooses the environment: 0 is the current one, and n that of the nth Frame.
	Level int
	// Rows and Width bound the description, and so its cost.
	Rows, Width int
	// Toggled holds the folds that are not as they would be by default. With OpenAll, they are open by default.
	Toggled map[Fold]bool
	OpenAll bool
	// WithoutStreams leaves out of Store the streams of ports.
	WithoutStreams bool
}

// A Fold identifies a row that can be opened, the same at every step. The zero Fold is none.
type Fold struct {
	entity int64
	page   int
}

// A Row is a line of a tree of values.
type Row struct {
	// Guide draws the branches that lead to the row, and Link joins Name to Value.
	Guide, Name, Link, Value, Note string
	// Scope, on the first binding of each, says what declares it, at Owner if that is not nil.
	Scope string
	Owner ast.Node

	Fold            Fold
	Open            bool
	Changed, IsFree bool
	Subject         why.Subject
}

// FoldOf returns the fold that opens an entity.
func FoldOf(e store.Entity) Fold { return Fold{entity: e.Identify().ID} }
