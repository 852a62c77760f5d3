package pane

import (
	"paso/machine"
	"paso/syntax/ast"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Expression shows the current expression, with values in place of the parts already evaluated.
var Expression = &Kind{
	Title: "screen.expression",
	New:   func() Pane { return expressionPane{} },
	Rows:  func(scene.Machine) int { return 1 },
}

type expressionPane struct{}

func (expressionPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	m, width := s.Machine, max(inside.Width-2, 1)
	switch {
	case s.HasEndedWithoutResult():
		return widget.Placeholder(s.Say("screen.run-over")), nil
	case m.Standing().Status == machine.ThreadDone:
		return widget.Placeholder(s.Say("screen.thread-over")), nil
	case s.HasFinished():
		detail = canvas.Text(canvas.Dim, s.Say("screen.the-result"))
		if s.Program.Result == ast.ResultGlobals {
			return widget.Placeholder(s.Say("screen.result-is-state")), detail
		}
	}
	// Wrapping loses a little of each line but the last.
	text := m.Expression(width + (inside.Height-1)*width*3/4)
	return canvas.Text(canvas.Strong, " "+text).Wrap(width+1, 1), detail
}
