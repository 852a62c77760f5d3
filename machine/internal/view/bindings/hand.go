package bindings

import (
	"slices"
	"strings"
	"unicode/utf8"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/streams"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// AtHand describes what a level is working on: the result or the operands that have no name, the current
// call's data, its functions, and then one row that opens to the other names in scope.
func AtHand(o *view.Observer, options tree.View) []tree.Row {
	o = o.AtLevel(options.Level)
	t, all := tree.New(o, options), o.InScope(o.EnvAt(options.Level), view.MaxScanned)
	near, outer := splitAtCall(o, all)
	if options.Level == 0 {
		addOperands(t, all)
	}
	compact := func(row tree.Row) { addCompact(t, row) }
	addBindings(t, near, all, compact)
	if len(outer) == 0 || t.IsFull() {
		return t.Lines
	}
	row := tree.Row{
		Name: o.Say("view.outer"),
		Link: ": ",
		Fold: tree.OuterFold,
		Open: t.OpenAll != t.Toggled[tree.OuterFold],
	}
	if !row.Open {
		row.Value = listNames(o, outer, t.Width-utf8.RuneCountInString(row.Name+row.Link))
		row.Changed = slices.ContainsFunc(outer, func(b view.Binding) bool { return o.Changed(b.Place()) })
	}
	t.Lines = append(t.Lines, row)
	if row.Open {
		addBindings(t, outer, all, compact)
	}
	return t.Lines
}

// splitAtCall returns as near the current call's own names and the outer data that the call uses. The rest are outer.
func splitAtCall(o *view.Observer, all []view.Binding) (near, outer []view.Binding) {
	var functions []view.Binding
	var current *ast.Func
	var last *store.Env
	for env := o.EnvAt(o.Level); env != nil && current == nil; env = env.Parent {
		current = functionOf(o, env.Scope)
		last = env
	}
	isOwn := map[*store.Env]bool{}
	for env := o.EnvAt(o.Level); env != nil && !isOwn[last]; env = env.Parent {
		isOwn[env] = true
	}
	for _, b := range all {
		isData := !b.IsFunction() && b.Place().Value.Kind() != store.KindPort
		switch {
		case isOwn[b.Env] && b.IsFunction():
			functions = append(functions, b)
		case isOwn[b.Env], isData && !b.Shadowed && slices.Contains(o.FreeNames(current), b.Env.Scope.Names[b.Slot]):
			near = append(near, b)
		default:
			outer = append(outer, b)
		}
	}
	return append(near, functions...), outer
}

// functionOf returns the function that a scope belongs to, as its parameters or as one of its rules, or nil.
func functionOf(o *view.Observer, scope *ast.Scope) *ast.Func {
	if fn, ok := scope.Owner.(*ast.Func); ok {
		return fn
	}
	return view.OncePerProgram(o, findRuleOwners)[scope]
}

// ruleOwners holds the function that each rule's scope belongs to.
type ruleOwners map[*ast.Scope]*ast.Func

func findRuleOwners(o *view.Observer) ruleOwners {
	owners := ruleOwners{}
	for _, c := range o.Codes() {
		if fn, ok := c.Node.(*ast.Func); ok {
			for _, rule := range fn.Rules {
				owners[&rule.Scope] = fn
			}
		}
	}
	return owners
}

// listNames writes the names of the bindings that are data, and the number of those that are functions.
func listNames(o *view.Observer, bindings []view.Binding, width int) string {
	var names []string
	for _, b := range bindings {
		if !b.IsFunction() {
			names = append(names, b.Name())
		}
	}
	data, functions := strings.Join(names[:min(len(names), view.Page)], " "), len(bindings)-len(names)
	switch both := o.Say("view.names-and-functions", data, words.Count(functions)); {
	case len(names) == 0:
		return o.Say("view.functions", words.Count(functions))
	case functions == 0:
		return data
	case utf8.RuneCountInString(both) <= width:
		return both
	}
	return data + " …"
}

// addOperands adds a row for the run's result. Before the end, it adds a row for each nameless record in hand that is
// too large to read in the expression.
func addOperands(t *tree.Tree, named []view.Binding) {
	if row, ok := resultRow(t); ok {
		addCompact(t, row)
		return
	}
	f, held := t.Peek(0)
	if f == nil || f.Role != state.Gathering {
		return
	}
	for _, v := range held[max(0, len(held)-view.ListedItems):] {
		v = v.Deref()
		hasName := slices.ContainsFunc(named, func(b view.Binding) bool { return b.Place().Value.Deref() == v })
		if _, size := v.Parts(); size > 0 && !hasName && !t.Fits(v, view.QuotedWidth/2) {
			addCompact(t, tree.Row{Name: t.Say("view.operand"), Link: " = ", Subject: why.AboutEntity(v)})
		}
	}
}

// resultRow describes the value of a finished run, if it has parts to look into.
func resultRow(t *tree.Tree) (tree.Row, bool) {
	if !hasResult(t.Observer) || !t.Unfolds(t.Result().Deref()) {
		return tree.Row{}, false
	}
	return tree.Row{Name: t.Say("view.result"), Link: " = ", Subject: why.AboutEntity(t.Result().Deref())}, true
}

// hasResult reports whether the run has finished with a value.
func hasResult(o *view.Observer) bool {
	hasValue := o.Program().Result == ast.ResultValue || o.Program().Result == ast.ResultNamed
	return o.Mode() == state.Finished && o.Failure() == nil && hasValue && !o.Result().IsNone()
}

// addCompact adds a folded row. A port's stream is only named, since the ports' pane shows it, and a large record is
// given its label in Store.
func addCompact(t *tree.Tree, row tree.Row) {
	v := why.PlaceOf(row.Subject).Value.Deref()
	room := max(t.Width-utf8.RuneCountInString(row.Name+row.Link), 1)
	switch shape, size := v.Parts(); {
	case size == 0, t.Dialect.StringsAreLists && view.AsText(v, room) != "":
	case streams.PortOf(t.Observer, v) != nil:
		row.Value = t.Say("view.stream-of", streams.PortName(t.Observer, streams.PortOf(t.Observer, v)))
	case t.Fits(v, room):
	case shape.Form == ast.Object && t.EntityName(v) != "":
		row.Value = t.Heading(v) + " " + t.Called(v.Ref().(store.Entity))
	case shape != store.ListCell && (shape.Form == ast.Term || shape.Form == ast.Object):
		row.Value = t.Called(v.Ref().(store.Entity)) + " " + t.Heading(v)
	default:
		label := notate.Label(v.Ref().(store.Entity)) + " "
		row.Value = label + t.LabelStyle.Brief(v, max(room-len(label), 1))
	}
	t.Add(row, nil, false)
}
