package loop

import (
	"strings"
	"testing"
)

func TestAJobIsSuspendedAndCanBeStopped(t *testing.T) {
	turns, hasReturned := 0, false
	job := NewJob(func(goOn func() bool) {
		for goOn() {
			turns++
		}
		hasReturned = true
	})
	first, second := job.Run(0), job.Run(0)
	if first || second || turns != 1 || hasReturned {
		t.Fatalf("two empty slices made %d turns", turns)
	}
	if job.Stop(); !hasReturned {
		t.Error("the work was not told to return")
	}
}

func plant(func() bool) { panic("planted") }

func TestAJobsPanicKeepsItsStack(t *testing.T) {
	if caught := Catch(func() { NewJob(plant).Run(0) }); caught == nil ||
		!strings.Contains(caught.Stack, "loop.plant(") {
		t.Errorf("got %+v", caught)
	}
}

func TestOnlyOneReminderIsOnItsWay(t *testing.T) {
	var r Reminder
	first := r.Ask()
	if r.Ask() != nil {
		t.Error("a second reminder was sent")
	}
	if first().(Callback)(); r.Ask() == nil {
		t.Error("no reminder was sent after the first had arrived")
	}
}
