package picture

import (
	"slices"

	"paso/tui/internal/canvas"
)

// An arrow continues from the end of a wire to a node that is drawn elsewhere. If the arrow cannot be drawn, the node's
// name is written instead.
type arrow struct {
	from    Point
	heading int
	to      Rect
	name    canvas.Line
	nameAt  Point
	// isNamed means that the name is always written instead of the arrow.
	isNamed bool
}

const (
	turnCost  = 2
	crossCost = 6
	// branchTurns is the most turns that an arrow may make if it leaves a tree's branch for a node that has no frame.
	branchTurns = 3
	// detour is how far an arrow may stray from the rectangle between its ends. routeWork is how many cells may be
	// tried for all the arrows of a sheet.
	detour    = 12
	routeWork = 40_000
)

func (s *sheet) drawArrows(arrows []arrow) {
	reserve := func(a arrow, solid bool) {
		s.cell(a.from).isSolid = solid
		for x := min(a.nameAt.X-1, a.from.X+1); x < a.nameAt.X+a.name.Width(); x++ {
			s.cell(Point{x, a.nameAt.Y}).isSolid = solid
		}
	}
	for _, a := range arrows {
		reserve(a, true)
	}
	r := router{sheet: s, work: routeWork}
	for _, a := range arrows {
		reserve(a, false)
		if path, heading := r.route(a); path != nil && a.isEasy(path) {
			s.wire(canvas.Notice, path...)
			s.sign(path[0], canvas.Notice, headSigns[heading])
			continue
		}
		s.write(a.nameAt, a.name)
		if a.heading == east {
			s.sign(a.from, canvas.Dim, headSigns[east])
		} else {
			s.sign(a.nameAt.minus(Point{1, 0}), canvas.Notice, "→")
		}
	}
}

// isEasy reports whether following a path is easier for the reader than looking for the node's name.
func (a arrow) isEasy(path []Point) bool {
	turns := 0
	for i := 2; i < len(path); i++ {
		if path[i].minus(path[i-1]) != path[i-1].minus(path[i-2]) {
			turns++
		}
	}
	if len(path) > 1 && path[len(path)-2].minus(a.from) != directions[a.heading] {
		turns++
	}
	return a.heading != south || a.to.Size.Y > 1 || turns <= branchTurns
}

// A router finds the cheapest path for an arrow through the free cells. The path may cross a straight wire.
type router struct {
	*sheet
	work int
	// cameFrom holds, for each cell and heading that has been reached, the previous heading plus 1.
	cameFrom []uint8
}

type move struct {
	at              Point
	heading, before int
}

// route returns the cells of an arrow from its head back to its start, and which way the head points.
func (r *router) route(a arrow) (path []Point, heading int) {
	if a.isNamed || !r.Holds(a.from) || !r.overlaps(a.to) || r.work <= 0 {
		return nil, 0
	}
	corner := Point{min(a.from.X, a.to.At.X) - detour, min(a.from.Y, a.to.At.Y) - detour}
	far := Point{max(a.from.X, a.to.At.X+a.to.Size.X) + detour, max(a.from.Y, a.to.At.Y+a.to.Size.Y) + detour}
	region := Rect{corner, far.minus(corner)}
	if r.cameFrom == nil {
		r.cameFrom = make([]uint8, 4*len(r.cells))
	}
	clear(r.cameFrom)
	// This is Dijkstra's algorithm with a bucket for each cost. Any one move costs less than the number of buckets, so
	// they form a ring.
	var buckets [turnCost + crossCost + 2][]move
	buckets[0] = []move{{a.from, a.heading, a.heading}}
	for cost, waiting := 0, 1; waiting > 0 && r.work > 0; cost++ {
		bucket := &buckets[cost%len(buckets)]
		for _, m := range *bucket {
			waiting--
			came := &r.cameFrom[4*r.index(m.at)+m.heading]
			if *came != 0 {
				continue
			}
			*came = uint8(m.before) + 1 //nolint:gosec // there are only four directions
			r.work--
			onWire := m.at != a.from && r.cell(m.at).wires != 0
			if !onWire && pointsAt(m, a.to) {
				return r.trace(m, a), m.heading
			}
			for _, turn := range [...]int{0, 1, 3} {
				next := move{heading: (m.heading + turn) % 4, before: m.heading}
				next.at = m.at.plus(directions[next.heading])
				price, ok := r.price(next)
				if !ok || turn != 0 && onWire || !region.Holds(next.at) || next.at == a.from || r.grazes(next, a.to) {
					continue
				}
				later := &buckets[(cost+price)%len(buckets)]
				*later = append(*later, next)
				waiting++
			}
		}
		*bucket = (*bucket)[:0]
	}
	return nil, 0
}

// pointsAt reports whether an arrowhead at m would touch the target somewhere other than a corner of its frame.
func pointsAt(m move, target Rect) bool {
	ahead := m.at.plus(directions[m.heading])
	in := ahead.minus(target.At)
	isCorner := target.Size.Y > 1 && (in.X == 0 || in.X == target.Size.X-1) && (in.Y == 0 || in.Y == target.Size.Y-1)
	return target.Holds(ahead) && !isCorner
}

// grazes reports whether a move would pass right beside the corner of a branch, or a label, that the arrow does not
// point at.
func (r *router) grazes(m move, target Rect) bool {
	for _, direction := range [...]int{east, west} {
		beside := m.at.plus(directions[direction])
		if !r.Holds(beside) || m.heading == direction && target.Holds(beside) {
			continue
		}
		if c := r.cell(beside); c.isSolid && !c.isFrame {
			return true
		}
	}
	return false
}

func (r *router) price(m move) (price int, ok bool) {
	if !r.Holds(m.at) || r.cameFrom[4*r.index(m.at)+m.heading] != 0 {
		return 0, false
	}
	c := r.cell(m.at)
	price = 1
	if m.heading != m.before {
		price += turnCost
	}
	if c.wires != 0 {
		price += crossCost
	}
	return price, !c.isSolid && (c.wires == 0 || c.wires == side(m.heading+1)|side(m.heading+3))
}

func (r *router) trace(m move, a arrow) []Point {
	path := []Point{m.at}
	for at, heading := m.at, m.heading; at != a.from; {
		at, heading = at.minus(directions[heading]), int(r.cameFrom[4*r.index(at)+heading])-1
		path = append(path, at)
	}
	return slices.Clip(path)
}
