package tui

import (
	"strings"
	"testing"

	"paso/machine"
	"paso/trace"
)

func TestAskingAboutAValue(t *testing.T) {
	for _, c := range []struct {
		name, keys string
		want       []string
	}{
		// The list, in mid-run too, beside the picture.
		{"banco.obl", "90g y", []string{
			"› +(get d.puntos, 1) = 3", "└ puntos: 2", "m = 20",
			"cuenta = #3 object  in a caller", "cuenta #3", "otra,self #4",
		}},
		{"banco.obl", "90g y enter", []string{"has been 3 since step 90", "+(2, 1) = 3"}},
		{"banco.obl", "89g y enter", []string{"get d.puntos has been 2 since step 89", "+(1, 1) = 2"}},
		{"banco.obl", "89g h enter", []string{"History of get d.puntos", "step 89 at 9:32: 2"}},
		{"banco.obl", "c y 7", []string{"field dueno of otra", "clone(cuenta)"}},
		{"banco.obl", "c h 4", []string{"History of field puntos of titular", ": 0", ": 3"}},
		{"lista.pares", "c y", []string{
			"x = ((0, 3), 5)  in a caller", "1: (0, 3)", "not pair", "Store", "error[no-match]",
		}},
		{"lista.pares", "c y down down ctrl+l", []string{"› ├ 1: (0, 3)", "en la llamada anterior"}},
		{"mcd.lis", "y", []string{":why _"}},
		// Each list asks its own question.
		{"mcd.lis", "c h", []string{"The history of which value?", "not wrong"}},
		{"mcd.lis", "c h ctrl+l", []string{"¿El historial de qué valor?", "not está mal"}},
		{"mcd.lis", "c y", []string{"Which value is wrong?"}},
		// A mistake stays at the prompt.
		{"mcd.lis", "c y ress enter", []string{"error[undefined]", ":why ress_"}},
		{"mcd.lis", "c h ress enter backspace enter", []string{"History of res"}},
		{"mcd.lis", "c p 1+ enter", []string{":print 1+_"}},
		// A history follows the language.
		{"mcd.lis", "c ctrl+l h a enter", []string{"Historial de a", "paso 39 en 9:3: 12", "not step", "not history"}},
		{"mcd.lis", "c h a enter up ctrl+l", []string{"› paso 39 en 9:3: 12"}},
		// A jump shows the step that was asked about, until the next move.
		{"banco.obl", "c y 4 enter", []string{"step 91 ", "• 9", "not ▶18"}},
		{"banco.obl", "c y 4 enter s S", []string{"step 91 ", "▶18"}},
		{"banco.obl", "c y 4 down enter", []string{"This step stores 3"}},
		{"mcd.lis", "c tab z h up enter", []string{"[Source]", "• 9", "Bindings"}},
		// Source has the focus at first, and Store is neither first nor far.
		{"banco.obl", "c tab", []string{"[Bindings]"}},
		{"banco.obl", "c Z", []string{"[Store]", "not Source"}},
		{"banco.obl", "c Z Z", []string{"[Source]", "Store"}},
		{"mcd.lis", "c", []string{
			"a = 0, b = 0, f = {num: 84, den: 36}, g = 1, q = 1, r = 0,", "\n   res = {num: 84, den: 36}",
		}},
	} {
		t.Run(c.name+" "+c.keys, func(t *testing.T) {
			shows(t, homeworkAt(t, c.name, defaultSize).press(strings.Fields(c.keys)...), c.want...)
		})
	}
}

func TestTheOperandsOfAFailureAreListed(t *testing.T) {
	d := debug(t, source(t, "a.lis", "x := 3;\ny := (x + 1) / (x - 3)"))
	shows(t, d.press("c", "y"), "x + 1", " = 4", "x - 3", " = 0")
	shows(t, d.press("down", "enter"), "has been 0", "3 - 3 = 0")
	shows(t, d.press("esc", "y", "enter"), "has been 4", "3 + 1 = 4")
}

// Every listed value can be asked about, at any step and in any thread.
func TestEveryListedValueHasAnAnswer(t *testing.T) {
	drivers := []*driver{
		debug(t, ozProgram(t, "bakery.oz")),
		debug(t, ozProgram(t, "objects.oz")),
		debug(t, ozProgram(t, "uncaught.oz")),
	}
	for _, name := range []string{"rev.oz", "lista.pares", "banco.obl", "mcd.lis"} {
		drivers = append(drivers, homeworkAt(t, name, defaultSize))
	}
	for _, d := range drivers {
		session, asked := d.top().session, 0
		for ; !session.Machine().Done(); must[trace.Answer](t)(session.Do("step", nil)) {
			view := machine.View{Rows: 3, Width: 1}
			for i := range session.Machine().Suspects(view) {
				if !isInShare(3, int(d.step()), i) {
					continue
				}
				why := session.Why(session.Machine().Suspects(view)[i].Subject)
				history := session.History(session.Machine().Suspects(view)[i].Subject)
				if asked++; len(why.Reasons) == 0 || len(history.Changes) == 0 {
					t.Fatalf("no answer for value %d of\n%s", i, d.press("y"))
				}
			}
		}
		if asked == 0 {
			t.Errorf("nothing was listed in\n%s", d.View())
		}
	}
}

func TestAValueSparesTheUnderlines(t *testing.T) {
	shows(t, homeworkAt(t, "lista.pares", defaultSize).press("79g"), "(((0, 3), 5),…) ^^^^^^^^──────")
}

func TestANameIsNotPartedFromItsValue(t *testing.T) {
	shows(t, homeworkAt(t, "lista.pares", defaultSize).press("53g"), "bound  x = 5,  resto = (7, 0),", "not acc =│")
}

func TestTheFinalStateCutsValuesBeforeNames(t *testing.T) {
	text := "z := 0"
	for _, name := range strings.Fields("a b c d e f") {
		text += "; " + name + " := {first: 1000000, second: 2000000, third: 3000000}"
	}
	_, said, _ := strings.Cut(debug(t, source(t, "a.lis", text)).press("c"), "The final state")
	shows(t, strings.Join(strings.Fields(said), " "), "a = {", "f = {", "z = 0")
}

func TestAnUnnamedTailIsNotShownAsAnEquation(t *testing.T) {
	shows(t, debug(t, ozProgram(t, "bakery.oz")).press("98g"), "put 2|_ in its place", "not _ = 2|_")
}
