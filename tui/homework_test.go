package tui

import (
	"os"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"paso/tui/internal/pane"
	"paso/tui/internal/widget"
)

func homeworkAt(t *testing.T, name string, whole widget.Size) *driver {
	text := must[[]byte](t)(os.ReadFile("testdata/homework/" + name))
	return start(t, Options{Document: source(t, name, string(text))}, whole, termenv.Ascii)
}

func TestASmallScreenShowsWhatIsAtHand(t *testing.T) {
	for _, c := range []struct {
		name, keys string
		want       []string
	}{
		{"arbol.oz", "412g", []string{
			"{Insertar #83 9}", "T = #83 nodo", "outer: Log P Arbol, 4 functions", "•13", "▶14",
			"Unification", "not Continuation",
		}},
		{"arbol.oz", "429g", []string{"─ 1   ^", "↳ {Construir [9] #", "22:18", "not Unification"}},
		{"arbol.oz", "429g tab 5j enter 1j", []string{"Log = the stream of P"}},
		{"arbol.oz", "429g tab 4j y", []string{"K has been 9"}},
		{"arbol.oz", "c y", []string{"result = [1 2 5 1 2 1 9]", "Arbol = #116 nodo", "izq: #84 nodo"}},
		{"rev.oz", "c", []string{"↳ {App 3 2}", "↳ {Rev [1 2 3]}", "Unification", "not Store"}},
		{"lista.pares", "c", []string{"↳ suma 7", "outer: 2 functions"}},
		{"lista.pares", "c y", []string{"Which value", "r = (((0, 3), 5), 7)"}},
		{"mcd.lis", "c", []string{"y why", "h history", "not c continue"}},
		{"banco.obl", "c y 4", []string{"puntos", "has been 3"}},
		{"mcd.lis", "c y q enter", []string{"q has been 1"}},
		{"mcd.lis", "c y", []string{"› res = "}},
	} {
		shows(t, homeworkAt(t, c.name, defaultSize).press(strings.Fields(c.keys)...), c.want...)
	}
}

func TestStoreHasTheSpareRoom(t *testing.T) {
	driver := homeworkAt(t, "arbol.oz", defaultSize)
	driver.press("429g")
	d := driver.top()
	var store widget.Size
	for _, at := range d.layout.Places(d.scene(), d.frame().body) {
		if at.Kind == pane.Store {
			store = at.Size
		}
	}
	if store.Width < 38 || store.Height < 9 {
		t.Errorf("Store has only %v", store)
	}
}
