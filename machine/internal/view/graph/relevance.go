package graph

import (
	"cmp"
	"slices"
)

// holdersShown is how many links are followed back from a node that the last step touched, to show whose it is.
const holdersShown = 2

// rank orders the vertices by relevance, which decides what a picture keeps when it is short of room. First comes what
// the last step touched, then what is linked to the current call's data, and then the rest. Each vertex brings along
// the vertices that hold its values.
func (g *grapher) rank() {
	holders := make([][]int, len(g.vertices))
	for _, i := range g.order {
		for _, f := range g.vertices[i].Fields {
			if f.To != NoNode {
				holders[f.To] = append(holders[f.To], i)
			}
		}
	}
	g.markNear(holders)

	nearestFirst, ranked := g.order, make([]bool, len(g.vertices))
	g.order = make([]int, 0, len(nearestFirst))
	var add func(i int)
	add = func(i int) {
		if ranked[i] || !g.vertices[i].isRead {
			return
		}
		ranked[i], g.order = true, append(g.order, i)
		for _, f := range g.vertices[i].Fields {
			if f.To != NoNode && !f.IsBranch && g.vertices[f.To].holdsOnlyValues() {
				add(f.To)
			}
		}
	}
	addAll := func(keep func(v *vertex) bool) {
		for _, i := range nearestFirst {
			if keep(g.vertices[i]) && !g.absorbed[i] {
				add(i)
			}
		}
	}
	addAll((*vertex).isTouched)
	for _, i := range slices.Clone(g.order) {
		for links := 0; links < holdersShown && g.vertices[i].Names == nil && holders[i] != nil; links++ {
			i = holders[i][0]
			add(i)
		}
	}
	// Of the current call's own values, the last to be written stays in view through the steps that change nothing.
	own := 0
	for own < len(nearestFirst) && g.vertices[nearestFirst[own]].distance == 0 {
		own++
	}
	slices.SortStableFunc(nearestFirst[:own], func(i, j int) int {
		return cmp.Compare(g.vertices[j].written, g.vertices[i].written)
	})
	addAll(func(v *vertex) bool { return v.inHand })
	addAll(func(v *vertex) bool { return v.IsNear })
	addAll(func(*vertex) bool { return true })
}

// markNear marks all that is linked, in either direction, to the data that the current call works on.
func (g *grapher) markNear(holders [][]int) {
	// The graph is bounded, and so is this recursion.
	var mark func(i int)
	mark = func(i int) {
		v := g.vertices[i]
		if v.IsNear {
			return
		}
		v.IsNear = true
		for _, f := range v.Fields {
			if f.To != NoNode {
				mark(f.To)
			}
		}
		for _, holder := range holders[i] {
			mark(holder)
		}
	}
	for _, i := range g.order {
		if v := g.vertices[i]; v.distance < outerDistance || v.ID < 0 || v.isTouched() {
			mark(i)
		}
	}
}

// isTouched reports whether the last step made, named or changed a vertex.
func (v *vertex) isTouched() bool {
	return v.Changed || slices.ContainsFunc(v.Fields, func(f Field) bool { return f.Changed })
}

// holdsOnlyValues reports whether a vertex is a cell, an object or a small value that points to nothing.
func (v *vertex) holdsOnlyValues() bool {
	return (v.Kind == BoxNode || v.Kind == SmallNode) &&
		!slices.ContainsFunc(v.Fields, func(f Field) bool { return f.To != NoNode })
}
