package picture

import (
	"slices"
	"strconv"
	"strings"

	"paso/tui/internal/canvas"
)

// A face is how one node looks. Without a frame it is a single row, after a cell for its mark.
type face struct {
	size  Point
	frame frame
	// title and footer are in the frame's borders.
	title, footer canvas.Line
	rows          []row
	// body is where the node proper starts, after its names, and stem the column at which wires meet it from above and below.
	body, stem int
	changed    bool
	// below and beside are the fields that leave it downwards and to the right.
	below  []int
	beside []exit
}

type frame uint8

const (
	bare frame = iota
	solid
	dashed
)

// A row of a face shows the field with a number, counting from 1, or else 0.
type row struct {
	text    canvas.Line
	field   int
	changed bool
}

// An exit is a field that leaves from a row of a face.
type exit struct{ field, y int }

const (
	pointer    = "●"
	shownNames = 3
	// The room that is kept for the names of a tree's node, and for the caption of its root.
	nameRoom = 2
	rootRoom = 11
	// longestRow is the width of data past which a record takes a row for each field.
	longestRow = 20
)

func label(n Node) string {
	if n.ID < 0 {
		return ""
	}
	return "#" + strconv.FormatInt(n.ID, 10)
}

// words joins the spans that have text with spaces.
func words(spans ...canvas.Span) (line canvas.Line) {
	for _, span := range spans {
		if span.Text != "" && line != nil {
			line = append(line, canvas.Span{Text: " "})
		}
		if span.Text != "" {
			line = append(line, span)
		}
	}
	return line
}

func span(ink canvas.Ink, text string) canvas.Span { return canvas.Span{Text: text, Ink: ink} }

func caption(n Node, labelled bool) []canvas.Span {
	names := strings.Join(n.Names[:min(len(n.Names), shownNames)], ",")
	if len(n.Names) > shownNames {
		names += "…"
	}
	spans := []canvas.Span{span(canvas.Accent, names)}
	if names == "" && n.Alias != "" {
		spans[0] = span(canvas.Dim, "("+n.Alias+")")
	}
	if labelled {
		spans = append(spans, span(canvas.Dim, label(n)))
	}
	return spans
}

func content(f Field) canvas.Span {
	switch {
	case f.To >= 0:
		return span(canvas.Plain, pointer)
	case f.Changed:
		return span(canvas.Good, f.Text)
	case f.Text == "□":
		return span(canvas.Notice, f.Text)
	}
	return span(canvas.Strong, f.Text)
}

// leaf returns the face of some text that stands for no node.
func leaf(text canvas.Span, changed bool) *face {
	return bareFace(nil, canvas.Line{text}, 0, changed)
}

// bareFace keeps room for names, so that a short one moves nothing as it passes from node to node.
func bareFace(names, body canvas.Line, room int, changed bool) *face {
	if names != nil {
		names = names.Add(canvas.Plain, " ")
	}
	if pad := room - names.Width(); pad > 0 {
		names = canvas.Text(canvas.Plain, strings.Repeat(" ", pad)).Join(names)
	}
	start := 1 + names.Width()
	return &face{size: Point{start + body.Width(), 1}, rows: []row{{text: names.Join(body)}}, body: start, stem: start + (body.Width()-1)/2, changed: changed}
}

func framedFace(n Node, title, footer canvas.Line, rows []row) *face {
	if rows == nil {
		rows = []row{{}}
	}
	width := max(title.Width(), footer.Width())
	for _, r := range rows {
		width = max(width, r.text.Width())
	}
	f := &face{size: Point{width + 4, len(rows) + 2}, frame: solid, title: title, footer: footer, rows: rows, changed: n.Changed}
	if n.ID < 0 || n.Kind == Slot {
		f.frame = dashed
	}
	f.stem = (f.size.X - 1) / 2
	return f
}

// A style says how much room a picture spends on each node.
type style uint8

const (
	framed style = iota // every node has a frame
	plain               // only what takes several rows has
	terse               // and the leaves of a tree do without their empty branches
	tight               // and no room is kept for names, or to centre a node over its branches
	listed              // and a tree has a row for each node, under its parent, with no empty branches
)

// A standing is a node's place in a picture, on which its caption depends.
type standing uint8

const (
	inner  standing = iota
	shared          // it shows its ID
	root            // and its alias
	standings
)

func newFace(n Node, look style, as standing) *face {
	roomy, labelled := look == framed, as != inner
	if as != root && n.Kind != Box {
		n.Alias = ""
	}
	switch n.Kind {
	case Term:
		return termFace(n, look, as)
	case Link, Pair:
		return cellFace(n, roomy, labelled)
	case Box:
		return boxFace(n)
	case Slot:
		name := canvas.Text(canvas.Keyword, n.Label)
		if roomy {
			return framedFace(n, name, nil, nil)
		}
		return bareFace(nil, canvas.Text(canvas.Keyword, "□ ").Join(name), 0, n.Changed)
	default:
		return bareFace(words(caption(n, true)...), canvas.Text(canvas.Plain, n.Label), 0, n.Changed)
	}
}

