package graph_test

import (
	"fmt"
	"testing"

	"paso/machine"
	"paso/machine/internal/view/graph"
	"paso/machine/internal/view/viewtest"
)

func nodes(g machine.Graph) (lines []string) {
	for _, n := range g {
		line := fmt.Sprint(n.Names, " ", n.Label)
		for _, f := range n.Fields {
			if f.To == graph.NoNode {
				line += " " + f.Text
			} else {
				line += fmt.Sprint(" →", f.To)
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func TestASharedNodeAppearsOnce(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare L = t(1 nil nil) T = t(2 L L)")
	viewtest.Expect(t, nodes(m.Graph(machine.GraphView{Nodes: 10, Width: 30})),
		"[T] t 2 →1 →1", "[L] t 1 nil nil")
}

func TestTheBoundLeavesTheRestUnread(t *testing.T) {
	g := viewtest.Finish(t, "a.oz", "declare Xs = {List.number 1 500 1}").Graph(machine.GraphView{Nodes: 3, Width: 30})
	if len(g) != 4 || g[2].Kind != graph.ListNode || g[3].Kind != graph.UnreadNode {
		t.Errorf("got %q, want three cells and an unread node", nodes(g))
	}
}
