package output

import (
	"fmt"
	"slices"
	"testing"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

func text(s string) state.OutputLine { return state.OutputLine{Text: s, Live: store.None} }

// browsing returns a printer that has been given a line, a browsed list whose head is x, and another line.
func browsing(written *string) (p *Printer, x *store.Variable) {
	x = store.NewVariable(store.Identity{ID: 1})
	p = &Printer{
		Write: func(text string, _ bool) { *written += text },
		Show: func(list store.Value) string {
			if head := list.Part(0).Value; !head.IsFree() {
				return fmt.Sprintf("[%d]", head.Deref().N)
			}
			return "[_]"
		},
		Follows: true,
	}
	p.Add(text("a\n"))
	p.Add(state.OutputLine{Live: store.NewListCell(store.Identity{}, x.AsValue(), store.Nil).AsValue()})
	p.Add(text("b\n"))
	return p, x
}

func TestOutputWaitsBehindABrowsedValueUntilThatIsBound(t *testing.T) {
	var written string
	p, x := browsing(&written)
	if written != "a\n" || len(p.Unwritten()) != 2 {
		t.Errorf("wrote %q, and kept %d lines", written, len(p.Unwritten()))
	}
	x.Value = store.Int(7)
	if p.WriteReady(); written != "a\n[7]\nb\n" {
		t.Errorf("wrote %q", written)
	}
}

func TestAValueWrittenTooSoonIsReportedOnceWhenItChanges(t *testing.T) {
	var written string
	p, x := browsing(&written)
	if p.WriteAll(); written != "a\n[_]\nb\n" || p.Changed() != nil {
		t.Errorf("wrote %q, or reported a change", written)
	}
	x.Value = store.Int(7)
	if first, again := p.Changed(), p.Changed(); !slices.Equal(first, []string{"[7]"}) || again != nil {
		t.Errorf("reported %q, and then %q", first, again)
	}
}

func TestACyclicValueIsGround(t *testing.T) {
	ring := store.NewListCell(store.Identity{}, store.Int(1), store.Nil)
	ring.Fields()[1] = ring.AsValue()
	if !new(groundCheck).isGround(ring.AsValue()) {
		t.Error("a free variable was found")
	}
}

func TestRememberJoinsAnOpenLineAndLeavesOlderStatesAlone(t *testing.T) {
	lines := func(newest *state.OutputLine) (all string) {
		for l := newest; l != nil; l = l.Older {
			all = fmt.Sprintf("%d:%s ", l.Number, l.Text) + all
		}
		return all
	}
	before := Remember(nil, text("a\nb"), 1)
	after := Remember(before, text("c\nd\n"), 2)
	if lines(before) != "1:a 2:b " || lines(after) != "1:a 2:bc 3:d " {
		t.Errorf("got %q, and then %q", lines(before), lines(after))
	}
}
