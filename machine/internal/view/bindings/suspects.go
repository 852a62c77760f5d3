package bindings

import (
	"cmp"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/streams"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
)

// Suspects lists what is worth asking Why about, each opened to its parts: the result or the operands that have no
// name, the data in scope, the free variables, and then the data of the callers. What was printed comes first once the
// run is over, and otherwise last.
func Suspects(o *view.Observer, options tree.View) []tree.Row {
	o = o.AtLevel(options.Level)
	t, all := tree.New(o, options), o.InScope(o.EnvAt(options.Level), view.MaxScanned)
	t.SpellsRecords = true
	open := func(row tree.Row) { t.Add(row, nil, t.WorthOpening(why.PlaceOf(row.Subject).Value.Deref())) }
	if startsFromOutput(o) {
		addPrinted(t)
	}
	if hasResult(o) {
		open(tree.Row{Name: t.Say("view.result"), Link: " = ", Subject: why.AboutResult(o)})
	}
	if options.Level == 0 {
		for _, row := range operandRows(t) {
			open(row)
		}
	}
	own := slices.DeleteFunc(slices.Clone(all), func(b view.Binding) bool { return !isData(o, b.Place().Value) })
	data := slices.DeleteFunc(slices.Clone(own), view.Binding.IsFree)
	if o.Program().Result == ast.ResultGlobals {
		// What was assigned last is most likely the answer.
		slices.SortStableFunc(data, func(a, b view.Binding) int { return cmp.Compare(b.Place().At, a.Place().At) })
	}
	data = append(data, slices.DeleteFunc(own, func(b view.Binding) bool { return !b.IsFree() })...)
	addBindings(t, data, all, func(row tree.Row) {
		row.Owner = nil
		open(row)
	})
	addBindings(t, callersData(o, all), nil, func(row tree.Row) {
		row.Owner, row.Note = nil, t.Say("view.callers")
		open(row)
	})
	if !startsFromOutput(o) {
		addPrinted(t)
	}
	return slices.DeleteFunc(t.Lines, func(row tree.Row) bool { return !row.Subject.Exists() })
}

// isData reports whether a value is worth asking about: it is not a function, a class, a port or a port's stream.
func isData(o *view.Observer, v store.Value) bool {
	return !v.IsNone() && v.Kind() != store.KindFunction && v.Kind() != store.KindClass &&
		v.Kind() != store.KindPort &&
		streams.PortOf(o, v.Deref()) == nil
}

// callersData returns the callers' names that have values, but for those that a nearer scope also declares.
func callersData(o *view.Observer, inScope []view.Binding) (data []view.Binding) {
	met := map[string]bool{}
	for _, b := range inScope {
		met[b.Name()] = met[b.Name()] || !b.Place().Value.IsNone()
	}
	for _, env := range o.CallerEnvs() {
		for _, b := range o.InScope(env, view.Page) {
			if !met[b.Name()] && isData(o, b.Place().Value) && !b.IsFree() {
				met[b.Name()], data = true, append(data, b)
			}
		}
	}
	return data
}

// operandRows describes the values that the current call has computed and not yet used. Each row is named for the
// expression that gave the value, which is the row's Owner.
func operandRows(t *tree.Tree) (rows []tree.Row) {
	for depth := range view.ListedItems {
		f, held := t.Peek(depth)
		if f != nil && f.Role == state.TryingRules {
			return append(rows, argumentRows(t, f.Latest(held))...)
		} else if f == nil || f.Role.IsCall() {
			break
		}
		end, isKnown := why.LastDelivery(t.Observer, f, len(held))
		if !isKnown {
			continue
		}
		for i := max(0, len(held)-view.ListedItems); i < len(held); i++ {
			c, v := f.Code.Operands[i], held[i]
			_, isScope := v.AsEnv()
			isComputed := c.Class != state.Literal && !c.IsName() && !ast.IsInvented(c.Node)
			if isScope || !isComputed || !isData(t.Observer, v) || v.IsFree() {
				continue
			}
			subject := why.AboutOperand(f.Code.Operands[:len(held)], i, v, end)
			rows = append(
				rows,
				tree.Row{Name: view.Excerpt(c, c.Node, t.Width*2/3), Link: " = ", Owner: c.Node, Subject: subject},
			)
		}
	}
	return rows
}

// argumentRows describes the arguments of a call whose rules are being tried, since no name stands for them yet.
func argumentRows(t *tree.Tree, call state.Call) (rows []tree.Row) {
	operands := call.Site.Operands
	if len(operands) != len(call.Arguments)+1 {
		return nil
	}
	for i, argument := range call.Arguments {
		if isData(t.Observer, argument.Value) {
			subject := why.AboutOperand(operands, i+1, argument.Value, call.Start-1)
			rows = append(rows, tree.Row{Name: t.Say("cause.argument"), Link: " = ", Subject: subject})
		}
	}
	return rows
}
