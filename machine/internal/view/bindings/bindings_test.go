package bindings_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

var small = machine.View{Rows: 10, Width: 50}

func TestScopesShowAliasesAndShadowing(t *testing.T) {
	m := viewtest.StepTo(t, viewtest.Start(t, "a.oz", "declare X Y in X = Y local X = 1 in {Show X} end"), "print", 1)
	viewtest.Expect(t, viewtest.Rows(m.Bindings(small)),
		"X = 1", "X free same as Y and X^1, shadowed", "Y free same as X and X^1")
}

func TestStoreDrawsSharedDataOnce(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare A = leaf(1) B = node(A A)")
	viewtest.Expect(t, viewtest.Rows(m.Store(small)),
		"#3 leaf ← A", "└ 1: 1", "#4 node ← B", "├ 1: → #3 leaf", "└ 2: → #3 leaf")
}

func TestAtHandFoldsOuterNames(t *testing.T) {
	m := viewtest.Start(t, "a.oz", "declare Used = 1 Other = 2 fun {F N} N + Used end {Show {F 3}}")
	viewtest.StepTo(t, m, "call", 1)
	viewtest.Expect(t, viewtest.Rows(m.AtHand(small)),
		"N = 3", "Used = 1", "outer: Other, 1 function")
}

func TestSuspectsPutTheLastAssignmentFirst(t *testing.T) {
	m := viewtest.Finish(t, "a.lis", "a := 1; b := 2; c := 3; b := 4")
	viewtest.Expect(t, viewtest.Rows(m.Suspects(small)), "b = 4", "c = 3", "a = 1")
}
