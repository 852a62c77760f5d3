package picture

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"paso/tui/internal/canvas"
)

// randomGraph has sharing and cycles, and gives each node a name that no other text holds.
func randomGraph(r *rand.Rand) Graph {
	g := make(Graph, 1+r.IntN(14))
	for i := range g {
		n := Node{ID: int64(i + 1), Kind: Kind(r.IntN(int(Unread))), Label: "n",
			Names: []string{fmt.Sprintf("<%d>", i)}, Changed: r.IntN(5) == 0}
		fields := map[Kind]int{Term: r.IntN(5), Box: r.IntN(5), Link: 2, Pair: 2}[n.Kind]
		for range fields {
			name := []string{"a", "left", "名前"}[r.IntN(3)]
			n.Fields = append(n.Fields, Field{Name: name, Text: name, To: r.IntN(2*len(g)) - len(g),
				IsBranch: r.IntN(3) == 0})
		}
		g[i] = n
	}
	return g
}

func text(lines []canvas.Line) string {
	var all strings.Builder
	for _, line := range lines {
		all.WriteString(line.String() + "\n")
	}
	return all.String()
}

// check tests that each node which is not omitted is drawn once, within the room, and overlaps no other node.
func check(t *testing.T, g Graph, p Picture, room Point) {
	t.Helper()
	lines := p.Draw(Rect{Size: room}, Key{})
	drawn := text(lines)
	for _, line := range lines {
		if line.Width() != room.X {
			t.Fatalf("a line is %d wide in %v:\n%s", line.Width(), room, drawn)
		}
	}
	var nodes []Item
	for _, item := range p.Items() {
		if !(Rect{Size: room}).Holds(item.At) || !(Rect{Size: room}).Holds(item.At.plus(item.Size).minus(Point{1, 1})) {
			t.Fatalf("%v overflows %v:\n%s", item, room, drawn)
		}
		if item.Field != 0 || item.IsFolded {
			continue
		}
		for _, other := range nodes {
			if other.Node == item.Node || other.overlaps(item.Rect) {
				t.Fatalf("%v repeats or covers %v:\n%s", item, other, drawn)
			}
		}
		nodes = append(nodes, item)
		if n := g[item.Node]; n.Kind != Slot && strings.Count(drawn, n.Names[0]) != 1 {
			t.Fatalf("%s is not there once:\n%s", n.Names[0], drawn)
		}
	}
	if len(nodes)+p.Omitted != len(g) {
		t.Fatalf("%d drawn and %d omitted of %d:\n%s", len(nodes), p.Omitted, len(g), drawn)
	}
}

func TestNoPictureOverflowsOrDrawsANodeTwice(t *testing.T) {
	r, fitted := rand.New(rand.NewPCG(1, 2)), 0 //nolint:gosec // it is seeded to repeat
	const graphs = 500
	for range graphs {
		g, room := randomGraph(r), Point{10 + r.IntN(100), 1 + r.IntN(40)}
		if p, ok := Fit(g, room); ok {
			check(t, g, p, room)
			fitted++
		}
		p := Spread(g, room)
		check(t, g, p, p.Size)
		if p.Omitted > 0 {
			t.Fatalf("spread out, it omits %d nodes", p.Omitted)
		}
	}
	if fitted < graphs/2 {
		t.Errorf("only %d graphs fitted", fitted)
	}
}
