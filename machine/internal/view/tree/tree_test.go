package tree_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

func TestFoldsOpenAndCyclesEnd(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare X = f(1 X)")
	options := machine.View{Rows: 10, Width: 40}
	folded := m.Bindings(options)
	viewtest.Expect(t, viewtest.Rows(folded), "X = R1=f(1 R1)")
	options.Toggled = map[machine.Fold]bool{folded[0].Fold: true}
	viewtest.Expect(t, viewtest.Rows(m.Bindings(options)),
		"X = #2 f", "├ 1: 1", "└ 2: → #2 f")
}

func TestDictionariesAreListedByKey(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare D = {NewDictionary} D.b := 2 D.a := 1 D.c := 3")
	viewtest.Expect(t, viewtest.Rows(m.Bindings(machine.View{Rows: 3, Width: 40, OpenAll: true})),
		"D = #2 dictionary", "├ a: 1", "├ b: 2")
}
