package view

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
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

func (b binding) name() string { return Name(b.env.Scope.Names[b.slot]) }

func (b binding) subject() Subject { return AboutVariable(b.env, b.slot) }

// inScope returns up to limit bindings, innermost first. It leaves out the globals
// that are unassigned, and those that are predefined and not used.
func (o *Observer) inScope(env *store.Env, limit int) []binding {
	var all []binding
	met := map[string]bool{}
	for ; env != nil; env = env.Parent {
		for slot, name := range env.Scope.Names {
			if len(all) == limit {
				return all
			}
			_, predefined := o.Program.Initial[name]
			if env == o.Globals && (env.Slots[slot].Value.IsNone() || predefined && !slices.Contains(o.namesFreeIn(o.Program.Body), name)) {
				continue
			}
			if o.isUnwritten(env, slot) {
				continue
			}
			all = append(all, binding{env, slot, met[name]})
			met[name] = true
		}
	}
	return all
}

// isUnwritten reports whether a name of a dataflow program is the library's, or is made up for a parameter that has none.
func (o *Observer) isUnwritten(env *store.Env, slot int) bool {
	if o.Current == nil {
		return false
	}
	name := env.Scope.Names[slot]
	if _, predefined := o.Program.Initial[name]; predefined && env.Scope.Keyword == o.Program.Globals.Keyword && env.Slots[slot].At == 0 {
		return true
	}
	first, _ := utf8.DecodeRuneInString(name)
	isSign := func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	return name != "self" && first != '`' && (!unicode.IsUpper(first) || strings.ContainsFunc(name, isSign))
}

// Bindings describes the names in scope, innermost first.
func (o *Observer) Bindings(view View) []Row {
	defer o.from(view.Level)()
	t, bindings := o.newTree(view), o.inScope(o.EnvAt(view.Level), view.Rows)
	t.addBindings(bindings, bindings, func(row Row) { t.add(row, nil, false) })
	return t.rows
}

// addBindings gives add a row for each of some of the bindings in scope.
func (t *tree) addBindings(bindings, inScope []binding, add func(Row)) {
	o, aliases := t.Observer, map[store.Ref][]string{}
	for _, b := range inScope {
		if v := b.place().Value; v.IsFree() {
			aliases[v.Deref().Ref] = append(aliases[v.Deref().Ref], b.name())
		}
	}
	for i := 0; i < len(bindings) && !t.full(); i++ {
		b := bindings[i]
		row, v := Row{Name: b.name(), Link: " = ", Subject: b.subject()}, b.place().Value
		if i == 0 || bindings[i-1].env != b.env {
			row.Scope, row.Owner = o.scopeTitle(b.env.Scope), b.env.Scope.Owner
		}
		switch {
		case v.IsNone():
			row.Link, row.Value, row.Subject = "   ", o.say("view.not-matched"), Subject{place: store.Place{Value: v}}
		case v.IsFree():
			row.Link, row.Value, row.Note = "   ", o.say("view.free"), o.aliasNote(row.Name, v, aliases[v.Deref().Ref])
		}
		if b.shadowed && row.Note != "" {
			row.Note = o.say("view.and-shadowed", row.Note)
		} else if b.shadowed {
			row.Note = o.say("view.shadowed")
		}
		add(row)
	}
}

// globalTitles translates what the front ends call their outermost scopes, which no keyword introduces.
var globalTitles = map[string]words.ID{"state": "view.state", "predefined": "view.predefined", "variables": "view.variables"}

func (o *Observer) scopeTitle(scope *ast.Scope) string {
	if title, ok := globalTitles[scope.Keyword]; ok {
		return o.say(title)
	}
	if fn, ok := scope.Owner.(*ast.Func); ok && fn.Name != nil {
		return scope.Keyword + " " + Name(fn.Name.Text)
	}
	return scope.Keyword
}

// aliasNote lists the other names of a free variable: those in scope, and those that other panes show it by.
func (o *Observer) aliasNote(name string, v value, inScope []string) string {
	var others, guises []string
	for _, guise := range o.guises(v) {
		guises = append(guises, o.word(guise))
	}
	for _, other := range slices.Concat(inScope[:min(len(inScope), page)], []string{o.Show(v)}, guises) {
		if other != name && other != "_" && !slices.Contains(others, other) {
			others = append(others, other)
		}
	}
	if others == nil {
		return ""
	}
	return o.say("view.same-as", words.List(len(others), func(i int) string { return others[i] }))
}

// namesFreeIn returns the names that a node uses but does not declare, in order of first use.
func (o *Observer) namesFreeIn(root ast.Node) []string {
	names, known := o.freeNames[root]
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
	if o.freeNames == nil {
		o.freeNames = map[ast.Node][]string{}
	}
	o.freeNames[root] = names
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
func (o *Observer) captures(closure *store.Closure) []binding {
	var captured []binding
	names := o.namesFreeIn(closure.Func)
	for _, name := range names[:min(len(names), scanned)] {
		if env, slot := closure.Env.Find(name); env != nil && !o.isUnwritten(env, slot) {
			captured = append(captured, binding{env: env, slot: slot})
		}
	}
	return captured
}

// Captured returns the names of the variables from outside that a closure's body uses.
func (o *Observer) Captured(closure *store.Closure) (names []string) {
	for _, b := range o.captures(closure) {
		names = append(names, b.name())
	}
	return names
}

// Holding writes a watched value: for a cell, with its content.
func (o *Observer) Holding(v value) string {
	if cell, ok := v.Deref().Ref.(*store.Cell); ok {
		return o.say("view.cell-holding", o.Show(cell.Value))
	}
	return o.Show(v)
}
