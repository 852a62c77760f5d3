package pane

import (
	"errors"
	"slices"
	"sort"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/tui/internal/canvas"
	"paso/tui/internal/listing"
	"paso/tui/internal/scene"
)

// An omission is a stretch of an Oz file that is not run because of a syntax error. fault is the offset of that error.
type omission struct {
	ast.Span
	fault int
}

type omissions struct {
	source *ast.Source
	all    []omission
}

// leftOut finds the omissions between the blocks that run.
func leftOut(s scene.Scene) omissions {
	o := omissions{source: s.Program.File}
	blocks, ok := s.Program.Body.(*ast.Blocks)
	if !ok {
		return o
	}
	for _, err := range blocks.Skipped {
		failure, ok := errors.AsType[*diag.Error](err)
		if !ok {
			continue
		}
		gap, items := ast.Span{End: len(o.source.Text)}, blocks.Items
		next := sort.Search(len(items), func(i int) bool { return items[i].Span.Start >= failure.Span.Start })
		if next > 0 {
			gap.Start = items[next-1].Span.End
		}
		if next < len(items) {
			gap.End = items[next].Span.Start
		}
		// An error that the parser noticed only at the next block is shown at the end of the faulty block.
		last := len(strings.TrimRight(o.source.Text[:gap.End], " \t\r\n")) - 1
		o.all = append(o.all, omission{gap, min(failure.Span.Start, last)})
	}
	return o
}

// mark greys a row that is left out, and marks it in the gutter.
func (o omissions) mark(line canvas.Line, row listing.Row) canvas.Line {
	isOmitted := func(gap omission) bool { return gap.Start <= row.Start && row.Start < gap.End }
	if !slices.ContainsFunc(o.all, isOmitted) {
		return line
	}
	text := strings.TrimSpace(o.source.Slice(o.source.Line(o.source.LineOf(row.Start))))
	if text == "" || text[0] == '%' {
		return line
	}
	for i := barSpan; i < len(line); i++ {
		line[i].Ink = canvas.Dim
	}
	line[barSpan] = canvas.Span{Text: "░ ", Ink: canvas.Bad}
	hasFault := slices.ContainsFunc(o.all, func(gap omission) bool { return row.Holds(gap.fault) })
	if hasFault && line[arrowSpan].Text == " " {
		line[arrowSpan] = canvas.Span{Text: "✗", Ink: canvas.Bad}
	}
	return line
}
