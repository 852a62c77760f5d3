package machine

import (
	"cmp"
	"slices"
	"strings"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A root is a compound that the program can reach directly.
type root struct {
	value value
	names []string
}

// heldFrames is how many frames' operands count as being in hand.
const heldFrames = 4

// inHand returns the values that are on their way somewhere and may have no name.
func (m *Machine) inHand() []value {
	var values []value
	if f, _ := m.peek(0); m.mode == finished || m.mode == reducing && f.role.isCall() {
		values = append(values, m.result)
	}
	for skip := range heldFrames {
		if f, held := m.peek(skip); f != nil && f.role != counting {
			values = append(values, held[max(0, len(held)-page):]...)
		}
	}
	return values
}

// callerEnvs returns the environments of the nearest calls in progress, and the outermost one.
func (m *Machine) callerEnvs() (envs []*store.Env) {
	looked := 0
	for f := range m.all() {
		if looked++; len(envs) == heldFrames || looked > page {
			break
		} else if f.role.isCall() {
			envs = append(envs, f.env)
		}
	}
	if outermost, _ := m.peek(max(m.depth()-1, 0)); outermost != nil && envs != nil {
		envs = append(envs, outermost.env)
	}
	return envs
}

// roots returns the compounds that are named, here or in a caller, or in hand, oldest first, with closures after data.
func (m *Machine) roots(level int) []*root {
	var roots []*root
	index := map[store.Ref]*root{}
	add := func(v value, names ...string) {
		v = v.Deref()
		switch v.Ref.(type) {
		case *store.Record, *store.Object, *store.Cell, *store.Closure:
			if index[v.Ref] == nil {
				index[v.Ref] = &root{value: v}
				roots = append(roots, index[v.Ref])
			}
			index[v.Ref].names = append(index[v.Ref].names, names...)
		}
	}
	for _, b := range m.inScope(m.envAt(level), scanned) {
		add(b.place().Value, b.name())
	}
	for _, v := range m.inHand() {
		add(v)
	}
	for _, env := range m.callerEnvs() {
		for _, b := range m.inScope(env, page) {
			if r := index[b.place().Value.Deref().Ref]; r == nil || r.names == nil {
				add(b.place().Value, b.name()+" in a caller")
			}
		}
	}
	rank := func(r *root) int64 {
		if closure, ok := r.value.Ref.(*store.Closure); ok {
			return closure.ID
		}
		return r.value.Ref.(store.Entity).Identify().ID - End
	}
	slices.SortFunc(roots, func(a, b *root) int { return cmp.Compare(rank(a), rank(b)) })
	return roots
}

// Store describes the records, lists, cells, objects and closures that the program can reach by a name or has in hand.
func (m *Machine) Store(view View) []Row {
	t, roots := m.newTree(view), m.roots(view.Level)
	t.later = map[store.Ref]bool{}
	for _, r := range roots {
		t.later[r.value.Ref] = true
	}
	for i := 0; i < len(roots) && !t.full(); i++ {
		r := roots[i]
		entity := r.value.Ref.(store.Entity)
		row := Row{Name: notate.Label(entity), Link: " ", Note: "in hand"}
		row.Subject = Subject{name: row.Name, place: store.Place{Value: r.value, At: entity.Identify().Born}}
		if r.names != nil {
			row.Note = "← " + strings.Join(r.names[:min(len(r.names), listedItems)], ", ")
		}
		t.add(row, nil, t.worthOpening(r.value))
	}
	return t.rows
}

// Uses says which kinds of thing a program can make, so that a screen can leave out the rest.
type Uses struct{ Store, Ports, Pipelines, Unification bool }

// Uses looks through the program.
func (m *Machine) Uses() Uses {
	uses := Uses{Unification: m.Signals()&Unifies != 0}
	for _, c := range m.codes {
		switch n := c.node.(type) {
		case *ast.Record, *ast.List, *ast.Func, *ast.Equation:
			uses.Store = true
		case *ast.For:
			uses.Store = uses.Store || n.Collect
		case *ast.Pipeline:
			uses.Pipelines = true
		case *ast.Prim:
			uses.Store = uses.Store || n.Primitive.Op == ast.NewCell || n.Primitive.Op == ast.NewPort
			uses.Ports = uses.Ports || n.Primitive.Op == ast.NewPort
		}
	}
	return uses
}
