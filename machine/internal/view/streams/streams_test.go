package streams_test

import (
	"testing"

	"paso/machine"
	"paso/machine/internal/view/viewtest"
)

var small = machine.View{Rows: 10, Width: 60}

func TestAStreamShowsItsReader(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", `declare proc {Eat Xs} case Xs of _|Xr then {Eat Xr} end end
S = thread 1|2|_ end thread {Eat S} end`)
	viewtest.Expect(t, viewtest.Rows(m.Ports(small)),
		"S 1|2|_", "└ thread 3 {Eat S} waits for more")
}

func TestAPortShowsItsMessages(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", "declare S P = {NewPort S} {Send P a} {Send P b}")
	viewtest.Expect(t, viewtest.Rows(m.Ports(small)),
		"P a | b | _ 2 messages on S")
}

func TestAPlainListIsNoStream(t *testing.T) {
	viewtest.Expect(t, viewtest.Rows(viewtest.Finish(t, "a.oz", "declare Xs = [1 2 3]").Ports(small)))
}

func TestPortsShareTheSpareRowsAmongTheirNewestMessages(t *testing.T) {
	m := viewtest.Finish(t, "a.oz", `declare S T P = {NewPort S} Q = {NewPort T}
{Send P a} {Send P b} {Send Q x} {Send Q y} {Send Q z}`)
	viewtest.Expect(t, viewtest.Rows(m.Ports(machine.View{Rows: 10, Width: 60, Height: 5})),
		"P a | b | _ 2 messages on S", "└ 2: b", "Q x | y | z | _ 3 messages on T", "├ 3: z", "└ 2: y")
}
