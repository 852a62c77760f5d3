package library

import (
	"cmp"
	"strings"
	"sync"
	"unicode"

	"paso/machine/internal/prim"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// members holds every member of every module by its full name, such as "List.map". aliases maps a global name, such as
// "Map", to a full name.
var (
	members = map[string]value{}
	aliases = map[string]string{}
)

// define adds a procedure to a module, under a name such as "List.map", and under any aliases.
func define(name string, p *Procedure, alias ...string) {
	shown := name
	if module, feature, _ := strings.Cut(name, "."); !unicode.IsLetter(rune(feature[0])) {
		shown = module + ".'" + strings.ReplaceAll(feature, `\`, `\\`) + "'"
	}
	if len(alias) > 0 {
		shown = alias[0]
	}
	DefineValue(name, routine(shown, p).AsValue(), alias...)
}

// DefineValue is Define for a member that is no procedure. All runs share the value, so it must never change.
func DefineValue(name string, v value, alias ...string) {
	members[name] = v
	for _, a := range alias {
		aliases[a] = name
	}
}

func routine(name string, p *Procedure, captured ...value) *store.Routine {
	r := &store.Routine{Name: name, Arity: len(p.Takes), Body: p, Captured: captured}
	if p.Yields {
		r.Arity++
	}
	return r
}

func function(run func(*Call) *fault, takes ...prim.Want) *Procedure {
	return &Procedure{Takes: takes, Yields: true, Run: run}
}

func stream(run func(*Call) *fault, takes ...prim.Want) *Procedure {
	return &Procedure{Takes: takes, Yields: true, Streams: true, Run: run}
}

func procedure(run func(*Call) *fault, takes ...prim.Want) *Procedure {
	return &Procedure{Takes: takes, Run: run}
}

// effect makes a procedure that takes one step and cannot fail.
func effect(run func(*Call), takes ...prim.Want) *Procedure {
	return procedure(func(c *Call) *fault {
		run(c)
		return nil
	}, takes...)
}

// withLocals gives a procedure a number of local variables.
func (p *Procedure) withLocals(locals int) *Procedure {
	p.Locals = locals
	return p
}

// load defines the library on first use, so that other languages do not pay for it.
var load = sync.OnceFunc(func() {
	defineControl()
	defineLists()
	defineCells()
	defineArrays()
	defineDictionaries()
	defineNumbers()
	defineFloats()
	defineObjects()
	defineRecords()
	defineSorting()
	defineStrings()
	defineSystem()
	defineThreads()
	defineTraversals()
	defineValues()
	defineLiterals()
	defineVirtualStrings()
	defineWaiting()
	for _, define := range extensions {
		define()
	}
	gatherModules()
})

// Find returns the procedure or the module with a name. A module is a new record each time.
func Find(name string, newIdentity func() store.Identity) (value, bool) {
	load()
	if v, ok := members[cmp.Or(aliases[name], name)]; ok {
		return v, true
	} else if v, ok := intrinsics[ast.Predefined(name)]; ok {
		return v, true
	}
	m, ok := modules[name]
	if !ok {
		return store.None, false
	}
	record := store.NewRecord(newIdentity(), m.shape, len(m.members))
	copy(record.Fields(), m.members)
	return record.AsValue(), true
}
