// Package claims finds what a thread may yet do with the free variables that it holds.
//
// It reads the code that the thread has left, with the values that the store has now. It takes every branch, and goes
// into every call whose procedure it knows. So a claim says what could happen, and no more.
package claims

import (
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

type value = store.Value

// unknown stands for any value that only running the code would tell.
var unknown = store.None

// A Kind is a set of things that code may do with a free variable.
type Kind uint16

// The kinds of claim.
const (
	Binds    Kind = 1 << iota
	Passes        // hands the variable to code that may bind it, as in a message
	Sends         // sends to the port whose stream ends in the variable
	Stores        // puts the variable in a cell, an attribute, an array or a dictionary
	Ignores       // is given the variable, and makes no use of it
	Reports       // sends it to a thread that would only look at it
	Waits         // needs its value
	Shows         // prints it as it is
	mentions      // uses it in any other way

	// Holds is the kinds that make a thread answerable for the variable.
	Holds = Binds | Passes | Stores | Ignores
)

// A Claim says what some code may do with a variable.
type Claim struct {
	Kind Kind
	Node ast.Node
}

// A Reader reads the code that threads have left.
type Reader struct {
	observer *view.Observer
	// Exactly one of note and sought is set. note takes the claims on every variable, and sought lists the identities
	// of the aliases of one variable.
	note   func(*store.Variable, Claim)
	sought []int64
	// found holds the first claim of each kind on the sought variable. seen has the kinds since the latest call or arm.
	found []Claim
	seen  Kind
	// Port is the first port to which the sought variable would be sent, or nil.
	Port *store.Port
	// isStuck means that the code in hand comes after a wait for the sought variable, and so never runs.
	isStuck bool
	// barred holds the first claims of such code.
	barred []Claim

	// fuel is how many more nodes and values may be looked at. Spent counts those of every thread so far.
	fuel, Spent int
	// IsPartial is set once the fuel has run out in some thread.
	IsPartial bool

	// valued holds the variables of the store to which the code in hand has given a value that leads to no variable.
	valued    []*store.Variable
	given     []givenOperand
	assumed   []assumption
	locals    []*local
	calls     callSet
	sendDepth int
	// No scope outlasts a Read, so each Read uses the same scopes again.
	scopes     []*scope
	scopesUsed int
}

// ForAll returns a Reader that tells note of the claims to bind, pass on or send to any variable.
func ForAll(o *view.Observer, note func(*store.Variable, Claim)) *Reader {
	return &Reader{observer: o, note: note}
}

// For returns a Reader that looks for one variable, given the identities of its aliases.
func For(o *view.Observer, aliases ...int64) *Reader { return &Reader{observer: o, sought: aliases} }

// LookFor makes the Reader look for another variable.
func (r *Reader) LookFor(id int64) { r.sought = append(r.sought[:0], id) }

// Read goes through what a thread has left to do, looking at no more than fuel nodes and values.
// It returns the kinds of claim on the sought variable.
func (r *Reader) Read(t *store.Thread, fuel int) (kinds Kind) {
	r.found, r.seen, r.isStuck, r.fuel = r.found[:0], 0, false, fuel
	r.assumed, r.locals, r.Port = r.assumed[:0], r.locals[:0], nil
	r.barred, r.valued, r.scopesUsed = r.barred[:0], r.valued[:0], 0
	r.calls.clear()
	if parked := state.ParkedOf(t); parked != nil {
		r.thread(parked.Reader())
	} else if t.Status() == store.Running {
		r.thread(r.observer.Whole().ThreadReader)
	}
	r.Spent, r.IsPartial = r.Spent+fuel-r.fuel, r.IsPartial || r.fuel <= 0
	for _, c := range r.found {
		kinds |= c.Kind
	}
	return kinds
}

// Found returns the node of the first claim of a kind that the last Read found, or nil.
func (r *Reader) Found(kind Kind) ast.Node {
	if i := slices.IndexFunc(r.found, func(c Claim) bool { return c.Kind == kind }); i >= 0 {
		return r.found[i].Node
	}
	return nil
}

// Holdings returns the claims by which the last Read found the thread to hold the sought variable.
func (r *Reader) Holdings() []Claim {
	return slices.DeleteFunc(slices.Clone(r.found), func(c Claim) bool { return c.Kind&Holds == 0 })
}

// IsBarred reports whether the last Read found a claim in code that comes after a wait for the sought variable.
func (r *Reader) IsBarred(c Claim) bool { return slices.Contains(r.barred, c) }

func (r *Reader) hasFuel() bool {
	r.fuel--
	return r.fuel > 0
}

func (r *Reader) isSought(v value) bool {
	x, isFree := v.AsVariable()
	return isFree && slices.Contains(r.sought, x.ID)
}

// claim records a claim on v, if v is a free variable of the store. v must be dereferenced.
func (r *Reader) claim(v value, kind Kind, n ast.Node) {
	x, isFree := v.AsVariable()
	if !isFree {
		return
	}
	if d, ok := x.Value.AsDemand(); ok && d.ReadOnly && kind == Binds {
		kind = Waits
	}
	if r.note != nil && kind <= Sends {
		r.note(x, Claim{kind, n})
	} else if r.isSought(v) {
		r.record(kind, n)
	}
}

func (r *Reader) record(kind Kind, n ast.Node) {
	r.seen |= kind
	if !r.isStuck && r.Found(kind) == nil {
		r.found = append(r.found, Claim{kind, n})
	}
	if c := (Claim{kind, n}); r.isStuck && len(r.barred) < view.Page && !slices.Contains(r.barred, c) {
		r.barred = append(r.barred, c)
	}
	r.isStuck = r.isStuck || kind == Waits
}

// needs records that code waits for a value.
func (r *Reader) needs(v value, n ast.Node) {
	if r.sought != nil {
		r.claim(r.deref(v), Waits, n)
	}
}

// A fork is the point to which the Reader goes back after it has read one of several branches.
type fork struct {
	assumed, valued, locals int
	isStuck                 bool
}

func (r *Reader) fork() fork { return fork{len(r.assumed), len(r.valued), len(r.locals), r.isStuck} }

func (r *Reader) backTo(f fork) {
	for _, l := range r.locals[f.locals:] {
		l.isBound = false
	}
	r.assumed, r.valued = r.assumed[:f.assumed], r.valued[:f.valued]
	r.locals, r.isStuck = r.locals[:f.locals], f.isStuck
}

// watch starts to gather the kinds of claim that some code makes. The caller passes the result to watched.
func (r *Reader) watch() (before Kind) {
	before, r.seen = r.seen, 0
	return before
}

func (r *Reader) watched(before Kind) (kinds Kind) {
	kinds, r.seen = r.seen, r.seen|before
	return kinds
}
