package pane

import (
	"slices"

	"paso/machine"
	"paso/tui/internal/picture"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Scroll moves the selection.
func (p *StorePane) Scroll(s scene.Scene, by int) Request {
	d, ok := p.drawing(s, p.inside)
	if !ok {
		return p.outline.Scroll(s, by)
	}
	if len(d.items) > 0 {
		p.selected, p.panned = d.items[min(max(p.chosen(d)+by, 0), len(d.items)-1)].Key, false
	}
	return nil
}

// Pan moves the window by some cells, and reports whether there is a zoomed picture to move it over.
func (p *StorePane) Pan(s scene.Scene, x, y int) bool {
	if !s.IsZoomed || p.wantsOutline(s) {
		return false
	}
	p.corner, p.panned = picture.Point{X: p.corner.X + x, Y: p.corner.Y + y}, true
	return true
}

// SelectedRow returns the selected node or field.
func (p *StorePane) SelectedRow(s scene.Scene) (machine.Row, bool) {
	d, ok := p.drawing(s, p.inside)
	if !ok {
		return p.outline.SelectedRow(s)
	} else if len(d.items) == 0 {
		return machine.Row{}, false
	}
	item := d.items[p.chosen(d)]
	if item.Field > 0 {
		return machine.Row{Subject: d.graph[item.Node].Fields[item.Field-1].Subject}, true
	}
	return machine.Row{Subject: d.graph[item.Node].Subject}, true
}

// Fold opens or folds the selected node. A node that was folded for lack of room asks for the whole screen.
func (p *StorePane) Fold(s scene.Scene) Request {
	d, ok := p.drawing(s, p.inside)
	if !ok {
		return p.outline.Fold(s)
	} else if len(d.items) == 0 {
		return nil
	}
	item := d.items[p.chosen(d)]
	n := d.graph[item.Node]
	p.selected, p.panned = picture.Key{ID: n.ID}, false
	switch {
	case n.Closed:
		delete(p.open, n.ID)
	case item.IsFolded:
		p.open[n.ID] = true
		return Zoom{}
	default:
		isRest := item.Field > 0 && !n.Fields[item.Field-1].Subject.Exists()
		p.open[n.ID] = n.Kind == machine.SmallNode || isRest
	}
	return nil
}

// Click selects a node or a field, or folds it if it was already selected.
func (p *StorePane) Click(s scene.Scene, inside widget.Size, x, y int) Request {
	hadFocus := s.HasFocus
	s.HasFocus = true
	d, ok := p.drawing(s, inside)
	if !ok {
		return p.outline.Click(s, inside, x, y)
	}
	corner := p.window(d, inside).At
	// A field comes after its node, and lies within it.
	for i, item := range slices.Backward(d.items) {
		if item.Holds(picture.Point{X: corner.X + x, Y: corner.Y + y}) {
			if hadFocus && i == p.chosen(d) {
				return p.Fold(s)
			}
			p.selected = item.Key
			break
		}
	}
	return nil
}

// Find looks in the picture, and then in the outline, which has what the picture leaves out.
func (p *StorePane) Find(s scene.Scene, width int) (Request, bool) {
	if d, ok := p.drawing(s, p.inside); ok {
		if i := nextMatch(s, p.chosen(d), len(d.items), func(i int) string { return d.items[i].Text }); i >= 0 {
			p.selected, p.panned = d.items[i].Key, false
			return nil, true
		}
	}
	then, found := p.outline.Find(s, width)
	if found {
		p.searchedOutline = s.Search
	}
	return then, found
}

// ToggleOutline switches between the picture and the outline, and reports whether the outline is now preferred.
func (p *StorePane) ToggleOutline() bool {
	p.prefersOutline = !p.prefersOutline
	return p.prefersOutline
}
