package marks

import (
	"slices"
	"strings"
	"testing"

	"paso/machine"
)

func example() *List {
	var l List
	l.Add(Mark{Name: "late", Step: 9})
	l.Add(Mark{Name: "first", Title: "primero", Note: "Look.", Step: 2})
	l.Add(Mark{Name: "also", Note: "Again.", Step: 2})
	return &l
}

func TestMovingAMarkKeepsItsTitleAndItsNote(t *testing.T) {
	l := example()
	if err := l.Set("first", "", 12); err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(l.Names(), []string{"also", "late", "first"}) ||
		*l.At(12) != (Mark{"first", "Look.", 12, "primero"}) {
		t.Error(l.All())
	}
	if err := l.Remove("primero"); err != nil || l.At(12) != nil {
		t.Error(l.All(), err)
	}
}

func TestMarksAtOneStepAreMerged(t *testing.T) {
	if got := *example().At(2); got != (Mark{"first, also", "Look. Again.", 2, "primero, also"}) {
		t.Error(got)
	}
}

func TestANameThatMeansAStepIsRefused(t *testing.T) {
	for _, name := range []string{"start", "end", "7", "-7"} {
		if l := example(); l.Set(name, "", 1) == nil || len(l.All()) != 3 {
			t.Errorf("%s is taken as a name", name)
		}
	}
}

func TestStepNamed(t *testing.T) {
	for name, want := range map[string]int64{"start": 0, "end": machine.End, "5": 5, "late": 9, "primero": 2} {
		if got, err := example().StepNamed(name); got != want || err != nil {
			t.Errorf("%s is step %d, %v", name, got, err)
		}
	}
	if _, err := example().StepNamed("frist"); err == nil || !strings.Contains(err.Error(), "`first`") {
		t.Error(err)
	}
}

func TestTheNearestMarkIsNeverAtTheStepItself(t *testing.T) {
	for step, want := range map[int64][2]int64{0: {0, 2}, 2: {0, 9}, 5: {2, 9}, 9: {2, machine.End}} {
		before, hasBefore := example().Before(step)
		after, hasAfter := example().After(step)
		if [2]int64{before, after} != want || hasBefore != (step > 2) || hasAfter != (step < 9) {
			t.Errorf("step %d lies between %d and %d", step, before, after)
		}
	}
}
