package output

import (
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// A Pipeline describes the pipeline that is running, or that ran last.
type Pipeline struct {
	// Stages holds the text of the stages near the current stage, counting the source as a stage. The first Done of
	// them have run.
	Stages []string
	Done   int
	// Value is empty until there is a flow.
	Value   string
	Counter int64
}

// LastPipeline describes the pipeline that is running or that ran last. It is the zero Pipeline if none has started.
func LastPipeline(o *view.Observer, width int) Pipeline {
	p := o.Pipeline()
	if p.Code == nil {
		return Pipeline{}
	}
	first := max(0, p.Done-view.Page/2)
	described := Pipeline{Done: p.Done - first}
	for _, stage := range p.Code.Parts[first:min(len(p.Code.Parts), first+view.Page)] {
		described.Stages = append(described.Stages, view.Excerpt(stage, stage.Node, min(width, view.QuotedWidth)))
	}
	if flow, ok := p.Flow.Ref().(store.Flow); ok {
		described.Value, described.Counter = o.Style.Brief(flow.Text.AsValue(), width), p.Flow.Extra()
	}
	return described
}
