package machine

import (
	"paso/machine/internal/notate"
	"paso/machine/internal/store"
)

// newCell makes a place whose content can be replaced.
//
//	newcell{v}, σ ⟶ c, σ[c ↦ v]
func (m *Machine) newCell(_ *code, args []value) *fault {
	cell := &store.Cell{Identity: m.newIdentity(), Place: store.Place{Value: args[0], At: m.steps}}
	if m.applies(ruleNewCell) {
		m.say("The new cell %s holds %s.", notate.Label(cell), m.show(cell.Value))
		m.allocates(value{Ref: cell})
	}
	m.yield(value{Ref: cell})
	return nil
}

func (m *Machine) cell(c *code, v value) (*store.Cell, *fault) {
	cell, ok := v.Deref().Ref.(*store.Cell)
	if !ok {
		return nil, m.needs("`"+c.primitive.Name+"`", "a cell", v)
	}
	return cell, nil
}

// readCell yields a cell's content.
//
//	@{c}, σ ⟶ σ(c)
func (m *Machine) readCell(c *code, args []value) *fault {
	cell, f := m.cell(c, args[0])
	if f != nil {
		return f
	}
	if m.applies(ruleReadCell) {
		m.say("The cell %s holds %s.", notate.Label(cell), m.show(cell.Value))
	}
	m.yield(cell.Value)
	return nil
}

// writeCell replaces a cell's content.
//
//	setcell{c v}, σ ⟶ σ[c ↦ v]
func (m *Machine) writeCell(c *code, args []value) *fault {
	cell, f := m.cell(c, args[0])
	if f != nil {
		return f
	}
	target := ""
	if m.applies(ruleWriteCell) {
		target = notate.Label(cell)
		m.say("The cell %s now holds %s%s.", target, m.show(args[1]), m.was(&cell.Place))
	}
	m.overwrite(&cell.Place, target, args[1])
	m.yield(store.None)
	return nil
}

// newPort makes a port whose tail is the whole of a stream.
//
//	newport{s}, σ ⟶ p, σ[tail(p) ↦ s]
func (m *Machine) newPort(_ *code, args []value) *fault {
	port := &store.Port{
		Identity: m.newIdentity(),
		Tail:     store.Place{Value: args[0], At: m.steps},
		Newest:   store.Place{Value: store.None, At: m.steps},
	}
	if m.options.Remember {
		port.Stream, port.Older, m.ports = args[0], m.ports, port
	}
	if m.applies(ruleNewPort) {
		m.say("The new port %s will put its messages on the stream %s.", notate.Label(port), m.written(args[0]))
		m.allocates(value{Ref: port})
	}
	m.yield(value{Ref: port})
	return nil
}

// message starts a send.
//
//	send{p v}, K, σ ⟶ σ(tail(p)) ≐ v|t, (move p to t) · K, σ[t free]
func (m *Machine) message(c *code, args []value) *fault {
	port, ok := args[0].Deref().Ref.(*store.Port)
	if !ok {
		return m.needs("`send`", "a port", args[0])
	}
	cell := m.cons(args[1], m.newVariable(nil))
	if m.applies(ruleMessage) {
		m.say("To send %s, unify the tail of the stream with %s.", m.show(args[1]), m.show(cell))
		m.allocates(cell)
	}
	m.values = append(m.values, value{Ref: port}, args[1])
	m.poseEquation(m.push(c, sending), port.Tail.Value, cell)
	return nil
}

// send ends a send, once the message is on the stream.
//
//	(move p to t) · K, σ ⟶ K, σ[tail(p) ↦ t]
func (m *Machine) send() {
	port, message := m.holds(2)[0].Ref.(*store.Port), m.holds(2)[1]
	cell, _ := m.unifier.terms[1].ListCell()
	if m.applies(ruleSend) {
		m.say("%s is on the stream, and the port %s moves on to the new tail.", m.show(message), notate.Label(port))
		m.effect(sent, notate.Label(port), m.show(message))
	}
	m.write(&port.Tail, cell.Fields[1])
	if m.options.Remember {
		older, _ := port.Newest.Value.Ref.(*store.Message)
		newest := &store.Message{Place: store.Place{Value: message, At: m.steps}, Older: older}
		m.write(&port.Newest, value{Ref: newest, N: port.Newest.Value.N + 1})
	}
	m.pop(2)
	m.raise(Sends)
	m.yield(store.None)
}
