package store

import (
	"slices"

	"paso/syntax/ast"
)

// MaxLinearScopes is the number of scopes, or of names in a scope, up to which a linear search is quick enough.
const MaxLinearScopes = 32

// An index covers a chain of environments, each the parent of the next. A long sequence of declarations makes such a
// chain. The index finds any environment or name in the chain without walking it.
type index struct {
	envs []*Env
	// slots holds the declarations of each name, outermost first.
	slots map[string][]indexedSlot
}

// An indexedSlot locates a name: the rank of its environment in an index, and its slot there.
type indexedSlot struct{ rank, slot int32 }

// Index speeds up the searches that pass through e. It appends e to its parent's index, or starts a new index if the
// parent already has an indexed child, as happens in a replay.
func (e *Env) Index() {
	if e.index != nil {
		return
	}
	e.Keep()
	e.index = e.Parent.index
	if e.index == nil || int(e.Parent.rank) != len(e.index.envs)-1 {
		e.index = &index{slots: map[string][]indexedSlot{}}
	}
	e.rank = int32(len(e.index.envs))
	e.index.envs = append(e.index.envs, e)
	for slot, name := range slices.Backward(e.Scope.Names) {
		e.index.slots[name] = append(e.index.slots[name], indexedSlot{e.rank, int32(slot)})
	}
}

// Find searches outward for a name, and returns the environment that holds it and its slot.
func (e *Env) Find(name string) (*Env, int) {
	for ; e != nil; e = e.Parent {
		if e.index != nil {
			slots := e.index.slots[name]
			byRank := func(s indexedSlot, rank int32) int { return int(s.rank - rank) }
			seen, _ := slices.BinarySearchFunc(slots, e.rank+1, byRank)
			if seen > 0 {
				return e.index.envs[slots[seen-1].rank], int(slots[seen-1].slot)
			}
			e = e.index.envs[0]
		} else if slot := slices.Index(e.Scope.Names, name); slot >= 0 {
			return e, slot
		}
	}
	return nil, 0
}

// Locate returns the environment that holds a resolved name, or nil, and its slot.
func (e *Env) Locate(name *ast.Name) (*Env, int) {
	if name.Dynamic {
		return e.Find(name.Text)
	}
	for hops := name.Hops; hops > 0; hops-- {
		if e.rank == 0 {
			e = e.Parent
			continue
		}
		leap := min(hops, int(e.rank))
		e, hops = e.index.envs[int(e.rank)-leap], hops-leap+1
	}
	return e, name.Slot
}
