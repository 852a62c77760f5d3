package book

import (
	"cmp"
	"slices"
	"strings"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// A Row is a variable of the store, or a group of variables that have become one. As text it is x = y = 3.
type Row struct {
	// Variables is oldest first. In a large group, "…" stands for those in the middle.
	Variables []string
	// Value is "" while the variables are free.
	Value string
	// IsChanged means that the last step made, bound or joined one of the variables.
	// IsUnreachable is never set unless the State MarksUnreachable, nor once every stack is empty.
	IsChanged, IsUnreachable bool
}

func (r Row) String() string {
	if r.Value == "" {
		return strings.Join(r.Variables, " = ")
	}
	return strings.Join(r.Variables, " = ") + " = " + r.Value
}

// groupEnds is how many of its oldest variables a large group shows, and how many of its newest.
const groupEnds = 8

// StoreSize returns the number of variables. Each has a position, from 0 for the oldest.
func (s *State) StoreSize() int { return len(s.observer.BookStore().Variables) }

// Store returns the rows whose oldest variables are among count positions from first on, with values that fit a width.
func (s *State) Store(first, count, width int) (rows []Row) {
	variables := window(s.observer.BookStore().Variables, first, count)
	for _, g := range s.groupsOf(variables) {
		if g.members[0].ID >= variables[0].ID {
			rows = append(rows, s.row(g, width))
		}
	}
	return rows
}

// changedVariables holds the variables that the last step made, bound or joined to another, oldest first.
type changedVariables []*store.Variable

// changed leaves out the free roots that the step only wrote to, as it does to make a stream's tail read-only.
func (s *State) changed() changedVariables {
	last := s.last()
	if last == nil {
		return nil
	}
	return view.OncePerState(s.observer, func(o *view.Observer) changedVariables {
		return slices.DeleteFunc(slices.Clone(last.Changed), func(x *store.Variable) bool {
			_, isFree := x.Class()
			return isFree && x.Born != o.Steps()
		})
	})
}

// Position returns the position of the row that holds a variable, or -1.
func (s *State) Position(variable string) int {
	x := s.named(variable)
	if x == nil || x.Born == 0 {
		return -1
	}
	position, _ := find(s.observer.BookStore().Variables, s.groups().of(x).members[0])
	return position
}

func byAge(a, b *store.Variable) int { return cmp.Compare(a.ID, b.ID) }

// find searches variables that are oldest first.
func find(variables []*store.Variable, x *store.Variable) (index int, found bool) {
	return slices.BinarySearchFunc(variables, x, byAge)
}

func (s *State) row(g *group, width int) Row {
	row := Row{IsUnreachable: s.isUnreachable(g.root)}
	add := func(variables []*store.Variable) {
		for _, x := range variables {
			row.Variables = append(row.Variables, s.name(x))
		}
	}
	if size := len(g.members); size > 2*groupEnds+1 {
		add(g.members[:groupEnds])
		row.Variables = append(row.Variables, "…")
		add(g.members[size-groupEnds:])
	} else {
		add(g.members)
	}
	if _, isFree := g.root.Class(); !isFree {
		row.Value = s.value(g.root.Value, width)
	}
	changed := s.changed()
	isChanged := func(x *store.Variable) bool {
		_, found := find(changed, x)
		return found
	}
	row.IsChanged = isChanged(g.root) || slices.ContainsFunc(g.members, isChanged)
	return row
}
