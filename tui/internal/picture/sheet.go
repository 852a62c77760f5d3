package picture

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"paso/tui/internal/canvas"
)

// A sheet is the cells of a picture that are in view. What is drawn outside it is dropped.
type sheet struct {
	Rect
	cells   []cell
	outside cell
}

// A cell holds either text or wires to some of its sides.
type cell struct {
	text  string
	wires sides
	ink   canvas.Ink
	// isSolid keeps arrows out. isCovered means that the cell is the second half of a wide character.
	isSolid, isCovered, isFrame, isDashed bool
}

type sides uint8

const (
	up sides = 1 << iota
	right
	down
	left
)

var (
	wireSigns  = strings.Split(" ,│,─,╰,│,│,╭,├,─,╯,─,┴,╮,┤,┬,┼", ",")
	dashSigns  = map[sides]string{up | down: "┊", left | right: "┄"}
	headSigns  = [4]string{"▲", "▶", "▼", "◀"}
	directions = [4]Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}
)

// The indexes of directions.
const (
	north = iota
	east
	south
	west
)

func side(direction int) sides { return 1 << (direction % 4) }

func (s *sheet) index(p Point) int { return (p.Y-s.At.Y)*s.Size.X + p.X - s.At.X }

func (s *sheet) cell(p Point) *cell {
	if !s.Holds(p) {
		return &s.outside
	}
	return &s.cells[s.index(p)]
}

func (s *sheet) sign(p Point, ink canvas.Ink, sign string) {
	*s.cell(p) = cell{text: sign, ink: ink, isSolid: true}
}

func (s *sheet) write(p Point, line canvas.Line) {
	for _, span := range line {
		for text := span.Text; text != ""; {
			cluster, width := ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
			text = text[len(cluster):]
			for i := range width {
				s.sign(Point{p.X + i, p.Y}, span.Ink, " ")
			}
			if width > 0 && s.Holds(p) && s.Holds(Point{p.X + width - 1, p.Y}) {
				s.cell(p).text = cluster
				for i := 1; i < width; i++ {
					s.cell(Point{p.X + i, p.Y}).isCovered = true
				}
			}
			p.X += width
		}
	}
}

// wire draws straight lines through points, each of which shares a row or a column with the next.
func (s *sheet) wire(ink canvas.Ink, points ...Point) {
	for i, to := range points[1:] {
		for at := points[i]; at != to; {
			direction := north
			switch {
			case to.X > at.X:
				direction = east
			case to.X < at.X:
				direction = west
			case to.Y > at.Y:
				direction = south
			}
			s.join(at, side(direction), ink)
			at = at.plus(directions[direction])
			s.join(at, side(direction+2), ink)
		}
	}
}

func (s *sheet) join(p Point, to sides, ink canvas.Ink) {
	c := s.cell(p)
	if c.wires == 0 && c.text == "" {
		c.ink = ink
	}
	c.wires |= to
}

func (c cell) String() string {
	switch {
	case c.isCovered:
		return ""
	case c.text != "":
		return c.text
	case c.isDashed && dashSigns[c.wires] != "":
		return dashSigns[c.wires]
	}
	return wireSigns[c.wires]
}

func (s *sheet) lines() []canvas.Line {
	lines := make([]canvas.Line, s.Size.Y)
	for y := range lines {
		var text strings.Builder
		cells := s.cells[y*s.Size.X : (y+1)*s.Size.X]
		for x, c := range cells {
			text.WriteString(c.String())
			if x == len(cells)-1 || cells[x+1].ink != c.ink {
				lines[y] = append(lines[y], span(c.ink, text.String()))
				text.Reset()
			}
		}
	}
	return lines
}
