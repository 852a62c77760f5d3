// Package bindings lists the names in scope and the data that they lead to, as rows of a tree.
package bindings

import (
	"slices"

	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/nameless"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// InScope describes the names in scope, innermost first.
func InScope(o *view.Observer, options tree.View) []tree.Row {
	o = o.AtLevel(options.Level)
	t, bindings := tree.New(o, options), o.InScope(o.EnvAt(options.Level), options.Rows)
	addBindings(t, bindings, bindings, func(row tree.Row) { t.Add(row, nil, false) })
	return t.Lines
}

// addBindings calls add with a row for each binding. The rows name the aliases that a free variable has in inScope.
func addBindings(t *tree.Tree, bindings, inScope []view.Binding, add func(tree.Row)) {
	o, aliases := t.Observer, map[store.Ref][]string{}
	for _, b := range inScope {
		if v := b.Place().Value; v.IsFree() {
			aliases[v.Deref().Ref()] = append(aliases[v.Deref().Ref()], b.Name())
		}
	}
	for i := 0; i < len(bindings) && !t.IsFull(); i++ {
		b := bindings[i]
		row, v := tree.Row{Name: b.Name(), Link: " = ", Subject: why.AboutBinding(b)}, b.Place().Value
		if i == 0 || bindings[i-1].Env != b.Env {
			row.Scope, row.Owner = scopeTitle(o, b.Env.Scope), b.Env.Scope.Owner
		}
		switch {
		case v.IsNone():
			row.Link, row.Value, row.Subject = "   ", o.Say("view.not-matched"), why.Unaskable(v)
		case v.IsFree():
			row.Link, row.Value = "   ", o.Say("view.free")
			row.Note = aliasNote(o, row.Name, v, aliases[v.Deref().Ref()])
		}
		if b.Shadowed && row.Note != "" {
			row.Note = o.Say("view.and-shadowed", row.Note)
		} else if b.Shadowed {
			row.Note = o.Say("view.shadowed")
		}
		add(row)
	}
}

// globalTitles translates the names that front ends give to their outermost scopes, which have no keyword.
var globalTitles = map[string]words.ID{
	"state":      "view.state",
	"predefined": "view.predefined",
	"variables":  "view.variables",
}

func scopeTitle(o *view.Observer, scope *ast.Scope) string {
	if title, ok := globalTitles[scope.Keyword]; ok {
		return o.Say(title)
	}
	if fn, ok := scope.Owner.(*ast.Func); ok && fn.Name != nil {
		return scope.Keyword + " " + view.Name(fn.Name.Text)
	}
	return scope.Keyword
}

// aliasNote lists a free variable's other names, both in scope and in other panes.
func aliasNote(o *view.Observer, name string, v store.Value, inScope []string) string {
	var others, elsewhere []string
	for _, other := range nameless.OtherNames(o, v) {
		elsewhere = append(elsewhere, o.Translate(other))
	}
	for _, other := range slices.Concat(inScope[:min(len(inScope), view.Page)], []string{o.Show(v)}, elsewhere) {
		if other != name && other != "_" && !slices.Contains(others, other) {
			others = append(others, other)
		}
	}
	if others == nil {
		return ""
	}
	return o.Say("view.same-as", view.List(others))
}

// Watched writes the value of a watched variable. For a cell, it writes the content too.
func Watched(o *view.Observer, v store.Value) string {
	if cell, ok := v.Deref().AsCell(); ok {
		return o.Say("view.cell-holding", o.Show(cell.Value))
	}
	return o.Show(v)
}
