package tui

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"paso/machine"
	"paso/tui/internal/canvas"
	"paso/tui/internal/widget"
)

// searchTree builds a tree of some keys, and rebuilds a path for each.
func searchTree(t *testing.T, keys string) *driver {
	return debug(t, source(t, "a.oz", fmt.Sprintf(`local Insert Build Tree in
  fun{Insert T X}
    case T of leaf then node(key:X left:leaf right:leaf)
    [] node(key:K left:L right:R) then
      if <{X K} then node(key:K left:{Insert L X} right:R) else node(key:K left:L right:{Insert R X}) end
    end
  end
  fun{Build Xs T} case Xs of nil then T [] X|Xr then {Build Xr {Insert T X}} end end
  set Tree = {Build [%s] leaf}
  Tree
end`, keys)))
}

var sixKeys = []string{"4 2 6 1 3 7", "5 3 8 1 4 9", "1 2 3 4 5 6", "6 1 5 2 4 3", "50 30 70 20 40 60", "3 1 2 6 4 5"}

func TestATreeOfSixKeysIsDrawnWhole(t *testing.T) {
	for _, keys := range sixKeys {
		screen := searchTree(t, keys).press("end")
		for key := range strings.FieldsSeq(keys) {
			shows(t, screen, "node "+key, "not Z shows more")
		}
	}
}

// grazedLabel returns a row in which an arrow crosses a branch, or touches a label that it does not point at.
func grazedLabel(lines []canvas.Line) string {
	for _, line := range lines {
		var cells []rune
		var isArrow []bool
		for _, span := range line {
			for _, r := range span.Text {
				cells = append(cells, r)
				isArrow = append(isArrow, span.Ink == canvas.Notice && strings.ContainsRune("│─╭╮╰╯▲▼", r))
			}
		}
		isLabel := func(x int) bool {
			return x >= 0 && x < len(cells) && (unicode.In(cells[x], unicode.L, unicode.N) || cells[x] == '#')
		}
		for x, r := range cells {
			if isArrow[x] && (isLabel(x-1) || isLabel(x+1)) || r == '┼' && strings.Contains(line.String(), "┴") {
				return line.String()
			}
		}
	}
	return ""
}

func TestNoArrowCrossesALabelWhileAPathIsRebuilt(t *testing.T) {
	drivers, arrows := []*driver{debug(t, pictured(t, "arbol.oz"))}, 0
	for _, keys := range sixKeys[:4] {
		drivers = append(drivers, searchTree(t, keys))
	}
	for _, driver := range drivers {
		d := driver.top()
		for m := d.session.Machine(); !m.Done(); m.Step(machine.Stops{}) {
			lines, _ := d.layout.Store().Draw(d.scene(), widget.Size{38, 11})
			var picture strings.Builder
			for _, line := range lines {
				picture.WriteString(line.String() + "\n")
			}
			if row := grazedLabel(lines); row != "" {
				t.Fatalf("at step %d, in %q of\n%s", m.Steps(), row, picture.String())
			}
			if strings.ContainsAny(picture.String(), "▲▼◀") {
				arrows++
			}
		}
	}
	if arrows < 20 {
		t.Errorf("only %d pictures had arrows", arrows)
	}
}
