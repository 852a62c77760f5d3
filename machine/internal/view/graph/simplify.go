package graph

import (
	"slices"
	"unicode/utf8"
)

// A branch identifies one field of all the records of a family.
type branch struct{ family, name string }

// simplify finds the trees, and writes on one line each small value whose parts nothing else points to.
func (g *grapher) simplify() {
	trees := g.markBranches()
	g.absorbed = make([]bool, len(g.vertices))
	visited := make([]bool, len(g.vertices))
	// The graph is bounded, and so is this recursion.
	var visit func(i int)
	visit = func(i int) {
		v := g.vertices[i]
		if visited[i] || !v.isRead || v.Kind == SmallNode {
			return
		}
		visited[i] = true
		_, isRecord := v.value.AsRecord()
		isSmall := isRecord && !trees[v.family] && !v.Closed && !v.isCut && !g.Open[v.ID]
		for _, f := range v.Fields {
			if f.To != NoNode {
				visit(f.To)
				isSmall = isSmall && g.isPrivate(f.To)
			}
		}
		if isSmall {
			_, isSmall = g.style.Whole(v.value, g.Width)
		}
		g.absorb(v, isSmall)
		if v.isCut {
			v.Fields = append(v.Fields, Field{Text: "…", To: NoNode})
		}
	}
	for _, i := range g.order {
		visit(i)
	}
}

// isPrivate reports whether a vertex is small, and has one parent and no name.
func (g *grapher) isPrivate(i int) bool {
	v := g.vertices[i]
	return v.Kind == SmallNode && v.parents == 1 && v.Names == nil && !v.inHand
}

// absorb writes the parts that need no node of their own as text inside their parent. If whole is set, the parent
// becomes one line too.
func (g *grapher) absorb(v *vertex, whole bool) {
	for i := range v.Fields {
		f := &v.Fields[i]
		if f.To != NoNode && g.isPrivate(f.To) {
			part, isTail := g.vertices[f.To], v.Kind == ListNode && i == 1
			if whole || isTail || utf8.RuneCountInString(part.Label) <= fieldWidth {
				g.absorbed[f.To] = true
				f.Text, f.To, f.Changed = part.Label, NoNode, f.Changed || part.Changed && !v.Changed
				f.IsBranch = f.IsBranch || v.Kind == TermNode
			}
		}
	}
	if whole {
		v.Changed = v.Changed || slices.ContainsFunc(v.Fields, func(f Field) bool { return f.Changed })
		v.Kind, v.Label, v.Fields = SmallNode, g.style.Brief(v.value, g.Width), nil
	}
}

// markBranches marks the fields that give a tree its shape, and returns the families that are trees. A field is a
// branch if it ever leads to another record of the same family, or holds an atom that stands for an empty tree.
func (g *grapher) markBranches() (trees map[string]bool) {
	trees = map[string]bool{}
	branches, empty := map[branch]bool{}, map[branch]bool{}
	each := func(do func(v *vertex, f *Field, isAtom bool)) {
		for _, v := range g.vertices {
			for i := 0; i < len(v.Fields) && v.family != ""; i++ {
				_, isAtom := v.held[i].Atom()
				_, isBool := v.held[i].Bool()
				do(v, &v.Fields[i], isAtom && !isBool)
			}
		}
	}
	each(func(v *vertex, f *Field, _ bool) {
		if f.To != NoNode && g.vertices[f.To].family == v.family {
			trees[v.family], branches[branch{v.family, f.Name}] = true, true
		}
	})
	each(func(v *vertex, f *Field, isAtom bool) {
		isTwin := func(other Field) bool { return other.Name != f.Name && other.Text == f.Text }
		if isAtom &&
			(branches[branch{v.family, f.Name}] || v.Kind == TermNode && slices.ContainsFunc(v.Fields, isTwin)) {
			empty[branch{v.family, f.Text}] = true
		}
	})
	each(func(v *vertex, f *Field, isAtom bool) {
		if isAtom && empty[branch{v.family, f.Text}] {
			branches[branch{v.family, f.Name}], f.IsEmpty = true, true
		}
	})
	each(func(v *vertex, f *Field, _ bool) { f.IsBranch = f.IsBranch || branches[branch{v.family, f.Name}] })
	return trees
}
