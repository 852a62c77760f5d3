package pane

import (
	"slices"

	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// wantedMutables returns at most count pairs of μ, and how many there are. If some must be left out, it keeps those
// that the last step changed, and then the newest.
func wantedMutables(s scene.Scene, count int) (pairs []machine.BookMutable, total int) {
	book := s.Machine.Book()
	_, total = book.Mutables(0, 0)
	pairs, _ = book.Mutables(max(total-count, 0), count)
	older := slices.DeleteFunc(book.LastStep().ChangedMutables(count), func(changed machine.BookMutable) bool {
		return slices.Contains(pairs, changed)
	})
	for len(older)+len(pairs) > count {
		i := max(slices.IndexFunc(pairs, func(pair machine.BookMutable) bool { return !pair.IsChanged }), 0)
		pairs = slices.Delete(pairs, i, i+1)
	}
	return append(older, pairs...), total
}

// drawMutables draws the mutable store μ in at most a third of the room, or nothing while μ is empty.
func drawMutables(s scene.Scene, inside widget.Size) (lines []canvas.Line) {
	height := max(inside.Height/3, 1)
	for count := height*inside.Width/narrowestRow + 1; count > 0; count = min(count-1, count*7/8) {
		pairs, total := wantedMutables(s, count)
		if total == 0 {
			return nil
		}
		isChanged := slices.ContainsFunc(pairs, func(pair machine.BookMutable) bool { return pair.IsChanged })
		line := widget.Margin(false, isChanged).Add(canvas.Strong, "μ").Add(canvas.Plain, " = {")
		if len(pairs) < total {
			line = line.Add(canvas.Dim, "…, ")
		}
		for i, pair := range pairs {
			text := pair.String() + ", "
			if i == len(pairs)-1 {
				text = pair.String() + "}"
			}
			if pair.IsChanged && total > 1 {
				text = "•" + text
			}
			line = append(line, canvas.Text(inkOf(pair.IsChanged), text)...)
		}
		if lines = line.Wrap(inside.Width, hangingIndent); len(lines) <= height {
			break
		}
	}
	return widget.Cut(lines, height, inside.Width)
}
