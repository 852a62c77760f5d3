package picture

import (
	"strings"

	"paso/tui/internal/canvas"
)

// Draw returns the part of the picture that is in a window, with an item selected.
func (p Picture) Draw(window Rect, selected Key) []canvas.Line {
	if window.Size.X <= 0 || window.Size.Y <= 0 {
		return nil
	}
	s := &sheet{Rect: window, cells: make([]cell, window.Size.X*window.Size.Y)}
	targets := map[int]Rect{}
	var arrows []arrow
	p.walk(func(sh *shape, at Point) {
		if sh.role == whole && sh.key.Field == 0 {
			targets[sh.node] = sh.target(at)
		}
		if sh.role != reference && window.overlaps(Rect{at, sh.size}) {
			s.drawFace(sh, at, selected)
		}
	})
	p.walk(func(sh *shape, at Point) {
		for i, part := range sh.parts {
			var end arrow
			switch {
			case part.isUnwired:
				continue
			case part.isBeside:
				end = s.wireBeside(sh, at, part)
			case part.isListed:
				end = s.wireListed(at, part)
			default:
				end = s.wireBelow(sh, at, part)
			}
			if part.role == reference {
				end.to, end.name = targets[part.node], part.rows[0].text
				arrows = append(arrows, end)
			}
			if !part.isBeside && !part.isListed && i == len(sh.below)-1 {
				s.nameBranches(sh, at)
			}
		}
	})
	s.drawArrows(arrows)
	return s.lines()
}

// indent returns how many blank cells a face with no frame starts with, not counting the cell for its mark.
func (f *face) indent() int {
	if first := f.rows[0].text; f.frame == bare && len(first) > 0 && strings.TrimSpace(first[0].Text) == "" {
		return len(first[0].Text)
	}
	return 0
}

// target returns the cells at which an arrow may point.
func (f *face) target(at Point) Rect {
	if f.frame != bare {
		return Rect{at, f.size}
	}
	start := f.indent() + 1
	return Rect{at.plus(Point{start, 0}), Point{f.size.X - start, 1}}
}

func mark(changed, selected bool) canvas.Line {
	switch {
	case selected:
		return canvas.Text(canvas.Accent, "›")
	case changed:
		return canvas.Text(canvas.Good, "•")
	}
	return canvas.Text(canvas.Plain, " ")
}

func marked(text canvas.Line, changed, selected bool) canvas.Line {
	if selected {
		text = canvas.Text(canvas.Cursor, text.String())
	}
	return mark(changed, selected).Join(text)
}

func (s *sheet) drawFace(sh *shape, at Point, selected Key) {
	isSelected := selected == sh.key
	if sh.frame == bare {
		text := sh.rows[0].text
		if sh.indent() > 0 {
			text = text[1:]
		}
		s.write(at.plus(Point{sh.indent(), 0}), marked(text, sh.changed, isSelected))
		if !sh.changed && !isSelected {
			*s.cell(at.plus(Point{sh.indent(), 0})) = cell{}
		}
		return
	}
	ink, far := canvas.Dim, at.plus(sh.size).minus(Point{1, 1})
	if isSelected {
		ink = canvas.Accent
	} else if sh.changed {
		ink = canvas.Good
	}
	s.wire(ink, at, Point{far.X, at.Y}, far, Point{at.X, far.Y}, at)
	for y := at.Y; y <= far.Y; y++ {
		for x := at.X; x <= far.X; x++ {
			c := s.cell(Point{x, y})
			c.isSolid, c.isFrame, c.isDashed = true, true, sh.frame == dashed
		}
	}
	if sh.title != nil {
		s.write(at.plus(Point{1, 0}), marked(sh.title, sh.changed, isSelected).Add(canvas.Plain, " "))
	} else if sh.changed || isSelected {
		s.write(at.plus(Point{1, 0}), mark(sh.changed, isSelected))
	}
	if sh.footer != nil {
		s.write(Point{at.X + 1, far.Y}, marked(sh.footer, false, false).Add(canvas.Plain, " "))
	}
	for y, r := range sh.rows {
		s.write(at.plus(Point{1, y + 1}), marked(r.text, r.changed, r.field > 0 && selected == Key{sh.key.ID, r.field}))
	}
}

// wireBelow draws the wire to a part below its parent, and returns the start of an arrow that could continue it.
func (s *sheet) wireBelow(sh *shape, at Point, p part) arrow {
	from, to := at.plus(Point{sh.stem, sh.size.Y - 1}), at.plus(p.at).plus(Point{p.stem, 0})
	s.wire(canvas.Dim, from, Point{from.X, from.Y + 1}, Point{to.X, from.Y + 1}, to)
	if p.name != "" { // an arrow that crossed this wire would read as a part of the name
		for x := min(from.X, to.X); x <= max(from.X, to.X); x++ {
			s.cell(Point{x, from.Y + 1}).isSolid = true
		}
	}
	return arrow{from: to, heading: south, nameAt: at.plus(p.at).plus(Point{1, 0})}
}

// wireListed draws the wire to a listed part, with the part's name. The rows leave no room for an arrow to continue it.
func (s *sheet) wireListed(at Point, p part) arrow {
	corner := at.plus(Point{p.turn, p.at.Y + p.entry(0)})
	s.wire(canvas.Dim, at.plus(Point{p.turn, p.row}), corner, corner.plus(Point{p.lead(), 0}))
	s.write(corner.plus(Point{1, 0}), canvas.Text(canvas.Dim, p.name))
	nameAt := at.plus(p.at).plus(Point{1, 0})
	return arrow{from: nameAt, heading: south, nameAt: nameAt, isNamed: true}
}

// nameBranches writes each branch's name on its wire, on the side nearer the parent.
func (s *sheet) nameBranches(sh *shape, at Point) {
	for i, p := range sh.parts[:len(sh.below)] {
		x := p.at.X + p.stem + 1
		if len(sh.below) == 1 {
			x++
		} else if i > 0 {
			x -= 1 + canvas.Width(p.name)
		}
		s.write(at.plus(Point{x, sh.size.Y}), canvas.Text(canvas.Dim, p.name))
	}
}

func (s *sheet) wireBeside(sh *shape, at Point, p part) arrow {
	from := at.plus(Point{sh.size.X - 1, p.row})
	to := at.plus(p.at).plus(Point{p.indent() - 1, p.entry(p.row - p.at.Y)})
	if sh.frame != bare {
		// The wire starts at the dot, if the row ends in one.
		if text := sh.rows[p.row-1].text; strings.HasSuffix(text.String(), pointer) {
			from.X = at.X + 1 + text.Width()
		}
	}
	s.wire(canvas.Dim, from, Point{at.X + p.turn, from.Y}, Point{at.X + p.turn, to.Y}, to)
	if p.role != reference {
		s.sign(to, canvas.Dim, headSigns[east])
		s.cell(to.plus(directions[east])).isSolid = true
	}
	return arrow{from: to, heading: east, nameAt: to.plus(Point{2, 0})}
}
