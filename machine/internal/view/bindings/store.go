package bindings

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/streams"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/why"
)

// A root is a compound that the program can reach directly.
type root struct {
	value store.Value
	names []string
}

// storeRoots returns the compounds that are in hand, or have a name here or in a caller. Data comes before closures,
// and older before newer.
func storeRoots(o *view.Observer, level int) []*root {
	var roots []*root
	index := map[store.Ref]*root{}
	add := func(v store.Value, names ...string) {
		v = v.Deref()
		if !hasRow(v) {
			return
		}
		if index[v.Ref()] == nil {
			index[v.Ref()] = &root{value: v}
			roots = append(roots, index[v.Ref()])
		}
		index[v.Ref()].names = append(index[v.Ref()].names, names...)
	}
	for _, b := range o.InScope(o.EnvAt(level), view.MaxScanned) {
		add(b.Place().Value, b.Name())
	}
	for _, v := range o.InHand() {
		add(v)
	}
	for _, env := range o.CallerEnvs() {
		for _, b := range o.InScope(env, view.Page) {
			if r := index[b.Place().Value.Deref().Ref()]; r == nil || r.names == nil {
				add(b.Place().Value, o.Say("view.in-a-caller", b.Name()))
			}
		}
	}
	rank := func(r *root) int64 {
		if closure, ok := r.value.AsClosure(); ok {
			return closure.ID
		}
		return r.value.Ref().(store.Entity).Identify().ID - math.MaxInt64
	}
	slices.SortFunc(roots, func(a, b *root) int { return cmp.Compare(rank(a), rank(b)) })
	return roots
}

// Store describes the records, lists, cells, objects and closures that the program can reach by a name or has in hand.
func Store(o *view.Observer, options tree.View) []tree.Row {
	o = o.AtLevel(options.Level)
	t, roots := tree.New(o, options), storeRoots(o, options.Level)
	if options.WithoutStreams {
		roots = slices.DeleteFunc(roots, func(r *root) bool { return streams.IsPart(o, r.value) })
	}
	t.OwnRows = map[store.Ref]bool{}
	for _, r := range roots {
		t.OwnRows[r.value.Ref()] = true
	}
	for i := 0; i < len(roots) && !t.IsFull(); i++ {
		r := roots[i]
		entity := r.value.Ref().(store.Entity)
		row := tree.Row{Name: notate.Label(entity), Link: " ", Note: o.Say("view.in-hand")}
		row.Subject = why.AboutEntity(r.value)
		if r.names != nil {
			row.Note = "← " + strings.Join(r.names[:min(len(r.names), view.ListedItems)], ", ")
		}
		t.Add(row, nil, t.WorthOpening(r.value))
	}
	return t.Lines
}

// hasRow reports whether Store lists a value.
func hasRow(v store.Value) bool {
	switch v.Ref().(type) {
	case *store.Record, *store.Object, *store.Cell, *store.Closure:
		return !view.IsModule(v)
	}
	return view.IsContainer(v)
}
