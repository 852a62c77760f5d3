package suboz

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/rules"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// NewPort makes a port whose tail is the whole of a stream.
//
//	newport{s}, σ ⟶ p, σ[tail(p) ↦ s]
func NewPort(m *machine, c *code, args []value) core.Next {
	port := rules.MakePort(m, c, args[0], args[0]).AsValue()
	m.Note(state.RuleNewPort, c, port)
	return core.Yield(port)
}

// StartSend unifies a port's tail with a list cell that holds the message.
//
//	send{p v}, K, σ ⟶ σ(tail(p)) ≐ v|t, (move p to t) · K, σ[t free]
func StartSend(m *machine, c *code, args []value) core.Next {
	port, ok := args[0].Deref().AsPort()
	if !ok {
		return core.Fail(core.Wants(c, prim.Port, args[0]))
	}
	cell := m.Cons(args[1], m.NewVariable(nil))
	m.Note(state.RuleMessage, c, cell)
	m.HoldSend(port, args[1])
	return rules.PoseEquation(m, m.Push(c, state.Sending), port.Tail.Value, cell)
}

// EndSend moves the port's tail, once the message is on the stream.
//
//	(move p to t) · K, σ ⟶ K, σ[tail(p) ↦ t]
func EndSend(m *machine, f *frame) core.Next {
	send := state.SendOf(m.Values)
	cell, _ := m.Unifier.Terms[1].ListCell()
	m.Note(state.RuleSend, f.Code, send.Port().AsValue(), send.Message)
	rules.MoveTail(m, send.Port(), cell.Fields()[1], send.Message)
	m.PopFrame()
	return core.Yield(store.None)
}
