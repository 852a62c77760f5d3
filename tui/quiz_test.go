package tui

import (
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"paso/machine"
	"paso/samples"
	"paso/syntax/words"
	"paso/tui/internal/quiz"
	"paso/tui/internal/widget"
)

const adder = "declare\nK = 1\nfun {Add N} N + K end\nlocal K = 20 in\n   {Show {Add 5}}\nend\n"

func quizzed(t *testing.T, options Options) *driver {
	options.Quiz = true
	d := start(t, options, defaultSize, termenv.Ascii)
	d.settle() // a key would stop the search for questions
	d.send("f1")
	return d
}

// asked returns the question that is on the screen.
func (d *driver) asked(t *testing.T) machine.Question {
	t.Helper()
	asking, ok := d.top().dialog.(*quiz.Asking)
	if !ok {
		t.Fatalf("no question is asked:\n%s", d.View())
	}
	return asking.Sheet.Questions[asking.Index]
}

func lacks(t *testing.T, screen string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(screen, text) {
			t.Errorf("the screen shows %q:\n%s", text, screen)
		}
	}
}

func TestAStudentGetsTheReasonThenTheStepAndAtTheEndAScore(t *testing.T) {
	d := quizzed(t, Options{Document: source(t, "adder.oz", adder)})
	var missed machine.Question
	for range d.top().quiz.sheet.Questions {
		screen := d.press("c")
		q := d.asked(t)
		lacks(t, screen, "Bindings", "Source", "Right.", "✓", "━", "─ ●")
		if d.press("right") != screen || d.step() != q.Step-1 {
			t.Fatalf("the question about step %d did not hold the run", q.Step)
		}
		if q.Kind.Name == "call" {
			missed = q
			shows(t, d.press(q.Letter(1-q.Right())), "✗", "Not quite. This uses the caller's environment")
		} else {
			shows(t, d.press(q.Letter(q.Right())), "Right.")
		}
		if shows(t, d.press("right"), "Source"); d.step() != q.Until {
			t.Errorf("the answer led to step %d, want %d", d.step(), q.Until)
		}
	}
	shows(t, d.press("c"), "2 right of 3", "a body's environment     0 of 1", "closures                 1 of 1")
	if d.press("enter"); d.asked(t).Step != missed.Step || d.step() != missed.Step-1 {
		t.Errorf("the miss led to step %d", d.step())
	}
	shows(t, d.press(missed.Letter(missed.Right()), "Q"), "2 right of 3 answered") // only the first answer counts
	shows(t, d.press("Q", "home", "c"), "finished")
}

func TestTheClickerRevealsAnAnswerAndThenMakesTheStep(t *testing.T) {
	d := quizzed(t, Options{Document: terms(t, "f(X X)", "f(a b)"), Present: true})
	lacks(t, d.View(), "✓", "step 0 of", "Unification")
	shows(t, d.press("pgdown"), "✓", "The answer is", "This does not carry a binding")
	if shows(t, d.press("pgdown"), "Unification"); d.step() == 0 {
		t.Error("no step was made")
	}
}

func TestAQuestionAndTheScoreFillAScreenOfAnySize(t *testing.T) {
	for _, size := range []widget.Size{{1, 1}, {4, 3}, {12, 5}, {30, 8}, {80, 24}, {200, 60}} {
		d := start(t, Options{Document: sample(t, "closure-lesson"), Quiz: true}, size, termenv.Ascii)
		for _, word := range strings.Fields("f1 Q esc c down up a right c b right c a Q down down up enter Q") {
			if rows := strings.Count(d.press(word), "\n") + 1; rows != size.Height {
				t.Fatalf("at %v, the screen has %d rows after %s", size, rows, word)
			}
		}
	}
}

func TestEveryWayForwardStopsAtAQuestion(t *testing.T) {
	for _, keys := range [][]string{{"c"}, {"9", "9", "s"}, {"9", "9", "right"}, {"o"}, {":", "continue", "enter"}} {
		d := debug(t, source(t, "endless.lis", "x := 1; y := 2; swap x y; while true do skip end"))
		shows(t, d.press("Q"), "Quiz: 1 question.")
		if d.press(keys...); d.asked(t).Step != d.step()+1 {
			t.Errorf("%v stopped at step %d", keys, d.step())
		}
	}
	shows(t, debug(t, source(t, "a.lis", "skip")).press("Q"), "no step worth asking about")
}

func TestEachQuestionOfTheSamplesFitsTheScreenWithItsReason(t *testing.T) {
	squeezed := strings.NewReplacer(" ", "", "│", "", "\n", "").Replace
	for i, s := range samples.All() {
		l := words.Locales()[i%len(words.Locales())]
		d := quizzed(t, Options{Document: sample(t, s.Name()), Locale: l})
		sheet := d.top().quiz.sheet
		if len(sheet.Questions) < 3 {
			t.Errorf("%s has %d questions", s.Name(), len(sheet.Questions))
		}
		for index, q := range sheet.Questions {
			d.top().ask(index)
			screen := squeezed(d.View())
			for _, line := range q.Code {
				shows(t, screen, squeezed(line.String()))
			}
			for _, given := range q.Given {
				shows(t, screen, squeezed(given.In(l)))
			}
			wrong := (q.Right() + 1) % len(q.Options)
			screen = squeezed(d.press(q.Letter(wrong)))
			for _, text := range []machine.QuestionText{q.Ask, q.Options[wrong].Why, q.Options[q.Right()].Why} {
				shows(t, screen, squeezed(text.In(l)))
			}
		}
	}
}
