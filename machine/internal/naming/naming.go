// Package naming gives each thread, port and object the name that the user would give it.
//
// The name is chosen at the step that makes the thing, and so never changes. The variable that is to get the thing has
// no value yet, but the continuation already says where the result is going: see search.go.
package naming

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

type (
	value = store.Value
	code  = state.Code
)

// Only so many threads get a name, and as many ports and objects; the rest go by their numbers. A run that keeps no
// history shows names only in its errors, and names few, so that naming takes it no time that could be measured.
const (
	withHistory    = 1 << 18
	withoutHistory = 1 << 9
)

// A Namer names what one run makes. The zero Namer names nothing.
type Namer struct {
	threadsLeft, entitiesLeft int

	run    *state.State
	bodies map[*ast.Func]*body
	quotes map[ast.Node]string
	// text is room for the name that is being written.
	text []byte
}

// Attach makes a Namer name what a run makes from here on.
func (n *Namer) Attach(run *state.State, hasHistory bool) {
	*n = Namer{threadsLeft: withoutHistory, entitiesLeft: withoutHistory, run: run}
	if hasHistory {
		n.threadsLeft, n.entitiesLeft = withHistory, withHistory
	}
	run.Names = new(state.Names)
}

// Thread names a thread that the current step has spawned. Its first state is start.
func (n *Namer) Thread(t *store.Thread, site *code, start *state.Parked) {
	if n.threadsLeft > 0 {
		n.nameThread(t, site, start)
	}
}

func (n *Namer) nameThread(t *store.Thread, site *code, start *state.Parked) {
	if register := &n.run.Names.Threads; register.IsNew(t.Number) {
		n.threadsLeft--
		s := search{Namer: n, site: site, isThread: true}
		register.Add(t.Number, s.name(resultOf(start)))
	}
}

// Entity names a port or an object that the current step has made, as the value of the code at site.
func (n *Namer) Entity(id int64, site *code) {
	if n.entitiesLeft > 0 {
		n.nameEntity(id, site)
	}
}

func (n *Namer) nameEntity(id int64, site *code) {
	if register := &n.run.Names.Entities; register.IsNew(id) {
		n.entitiesLeft--
		s := search{Namer: n, site: site, carries: true}
		register.Add(id, s.name(store.None))
	}
}

// resultOf returns the variable that a thread is to compute, or None.
func resultOf(start *state.Parked) value {
	switch {
	case start.IsLazy:
		return start.Awaits[0]
	case start.Mode == state.Starting:
		return start.Result
	}
	return store.None
}
