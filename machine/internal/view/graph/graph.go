// Package graph describes the store as nodes and edges, for a picture to draw.
package graph

import (
	"slices"

	"paso/machine/internal/notate"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/why"
)

// Options says how much of the store to describe as a Graph.
type Options struct {
	// Level chooses the environment, as in a View.
	Level int
	// Nodes bounds the size of the graph, and so its cost. Width is the longest that a value on one line may be.
	Nodes, Width int
	// Open holds, by ID, true for the nodes that the user has opened and false for those closed. Opening a node brings
	// in more nodes.
	Open map[int64]bool
}

// A Graph is the data around what the run is working on. Each thing appears once, and the most relevant come first.
type Graph []Node

// A NodeKind says what a Node is.
type NodeKind uint8

// The kinds of node.
const (
	TermNode   NodeKind = iota // a record
	ListNode                   // a list cell, with its head and its tail
	PairNode                   // a pair
	BoxNode                    // an object, a cell, a sequence, or a closure with what it captures
	FreeNode                   // a free variable
	SmallNode                  // a value that its Label gives whole
	UnreadNode                 // a node that was not read, because Options.Nodes was reached
)

// A Node is a thing in the store, or a record that a frame is building.
type Node struct {
	// ID is the same at every step. It is negative for a record that is still being built.
	ID    int64
	Kind  NodeKind
	Label string
	// Names are the names in scope for the node. Alias is a caller's name for it.
	Names   []string
	Alias   string
	Fields  []Field
	Methods []string
	// Opened means that the node is in the graph because the user opened this node or a node above it.
	Changed, Opened, Closed bool
	// IsNear means that the node is linked to the data that the current call works on.
	IsNear  bool
	Subject why.Subject
}

// A Field holds either a text, in Text, or the index of another node, in To.
type Field struct {
	Name, Text string
	To         int
	// IsBranch means that the field is part of the structure's shape, as an empty subtree is, and not the node's data.
	// IsEmpty means that the field holds the atom that stands for an empty tree.
	IsBranch, IsEmpty, Changed bool
	Subject                    why.Subject
}

// NoNode is the To of a Field that holds Text.
const NoNode = -1

const (
	// fieldsRead is the most fields that are read from a node that the user has not opened. It is also the most names
	// that addCallers reads from each caller's scope.
	fieldsRead = 16
	// openedNodes is the most nodes that are added to the graph when the user opens a node.
	openedNodes = 30
	fieldWidth  = 24
)

// A vertex is a Node while the graph is being made. A Field's To indexes the vertices.
type vertex struct {
	Node
	value store.Value
	// held has the value of each field, or None. family is the same for records with one label, and for objects with
	// the same fields.
	held   []store.Value
	family string
	// distance is how far the vertex is from what the run is working on.
	distance, parents     int
	isRead, inHand, isCut bool
	// written is the last step that gave the vertex a name, or wrote one of its fields.
	written int64
}

// A grapher reads the store outwards from its roots, nearest first.
type grapher struct {
	*view.Observer
	Options
	style    notate.Style
	texts    map[store.Value]string
	vertices []*vertex
	index    map[store.Ref]int
	// queue holds the vertices to read at each distance, and order holds the vertices that have been read.
	queue   [][]int
	order   []int
	streams map[store.Ref]bool
	// absorbed marks the vertices that have become part of another's text.
	absorbed []bool
}

// Of describes what the current call works on and, as far as options.Nodes allows, all else that can be reached.
func Of(o *view.Observer, options Options) Graph {
	o = o.AtLevel(options.Level)
	g := &grapher{
		Observer: o, Options: options, style: o.Style,
		texts: map[store.Value]string{}, index: map[store.Ref]int{}, streams: map[store.Ref]bool{},
	}
	g.style.Labelled = true
	g.addRoots()
	g.explore(options.Nodes, false)
	for i := 0; i < len(g.vertices); i++ {
		if v := g.vertices[i]; options.Open[v.ID] {
			g.queue, v.Opened = nil, true
			g.exploreFrom(i)
		}
	}
	g.simplify()
	g.rank()
	return g.graph()
}

