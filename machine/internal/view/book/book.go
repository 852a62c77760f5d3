// Package book describes a state of the book's machine in the notation of the book: stacks of pairs, and a store.
package book

import (
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// A State describes the state that the machine is in, until the machine moves.
// What each method costs grows with what it returns, and not with the size of the state.
type State struct{ observer *view.Observer }

// Of returns the description of the state that an observer sees.
func Of(o *view.Observer) *State { return &State{o} }

// A Stack is the semantic stack of a thread that has not ended.
type Stack struct {
	Thread int64
	Depth  int
	// IsShown marks the stack that steps next, or that the user has chosen. HasStepped marks the one that stepped last.
	IsShown, HasStepped bool
	// Suspension says what the stack waits for, in the user's language. It is "" if the stack can step.
	Suspension string
}

// A Pair is a statement with its environment.
type Pair struct {
	// Statement is the statement itself if it is a simple one, and otherwise is shortened to its lines, as in ⟨4-11⟩.
	Statement string
	Node      ast.Node
	Env       Env
	// IsNew means that the last step pushed the pair.
	IsNew bool
}

// An Env is an environment. As text it is {X→x, Y→y}.
type Env struct {
	// Name is the same all through a run, as in E2. Base, if not "", names the environment that this one extends.
	Name, Base string
	// Entries is the whole environment, in alphabetical order.
	Entries []Entry
}

// An Entry maps an identifier to a store variable. IsAdded means that the Base of the environment lacks the entry.
type Entry struct {
	Identifier, Variable string
	IsAdded              bool
}

// A Row is a variable of the store, or a group of variables that have become one. As text it is x = y = 3.
type Row struct {
	Variables []string
	// Value is "" while the variables are free.
	Value string
	// IsChanged means that the last step made, bound or joined one of the variables.
	IsChanged, IsUnreachable bool
}

// A Mutable is a pair of the mutable store μ. As text it is c:x.
type Mutable struct {
	Name, Content string
	IsChanged     bool
}

// A Step explains the last step.
type Step struct {
	// Thread is the thread that stepped, and Depth the depth of its stack afterwards.
	Thread int64
	Depth  int
	// Statement is what the step popped, as in a Pair.
	Statement string
	// General is the rule in general, and Use is this use of it. Both are in the user's language.
	General, Use string
}

// Stacks returns at most count stacks, oldest first but always with the one that IsShown, and how many there are.
func (s *State) Stacks(count int) (stacks []Stack, total int) { return nil, 0 }

// Pairs returns at most count pairs of a thread's stack, top first, after passing over the first few.
func (s *State) Pairs(thread int64, first, count int) []Pair { return nil }

// StoreSize returns the number of variables. Each has a position, from 0 for the oldest.
func (s *State) StoreSize() int { return 0 }

// Store returns the rows whose oldest variables are among count positions from first on, with values that fit a width.
func (s *State) Store(first, count, width int) []Row { return nil }

// Changed returns at most count of the rows that the last step changed, oldest first.
func (s *State) Changed(count, width int) []Row { return nil }

// Position returns the position of the row that holds a variable, or -1.
func (s *State) Position(variable string) int { return -1 }

// Mutables returns at most count pairs of μ from first on, oldest first, and how many there are.
func (s *State) Mutables(first, count int) (pairs []Mutable, total int) { return nil, 0 }

// FreeIdentifiers returns the free identifiers of a statement, in alphabetical order.
func (s *State) FreeIdentifiers(statement ast.Node) []string { return nil }

// Step explains the last step. It is the zero Step unless that step was made singly.
func (s *State) Step() Step { return Step{} }

func (e Env) String() string     { return "" }
func (p Pair) String() string    { return "" }
func (r Row) String() string     { return "" }
func (m Mutable) String() string { return "" }
