package picture

import (
	"cmp"
	"slices"

	"paso/tui/internal/canvas"
)

// Boxes spend most of their cells on frames, labels and wires. Where that would hide the values that matter, each node
// is written as a paragraph instead, with a link for each wire:
//
//	self #6 id: 1  next: →#7
//	A #15 account owner: ana
//	  balance: cell 150

const (
	// paragraphIndent is where the later lines of a paragraph start.
	paragraphIndent = 2
	// partsInLine is the most nodes that one field writes in place of links.
	partsInLine = 8
)

// suitsParagraphs reports whether the data that matters has objects or cells, and no tree, whose shape is its point.
func (g Graph) suitsParagraphs() bool {
	hasBox := false
	for _, n := range g {
		if n.IsNear && (n.ID < 0 || n.forks()) {
			return false
		}
		hasBox = hasBox || n.IsNear && n.Kind == Box
	}
	return hasBox
}

// forks reports whether a node is part of a tree. A node with a single branch is only a link in a chain.
func (n Node) forks() bool {
	branches, goesOn := 0, false
	for _, f := range n.Fields {
		if f.IsBranch {
			branches, goesOn = branches+1, goesOn || f.To >= 0
		}
	}
	return goesOn && branches > 1
}

// A writer lays out a graph as paragraphs.
type writer struct {
	graph   Graph
	width   int
	parents []int
	// written marks the nodes that have a paragraph, or are part of one.
	written []bool
}

// paragraphs lays out as many of the most important nodes as fit, and reports whether the first is among them. The near
// nodes stand above the others, oldest first so that they stay put.
func paragraphs(g Graph, room Point) (picture Picture, ok bool) {
	w := writer{graph: g, width: room.X, parents: make([]int, len(g)), written: make([]bool, len(g))}
	for _, n := range g {
		for _, f := range n.Fields {
			if f.To >= 0 {
				w.parents[f.To]++
			}
		}
	}
	for i, n := range g {
		if w.written[i] || n.Kind == Unread || n.Kind == Slot && w.parents[i] > 0 || w.isInLater(i) {
			continue
		}
		before := slices.Clone(w.written)
		s := w.paragraph(i)
		if picture.Size.Y+len(s.outline) > room.Y || s.outline.bounds().right > room.X {
			w.written = before
			break
		}
		picture.roots = append(picture.roots, part{shape: s})
		picture.Size = Point{max(picture.Size.X, s.outline.bounds().right), picture.Size.Y + len(s.outline)}
	}
	remoteness := func(p part) int {
		if g[p.node].IsNear {
			return 0
		}
		return 1
	}
	slices.SortFunc(picture.roots, func(a, b part) int {
		return cmp.Or(remoteness(a)-remoteness(b), cmp.Compare(a.key.ID, b.key.ID))
	})
	for i, y := 0, 0; i < len(picture.roots); i++ {
		picture.roots[i].at.Y, y = y, y+len(picture.roots[i].outline)
	}
	for i, n := range g {
		if !w.written[i] {
			picture.omit(n)
		}
	}
	return picture, w.written[0]
}

// goesInLine reports whether a node is written in the field that points to it: a free variable, or a cell, a list cell
// or a small value that has no name and no other parent.
func (w *writer) goesInLine(i int) bool {
	n := w.graph[i]
	isCell := n.Kind == Box && len(n.Fields) == 1 && n.Fields[0].Name == ""
	isPrivate := w.parents[i] == 1 && n.Names == nil && !n.Closed
	return n.Kind == Slot || isPrivate && (isCell || n.Kind == Link || n.Kind == Small)
}

// isInLater reports whether a node is left to the paragraph of a parent that comes soon after it.
func (w *writer) isInLater(i int) bool {
	return w.goesInLine(i) && slices.ContainsFunc(w.graph[i+1:min(i+1+partsInLine, len(w.graph))], func(n Node) bool {
		return n.Kind != Link && slices.ContainsFunc(n.Fields, func(f Field) bool { return f.To == i })
	})
}

// paragraph lays out a node: its caption, and then its fields, as many to a line as fit.
func (w *writer) paragraph(i int) *shape {
	n := w.graph[i]
	w.written[i] = true
	heading := joinWords(append(caption(n, true), span(canvas.Plain, n.Label))...)
	if n.Closed {
		heading = heading.Add(canvas.Dim, " …")
	}
	s := newShape(bareFace(nil, heading.Clip(w.width-1), 0, n.Changed), i, Key{ID: n.ID}, whole)
	at := Point{s.size.X, 0}
	for field, f := range n.Fields {
		var text canvas.Line
		if n.Kind == Link && field > 0 {
			text = canvas.Text(canvas.Dim, "| ")
		} else if n.Kind != Link && f.Name != "" {
			text = canvas.Text(canvas.Plain, f.Name+": ")
		}
		value, changed := w.value(f, partsInLine)
		text = text.Join(value).Clip(w.width - paragraphIndent - 1)
		p := part{shape: newShape(bareFace(nil, text, 0, changed), i, Key{n.ID, field + 1}, whole), isUnwired: true}
		if at.X+p.size.X > w.width {
			at = Point{paragraphIndent, at.Y + 1}
		}
		p.at, at.X = at, at.X+p.size.X+1
		s.parts, s.outline = append(s.parts, p), s.outline.with(p.outline, p.at)
	}
	return s
}

// value writes what a field holds, with at most the given number of nodes in line, and reports whether any has changed.
func (w *writer) value(f Field, nodes int) (text canvas.Line, changed bool) {
	if f.To < 0 {
		return canvas.Line{content(f)}, f.Changed
	}
	n := w.graph[f.To]
	if n.Kind != Slot && (nodes == 0 || w.written[f.To] || !w.goesInLine(f.To)) {
		return canvas.Text(canvas.Notice, "→"+label(n)), f.Changed
	}
	w.written[f.To], changed = true, f.Changed || n.Changed
	switch n.Kind {
	case Slot:
		text = canvas.Text(canvas.Keyword, "□ "+n.Label)
	case Box:
		text = canvas.Text(canvas.Plain, n.Label+" ")
	default:
		text = canvas.Text(canvas.Strong, n.Label)
	}
	for i, inner := range n.Fields {
		if i > 0 {
			text = text.Add(canvas.Dim, "|")
		}
		value, isNew := w.value(inner, max(nodes-1, 0))
		text, changed = text.Join(value), changed || isNew
	}
	return text, changed
}
