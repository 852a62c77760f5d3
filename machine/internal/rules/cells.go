package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// NewCell makes a place whose content can be replaced.
//
//	newcell{v}, σ ⟶ c, σ[c ↦ v]
func NewCell(m *machine, c *code, args []value) core.Next {
	cell := m.NewCell(args[0])
	m.Note(state.RuleNewCell, c, cell)
	return core.Yield(cell)
}

// ReadCell yields a cell's content.
//
//	@c, σ ⟶ σ(c)
func ReadCell(m *machine, c *code, args []value) core.Next {
	cell, ok := args[0].Deref().AsCell()
	if !ok {
		return core.Fail(core.Wants(c, prim.Cell, args[0]))
	}
	m.Note(state.RuleReadCell, c, cell.AsValue(), cell.Value)
	return core.Yield(cell.Value)
}

// WriteCell replaces a cell's content.
//
//	c := v, σ ⟶ σ[c ↦ v]
func WriteCell(m *machine, c *code, args []value) core.Next {
	cell, ok := args[0].Deref().AsCell()
	if !ok {
		return core.Fail(core.Wants(c, prim.Cell, args[0]))
	}
	m.Note(state.RuleWriteCell, c, cell.AsValue(), args[1])
	m.Assign(&cell.Place, args[1])
	return core.Yield(store.None)
}
