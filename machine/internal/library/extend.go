package library

import (
	"iter"
	"slices"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/words"
)

// This file holds what the packages below library need to write modules of their own.

var extensions []func()

// Extend has a function define more members when the library is first used. A package calls Extend in its init, and
// package host imports every such package.
func Extend(define func()) { extensions = append(extensions, define) }

// Define adds a procedure to a module, under a name such as "QTk.build", and under any aliases.
func Define(name string, p *Procedure, alias ...string) *store.Routine {
	define(name, p, alias...)
	return members[name].Ref().(*store.Routine)
}

// Member returns the procedure that a full name stands for, such as "Dictionary.put".
func Member(name string) *Procedure { return members[name].Ref().(*store.Routine).Body.(*Procedure) }

// Function returns a function that takes arguments of some kinds.
func Function(run func(*Call) *fault, takes ...prim.Want) *Procedure { return function(run, takes...) }

// Command returns a procedure that has no result.
func Command(run func(*Call) *fault, takes ...prim.Want) *Procedure { return procedure(run, takes...) }

// Routine returns a procedure that belongs to no module.
func Routine(name string, p *Procedure) *store.Routine { return routine(name, p) }

// A Keeper is the part of a Host that remembers things for a whole run.
type Keeper interface {
	Settings() *state.Settings
	// Notify tells the user something about paso itself, once in a run.
	Notify(notice words.ID)
}

// Keeper returns the host's Keeper.
func (c *Call) Keeper() Keeper { return c.Host.(Keeper) }

// Expect returns nil if v is of the wanted kind. Otherwise the fault waits for a free v, or raises a type error.
func Expect(want prim.Want, v value) *fault { return expect(want, v) }

// Clamped returns an integer as an int64. An integer too large to count anything is clamped to ±2^60.
func Clamped(v value) int64 { return clamped(v) }

// ReserveCells accounts for a number of list cells, and fails if memory could not hold them.
func (c *Call) ReserveCells(count int) *fault { return c.reserve(int64(count), cellBytes) }

// Label returns the label of a dereferenced record or literal.
func Label(record value) value { return labelOf(record) }

// Fields visits the features of a dereferenced record, with what each holds, in the order of Arity.
func Fields(record value) iter.Seq2[value, value] {
	return func(yield func(feature, content value) bool) {
		shape, _ := record.Parts()
		for i, content := range valuesOf(record) {
			if !yield(shape.Feature(i), content) {
				return
			}
		}
	}
}

// Lookup returns container.feature for dereferenced operands, or None if there is no such field.
func Lookup(container, feature value) value { return fieldOf(container, feature).Value }

// Record returns a new record, given what each feature holds.
func Record(h Host, label value, contents map[value]value) value {
	fields := make([]field, 0, len(contents))
	for feature, content := range contents {
		fields = append(fields, field{feature, content})
	}
	return newRecord(h, label, fields)
}

// With returns a copy of a record in which a feature holds v. If v is None, the copy lacks the feature.
func (c *Call) With(record, feature, v value) value {
	fields := slices.DeleteFunc(fieldsOf(record), func(f field) bool { return store.Same(f.feature, feature) })
	if !v.IsNone() {
		fields = append(fields, field{feature, v})
	}
	return newRecord(c, labelOf(record), fields)
}

// Put writes an item of a dictionary.
func (c *Call) Put(d *store.Dictionary, key, v value) {
	place, _ := Writable(c.Host, d.AsValue(), key, true) // a dictionary takes any feature
	c.Write(place, v)
}

// Exception returns label(reason debug:unit).
func (c *Call) Exception(label string, reason value) value { return newException(c, label, reason) }

// mostAtOnce bounds the lists and the virtual strings that are read within one step, which cannot be interrupted.
const mostAtOnce = 1 << 22

// WholeList returns the elements of a list, and WholeText the text of a virtual string. They keep no progress, so
// after a wait they start again.
func WholeList(list value) (all []value, f *fault) {
	for len(all) < mostAtOnce {
		cell, f := Next(list)
		if cell == nil {
			return all, f
		}
		all, list = append(all, cell.Fields()[0]), cell.Fields()[1]
	}
	return nil, Fails(state.TooLarge)
}

// WholeText is described with WholeList.
func (c *Call) WholeText(v value) (string, *fault) {
	reader := &Call{Host: c.Host, Args: slices.Repeat([]value{store.None}, textLocals)}
	for range mostAtOnce / elementsPerStep {
		reader.Reset()
		if done, f := reader.readTextOf(v, "-"); f != nil {
			return "", f
		} else if done {
			return reader.textRead().String(), nil
		}
	}
	return "", Fails(state.TooLarge)
}

// ParseInt returns the integer that a text spells, and whether the text spells an integer.
func ParseInt(text string) (value, bool) {
	if !integerSyntax.MatchString(text) {
		return store.None, false
	}
	return integerOf(text), true
}

// ParseFloat is ParseInt for a float.
func ParseFloat(text string) (value, bool) { return parsedFloat(text), floatSyntax.MatchString(text) }

// String returns a text as a list of codes.
func (c *Call) String(text string) value { return c.prepend(text, store.Nil) }

// prepend returns the codes of a text in front of a list.
func (c *Call) prepend(text string, list value) value {
	for _, r := range slices.Backward([]rune(text)) {
		list = c.Cons(store.Int(int64(r)), list)
	}
	return list
}
