package view

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Page is how many parts, names or threads a view lists or looks through at a time.
const Page = 100

// MaxScanned bounds a search through scopes or the store that is made only to describe a state.
const MaxScanned = 2000

// A Binding is a name in scope. It is Shadowed if an inner scope declares the same name.
type Binding struct {
	Env      *store.Env
	Slot     int
	Shadowed bool
}

// Place returns the name's value, and the step that gave the name that value.
func (b Binding) Place() store.Place { return b.Env.Slots[b.Slot] }

// Name returns the name, shortened to fit a sentence.
func (b Binding) Name() string { return Name(b.Env.Scope.Names[b.Slot]) }

// InScope returns up to limit bindings, innermost first. It leaves out unassigned globals, and predefined names that
// the program does not use.
func (o *Observer) InScope(env *store.Env, limit int) []Binding {
	var all []Binding
	met := map[string]bool{}
	var procedure *ast.Func // on the book's machine, the scopes past its formals hold only its free identifiers
	for ; env != nil; env = env.Parent {
		for slot, name := range env.Scope.Names {
			if procedure != nil && (met[name] || !slices.Contains(o.FreeNames(procedure), name)) {
				continue
			}
			if len(all) == limit {
				return all
			}
			_, predefined := o.Program().Initial[name]
			if env == o.Globals() && (env.Slots[slot].Value.IsNone() || predefined && !o.mentions(name)) {
				continue
			}
			if o.isUnwritten(env, slot) {
				continue
			}
			all = append(all, Binding{env, slot, met[name]})
			met[name] = true
		}
		if procedure == nil && o.Program().Kernel != nil {
			procedure, _ = env.Scope.Owner.(*ast.Func)
		}
	}
	return all
}

// mentions reports whether the program uses a name that it does not declare.
func (o *Observer) mentions(name string) bool {
	return slices.Contains(o.FreeNames(o.Program().Body), name)
}

// isUnwritten reports whether a name is missing from the program's declarations, because the library provides the name
// or the front end invented it for a parameter that is a pattern.
func (o *Observer) isUnwritten(env *store.Env, slot int) bool {
	if !o.Dialect.InventsCode {
		return false
	}
	name := env.Scope.Names[slot]
	_, predefined := o.Program().Initial[name]
	// The outermost scope of a linked file has predefined names of its own.
	predefined = predefined || env.Parent == nil
	if predefined && env.Scope.Keyword == o.Program().Globals.Keyword && env.Slots[slot].At == 0 {
		return true
	}
	first, _ := utf8.DecodeRuneInString(name)
	isSign := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return name != "self" && first != '`' && (!unicode.IsUpper(first) || strings.ContainsFunc(name, isSign))
}

// freeNames holds the answers of FreeNames.
type freeNames map[ast.Node][]string

// FreeNames returns the names that a node uses but does not declare, in order of first use.
func (o *Observer) FreeNames(root ast.Node) []string {
	found := OncePerProgram(o, func(*Observer) freeNames { return freeNames{} })
	names, known := found[root]
	if known {
		return names
	}
	met, whole := map[string]bool{}, root.Where().Shown
	for n := range ast.Walk(root) {
		for _, name := range namesUsedBy(n, n == root) {
			declaredInside := name.Scope != nil && name.Scope.Owner != nil &&
				whole.Contains(name.Scope.Owner.Where().Shown)
			if !declaredInside && !met[name.Text] {
				met[name.Text], names = true, append(names, name.Text)
			}
		}
	}
	found[root] = names
	return names
}

func namesUsedBy(n ast.Node, isRoot bool) []*ast.Name {
	switch n := n.(type) {
	case *ast.Name:
		return []*ast.Name{n}
	case *ast.Assign:
		return []*ast.Name{n.Target}
	case *ast.Func:
		if n.Name != nil && !isRoot {
			return []*ast.Name{n.Name}
		}
	}
	return nil
}

// Captures returns the variables from outside that a closure's body uses.
func (o *Observer) Captures(closure *store.Closure) []Binding {
	var captured []Binding
	names := o.FreeNames(closure.Func)
	for _, name := range names[:min(len(names), MaxScanned)] {
		if env, slot := closure.Env.Find(name); env != nil && !o.isUnwritten(env, slot) {
			captured = append(captured, Binding{Env: env, Slot: slot})
		}
	}
	return captured
}

// Sees reports whether x's name, looked up in an environment, finds x and not another variable of that name.
func Sees(from *store.Env, x *store.Variable) bool {
	env, slot := from.Find(x.Spelling.Name)
	return env != nil && env.Slots[slot].Value.Ref() == x
}

// IsFunction reports whether the name stands for a function.
func (b Binding) IsFunction() bool { return b.Place().Value.Kind() == store.KindFunction }

// IsFree reports whether the name stands for a free variable.
func (b Binding) IsFree() bool { return b.Place().Value.IsFree() }
