package picture

import (
	"cmp"
	"slices"
	"sort"

	"paso/tui/internal/canvas"
)

// A Picture is a graph that has been laid out.
type Picture struct {
	Size Point
	// Omitted counts the nodes that there was no room for.
	Omitted int
	// omittedNear counts the omitted nodes that are near.
	omittedNear int
	// cutsTree means that the omitted nodes include a finished node of a tree.
	cutsTree bool
	roots    []part
}

// omit records that there is no room for a node.
func (p *Picture) omit(n Node) {
	p.Omitted++
	if n.IsNear {
		p.omittedNear++
	}
	isInTree := n.Kind == Term && slices.ContainsFunc(n.Fields, func(f Field) bool { return f.IsBranch })
	p.cutsTree = p.cutsTree || isInTree && n.ID >= 0
}

// A planner lays out subsets of a graph's nodes in one style, to find the largest that fits a room.
type planner struct {
	graph Graph
	room  Point
	look  style
	// faces caches each node's face for each position.
	faces [][positions]*face

	shown, placed []bool
	parents       []int
	hasArrows     bool
}

const (
	// roomyHeight is the least height at which every node gets a frame, provided that all still fit.
	roomyHeight = 14
	// firstTry is how many nodes are laid out together at first. After the first node that does not fit, secondChances
	// more nodes are tried one at a time.
	secondChances = 16
	firstTry      = 32
	// A graph of up to smallGraph nodes is tried in denser styles, if that shows its trees whole.
	smallGraph = 48
)

func newPlanner(g Graph, room Point, look style) *planner {
	return &planner{
		graph: g, room: room, look: look, faces: make([][positions]*face, len(g)), shown: make([]bool, len(g)),
	}
}

func (p *planner) fits(picture Picture) bool {
	return picture.Size.X <= p.room.X && picture.Size.Y <= p.room.Y
}

// planFirst lays out the first count nodes.
func (p *planner) planFirst(count int) Picture {
	for i, n := range p.graph {
		p.shown[i] = i < count && n.Kind != Unread
	}
	return p.plan()
}

// Fit lays out as much of a graph as fits in a room, and folds the rest. It fails if the first node does not fit.
func Fit(g Graph, room Point) (Picture, bool) {
	if picture, ok := fitWhole(g, room); ok {
		return picture, true
	}
	picture, ok := newPlanner(g, room, terse).planMost()
	if picture.omittedNear > 0 && g.suitsParagraphs() {
		if denser, fits := paragraphs(g, room); fits && (!ok || denser.omittedNear < picture.omittedNear) {
			return denser, true
		}
	}
	if !picture.cutsTree || g.hasUnread() || len(g) > smallGraph {
		return picture, ok
	}
	for _, look := range []style{tight, listed} {
		if denser, ok := newPlanner(g, room, look).planMost(); ok && !denser.cutsTree {
			return denser, true
		}
	}
	return picture, ok
}

// fitWhole lays out a whole graph in a roomy style, if it fits. It fails for a room lower than roomyHeight: such a room
// keeps to one style, so that the picture does not jump from step to step.
func fitWhole(g Graph, room Point) (Picture, bool) {
	if room.Y >= roomyHeight && !g.hasUnread() {
		for _, look := range []style{framed, plain} {
			p := newPlanner(g, room, look)
			if picture := p.planFirst(len(g)); p.fits(picture) {
				return picture, true
			}
		}
	}
	return Picture{}, false
}

// hasUnread reports whether the graph has nodes that were not read from the store.
func (g Graph) hasUnread() bool {
	return slices.ContainsFunc(g, func(n Node) bool { return n.Kind == Unread })
}

// planMost lays out as many of the most important nodes as fit, and reports whether the first node is among them.
func (p *planner) planMost() (Picture, bool) {
	// Doubling keeps the cost proportional to what fits. The whole graph may fit where a part does not, so it is tried
	// too unless it is much larger.
	limit := firstTry
	for limit < len(p.graph) && p.fits(p.planFirst(limit)) {
		limit *= 2
	}
	if len(p.graph) <= 2*limit {
		if picture := p.planFirst(len(p.graph)); p.fits(picture) {
			return picture, true
		}
	}
	count := sort.Search(min(limit, len(p.graph)), func(n int) bool { return !p.fits(p.planFirst(n + 1)) })
	best := p.planFirst(count)
	// A node may take less room once its parent is shown, so the nodes that did not fit are tried twice.
	for round, gained := 0, true; round < 2 && gained; round++ {
		gained = false
		for i := count; i < min(count+secondChances, len(p.graph)) && p.graph[i].Kind != Unread; i++ {
			if !p.shown[i] && !p.isCutOff(i) {
				p.shown[i] = true
				if picture := p.plan(); p.fits(picture) {
					best, gained = picture, true
				} else {
					p.shown[i] = false
				}
			}
		}
	}
	return best, p.shown[0]
}

