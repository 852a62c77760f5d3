package faults

import (
	"cmp"
	"strings"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// noExport words a missing field of a module that a functor has made, and reports whether the fault is one.
func noExport(f *fault) bool {
	if f.value(0).Deref() == store.Atom("export") && f.Program().IsDataflow() {
		f.say("project.no-exports", f.shown(1))
		f.hint = words.New("project.no-exports-hint", f.shown(1))
		return true
	}
	path := f.value(0).ModuleName()
	if !strings.Contains(path, ".") { // the library's modules have names, and not paths
		return false
	}
	shape, size := f.value(0).Deref().Parts()
	exports := make([]string, size)
	for i := range exports {
		exports[i] = f.Show(shape.Feature(i))
	}
	f.say("project.no-export", path, f.shown(1))
	all := words.New("project.exports", view.List(exports))
	f.hint = cmp.Or(diag.Suggestion(f.shown(1), exports), all)
	return true
}
