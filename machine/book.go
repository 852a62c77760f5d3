package machine

import "paso/machine/internal/view/book"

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
