package picture

import (
	"slices"
	"strconv"
	"strings"

	"paso/tui/internal/canvas"
)

// A face is the drawing of one node alone. A face with no frame is a single row, after one cell for the mark of a
// changed or selected node.
type face struct {
	size  Point
	frame frame
	// title and footer are written in the frame's borders.
	title, footer canvas.Line
	rows          []row
	// body is the column where the node's content starts, after its names. stem is the column where wires meet the face
	// from above and below.
	body, stem int
	changed    bool
	// below and beside hold the fields whose wires leave downwards and to the right.
	below  []int
	beside []exit
}

type frame uint8

const (
	bare frame = iota
	solid
	dashed
)

// A row is one line of a face. field is the number of the field that it shows, counting from 1, or else 0.
type row struct {
	text    canvas.Line
	field   int
	changed bool
}

// An exit is a field whose wire leaves to the right from row y of a face.
type exit struct{ field, y int }

const (
	pointer    = "●"
	shownNames = 3
	// nameRoom and rootRoom are the columns kept for the names of a tree's node, and for the caption of its root.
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

// joinWords joins the spans that are not empty with spaces.
func joinWords(spans ...canvas.Span) (line canvas.Line) {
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

// leaf returns the face of a text that is not a node.
func leaf(text canvas.Span, changed bool) *face {
	return bareFace(nil, canvas.Line{text}, 0, changed)
}

// bareFace returns a face with no frame. The argument room is how many columns to keep for names, so that the layout
// stays still as a short name moves from node to node.
func bareFace(names, body canvas.Line, room int, changed bool) *face {
	if names != nil {
		names = names.Add(canvas.Plain, " ")
	}
	if pad := room - names.Width(); pad > 0 {
		names = canvas.Text(canvas.Plain, strings.Repeat(" ", pad)).Join(names)
	}
	start := 1 + names.Width()
	return &face{
		size: Point{start + body.Width(), 1}, rows: []row{{text: names.Join(body)}}, body: start,
		stem: start + (body.Width()-1)/2, changed: changed,
	}
}

func framedFace(n Node, title, footer canvas.Line, rows []row) *face {
	if rows == nil {
		rows = []row{{}}
	}
	width := max(title.Width(), footer.Width())
	for _, r := range rows {
		width = max(width, r.text.Width())
	}
	f := &face{frame: solid, title: title, footer: footer, rows: rows, changed: n.Changed}
	f.size = Point{width + 4, len(rows) + 2}
	if n.ID < 0 || n.Kind == Slot {
		f.frame = dashed
	}
	f.stem = (f.size.X - 1) / 2
	return f
}

// A style says how much room a picture spends on each node. Each style is denser than the one before.
type style uint8

const (
	framed style = iota // every node has a frame
	plain               // only a node of several rows has a frame
	terse               // as plain, and the leaves of a tree omit their empty branches
	tight               // as terse, with no room kept for names or for centring a node over its branches
	listed              // as tight, and a tree is an indented list with no empty branches
)

// A position is a node's place in the graph, which decides its caption.
type position uint8

const (
	inner  position = iota
	shared          // a node with several parents shows its ID
	root            // a root shows its ID and its alias
	positions
)

func newFace(n Node, look style, as position) *face {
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
		return bareFace(joinWords(caption(n, true)...), canvas.Text(canvas.Plain, n.Label), 0, n.Changed)
	}
}

func termFace(n Node, look style, as position) *face {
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
	case look != framed && (len(rows) < 2 || below != nil && joinWords(data...).Width() <= longestRow):
		room := nameRoom
		if as == root && len(below) > 1 && n.ID >= 0 {
			room = rootRoom
		}
		if look >= tight {
			room = 0
		}
		f = bareFace(joinWords(caption(n, as != inner)...), joinWords(data...), room, changed)
	case len(rows) < 2:
		body := data[:1]
		if rows != nil {
			body = append(body[:1:1], rows[0].text...)
			body = slices.Insert(body, 1, span(canvas.Plain, " "))
		} else {
			body = joinWords(data...)
		}
		f = framedFace(n, joinWords(caption(n, true)...), nil, []row{{text: body, changed: changed && !n.Changed}})
	default:
		f = framedFace(n, joinWords(append(caption(n, true), data[0])...), nil, rows)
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
	names := joinWords(caption(n, labelled)...)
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

// boxFace puts the branches of a tree below it. Any other pointer leaves from its own row, so a linked list runs to the
// right.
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
	title := joinWords(append(caption(n, true), span(canvas.Plain, n.Label))...)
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
