package lis

import (
	"fmt"
	"math"

	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A flow, written pipe(w, k), is a string w that has been through k stages.

// OpenPipeline starts on a pipeline's source.
//
//	c |> a₁ … |> aₙ, K ⟶ c, (□ |> a₁ … |> aₙ) · K
func OpenPipeline(m *machine, c *code) core.Next {
	m.Note(state.RuleEval, c)
	m.Pipeline = state.PipelineRun{Code: c, Flow: store.None}
	m.Hold(store.None)
	m.Push(c, state.Piping)
	return core.Evaluate(c.Parts[0])
}

// NextStage passes a flow to the next stage, or out of the pipeline. It takes no step.
func NextStage(m *machine, f *frame, flow value) core.Next {
	f.Advance()
	m.Pipeline = state.PipelineRun{Code: f.Code, Done: f.Part(), Flow: flow}
	if f.Part() == len(f.Code.Parts) {
		m.PopFrame()
		return core.Yield(flow)
	}
	m.Env, state.PipeOf(m.Values).Flow, f.Since = f.Env, flow, m.Steps
	return core.Evaluate(f.Code.Parts[f.Part()])
}

// CheckFlow returns a fault if the stage c is about to start on something that is no flow.
func CheckFlow(m *machine, c *code) *fault {
	if _, ok := m.Pipeline.Flow.Ref().(store.Flow); !ok {
		return core.Because(state.NoFlow, c)
	}
	return nil
}

// Stage acts on the flow, and counts the action.
//
//	pipe(w, k) |> f ⟶ pipe(f(w), k+1)        pipe(w, k) |> print ⟶ pipe(w, k+1)
func Stage(m *machine, c *code, args []value) core.Next {
	text, count := m.Pipeline.Flow.Ref().(store.Flow).Text, m.Pipeline.Flow.Extra()
	switch c.Primitive.Op {
	case ast.Print:
		printLine(m, c, fmt.Sprintf(`(step=%d, value="%s")`, count, text))
	case ast.Sleep:
		if !args[0].IsInt() {
			return core.Fail(core.Wants(c, prim.Integer, args[0]))
		}
		sleep(m, c, args[0])
	default:
		text = filter(m, c, text)
	}
	return core.Yield((store.Flow{Text: text}).AsValue().With(count + 1))
}

func filter(m *machine, c *code, text *store.Text) *store.Text {
	filtered, _ := rules.Apply(m, c, c.Primitive, []value{text.AsValue()}) // a filter refuses no string
	m.Note(state.RuleFilter, c, text.AsValue(), filtered)
	return filtered.Ref().(*store.Text)
}

// printLine prints one line of output, which stays one even if the string has newlines in it.
func printLine(m *machine, c *code, text string) {
	m.Note(state.RulePrint, c, store.String(text))
	if m.Options.Print != nil {
		m.Options.Print(text)
	}
	if older := m.Output; m.Options.Remember {
		m.Output = &state.OutputLine{Text: text, Live: store.None, Number: older.Count() + 1, At: m.Steps, Older: older}
	}
	m.Spend(len(text))
	m.Raise(core.Prints)
}

func sleep(m *machine, c *code, seconds value) {
	m.Note(state.RuleSleep, c, seconds)
	if !seconds.IsSmall() { // it is too large for 64 bits
		seconds = store.Int(int64(seconds.BigInt().Sign()) * math.MaxInt64)
	}
	if m.Options.Sleep != nil && seconds.N > 0 {
		m.Options.Sleep(seconds.N)
		m.Stop() // the user may have interrupted the wait
	}
}
