package pane

import (
	"fmt"

	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Pipeline shows the value that flows through a LIS pipeline, and the stages that are done and to come.
var Pipeline = &Kind{
	Title: "screen.pipeline",
	New:   func() Pane { return pipelinePane{} },
	Used:  func(u machine.Uses) bool { return u.Pipelines },
	Rows:  func(scene.Machine) int { return pipelineRows },
}

// pipelineRows is a row for the value and two for the stages.
const pipelineRows = 3

type pipelinePane struct{}

func (pipelinePane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	p := s.Machine.Pipeline(inside.Width)
	if p.Stages == nil {
		return widget.Placeholder(s.Say("screen.no-pipeline")), nil
	}
	flow := canvas.Text(canvas.Dim, " "+s.Say("screen.no-flow"))
	if p.Value != "" {
		flow = canvas.Text(canvas.Dim, " "+s.Say("screen.counter")+" ").Add(canvas.Strong, fmt.Sprint(p.Counter)).
			Add(canvas.Dim, "  "+s.Say("screen.value")+" ").Add(canvas.Strong, p.Value)
	}
	// A stage is never split between lines. The lines around the current stage are shown.
	stages, current := []canvas.Line{nil}, 0
	for i, text := range p.Stages {
		stage := canvas.Text(canvas.Dim, " |>").Add(canvas.Plain, " "+text)
		if i < p.Done {
			stage = stage[:1].Add(canvas.Good, "✓").Add(canvas.Plain, text)
		} else if i == p.Done {
			stage = stage[:1].Add(canvas.Notice, "▶").Add(canvas.Current, text)
		}
		if i == 0 {
			stage[0].Text = " "
		} else if stages[len(stages)-1].Width()+stage.Width() > inside.Width {
			stages = append(stages, nil)
		}
		stages[len(stages)-1] = stages[len(stages)-1].Join(stage)
		if i <= p.Done {
			current = len(stages) - 1
		}
	}
	first := max(0, min(current, len(stages)-(inside.Height-1)))
	if p.Done == len(p.Stages) {
		detail = canvas.Text(canvas.Dim, s.Say("screen.pipeline-done"))
	}
	return append([]canvas.Line{flow}, stages[first:]...), detail
}
