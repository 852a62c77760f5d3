package pane

import (
	"cmp"
	"slices"

	"paso/machine"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// BookStore shows the store of the book's machine, oldest first and several variables to a line, and then μ. If it is
// short of rows, it shows what the last step changed and what the next step uses before anything else.
var BookStore = &Kind{
	Title: "screen.store",
	New:   func() Pane { return &bookStorePane{} },
	Rows: func(m scene.Machine) int {
		lines, _ := (&bookStorePane{}).Draw(scene.Scene{Machine: m}, measuredRoom)
		return len(lines)
	},
	Keys: func(scene.Scene) map[string]words.ID {
		return map[string]words.ID{"down": "bookscreen.brief-variable", "z": "key.brief-zoom"}
	},
}

var _ interface {
	Scroller
	Clicker
	Searcher
	Chooser
} = &bookStorePane{}

type bookStorePane struct {
	temporaryCursor
	// The choice is the row at a position of the store.
	position int
}

// unreachableSign marks a variable that nothing reaches.
const unreachableSign = "†"

// A storeItem is a row of the store, drawn, and the cell at which it starts.
type storeItem struct {
	position int
	row      machine.BookRow
	lines    []canvas.Line
	width    int
	cell
}

func (p *bookStorePane) Choice(s scene.Scene) scene.Choice {
	if p.hasChoice(s) {
		if rows := s.Machine.Book().Store(p.position, 1, 1); len(rows) > 0 {
			return scene.Choice{Variable: rows[0].Variables[0]}
		}
	}
	return scene.Choice{}
}

// Scroll moves the cursor from row to row. Its first move is to the oldest row, or upwards to the newest.
func (p *bookStorePane) Scroll(s scene.Scene, by int) Request {
	book, way := s.Machine.Book(), 1
	if by < 0 {
		way = -1
	}
	size, from := book.StoreSize(), p.position
	if !p.hasChoice(s) {
		from = max(-1, -way*size)
	}
	// A variable that has become one with an older variable has no row of its own.
	for to := min(max(from+by, 0), size-1); 0 <= to && to < size; to += way {
		if len(book.Store(to, 1, 1)) > 0 {
			p.chosenAt, p.position = now(s), to
			break
		}
	}
	return nil
}

func (p *bookStorePane) Find(s scene.Scene, width int) (Request, bool) {
	book := s.Machine.Book()
	position := book.Position(s.Search)
	if position < 0 || p.hasChoice(s) && position == p.position {
		position = nextMatch(s, p.position, min(book.StoreSize(), searchedRows), func(i int) string {
			if rows := book.Store(i, 1, width); len(rows) > 0 {
				return rows[0].String()
			}
			return ""
		})
	}
	if position >= 0 {
		p.chosenAt, p.position = now(s), position
	}
	return nil, position >= 0
}

func (p *bookStorePane) Click(s scene.Scene, inside widget.Size, x, y int) Request {
	inside.Height -= len(drawMutables(s, inside))
	items, _ := p.items(s, inside)
	for _, item := range items {
		if item.y <= y && y < item.y+len(item.lines) && item.x <= x {
			p.chosenAt, p.position = now(s), item.position
		}
	}
	return nil
}

// items returns the rows that fit, oldest first, and whether any were left out.
func (p *bookStorePane) items(s scene.Scene, inside widget.Size) (items []storeItem, isPartial bool) {
	book, variables := s.Machine.Book(), 0
	for _, row := range p.wanted(s, inside) {
		position := book.Position(row.Variables[0])
		at, isThere := slices.BinarySearchFunc(items, position, func(item storeItem, position int) int {
			return cmp.Compare(item.position, position)
		})
		if isThere {
			continue
		}
		lines := widget.Cut(drawStoreRow(s, row).Wrap(inside.Width, hangingIndent), max(inside.Height, 1), inside.Width)
		items = slices.Insert(items, at, storeItem{position: position, row: row, lines: lines, width: lines[0].Width()})
		if pack(items, inside.Width) <= inside.Height {
			variables += len(row.Variables)
			continue
		}
		if items = slices.Delete(items, at, at+1); p.hasChoice(s) {
			break // the rows around the cursor have no gaps
		}
	}
	pack(items, inside.Width)
	return items, variables < book.StoreSize()
}

// pack gives each item its cell, and returns the height that all of them take.
func pack(items []storeItem, width int) (height int) {
	x := width
	for i := range items {
		item := &items[i]
		if len(item.lines) > 1 || x+item.width > width {
			x, height = 0, height+len(item.lines)
		}
		item.cell = cell{x, height - len(item.lines)}
		if x += item.width + 1; len(item.lines) > 1 {
			x = width
		}
	}
	return height
}

func drawStoreRow(s scene.Scene, row machine.BookRow) canvas.Line {
	isChosen, ink := slices.Contains(row.Variables, s.Choice.Variable), inkOf(row.IsChanged)
	line := widget.Margin(isChosen, row.IsChanged)
	if row.IsUnreachable && !row.IsChanged {
		ink, line[1] = canvas.Dim, canvas.Span{Text: unreachableSign, Ink: canvas.Dim}
	} else if row.IsUnreachable && !isChosen {
		line[0] = canvas.Span{Text: unreachableSign, Ink: canvas.Dim}
	}
	if isChosen {
		ink = canvas.Cursor
	}
	return line.Add(ink, row.String())
}

func (p *bookStorePane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	size := s.Machine.Book().StoreSize()
	if size == 0 {
		return widget.Placeholder(s.Say("bookscreen.empty-store")), nil
	}
	mutables := drawMutables(s, inside)
	items, isPartial := p.items(s, widget.Size{inside.Width, inside.Height - len(mutables)})
	variables := 0
	for _, item := range items {
		lines = widget.Padded(lines, item.y+len(item.lines))
		for i, line := range item.lines {
			lines[item.y+i] = lines[item.y+i].Fit(item.x).Join(line)
		}
		variables += len(item.row.Variables)
	}
	if isPartial && !s.IsOnPage && !s.IsZoomed {
		detail = canvas.Text(canvas.Dim, s.Say("bookscreen.some-variables-key", variables, size))
	} else if isPartial {
		detail = canvas.Text(canvas.Dim, s.Say("bookscreen.some-variables", variables, size))
	}
	if slices.ContainsFunc(items, func(item storeItem) bool { return item.row.IsUnreachable }) {
		detail = spaced(detail, canvas.Text(canvas.Dim, unreachableSign+" "+s.Say("bookscreen.unreachable")))
	}
	return append(lines, mutables...), detail
}
