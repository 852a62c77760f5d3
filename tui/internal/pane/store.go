package pane

import (
	"slices"
	"strings"

	"paso/machine"
	"paso/syntax/words"
	"paso/tui/internal/canvas"
	"paso/tui/internal/picture"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Store draws the data as a picture of boxes and arrows, or else as an outline.
var Store = &Kind{
	Title: "screen.store",
	New:   newStorePane,
	Used:  func(u machine.Uses) bool { return u.Store },
	Rows:  func(m scene.Machine) int { return len(m.Store(measuredView)) },
	Keys: func(scene.Scene) map[string]words.ID {
		return map[string]words.ID{
			"enter": "key.brief-fold", "y": "key.brief-why", "z": "key.brief-zoom", "d": "picture.brief-key",
		}
	},
}

var _ interface {
	Scroller
	Clicker
	Searcher
	Folder
	Selector
} = &StorePane{}

// A StorePane is the state of the Store pane.
type StorePane struct {
	outline *treePane
	// prefersOutline is the user's choice. searchedOutline is a search text that was found in the outline but not in
	// the picture.
	prefersOutline  bool
	searchedOutline string

	open     map[int64]bool
	selected picture.Key
	// corner is the top left of the window over a zoomed picture. It follows the selection until the user pans.
	corner picture.Point
	panned bool
	// inside is the size that the pane last had.
	inside widget.Size
	// settled is the picture as Settle left it, which saves Draw from laying the picture out again.
	settled *drawing
}

func newStorePane() Pane {
	rows := func(m scene.Machine, v machine.View) []machine.Row {
		v.WithoutStreams = true
		return m.Store(v)
	}
	outline := &treePane{rows: rows, empty: "screen.no-store", toggled: map[machine.Fold]bool{}}
	return &StorePane{outline: outline, open: map[int64]bool{}}
}

const (
	// These are how many nodes are read for a picture, and for a zoomed picture.
	pictureNodes = 120
	zoomedNodes  = 256
	// A value that is drawn on one line is at most longestValue wide, and leaves captionRoom for its names.
	captionRoom  = 9
	longestValue = 60
)

var smallestPicture = widget.Size{16, 3}

// A drawing is the picture of a scene, with the graph that it was made from.
type drawing struct {
	picture.Picture
	graph machine.Graph
	items []picture.Item
	of    drawingKey
}

// A drawingKey holds what a drawing depends on and what can change without a call of Settle. A drawing is reused while
// its key stays the same.
type drawingKey struct {
	machine      scene.Machine
	step, thread int64
	inside       widget.Size
	locale       words.Locale
}

func keyOf(s scene.Scene, inside widget.Size) drawingKey {
	return drawingKey{s.Machine, s.Machine.Steps(), s.Machine.Thread(), inside, s.Locale}
}

var pictureKinds = [...]picture.Kind{
	machine.TermNode: picture.Term, machine.ListNode: picture.Link, machine.PairNode: picture.Pair,
	machine.BoxNode: picture.Box, machine.FreeNode: picture.Slot, machine.SmallNode: picture.Small,
	machine.UnreadNode: picture.Unread,
}

func pictureGraph(graph machine.Graph) picture.Graph {
	nodes := make(picture.Graph, len(graph))
	for i, n := range graph {
		nodes[i] = picture.Node{
			ID: n.ID, Kind: pictureKinds[n.Kind], Label: n.Label, Names: n.Names, Alias: n.Alias, Methods: n.Methods,
			Changed: n.Changed, IsNear: n.IsNear, Pinned: n.Opened, Closed: n.Closed,
		}
		nodes[i].Fields = make([]picture.Field, 0, len(n.Fields))
		for _, f := range n.Fields {
			nodes[i].Fields = append(nodes[i].Fields, picture.Field{
				Name: f.Name, Text: f.Text, To: f.To, IsBranch: f.IsBranch, IsEmpty: f.IsEmpty, Changed: f.Changed,
			})
		}
	}
	return nodes
}

func (p *StorePane) wantsOutline(s scene.Scene) bool {
	return p.prefersOutline || s.Search != "" && s.Search == p.searchedOutline
}

// drawing lays out the picture, or reports that the outline is to be shown.
func (p *StorePane) drawing(s scene.Scene, inside widget.Size) (d drawing, ok bool) {
	if p.wantsOutline(s) || inside.Width < smallestPicture.Width || inside.Height < smallestPicture.Height {
		return d, false
	}
	d.of = keyOf(s, inside)
	width := min(inside.Width-captionRoom, longestValue)
	view := machine.GraphView{Level: s.Level, Nodes: pictureNodes, Width: width, Open: p.open}
	if s.IsZoomed {
		view.Nodes = zoomedNodes
	}
	d.graph, ok = s.Machine.Graph(view), true
	if room := (picture.Point{X: inside.Width, Y: inside.Height}); s.IsZoomed {
		d.Picture = picture.Spread(pictureGraph(d.graph), room)
	} else {
		d.Picture, ok = picture.Fit(pictureGraph(d.graph), room)
	}
	if s.HasFocus {
		d.items = d.Items()
	}
	return d, ok
}

// chosen returns the index of the selected item. If the user has selected none, it is the graph's first node, which
// matters most.
func (p *StorePane) chosen(d drawing) int {
	if i := slices.IndexFunc(d.items, func(item picture.Item) bool { return item.Key == p.selected }); i >= 0 {
		return i
	}
	return max(0, slices.IndexFunc(d.items, func(item picture.Item) bool { return item.Node == 0 }))
}

// window returns the part of the picture that is in view.
func (p *StorePane) window(d drawing, inside widget.Size) picture.Rect {
	var chosen picture.Rect
	if len(d.items) > 0 {
		chosen = d.items[p.chosen(d)].Rect
	}
	along := func(corner, room, whole, at, length int) int {
		if !p.panned && (at < corner || at+length > corner+room) {
			corner = at - max(room-length, 0)/2
		}
		return max(0, min(corner, whole-room))
	}
	return picture.Rect{
		At: picture.Point{
			X: along(p.corner.X, inside.Width, d.Size.X, chosen.At.X, chosen.Size.X),
			Y: along(p.corner.Y, inside.Height, d.Size.Y, chosen.At.Y, chosen.Size.Y),
		},
		Size: picture.Point{X: inside.Width, Y: inside.Height},
	}
}

func (p *StorePane) current(s scene.Scene, inside widget.Size) (drawing, bool) {
	if p.settled != nil && s.IsZoomed && s.HasFocus && p.settled.of == keyOf(s, inside) {
		return *p.settled, true
	}
	return p.drawing(s, inside)
}

// Draw draws the picture, or the outline if the user prefers it or no picture fits.
func (p *StorePane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	d, ok := p.current(s, inside)
	if !ok {
		return p.outline.Draw(s, inside)
	} else if len(d.graph) == 0 {
		return widget.Placeholder(s.Say("picture.empty")), nil
	}
	var selected picture.Key
	if len(d.items) > 0 {
		selected = d.items[p.chosen(d)].Key
	}
	window := p.window(d, inside)
	var notes []string
	if s.Level > 0 {
		notes = append(notes, s.Say("screen.frame", s.Level))
	}
	if beyond := beyond(window, d.Size); beyond != "" {
		notes = append(notes, s.Say("picture.beyond", beyond))
	} else if d.Omitted > 0 && s.IsOnPage {
		notes = append(notes, s.Say("picture.partial"))
	} else if d.Omitted > 0 && !s.IsZoomed && !s.ListsValues {
		notes = append(notes, s.Say("picture.folded"))
	}
	return d.Draw(window, selected), canvas.Text(canvas.Dim, strings.Join(notes, "  "))
}

// beyond returns an arrow for each side of a window past which the picture goes on.
func beyond(window picture.Rect, whole picture.Point) (arrows string) {
	right, bottom := window.At.X+window.Size.X, window.At.Y+window.Size.Y
	for i, more := range []bool{window.At.X > 0, window.At.Y > 0, bottom < whole.Y, right < whole.X} {
		if more {
			arrows += []string{"←", "↑", "↓", "→"}[i]
		}
	}
	return arrows
}

// Settle remembers where the window is.
func (p *StorePane) Settle(s scene.Scene, inside widget.Size) {
	p.inside, p.settled = inside, nil
	if !s.HasFocus {
		return
	}
	if d, ok := p.drawing(s, inside); !ok {
		p.outline.Settle(s, inside)
	} else if s.IsZoomed {
		p.corner, p.settled = p.window(d, inside).At, &d
	}
}
