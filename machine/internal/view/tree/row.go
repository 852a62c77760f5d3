package tree

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
)

// OuterFold is the fold of the row that hides the names of outer scopes. No entity has its number, -1.
var OuterFold = Fold{entity: -1}

// A View says how much of a state to describe.
type View struct {
	// Level chooses the environment: 0 is the current environment, and n is that of the nth frame.
	Level int
	// Rows and Width bound the description, and so its cost.
	Rows, Width int
	// Toggled holds the folds that the user has opened or closed against their default. With OpenAll, every fold is
	// open by default.
	Toggled map[Fold]bool
	OpenAll bool
	// WithoutStreams leaves streams out of the description of the store.
	WithoutStreams bool
	// Height is how many rows the description of the ports may fill with their newest messages.
	Height int
}

// A Fold identifies a row that can be opened, and is the same at every step. The zero Fold means that the row cannot be
// opened.
type Fold struct {
	entity int64
	page   int
}

// A Row is a line of a tree of values.
type Row struct {
	// Guide draws the branches that lead to the row, and Link joins Name to Value.
	Guide, Name, Link, Value, Note string
	// Scope is set on the first binding of each scope, and says what declares the scope. Owner is that declaration, or
	// nil.
	Scope string
	Owner ast.Node

	Fold            Fold
	Open            bool
	Changed, IsFree bool
	Subject         why.Subject
}

// FoldOf returns the fold that opens an entity.
func FoldOf(e store.Entity) Fold { return Fold{entity: e.Identify().ID} }
