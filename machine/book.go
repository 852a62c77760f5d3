package machine

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view/book"
	"paso/machine/internal/view/calls"
)

type (
	// A Book describes a state of the book's machine: the abstract machine of Van Roy and Haridi's book, which runs a
	// program that has a Kernel. It is valid until the next move.
	Book = book.State
	// A BookStack is the semantic stack of a thread.
	BookStack = book.Stack
	// A BookPair is a statement with its environment.
	BookPair = book.Pair
	// A BookRow is a variable of the store, or a group of variables that have become one.
	BookRow = book.Row
	// A BookEntry is an entry of a BookPair's environment. It maps an identifier to a store variable.
	BookEntry = book.Entry
	// A BookMutable is a pair of the mutable store.
	BookMutable = book.Mutable
)

// Book describes the current state. It returns nil unless the program runs on the book's machine.
func (m *Machine) Book() *Book {
	if m.run.Program.Kernel == nil {
		return nil
	}
	return book.Of(m.observer)
}

// overPair returns the stop at which the top pair, and all that it pushes, is gone. Of a row of statements it goes over
// only the first, since the rest may be all of the program.
func (m *Machine) overPair() Stops {
	o := m.observer
	depth := o.StackDepth() - 1
	if o.Mode() == state.Evaluating && o.Control().Class == state.Sequence {
		depth++
	}
	return Stops{On: Returns, Depth: max(depth, 0), Thread: m.Thread()}
}

// outOfBody returns the stop at which the pairs of the innermost call are gone, or else all of the thread's pairs.
func (m *Machine) outOfBody() Stops {
	stops := Stops{On: Returns, Thread: m.Thread()}
	for _, call := range calls.UnderWay(m.observer, 1, 0) {
		stops.Depth = call.Depth
	}
	return stops
}
