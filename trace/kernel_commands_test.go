package trace

import (
	"fmt"
	"testing"

	"paso/machine"
)

func TestEveryStateOfTheBooksMachineIsTheSameOnTheWayBack(t *testing.T) {
	s := NewSession(translate(t, `declare C={NewCell 0} X S P={NewPort S}
		fun lazy {From N} N|{From N+1} end
		thread {Wait X} {Send P X} end
		{ForAll [1 2] proc {$ N} try raise N end catch 1 then C:=@C+N [] _ then skip finally skip end end}
		X={From 1}.2.1 {Show S.1#@C} {Show 1 div 0}`), 0, machine.Limits{})
	look := func() (all string) {
		for _, command := range []string{"state", "calls", "threads", fmt.Sprint("frame ", s.time.Depth()), "env"} {
			all += do(t, s, command)
		}
		return all
	}
	states := []string{look()}
	for !s.Machine().Done() {
		do(t, s, "step")
		states = append(states, look())
	}
	if len(states) < 100 {
		t.Fatalf("the run has only %d steps", len(states))
	}
	for step := len(states) - 2; step >= 0; step-- {
		do(t, s, "back")
		if got := look(); got != states[step] {
			t.Fatalf("step %d is\n%s\nbut it was\n%s", step, got, states[step])
		}
	}
}