func termFace(n Node, look style, as standing) *face {
	var below []int
	var rows []row
	data, changed := []canvas.Span{span(canvas.Plain, n.Label)}, n.Changed
	for i, f := range n.Fields {
		if f.To >= 0 || f.IsBranch {
			below = append(below, i)
			continue
		}
		rows = append(rows, fieldRow(n, i))
		data, changed = append(data, content(f)), changed || f.Changed
	}
	if n.Closed {
		data = append(data, span(canvas.Dim, "…"))
	}
	var f *face
	switch {
	case look != framed && (len(rows) < 2 || below != nil && words(data...).Width() <= longestRow):
		room := nameRoom
		if as == root && len(below) > 1 && n.ID >= 0 {
			room = rootRoom
		}
		if look >= tight {
			room = 0
		}
		f = bareFace(words(caption(n, as != inner)...), words(data...), room, changed)
	case len(rows) < 2:
		body := data[:1]
		if rows != nil {
			body = append(body[:1:1], rows[0].text...)
			body = slices.Insert(body, 1, span(canvas.Plain, " "))
		} else {
			body = words(data...)
		}
		f = framedFace(n, words(caption(n, true)...), nil, []row{{text: body, changed: changed && !n.Changed}})
	default:
		f = framedFace(n, words(append(caption(n, true), data[0])...), nil, rows)
	}
	goesUnsaid := func(i int) bool { return n.Fields[i].IsEmpty && !n.Fields[i].Changed }
	if look < terse || as == root || slices.ContainsFunc(below, func(i int) bool { return !goesUnsaid(i) }) {
		f.below = below
	}
	if look == listed {
		f.below = slices.DeleteFunc(f.below, func(i int) bool { return goesUnsaid(i) && n.Fields[i].Name != "" })
	}
	return f
}

func fieldRow(n Node, i int) row {
	f := n.Fields[i]
	text := canvas.Line{content(f)}
	if f.Name != "" {
		text = canvas.Text(canvas.Plain, f.Name+":").Join(text)
	}
	return row{text, i + 1, f.Changed}
}

func cellFace(n Node, roomy, labelled bool) *face {
	body, changed := canvas.Text(canvas.Dim, "…"), n.Changed
	var below []int
	var goesOn bool
	if len(n.Fields) == 2 {
		head, tail := n.Fields[0], n.Fields[1]
		body, changed = canvas.Line{content(head)}, changed || head.Changed && head.To < 0
		if head.To >= 0 {
			below = []int{0}
		}
		goesOn = n.Kind == Link || tail.To >= 0 && head.To < 0
		if n.Kind == Pair {
			body = body.Add(canvas.Plain, ", ").Join(canvas.Line{content(tail)})
			if tail.To >= 0 && !goesOn {
				below = append(below, 1)
			}
		}
	}
	names := words(caption(n, labelled)...)
	var f *face
	switch {
	case roomy:
		f = framedFace(n, names, nil, []row{{text: body, changed: changed && !n.Changed}})
	case n.Kind == Pair:
		f = bareFace(names, canvas.Text(canvas.Plain, "(").Join(body).Add(canvas.Plain, ")"), 0, changed)
	default:
		f = bareFace(names, canvas.Text(canvas.Dim, "│").Join(body).Add(canvas.Dim, "│"), 0, changed)
	}
	if !roomy && len(below) == 1 {
		f.stem = f.body + 1
	}
	f.below = below
	if goesOn {
		f.beside = []exit{{1, f.size.Y / 2}}
	}
	return f
}

// boxFace puts the branches of a tree below it. Any other pointer leaves from its own row, so a linked list runs to the right.
func boxFace(n Node) *face {
	var below []int
	for i, f := range n.Fields {
		if f.IsBranch {
			below = append(below, i)
		}
	}
	if len(below) < 2 {
		below = nil
	}
	var rows []row
	var beside []exit
	for i, f := range n.Fields {
		if slices.Contains(below, i) {
			continue
		}
		r := fieldRow(n, i)
		if f.Name != "" {
			r.text[0].Text += " "
		}
		rows = append(rows, r)
		if f.To >= 0 {
			beside = append(beside, exit{i, len(rows)})
		}
	}
	if n.Closed {
		rows = []row{{text: canvas.Text(canvas.Dim, "…")}}
	}
	title := words(append(caption(n, true), span(canvas.Plain, n.Label))...)
	var footer canvas.Line
	if n.Methods != nil {
		methods := canvas.Text(canvas.Dim, strings.Join(n.Methods, "() ")+"()")
		if below == nil {
			footer = methods.Clip(max(framedFace(n, title, nil, rows).size.X-4, longestRow*2/3))
		}
	}
	f := framedFace(n, title, footer, rows)
	f.below, f.beside = below, beside
	return f
}
