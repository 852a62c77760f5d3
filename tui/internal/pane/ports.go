package pane

import (
	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/scene"
	"paso/tui/internal/widget"
)

// Ports shows the messages of each port and, in a program with threads, the streams that threads share.
var Ports = &Kind{
	Title: "screen.ports", DataflowTitle: "screen.streams",
	New:    newPortsPane,
	Used:   func(u machine.Uses) bool { return u.Ports },
	Rows:   func(m scene.Machine) int { return len(portRows(Tallest)(m, measuredView)) },
	IsIdle: func(m scene.Machine) bool { return len(m.Ports(machine.View{Rows: 1, Width: 1})) == 0 },
	Keys:   treeKeys,
}

// A portsPane is a tree whose rows depend on its height, because the newest messages take the rows that are spare.
type portsPane struct{ treePane }

func newPortsPane() Pane {
	return &portsPane{treePane{
		rows: portRows(0), toggled: map[machine.Fold]bool{},
		empty: "screen.no-ports", dataflowEmpty: "screen.no-streams",
	}}
}

// portRows returns the function that lists the rows of a pane of a height.
func portRows(height int) func(scene.Machine, machine.View) []machine.Row {
	return func(m scene.Machine, v machine.View) []machine.Row {
		v.Height = height
		return m.Ports(v)
	}
}

func (p *portsPane) Draw(s scene.Scene, inside widget.Size) (lines []canvas.Line, detail canvas.Line) {
	sized := p.treePane
	sized.rows = portRows(inside.Height)
	return sized.Draw(s, inside)
}

// Settle remembers the height, so that the keys act on the rows that are drawn.
func (p *portsPane) Settle(s scene.Scene, inside widget.Size) {
	p.rows = portRows(inside.Height)
	p.treePane.Settle(s, inside)
}