// isCutOff reports whether a node would be a stray fragment. That is so if it is unfinished and points to an unfinished
// node that is hidden, or if all its more important parents are hidden.
func (p *planner) isCutOff(i int) (cutOff bool) {
	isHiddenAndUnfinished := func(f Field) bool { return f.To >= 0 && p.graph[f.To].ID < 0 && !p.shown[f.To] }
	if n := p.graph[i]; n.ID < 0 && slices.ContainsFunc(n.Fields, isHiddenAndUnfinished) {
		return true
	}
	for parent, n := range p.graph[:i] {
		if slices.ContainsFunc(n.Fields, func(f Field) bool { return f.To == i }) {
			if p.shown[parent] {
				return false
			}
			cutOff = true
		}
	}
	return cutOff
}

// Spread lays out a whole graph, for the user to pan over. If the graph has unread nodes, its top would be too wide to
// follow, so Spread takes only the nodes that fit the room and the pinned nodes.
func Spread(g Graph, room Point) Picture {
	if picture, ok := fitWhole(g, room); ok {
		return picture
	}
	p := newPlanner(g, room, terse)
	if !g.hasUnread() {
		return p.planFirst(len(g))
	}
	p.planMost()
	p.shown[0] = true
	for i, n := range g {
		if n.Pinned && n.Kind != Unread {
			p.shown[i] = true
			for _, f := range n.Fields {
				if f.To >= 0 && g[f.To].Kind != Unread {
					p.shown[f.To] = true
				}
			}
		}
	}
	return p.plan()
}

// plan lays out the shown nodes. Each node goes under the first parent that reaches it, starting from the oldest root,
// so old nodes stay put and new nodes point to them.
func (p *planner) plan() Picture {
	var picture Picture
	p.placed, p.parents, p.hasArrows = make([]bool, len(p.graph)), make([]int, len(p.graph)), false
	var order []int
	for i, n := range p.graph {
		if !p.shown[i] {
			picture.omit(n)
			continue
		}
		order = append(order, i)
		for _, f := range n.Fields {
			if f.To >= 0 {
				p.parents[f.To]++
			}
		}
	}
	// Nodes with no parent become roots first. A cycle has no such node, so it starts at a node that has a name.
	rank := func(i int) int {
		switch n := p.graph[i]; {
		case p.parents[i] == 0 && n.ID >= 0:
			return 0
		case p.parents[i] == 0:
			return 1
		case n.Names != nil:
			return 2
		}
		return 3
	}
	slices.SortFunc(order, func(i, j int) int {
		return cmp.Or(rank(i)-rank(j), cmp.Compare(p.graph[i].ID, p.graph[j].ID))
	})
	for _, i := range order {
		if !p.placed[i] {
			picture.roots = append(picture.roots, part{shape: p.shape(i, true, ownTrunk)})
		}
	}
	p.pack(&picture)
	return picture
}

func (p *planner) face(i int, isRoot bool) *face {
	as := inner
	if isRoot {
		as = root
	} else if p.parents[i] > 1 {
		as = shared
	}
	if p.faces[i][as] == nil {
		p.faces[i][as] = newFace(p.graph[i], p.look, as)
	}
	return p.faces[i][as]
}

// shape lays out a node and its descendants. If its branches are listed, trunk is the column from which their wire
// leaves.
func (p *planner) shape(i int, isRoot bool, trunk int) *shape {
	n := p.graph[i]
	p.placed[i] = true
	s := newShape(p.face(i, isRoot), i, Key{ID: n.ID}, whole)
	below, beside := make([]part, 0, len(s.below)), make([]part, 0, len(s.beside))
	isListed := p.look == listed && n.Kind == Term
	for _, field := range s.below {
		child, next := part{isListed: isListed}, ownTrunk
		if n.Kind == Term || n.Kind == Box {
			child.name = n.Fields[field].Name
		}
		if isListed {
			next = 1 - child.lead()
		}
		child.shape = p.target(i, field, next)
		below = append(below, child)
	}
	for _, e := range s.beside {
		beside = append(beside, part{shape: p.target(i, e.field, ownTrunk), isBeside: true, row: e.y})
	}
	if isListed {
		s.list(below, trunk)
	} else {
		s.hang(below, p.look < tight)
	}
	s.attach(beside)
	return s
}

