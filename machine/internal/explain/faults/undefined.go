package faults

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

func undefined(f *fault, name *ast.Name) {
	f.say("fault.undefined", view.Name(name.Text))
	switch notation := f.Program().Notation; {
	case strings.ContainsRune(name.Text, '#') || strings.HasPrefix(name.Text, "_") && f.Code.Unit != f.Program():
		f.say("fault.not-shown", view.Name(name.Text))
	case f.Cause == state.UndeclaredName && f.Dialect.HasDeclare:
		f.hint = words.New("fault.declare-missing", view.Name(name.Text))
	case f.Cause == state.UndeclaredName:
		f.hint = words.New("fault.declare-first", view.Name(name.Text))
	case notation.Lacks != nil && notation.Lacks(name.Text) && notation.Advise(name.Text).IsZero():
		// Only the run can tell, since an earlier entry or the program around an expression may declare the name.
		absent := *f.Fault
		absent.Cause = state.Absent
		f.Fault, f.hint = &absent, words.New("oz.library-scope")
		f.say("oz.unsupported", name.Text)
	case isBeingDeclared(f, name):
		f.hint = words.New("fault.not-recursive", f.Program().Notation.Recursive)
	default:
		f.hint = Suggest(f.Observer, name.Text, f.Env())
	}
}

// suggestedNames bounds the search for a name like an undefined one.
const suggestedNames = 10_000

// Suggest returns a hint for a name that is not in env.
func Suggest(o *view.Observer, name string, env *store.Env) words.Message {
	if advice := o.Program().Notation.Advise(name); !advice.IsZero() {
		return advice
	}
	var known []string
	for ; env != nil && len(known) < suggestedNames; env = env.Parent {
		for slot, other := range env.Scope.Names {
			if !env.Slots[slot].Value.IsNone() {
				known = append(known, other)
			}
		}
	}
	return diag.Suggestion(name, known)
}

// isBeingDeclared reports whether a name is used within its own declaration, where the declaration is not recursive.
func isBeingDeclared(f *fault, name *ast.Name) bool {
	return f.CurrentUnit() == f.Program() && slices.ContainsFunc(f.Codes(), func(c *state.Code) bool {
		switch n := c.Node.(type) {
		case *ast.Val:
			return !n.Recursive && n.Shown.Contains(name.Shown) && slices.Contains(n.Scope.Names, name.Text)
		case *ast.Let:
			slot := slices.Index(n.Scope.Names, name.Text)
			return slot >= 0 && n.Inits[slot].Where().Shown.Contains(name.Shown)
		}
		return false
	})
}
