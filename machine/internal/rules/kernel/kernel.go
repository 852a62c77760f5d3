// Package kernel is the book's machine: it runs Oz's kernel language, one statement a step.
//
// It shares the store, the library and the threads with the usual machine, and differs in what is on the stack.
// In the transitions here, "(s, E) · S" is a semantic stack with the pair (s, E) on top, and "x" is E(X).
// Only a statement takes a step. Suspending, waking and switching threads happen between two steps.
package kernel

import (
	"paso/machine/internal/core"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

type (
	value = store.Value
	code  = state.Code
	frame = state.Frame
	fault = state.Fault
)

// A Machine makes the book's steps on the state of a core.Machine.
type Machine struct {
	*core.Machine
	spell     func(name string) *store.Spelling
	spellings map[string]*store.Spelling
	// account says what the step under way has done so far.
	account state.BookStep
}

// New readies a run for the book's steps, before its first thread starts.
// The function spell returns what a variable keeps of the identifier that it is named after.
func New(run *core.Machine, spell func(name string) *store.Spelling) *Machine {
	m := &Machine{Machine: run, spell: spell, spellings: map[string]*store.Spelling{}}
	for _, c := range m.Codes {
		if c.Class == state.Sequence {
			groupToTheRight(c)
		}
	}
	for slot, name := range m.Globals.Scope.Names {
		place := &m.Globals.Slots[slot]
		x := m.NewVariable(m.spelling(name))
		m.Bind(x.Ref().(*store.Variable), place.Value)
		place.Value = x
	}
	return m
}

// groupToTheRight makes the Next of a row of statements the rest of that row, and so on to the last statement.
func groupToTheRight(row *code) {
	whole, items := row.Node.Where(), row.Node.(*ast.Seq).Items
	last := len(items) - 1
	rest := row.Parts[last]
	for i := last - 1; i > 0; i-- {
		n := &ast.Seq{Extent: *whole, Items: items[i:]}
		n.Span.Start, n.Shown.Start = items[i].Where().Span.Start, items[i].Where().Shown.Start
		rest = &code{Class: state.Sequence, Parts: row.Parts[i:], Next: rest, Node: n, Unit: row.Unit}
	}
	row.Next = rest
}
