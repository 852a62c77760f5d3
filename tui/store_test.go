package tui

import (
	"fmt"
	"os"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"paso/trace"
	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

func pictured(t fataler, name string) *trace.Document {
	text, err := os.ReadFile("testdata/pictures/" + name)
	if err != nil {
		text = must[[]byte](t)(os.ReadFile("testdata/homework/" + name))
	}
	return source(t, name, string(text))
}

func TestPictureScreens(t *testing.T) {
	for name, c := range map[string]struct{ file, keys string }{
		"tree":       {"arbol.oz", "480g"},
		"shared":     {"shared.oz", "end S"},
		"difference": {"difference.oz", "end S"},
		"cycle":      {"cycle.oz", "end S"},
		"clone":      {"banco.obl", "60g"},
		"pairs":      {"lista.pares", "40g"},
	} {
		for _, whole := range []widget.Size{{80, 24}, {160, 50}} {
			screen := start(
				t,
				Options{Document: pictured(t, c.file)},
				whole,
				termenv.Ascii,
			).press(strings.Fields(c.keys)...)
			golden(
				t,
				fmt.Sprintf("testdata/screens/picture-%s-%dx%d.txt", name, whole.Width, whole.Height),
				screen+"\n",
			)
		}
	}
}

func TestAPictureCanBeAskedFoldedAndSearched(t *testing.T) {
	d := debug(t, pictured(t, "banco.obl"))
	shows(t, d.press("60g"), "saldo: 110", "─▶")
	d.top().layout.Focus = pane.Store
	shows(t, d.press("/", "saldo: 110", "enter"), "›saldo: 110")
	shows(t, d.press("y"), "saldo", "step", "110")
	shows(t, d.press("esc", "enter"), "not saldo: 110", "saldo: 150")
	shows(t, d.press("enter"), "saldo: 110")
	shows(t, d.press("d"), "saldo: 150", "not ─▶")
	shows(t, d.press("d"), "─▶")
}

func TestAStreamIsLeftToPorts(t *testing.T) {
	d := debug(t, pictured(t, "arbol.oz"))
	d.press("440g")
	d.top().layout.Focus = pane.Store
	shows(t, d.press("z"), "nodo", "not nuevo(5)")
	shows(t, d.press("d"), "nodo", "not nuevo(5)")
}

// treeProgram fails in the middle of a walk down a tree with the given number of nodes.
func treeProgram(t fataler, nodes int) *trace.Document {
	return source(t, "a.oz", fmt.Sprintf(`local Make Walk Tree in
fun{Make Lo N} if =={N 0} then leaf else local H in set H = /{N 2}
  node(key:+{Lo H} left:{Make Lo H} right:{Make +{+{Lo H} 1} -{-{N H} 1}}) end end end
fun{Walk T D} case T of node(key:_ left:L right:_) then if =={D 0} then {T} else +{1 {Walk L -{D 1}}} end end end
set Tree = {Make 0 %d}
{Walk Tree 3} end`, nodes))
}

func TestAZoomedPicturePansAndOpens(t *testing.T) {
	d := debug(t, treeProgram(t, 60))
	d.press("end")
	d.top().layout.Focus = pane.Store
	before := d.press("z")
	shows(t, d.press("99."), "node 59", "←", "not node 0")
	d.Update(tea.MouseMsg{X: 1, Y: 20, Button: tea.MouseButtonLeft, Action: tea.MouseActionPress})
	d.Update(tea.MouseMsg{X: 70, Y: 20, Button: tea.MouseButtonLeft, Action: tea.MouseActionMotion})
	shows(t, d.View(), "not node 59")
	shows(t, before, "›T ", "not node 59")

	d = debug(t, treeProgram(t, 2000))
	d.press("end")
	d.top().layout.Focus = pane.Store
	shows(t, d.press("z", "/", "…", "enter"), "›…")
	shows(t, d.press("enter"), "not ›…", "›node")
}

func BenchmarkKeyToPicture(b *testing.B) {
	d := start(b, Options{Document: treeProgram(b, 100_000)}, widget.Size{160, 50}, termenv.ANSI)
	d.press("end", "3S")
	for _, name := range []string{"pane", "zoomed"} {
		if name == "zoomed" {
			d.top().layout.Focus = pane.Store
			d.press("z")
		}
		b.Run(name, func(b *testing.B) {
			if screen := d.View(); !strings.Contains(screen, "╭left") {
				b.Fatalf("there is no tree in\n%s", screen)
			}
			for i := 0; b.Loop(); i++ {
				d.Update(keyMessage([]string{"s", "S"}[i%2]))
				d.View()
			}
		})
	}
}
