package picture

import (
	"slices"

	"paso/tui/internal/canvas"
)

// A shape is a face together with its descendants, measured from the face's corner.
type shape struct {
	*face
	// node is the index of the node that the shape draws, stands for or points to, or -1. key is zero if the shape
	// cannot be selected.
	node int
	key  Key
	role role
	// parts holds the shapes below the face, and then those beside it.
	parts   []part
	outline outline
}

type role uint8

const (
	whole     role = iota
	folded         // drawn as "…"
	reference      // the start of an arrow to a node that is drawn elsewhere
)

// A part is a shape at the end of a wire. The field row is where the wire leaves the parent, and the field turn is a
// column. If isBeside is set, the wire bends at that column. If isListed is set, it runs down that column.
type part struct {
	*shape
	at                 Point
	name               string
	isBeside, isListed bool
	row, turn          int
	// isUnwired means that the part is a field in its parent's paragraph, and has no wire.
	isUnwired bool
}

// An outline holds the cells that each row of a shape spans. It has no empty row.
type outline []extent

type extent struct{ left, right int }

func (o outline) with(other outline, at Point) outline {
	o = slices.Grow(o, max(0, at.Y+len(other)-len(o)))
	for y, e := range other {
		o = o.cover(y+at.Y, e.left+at.X, e.right+at.X)
	}
	return o
}

func (o outline) cover(y, left, right int) outline {
	for len(o) <= y {
		o = append(o, extent{left, right})
	}
	o[y] = extent{min(o[y].left, left), max(o[y].right, right)}
	return o
}

// clear returns the first column at which the outline other can start in row y and stay gap cells to the right of o.
// The result is never less than the argument least.
func (o outline) clear(other outline, y, gap, least int) int {
	for i := 0; i < len(other) && y+i < len(o); i++ {
		least = max(least, o[y+i].right+gap-other[i].left)
	}
	return least
}

func (o outline) bounds() extent {
	all := o[0]
	for _, e := range o {
		all = extent{min(all.left, e.left), max(all.right, e.right)}
	}
	return all
}

// box returns the rectangle around an outline, with a spare row under it.
func (o outline) box() outline { return slices.Repeat(outline{o.bounds()}, len(o)+1) }

func newShape(f *face, node int, key Key, as role) *shape {
	s := &shape{face: f, node: node, key: key, role: as, outline: make(outline, 0, f.size.Y+2)}
	for y := range f.size.Y {
		s.outline = s.outline.cover(y, 0, f.size.X)
	}
	return s
}

// hang puts parts side by side below s, as close as their outlines and the names on their wires allow, with s over
// their middle. Unless isCentred is set, s may be off centre, at the point where the names of two branches meet.
func (s *shape) hang(parts []part, isCentred bool) {
	if len(parts) == 0 {
		return
	}
	var below outline
	for i := range parts {
		p := &parts[i]
		if i > 0 {
			before := parts[i-1]
			room := canvas.Width(p.name) + 2
			if i == 1 {
				room += canvas.Width(before.name)
			}
			if len(parts) == 2 && isCentred {
				room = 2*max(canvas.Width(p.name), canvas.Width(before.name)) + 2
			}
			p.at.X = below.clear(p.outline, 0, 1, before.at.X+before.stem+room-p.stem)
		}
		below = below.with(p.outline, p.at)
	}
	first, last := parts[0], parts[len(parts)-1]
	left, right := first.at.X+first.stem, last.at.X+last.stem
	middle := (left + right) / 2
	if len(parts) == 2 {
		middle = min(max(middle, left+1+canvas.Width(first.name)), right-1-canvas.Width(last.name))
	}
	shift := Point{s.stem - middle, s.size.Y + 1}
	if len(parts) == 1 {
		right += 1 + canvas.Width(first.name)
	}
	s.outline = s.outline.cover(s.size.Y, left+shift.X, right+shift.X+1).with(below, shift)
	for i := range parts {
		parts[i].at = parts[i].at.plus(shift)
	}
	s.parts = parts
}

// ownTrunk is the column at which listed branches leave a node that is not itself listed.
const ownTrunk = 1

// lead returns the length of the wire to a listed part, which must hold the part's name.
func (p part) lead() int { return max(canvas.Width(p.name), 2) }

// list puts parts one under another, on a wire that goes down from s. trunk is the wire's column.
func (s *shape) list(parts []part, trunk int) {
	from := s.size.Y - 1
	if trunk != ownTrunk {
		from = s.entry(0) // the wire leaves from under the name of s
	}
	for i := range parts {
		p := &parts[i]
		p.at, p.row, p.turn = Point{trunk + 1 + p.lead(), len(s.outline)}, from, trunk
		s.outline = s.outline.with(p.outline, p.at)
		for y := from; y <= p.at.Y+p.entry(0); y++ {
			s.outline = s.outline.cover(y, trunk, trunk+1)
		}
	}
	s.parts = parts
}

// attach puts parts one above another to the right of s. Wires from lower rows turn sooner, so none cross.
func (s *shape) attach(parts []part) {
	if len(parts) == 0 {
		return
	}
	var beside outline
	for i := range parts {
		p := &parts[i]
		p.at.Y = max(len(beside), p.row-p.entry(p.size.Y))
		for len(beside) < p.at.Y {
			beside = append(beside, extent{0, 1})
		}
		beside = beside.with(p.outline, p.at)
	}
	turns := s.size.X
	if len(parts) > 1 {
		turns = s.outline.bounds().right
	}
	x := s.outline.clear(beside, 0, 1, turns+len(parts)+1)
	if len(parts) > 1 {
		x = turns + len(parts) + 1 - beside.bounds().left
	}
	for i, p := range parts {
		p.at.X, p.turn = x, turns+len(parts)-1-i
		for y := p.row; y <= p.at.Y+p.entry(p.row-p.at.Y); y++ {
			s.outline = s.outline.cover(y, p.turn, x)
		}
		s.parts = append(s.parts, p)
	}
	s.outline = s.outline.with(beside, Point{x, 0})
}

// entry returns the row nearest to y at which a wire can reach the face from the left.
func (f *face) entry(y int) int {
	if f.frame == bare {
		return 0
	}
	return min(max(y, 1), f.size.Y-2)
}
