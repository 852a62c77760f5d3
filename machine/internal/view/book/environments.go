package book

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
)

// An Env is an environment. As text it is {X→x, Y→y}.
type Env struct {
	// Name is the same all through a run, as in E2. The starting environment is E0.
	// Base, if not "", names the environment that this one extends. For a procedure's body that is "CE".
	Name, Base string
	// Entries is the whole environment, in alphabetical order.
	Entries []Entry
}

// An Entry maps an identifier to a store variable. IsAdded means that the Base of the environment lacks the entry.
type Entry struct {
	Identifier, Variable string
	IsAdded              bool
}

// contextual is the Base of the environment of a procedure's body.
const contextual = "CE"

func (e Env) String() string { return braced(e.Entries) }

// Extension writes an environment by what it adds to its Base, as in E1+{Y→y}, or in full if it has no Base.
func Extension(e Env) string {
	added := slices.DeleteFunc(slices.Clone(e.Entries), func(entry Entry) bool { return !entry.IsAdded })
	switch {
	case e.Base == "":
		return e.String()
	case len(added) == 0:
		return e.Base
	}
	return e.Base + "+" + braced(added)
}

func braced(entries []Entry) string {
	texts := make([]string, len(entries))
	for i, entry := range entries {
		texts[i] = entry.Identifier + "→" + entry.Variable
	}
	return "{" + strings.Join(texts, ", ") + "}"
}

func alphabetically(a, b string) int {
	return cmp.Or(strings.Compare(strings.ToLower(a), strings.ToLower(b)), strings.Compare(a, b))
}

// A mapping says where a chain of scopes holds the variable of an identifier: so many hops out, at a slot.
type mapping struct {
	identifier string
	hops, slot int
}

// inLibrary is the hops of an identifier of the starting environment.
const inLibrary = -1

// A layout lists the identifiers of an environment in alphabetical order. It depends only on the program's text.
type layout []mapping

// layouts holds the layout of each scope, and that of the contextual environment of each procedure.
type layouts struct {
	ofScope     map[*ast.Scope]layout
	ofProcedure map[*ast.Func]layout
}

func (s *State) layouts() layouts {
	return view.OncePerProgram(s.observer, func(*view.Observer) layouts {
		return layouts{map[*ast.Scope]layout{}, map[*ast.Func]layout{}}
	})
}

// layoutOf returns the layout of an environment. The machine's chain of scopes goes on past a procedure's formals, but
// of the rest the book's environment has only the procedure's free identifiers.
func (s *State) layoutOf(env *store.Env) layout {
	known := s.layouts().ofScope
	if l, ok := known[env.Scope]; ok {
		return l
	}
	var l layout
	outer, code, hops := env, s.observer.Program().Body, 0
	for isBody := false; !isBody && outer != nil && outer.Scope.Owner != nil; outer, hops = outer.Parent, hops+1 {
		for slot, identifier := range outer.Scope.Names {
			l = append(l, mapping{identifier, hops, slot})
		}
		if _, isBody = outer.Scope.Owner.(*ast.Func); isBody {
			code = outer.Scope.Owner
		}
	}
	l = append(l, locate(freeIdentifiers(s.observer, code), outer, hops)...)
	slices.SortStableFunc(l, func(a, b mapping) int { return alphabetically(a.identifier, b.identifier) })
	known[env.Scope] = slices.CompactFunc(l, func(a, b mapping) bool { return a.identifier == b.identifier })
	return known[env.Scope]
}

// contextLayout returns the layout of a closure's contextual environment.
func (s *State) contextLayout(closure *store.Closure) layout {
	known := s.layouts().ofProcedure
	if _, ok := known[closure.Func]; !ok {
		known[closure.Func] = locate(freeIdentifiers(s.observer, closure.Func), closure.Env, 0)
	}
	return known[closure.Func]
}

// locate finds some identifiers in an environment that is a number of hops out.
func locate(identifiers []string, from *store.Env, hops int) layout {
	l, wanted := make(layout, len(identifiers)), make(map[string]int, len(identifiers))
	for i, identifier := range identifiers {
		l[i], wanted[identifier] = mapping{identifier, inLibrary, 0}, i
	}
	for env := from; env != nil && env.Scope.Owner != nil && len(wanted) > 0; env, hops = env.Parent, hops+1 {
		for slot, identifier := range env.Scope.Names {
			if i, ok := wanted[identifier]; ok {
				l[i].hops, l[i].slot = hops, slot
				delete(wanted, identifier)
			}
		}
	}
	return l
}

// each visits the mappings with the variables that they lead to from an environment. The library's lead to None.
func (l layout) each(env *store.Env, visit func(mapping, store.Value)) {
	chain := append(make([]*store.Env, 0, 16), env)
	for _, m := range l {
		if m.hops == inLibrary {
			visit(m, store.None)
			continue
		}
		for len(chain) <= m.hops {
			chain = append(chain, chain[len(chain)-1].Parent)
		}
		visit(m, chain[m.hops].Slots[m.slot].Value)
	}
}

func (s *State) entries(l layout, env *store.Env) []Entry {
	entries := make([]Entry, 0, len(l))
	l.each(env, func(m mapping, v store.Value) {
		variable := libraryName(m.identifier)
		if m.hops != inLibrary {
			variable = s.field(v, view.QuotedWidth)
		}
		entries = append(entries, Entry{m.identifier, variable, m.hops == 0})
	})
	return entries
}

// contextOf writes the contextual environment of a closure.
func (s *State) contextOf(closure *store.Closure) string {
	return braced(s.entries(s.contextLayout(closure), closure.Env))
}

// significant passes over the scopes that add nothing to an environment, such as that of a pattern with no
// identifiers. It returns nil for the starting environment.
func significant(env *store.Env) *store.Env {
	for ; env != nil && env.Scope.Owner != nil; env = env.Parent {
		if _, isBody := env.Scope.Owner.(*ast.Func); isBody || len(env.Scope.Names) > 0 {
			return env
		}
	}
	return nil
}

// envName numbers the environments in the order in which the run made them.
func (s *State) envName(env *store.Env) string {
	if env = significant(env); env == nil {
		return "E0"
	}
	index, isListed := slices.BinarySearch(s.observer.BookStore().Environments, env.Born)
	if !isListed { // the run does not remember
		return "E"
	}
	return "E" + strconv.Itoa(index+1)
}

func (s *State) env(chain *store.Env) Env {
	env := significant(chain)
	if env == nil {
		globals := s.observer.Globals()
		return Env{Name: s.envName(nil), Entries: s.entries(s.layoutOf(globals), globals)}
	}
	described := Env{Name: s.envName(env), Base: contextual, Entries: s.entries(s.layoutOf(env), env)}
	if _, isBody := env.Scope.Owner.(*ast.Func); !isBody {
		described.Base = s.envName(env.Parent)
	}
	return described
}
