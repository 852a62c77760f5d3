package explore

import (
	"paso/machine/internal/control"
	"paso/machine/internal/core"
	"paso/machine/internal/library"
	"paso/machine/internal/store"
)

// Blind searches as Explore does, but overlooks one kind of conflict.
func Blind(to string, start func(core.Shortcuts) *control.Run, request Request) Report {
	return explore(start, request, map[string]func(location) bool{
		"places":   func(at location) bool { return at.entity >= 0 && at.part != binding },
		"bindings": func(at location) bool { return at.part == binding },
		"output":   func(at location) bool { return at == theOutput },
	}[to])
}

// Unfound returns the procedures that are given a kind, but are not in the library.
func Unfound() (names []string) {
	for _, listed := range members {
		for _, name := range fullNames(listed) {
			if _, ok := library.Find(name, nil); !ok {
				names = append(names, name)
			}
		}
	}
	return names
}

// Forget makes a procedure unknown, as one that has just been added to the library is, until restore is called.
func Forget(name string) (restore func()) {
	v, _ := library.Find(name, nil)
	r := v.Ref().(*store.Routine)
	known := kinds()[r]
	delete(kinds(), r)
	return func() { kinds()[r] = known }
}
