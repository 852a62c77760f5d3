package cli

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// hostile is a program whose questions quote markup, TeX and an escape sequence.
const hostile = `declare K = '</script><b id=x>' fun {F N} N#K end
local K = '\\end{document}%$\033[2J' in {Show {F 'é_&'}} end`

func quizOf(t *testing.T, args ...string) string {
	t.Helper()
	output, err := exec.Command(binary, append([]string{"quiz", "--lang", "oz"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(output)
}

func TestALineOfAQuizHasTheMembersThatScriptsRead(t *testing.T) {
	t.Parallel()
	lines := strings.Split(strings.TrimSpace(quizOf(t, "--format", "jsonl", "--count", "2", "-e", hostile)), "\n")
	for _, line := range lines {
		var q struct {
			Step           int
			Kind, Question string
			Options        []struct {
				Text, Why string
				Right     bool
			}
		}
		decoder := json.NewDecoder(strings.NewReader(line))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&q); err != nil || q.Step < 1 || q.Kind == "" || q.Question == "" || len(lines) != 2 ||
			strings.Count(line, `"right":true`) != 1 || q.Options[1].Text == "" || q.Options[1].Why == "" {
			t.Errorf("%v in %s", err, line)
		}
	}
	if got := quizOf(t, "-e", "skip"); !strings.Contains(got, "no step worth asking about") {
		t.Errorf("a program with nothing to ask gives %q", got)
	}
}

func TestAQuizHasAsManyQuestionsAsAreAskedFor(t *testing.T) {
	t.Parallel()
	const sum = "declare fun {Sum Xs} case Xs of nil then 0 [] X|Xr then X+{Sum Xr} end end {Show {Sum [1 2 3 4 5]}}"
	if got := strings.Count(quizOf(t, "--format", "jsonl", "--count", "6", "-e", sum), "\n"); got != 6 {
		t.Errorf("there are %d questions, want 6", got)
	}
}

func TestAProgramsTextStaysTextInALaTeXQuiz(t *testing.T) {
	t.Parallel()
	document, folder := quizOf(t, "--format", "latex", "--locale", "es", "-e", hostile), t.TempDir()
	if strings.Count(document, `\end{document}`) != 1 || !strings.Contains(document, `end\symbol{123}document`) {
		t.Errorf("the program's text is not escaped:\n%s", document)
	}
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("the quiz is not compiled: there is no pdflatex on the path")
	}
	if err := os.WriteFile(filepath.Join(folder, "quiz.tex"), []byte(document), 0o600); err != nil {
		t.Fatal(err)
	}
	latex := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "quiz.tex")
	latex.Dir = folder
	if log, err := latex.CombinedOutput(); err != nil || !strings.Contains(string(log), "(2 pages") {
		t.Errorf("%v: %s", err, log)
	}
}

// choose presses the letter of the option that has a text.
func (t tab) choose(text string) {
	t.Helper()
	quoted, _ := json.Marshal(text)
	letter, err := chromedp.Run(t.ctx, chromedp.Evaluate[string](
		`[...document.querySelectorAll(".option")]
			.find((o) => o.textContent.endsWith(`+string(quoted)+`)).textContent[0]`))
	if err != nil {
		t.Fatal(err)
	}
	t.do(chromedp.KeyEvent(letter))
}

func quizByKeyboard(t tab) {
	t.open("", "export", "--quiz", "--sample", "closure-lesson")
	t.shows("#quiz[open]", "Question 1 of")
	t.do(chromedp.KeyEvent(kb.ArrowRight)) // a student has to choose
	t.holds(`why.textContent === ""`)
	t.press(kb.Escape, 1)
	t.do(chromedp.KeyEvent("n"))
	t.shows("#quiz[open]", "must the closure")
	t.choose(") K")
	t.shows("#why", "Right.")
	t.press(kb.Enter, 7)
	t.do(chromedp.KeyEvent(kb.ArrowRight))
	t.shows("#quiz[open]", "Question 3 of")
	t.do(chromedp.KeyEvent(kb.Escape), chromedp.KeyEvent("n"))
	t.choose("K→k2")
	t.shows("#why", "caller's environment")
	t.press(kb.ArrowRight, 12)

	t.do(chromedp.Reload())
	t.shows("#score", "1 of 2")
	t.do(chromedp.KeyEvent("s"))
	t.shows("#quiz[open] table", "closures1 of 1a body's environment0 of 1")
	t.press(kb.Tab+kb.Enter, 11)
	t.shows("#quiz[open]", "What does the body")
}

func quizOnAPhone(t tab) {
	t.open("", "export", "--quiz", "--present", "--lang", "oz", "-e", hostile)
	t.do(chromedp.EmulateViewport(360, 640))
	t.holds(`document.getElementById("next-question")`)
	for range 3 {
		t.do(chromedp.Click("#next-question"), chromedp.KeyEvent(kb.PageDown))
		t.shows("#why", "The answer is")
		t.holds(`quiz.scrollWidth <= 360 && quiz.offsetHeight === 640 && !document.getElementById("x") &&
			[...quiz.querySelectorAll("button")].every((b) => b.offsetHeight >= 44)`)
		t.run(`window.seen = (window.seen ?? "") + quiz.textContent`)
		t.do(chromedp.Click("#make-step"))
	}
	t.holds(`seen.includes("</script><b id=x>")`)
}
