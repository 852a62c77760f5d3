package layout

import (
	"slices"

	"paso/machine"
	"paso/tui/internal/pane"
	"paso/tui/internal/scene"
)

// This file moves the focus, and passes the user's actions to the pane that has it. A pane ignores an action that it
// does not support.

// CycleFocus moves the focus forward or back among the panes that the program uses.
func (l *Layout) CycleFocus(by int) {
	var order []*pane.Kind
	for _, r := range l.profile.table {
		if l.Uses(r.kind) {
			order = append(order, r.kind)
		}
	}
	l.Focus = order[(slices.Index(order, l.Focus)+by+len(order))%len(order)]
}

// Home returns the focus to Source, and ends any zoom.
func (l *Layout) Home() { l.Focus, l.Zoomed = pane.Source, false }

// ToggleZoom gives a pane the whole room or, if it has that already, goes Home.
func (l *Layout) ToggleZoom(kind *pane.Kind) {
	if l.Zoomed && l.Focus == kind {
		l.Home()
	} else {
		l.Focus, l.Zoomed = kind, true
	}
}

// Scroll moves the selection or the window of the pane with the focus.
func (l *Layout) Scroll(s scene.Scene, by int) pane.Request {
	if scroller, ok := l.panes[l.Focus].(pane.Scroller); ok {
		return scroller.Scroll(l.SceneOf(l.Focus, s), by)
	}
	return nil
}

// Walk moves the cursor within a row of the pane with the focus or, if that pane has no such cursor, in Source.
func (l *Layout) Walk(s scene.Scene, way pane.Direction) {
	if _, ok := l.panes[l.Focus].(pane.Walker); !ok {
		l.Focus = pane.Source
	}
	l.panes[l.Focus].(pane.Walker).Walk(l.SceneOf(l.Focus, s), way)
}

// Fold opens or folds the selected row.
func (l *Layout) Fold(s scene.Scene) pane.Request {
	if folder, ok := l.panes[l.Focus].(pane.Folder); ok {
		return folder.Fold(l.SceneOf(l.Focus, s))
	}
	return nil
}

// Enter acts on the selected row. In most panes it folds the row.
func (l *Layout) Enter(s scene.Scene) pane.Request {
	if enterer, ok := l.panes[l.Focus].(pane.Enterer); ok {
		return enterer.Enter(l.SceneOf(l.Focus, s))
	}
	return l.Fold(s)
}

// Find goes to the next match of the scene's search, in rows of a width.
func (l *Layout) Find(s scene.Scene, width int) (then pane.Request, found bool) {
	if searcher, ok := l.panes[l.Focus].(pane.Searcher); ok {
		return searcher.Find(l.SceneOf(l.Focus, s), width)
	}
	return nil, false
}

// Click gives the focus to a pane, and passes it a click on a cell of its inside.
func (l *Layout) Click(s scene.Scene, at Place, x, y int) pane.Request {
	asDrawn := l.SceneOf(at.Kind, s)
	l.Focus = at.Kind
	if clicker, ok := l.panes[at.Kind].(pane.Clicker); ok {
		return clicker.Click(asDrawn, at.Size, x, y)
	}
	return nil
}

// Pan moves over a zoomed picture by some cells, and reports whether there is one.
func (l *Layout) Pan(s scene.Scene, x, y int) bool {
	return l.Focus == pane.Store && l.Store().Pan(l.SceneOf(l.Focus, s), x, y)
}

// SelectedValue returns the selected row, if it is a value that the user can ask about.
func (l *Layout) SelectedValue(s scene.Scene) (machine.Row, bool) {
	selector, ok := l.panes[l.Focus].(pane.Selector)
	if !ok {
		return machine.Row{}, false
	}
	row, ok := selector.SelectedRow(l.SceneOf(l.Focus, s))
	return row, ok && row.Subject.Exists()
}

// NameAtCursor returns the variable under the cursor if Source has the focus, or else "".
func (l *Layout) NameAtCursor(s scene.Scene) string {
	if l.Focus != pane.Source {
		return ""
	}
	return l.Source().NameAtCursor(s)
}