func (g *grapher) exploreFrom(i int) {
	g.enqueue(i, 0)
	for _, f := range g.vertices[i].Fields {
		if f.To != NoNode {
			g.enqueue(f.To, 1)
		}
	}
	g.explore(openedNodes, true)
}

// isNode reports whether a value is drawn as a thing of its own, rather than written where it is held.
func (g *grapher) isNode(v store.Value) bool {
	switch ref := v.Ref().(type) {
	case *store.Record, *store.Object, *store.Cell, *store.Variable:
		return !view.IsModule(v)
	case *store.Closure:
		return g.carriesData(ref)
	}
	return view.IsContainer(v)
}

// carriesData reports whether a closure is a piece of state, such as a counter, and not only a declared function.
func (g *grapher) carriesData(closure *store.Closure) bool {
	if env, slot := closure.Env.Find(closure.Func.Called); env != nil && env.Slots[slot].Value.Closure() == closure {
		return false
	}
	return len(g.capturedData(closure)) > 0
}

func (g *grapher) capturedData(closure *store.Closure) []view.Binding {
	return slices.DeleteFunc(g.Captures(closure), func(b view.Binding) bool { return !isData(b.Place().Value.Deref()) })
}

func isData(v store.Value) bool {
	switch v.Ref().(type) {
	case *store.Closure, store.Builtin, *store.Routine, *store.ObjectClass, *store.Port, *store.Variable:
		return false
	}
	return !v.IsNone()
}

// meet returns the vertex of a value, and queues the vertex to be read at a distance.
func (g *grapher) meet(v store.Value, distance int) int {
	i, known := g.index[v.Ref()]
	if !known {
		id := v.Ref().(store.Entity).Identify()
		i, g.index[v.Ref()] = len(g.vertices), len(g.vertices)
		node := Node{ID: id.ID, Kind: UnreadNode, Changed: id.Born == g.Steps(), Subject: why.AboutEntity(v)}
		g.vertices = append(g.vertices, &vertex{Node: node, value: v})
	}
	g.enqueue(i, distance)
	return i
}

func (g *grapher) enqueue(i, distance int) {
	for len(g.queue) <= distance {
		g.queue = append(g.queue, nil)
	}
	g.queue[distance] = append(g.queue[distance], i)
}

func (g *grapher) explore(count int, opened bool) {
	for distance := 0; distance < len(g.queue); distance++ {
		for n := 0; n < len(g.queue[distance]) && count > 0; n++ {
			i := g.queue[distance][n]
			if v := g.vertices[i]; !v.isRead {
				v.isRead, v.distance, v.Opened = true, distance, opened
				g.order = append(g.order, i)
				g.read(v)
				count--
			}
		}
	}
}

func (g *grapher) isStream(v store.Value) bool { return g.streams[v.Ref()] }

// graph numbers the vertices that were not absorbed: first those that were read, in that order, and then the unread.
func (g *grapher) graph() Graph {
	nodes := make(Graph, 0, len(g.vertices))
	places := make([]int, len(g.vertices))
	add := func(i int) {
		places[i] = len(nodes)
		nodes = append(nodes, g.named(g.vertices[i]))
	}
	for _, i := range g.order {
		if !g.absorbed[i] {
			add(i)
		}
	}
	for i, v := range g.vertices {
		if !v.isRead {
			v.Kind, v.Fields = UnreadNode, nil
			add(i)
		}
	}
	for _, n := range nodes {
		for i, f := range n.Fields {
			if f.To != NoNode {
				n.Fields[i].To = places[f.To]
			}
		}
	}
	return nodes
}

// named returns a vertex's node. A port or an object has its own name first, whichever names are in scope.
func (g *grapher) named(v *vertex) Node {
	node := v.Node
	if own := view.Name(g.EntityName(v.value)); own != "" && v.Kind != SmallNode {
		others := slices.DeleteFunc(slices.Clone(node.Names), func(name string) bool { return name == own })
		node.Names = slices.Insert(others, 0, own)
	}
	return node
}
