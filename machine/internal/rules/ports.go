package rules

import (
	"paso/machine/internal/core"
	"paso/machine/internal/store"
)

// SubOz sends on a port by rules, and Oz by its library. Both make ports and move their tails with these.

// MakePort returns the port that c makes, whose stream so far ends in tail.
func MakePort(m *machine, c *code, stream, tail value) *store.Port {
	port := &store.Port{
		Identity: m.NewIdentity(),
		Tail:     store.Place{Value: tail, At: m.Steps},
		Newest:   store.Place{Value: store.None, At: m.Steps},
	}
	m.Namer.Entity(port.ID, c)
	if m.Options.Remember {
		port.Stream, port.Older, m.Ports = stream, m.Ports, port
	}
	return port
}

// MoveTail gives a port the tail that follows a message.
func MoveTail(m *machine, port *store.Port, tail, message value) {
	m.Write(&port.Tail, tail)
	if m.Options.Remember {
		older, _ := port.Newest.Value.Ref().(*store.Message)
		newest := &store.Message{Place: store.Place{Value: message, At: m.Steps}, Older: older}
		m.Write(&port.Newest, newest.AsValue().With(port.Newest.Value.Extra()+1))
	}
	m.Raise(core.Sends)
}
