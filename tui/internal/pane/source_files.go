package pane

import (
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/tui/internal/canvas"
	"paso/tui/internal/listing"
)

// nameFile puts the name of an inserted file where the file's text begins: on the empty row above, or else beside its
// first row.
func nameFile(line canvas.Line, src *ast.Source, row listing.Row, width int) canvas.Line {
	for _, insert := range src.Inserts() {
		start, name := insert.Span.Start, diag.Visible(insert.Label())
		hasGap := start >= 2 && src.Text[start-2] == '\n'
		if hasGap && row.Start == start-1 {
			return canvas.Text(canvas.Accent, " ── "+name+" ──").Clip(width)
		}
		if !hasGap && row.Start == start && line.Width()+canvas.Width(name)+2 <= width {
			return canvas.Spread(line, canvas.Text(canvas.Accent, name+" "), width)
		}
	}
	return line
}
