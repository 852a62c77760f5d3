package machine

import (
	"slices"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// scanned bounds a search through scopes or the store made only to describe a state.
const scanned = 2000

// A binding is a name in scope.
type binding struct {
	env      *store.Env
	slot     int
	shadowed bool
}

func (b binding) place() store.Place { return b.env.Slots[b.slot] }

// name returns the name as values show it: numbered, if it is a variable that shares its spelling.
func (b binding) name() string {
	name := b.env.Scope.Names[b.slot]
	if x, ok := b.place().Value.Ref.(*store.Variable); ok && x.Born == b.env.Born && x.Spelling != nil && x.Spelling.Name == name {
		name = notate.Name(x)
	}
	return visibleName(name)
}

func (b binding) subject() Subject { return Subject{b.name(), b.place(), b.env.Scope.Mutable} }

// inScope returns up to limit bindings, innermost first. It leaves out the globals
// that are unassigned, and those that are predefined and not used.
func (m *Machine) inScope(env *store.Env, limit int) []binding {
	var all []binding
	met := map[string]bool{}
	for ; env != nil; env = env.Parent {
		for slot, name := range env.Scope.Names {
			if len(all) == limit {
				return all
			}
			_, predefined := m.program.Initial[name]
			if env == m.globals && (env.Slots[slot].Value.IsNone() || predefined && !slices.Contains(m.namesFreeIn(m.program.Body), name)) {
				continue
			}
			all = append(all, binding{env, slot, met[name]})
			met[name] = true
		}
	}
	return all
}

// Bindings describes the names in scope, innermost first.
func (m *Machine) Bindings(view View) []Row {
	t, bindings := m.newTree(view), m.inScope(m.envAt(view.Level), view.Rows)
	aliases := map[store.Ref][]string{}
	for _, b := range bindings {
		if v := b.place().Value; v.IsFree() {
			aliases[v.Deref().Ref] = append(aliases[v.Deref().Ref], b.name())
		}
	}
	for i := 0; i < len(bindings) && !t.full(); i++ {
		b := bindings[i]
		row, v := Row{Name: b.name(), Link: " = ", Subject: b.subject()}, b.place().Value
		if i == 0 || bindings[i-1].env != b.env {
			row.Scope, row.Owner = scopeTitle(b.env.Scope), b.env.Scope.Owner
		}
		switch {
		case v.IsNone():
			row.Link, row.Value, row.Subject = "   ", "not matched yet", Subject{place: store.Place{Value: v}}
		case v.IsFree():
			row.Link, row.Value, row.Note = "   ", "free", m.aliasNote(row.Name, v, aliases[v.Deref().Ref])
		default:
			row.Note = t.variableNote(v, row.Name)
		}
		if b.shadowed && row.Note != "" {
			row.Note += ", shadowed"
		} else if b.shadowed {
			row.Note = "shadowed"
		}
		t.add(row, nil, false)
	}
	return t.rows
}

func scopeTitle(scope *ast.Scope) string {
	if fn, ok := scope.Owner.(*ast.Func); ok && fn.Name != nil {
		return scope.Keyword + " " + visibleName(fn.Name.Text)
	}
	return scope.Keyword
}

// aliasNote lists the other names of a free variable: those in scope, and the one that values show it by.
func (m *Machine) aliasNote(name string, v value, inScope []string) string {
	var others []string
	for _, other := range append(slices.Clip(inScope[:min(len(inScope), page)]), m.show(v)) {
		if other != name && other != "_" && !slices.Contains(others, other) {
			others = append(others, other)
		}
	}
	if others == nil {
		return ""
	}
	return "same as " + listed(len(others), func(i int) string { return others[i] })
}

// namesFreeIn returns the names that a node uses but does not declare, in order of first use.
func (m *Machine) namesFreeIn(root ast.Node) []string {
	names, known := m.freeNames[root]
	if known {
		return names
	}
	met, whole := map[string]bool{}, root.Where().Shown
	for n := range ast.Walk(root) {
		for _, name := range namesUsedBy(n, n == root) {
			declaredInside := name.Scope != nil && name.Scope.Owner != nil && whole.Contains(name.Scope.Owner.Where().Shown)
			if !declaredInside && !met[name.Text] {
				met[name.Text], names = true, append(names, name.Text)
			}
		}
	}
	if m.freeNames == nil {
		m.freeNames = map[ast.Node][]string{}
	}
	m.freeNames[root] = names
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

// captures returns the variables from outside that a closure's body uses.
func (m *Machine) captures(closure *store.Closure) []Subject {
	var captured []Subject
	names := m.namesFreeIn(closure.Func)
	for _, name := range names[:min(len(names), scanned)] {
		if env, slot := closure.Env.Find(name); env != nil {
			captured = append(captured, binding{env: env, slot: slot}.subject())
		}
	}
	return captured
}
