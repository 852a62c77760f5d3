package pane

import (
	"paso/machine"
	"paso/tui/internal/scene"
)

// Ports shows the messages of each port and, in a program with threads, the streams that threads share.
var Ports = &Kind{
	Title: "screen.ports", DataflowTitle: "screen.streams",
	New:    newPortsPane,
	Used:   func(u machine.Uses) bool { return u.Ports },
	Rows:   func(m scene.Machine) int { return len(m.Ports(measuredView)) },
	IsIdle: func(m scene.Machine) bool { return len(m.Ports(machine.View{Rows: 1, Width: 1})) == 0 },
	Keys:   treeKeys,
}

func newPortsPane() Pane {
	return &treePane{
		rows: scene.Machine.Ports, toggled: map[machine.Fold]bool{},
		empty: "screen.no-ports", dataflowEmpty: "screen.no-streams",
	}
}
