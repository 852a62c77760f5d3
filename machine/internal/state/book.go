package state

import (
	"iter"

	"paso/machine/internal/store"
)

// The book's machine runs the kernel language on the same registers as the usual machine. Its semantic stack is the
// control, if the mode is Evaluating, and under that a frame for each other pair. Every slot of an environment, and
// every cell, holds a variable.

// A StackPair is a statement with its environment, on a semantic stack.
type StackPair struct {
	Kind PairKind
	Code *Code
	Env  *store.Env
	// Held is what the pair's frame holds: see RoutineOf and PendingCallOf.
	Held []value
}

// A PairKind says what the Code of a StackPair stands for.
type PairKind uint8

// The kinds of pair.
const (
	// StatementPair is the code itself. If that is the rest of a row of statements, its Node is a Seq of that rest.
	StatementPair PairKind = iota
	// CatchPair is the "catch X then h end" of the try that the code is.
	CatchPair
	// LibraryPair is the library procedure that the code called, which has begun and not ended.
	LibraryPair
	// CallbackPair is a call that such a procedure is about to make.
	CallbackPair
)

// StackDepth returns the number of pairs on a thread's semantic stack.
func (t *Thread) StackDepth() int {
	if t.Mode == Evaluating {
		return t.Depth() + 1
	}
	return t.Depth()
}

// StackDepth returns the number of pairs on the thread's semantic stack.
func (r ThreadReader) StackDepth() int { return r.thread.StackDepth() }

// Pairs visits the semantic stack from the top down, after passing over skip pairs.
func (r ThreadReader) Pairs(skip int) iter.Seq[StackPair] {
	return func(yield func(StackPair) bool) {
		frames := skip
		if t := r.thread; t.Mode == Evaluating {
			if skip == 0 && !yield(StackPair{Code: t.Control, Env: t.Env}) {
				return
			}
			frames = max(skip-1, 0)
		}
		for f, held := range r.From(frames) {
			if !yield(StackPair{pairKinds[f.Role], f.Code, f.Env, held}) {
				return
			}
		}
	}
}

var pairKinds = [...]PairKind{
	Sequencing: StatementPair, Catching: CatchPair, InRoutine: LibraryPair, Calling: CallbackPair,
}

// A BookStore lists all that the book's store has had, whether or not anything still reaches it.
// The lists are oldest first and only grow. They stay empty in a run that does not remember.
type BookStore struct {
	// Variables leaves out those of the starting environment. Each has a Spelling.
	Variables []*store.Variable
	// Mutable is the mutable store μ.
	Mutable []Mutable
	// Environments holds the step that made each environment: by a local, a call, a catch, or a pattern with
	// identifiers. A step makes at most one.
	Environments []int64
}

// A Mutable is a cell or a port, with the variable that was first bound to its name.
type Mutable struct {
	Name   *store.Variable
	Entity value
}

// A BookStep says what a step of the book's machine did. Only a step that is made singly has one.
type BookStep struct {
	// Popped is the pair that the step took from the top. It holds no values.
	Popped StackPair
	// Thread is the thread that stepped, which need not be the current one any more.
	Thread *store.Thread
	// Depth is the depth of that thread's stack afterwards, and Pushed is how many of its top pairs are new.
	Depth, Pushed int
	// Changed holds the variables that the step made, bound or made one with another, oldest first.
	Changed []*store.Variable
	// Branch is 0 if an "if" or a "case" took its "then", and 1 if it took its "else".
	Branch int
	// Callee is the procedure that was called, or None.
	Callee value
	// Raised is the exception that the step raised, or None. IsCaught means that a handler was pushed for it.
	Raised   value
	IsCaught bool
}

// BookStore returns all that the book's store has had.
func (r Reader) BookStore() BookStore { return r.state.Book }

// Results holds the variables for the results of a library procedure on the book's machine.
// They are the last values of its frame.
type Results struct {
	// Own is the variable for the procedure's own result, or None.
	Own value
	// Pending is what the procedure's next step starts from, or None: the variable for the result of the function
	// that it is calling, or its own result if that has yet to be unified with Own.
	Pending value
}

// ResultsOf returns the Results among what a LibraryPair holds.
func ResultsOf(held []value) *Results { return lastParts[Results](held) }

// HoldResults adds Results to the top frame f, which is InRoutine.
func (k *Continuation) HoldResults(f *Frame, r Results) {
	k.Values = append(k.Values, r.Own, r.Pending)
	f.index += int32(sizeOf[Results]())
}