// target returns the shape for what a field holds.
func (p *planner) target(i, field, trunk int) *shape {
	f := p.graph[i].Fields[field]
	switch {
	case f.To < 0:
		text := content(f)
		if text.Ink == canvas.Strong {
			text.Ink = canvas.Plain
		}
		return newShape(leaf(text, f.Changed), i, Key{p.graph[i].ID, field + 1}, whole)
	case !p.shown[f.To]:
		return newShape(leaf(span(canvas.Dim, "…"), p.graph[f.To].Changed), f.To, Key{ID: p.graph[f.To].ID}, folded)
	case p.placed[f.To]:
		p.hasArrows = true
		name := label(p.graph[f.To])
		if p.graph[f.To].Kind == Slot {
			name = p.graph[f.To].Label
		}
		return newShape(leaf(span(canvas.Notice, name), false), f.To, Key{}, reference)
	}
	return p.shape(f.To, false, trunk)
}

// pack places the roots. Trees come first and stand side by side, so that lists coming and going below do not move
// them.
func (p *planner) pack(picture *Picture) {
	isTree := func(root part) bool { return root.below != nil }
	weight := func(root part) int {
		switch {
		case isTree(root):
			return 0
		case p.graph[root.node].Kind == Small:
			return 2
		}
		return 1
	}
	slices.SortStableFunc(picture.roots, func(a, b part) int { return weight(a) - weight(b) })
	const gap = 2
	// A tree that reached into the corner of another tree would read as part of it, so trees keep to their bounding
	// boxes.
	var taken, boxes outline
	for i := range picture.roots {
		root := &picture.roots[i]
		bounds, height := root.outline.bounds(), len(root.outline)
		root.at = Point{-bounds.left, len(taken)}
		// An arrow needs a row to pass between two lists.
		if i > 0 && root.frame == bare && (p.hasArrows || isTree(*root)) && weight(*root) < 2 {
			root.at.Y++
		}
		if isTree(*root) || root.at.Y+height > p.room.Y {
			lowest := len(taken)
			if root.at.Y+height <= p.room.Y {
				lowest--
			}
			for y := 0; y <= lowest && (y == 0 || y+height <= p.room.Y); y++ {
				x := taken.clear(root.outline, y, gap, -bounds.left)
				if isTree(*root) {
					x = boxes.clear(root.outline.box(), y, gap, x)
				} else if i > 1 && isTree(picture.roots[1]) { // a list must not stand between two trees
					x = boxes.clear(root.outline, y, gap, x)
				}
				if x+bounds.right <= p.room.X {
					root.at = Point{x, y}
					break
				}
			}
		}
		for len(taken) < root.at.Y {
			taken = append(taken, extent{})
		}
		taken = taken.with(root.outline, root.at)
		if isTree(*root) {
			boxes = boxes.with(root.outline.box(), root.at)
		}
		picture.Size = Point{max(picture.Size.X, root.at.X+bounds.right), len(taken)}
	}
}

// walk visits each shape with the place of its corner, parents first.
func (p Picture) walk(visit func(s *shape, at Point)) {
	var from func(parts []part, origin Point)
	from = func(parts []part, origin Point) {
		for _, part := range parts {
			visit(part.shape, origin.plus(part.at))
			from(part.parts, origin.plus(part.at))
		}
	}
	from(p.roots, Point{})
}

// Items returns the parts that can be selected, each node before its fields and its descendants.
func (p Picture) Items() (items []Item) {
	foldedAlready := map[Key]bool{}
	p.walk(func(s *shape, at Point) {
		if s.role == reference || foldedAlready[s.key] {
			return
		}
		if s.role == folded {
			foldedAlready[s.key] = true
		}
		text := s.title.String() + " " + s.footer.String()
		items = append(items, Item{s.key, Rect{at, s.size}, s.node, s.role == folded, text})
		node := len(items) - 1
		for y, r := range s.rows {
			if r.field == 0 {
				items[node].Text += " " + r.text.String()
			} else {
				cells := Rect{at.plus(Point{0, y + 1}), Point{s.size.X, 1}}
				items = append(items, Item{Key{s.key.ID, r.field}, cells, s.node, false, r.text.String()})
			}
		}
	})
	return items
}
