package tui

import (
	"reflect"
	"strings"
	"testing"
)

func TestEnterOnAReadyThreadMakesItRunNext(t *testing.T) {
	d := debug(t, sample(t, "race"))
	before := d.press(strings.Fields("3 4 g T")...)
	shows(t, d.press("down"), "enter run next", "not by hand")
	shows(t, d.press("enter"), "3 B ready ▼ by hand", "Thread 3 was chosen by hand to run next.")
	shows(t, d.press("s"), "3 B running ▼ by hand", "U unswitch", "step     0  14 18 22 23 35")
	shows(t, d.press("end"), "▼", "step 79 of 79")
	shows(t, d.press("U"), "34:3 is taken back", "not by hand")
	if after := d.press("T", "T"); after != before {
		t.Errorf("once the switch is taken back, the screen is\n%s\nand not\n%s", after, before)
	}
	shows(t, d.press("up", "enter"), "thread 1 cannot have a turn at step 34, because it is not ready")
}

func TestASwitchGivesAQuizTheQuestionsOfTheNewRun(t *testing.T) {
	d := debug(t, sample(t, "race"))
	d.press(strings.Fields("2 2 g Q T down down")...)
	before := d.top().quiz.sheet.Questions
	d.press("enter", "c")
	if asked := d.asked(t); asked.Step != d.step()+1 || d.top().session.Machine().Thread() != 3 {
		t.Errorf("the question is not about the next step of thread 3:\n%s", d.View())
	}
	if reflect.DeepEqual(d.top().quiz.sheet.Questions, before) {
		t.Error("the questions are those of the run before the switch")
	}
}
