package book

import (
	"math/bits"
	"slices"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// A group is the variables of the store that lead to one root, oldest first. The root itself may not be in the store.
type group struct {
	root    *store.Variable
	members []*store.Variable
}

func rootOf(x *store.Variable) *store.Variable { return view.Root(x.AsValue()) }

// groups finds the members of a group in one state. The store links a variable only to its root, so the way back is a
// hash table of positions, chained by the root's identity. That is several times quicker to fill than a map.
type groups struct {
	variables []*store.Variable
	table
	known map[*store.Variable]*group
}

// A table holds the first link of each bucket, and the link that follows each variable. A link is a position plus 1.
// Each state takes over the table of the state before.
type table struct{ first, next []int32 }

func (t table) bucket(root *store.Variable) *int32 { return &t.first[root.ID&int64(len(t.first)-1)] }

func (s *State) groups() *groups { return view.OncePerState(s.observer, findGroups) }

func findGroups(o *view.Observer) *groups {
	variables, t := o.BookStore().Variables, view.OncePerProgram(o, func(*view.Observer) *table { return new(table) })
	if size := 1 << bits.Len(uint(len(variables))); len(t.first) != size {
		t.first, t.next = make([]int32, size), make([]int32, size)
	}
	clear(t.first)
	for i, x := range slices.Backward(variables) {
		if root := rootOf(x); root != x {
			bucket := t.bucket(root)
			t.next[i], *bucket = *bucket, int32(i+1)
		}
	}
	return &groups{variables, *t, map[*store.Variable]*group{}}
}

// of returns the group of a variable. It has no members if the variable is nameless and has joined none of the store.
func (gs *groups) of(x *store.Variable) *group {
	root := rootOf(x)
	if g := gs.known[root]; g != nil {
		return g
	}
	g := &group{root: root}
	for link := *gs.bucket(root); link > 0; link = gs.next[link-1] {
		if member := gs.variables[link-1]; rootOf(member) == root {
			g.members = append(g.members, member)
		}
	}
	if _, isInStore := find(gs.variables, root); isInStore {
		index, _ := find(g.members, root)
		g.members = slices.Insert(g.members, index, root)
	}
	gs.known[root] = g
	return g
}

// groupsOf returns the groups that hold some variables, in the order of their oldest members.
func (s *State) groupsOf(variables []*store.Variable) (found []*group) {
	for _, x := range variables {
		if g := s.groups().of(x); g.members != nil {
			found = append(found, g)
		}
	}
	slices.SortFunc(found, func(a, b *group) int { return byAge(a.members[0], b.members[0]) })
	return slices.Compact(found)
}
