package quiz_test

import (
	"flag"
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"paso/machine"
	"paso/machine/testdata/generate"
	"paso/samples"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
)

func init() { _, _ = flag.Set("rapid.seed", "1"), flag.Set("rapid.checks", "12") }

// A run is a program, with the way to run it.
type run struct {
	program  *ast.Program
	language *syntax.Language
	schedule machine.Schedule
}

func (r run) options() machine.Options {
	return machine.Options{Remember: true, Schedule: r.schedule, Limits: machine.Limits{Steps: 3000}}
}

func (r run) questions(count int) []machine.Question {
	quota := machine.QuestionQuota{Least: 3, Most: count}
	return machine.Questions(r.program, r.options(), quota, 1, machine.End, always)
}

func always(int64) bool { return true }

// runsOf returns the runs of a file: the usual one, and for Oz that on the book's machine, if there is one.
func runsOf(t rapid.TB, name, text string) []run {
	file, err := syntax.Parse(name, []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	runs := []run{{program: file.Programs[0], language: file.Language}}
	if kernel, err := syntax.ToKernel(file.Programs[0], false); err == nil {
		runs = append(runs, run{program: kernel, language: file.Language})
	}
	return runs
}

func equations(t rapid.TB, text string, checksOccurs bool) run {
	file, err := syntax.Unification{OccursCheck: checksOccurs}.ParseTerms([]string{text})
	if err != nil {
		t.Fatal(err)
	}
	return run{program: file.Programs[0], language: file.Language}
}

func sampleRuns(t *testing.T) map[string][]run {
	runs := map[string][]run{}
	for _, sample := range samples.All() {
		if !strings.HasSuffix(sample.File(), ".paso") {
			runs[sample.Name()] = runsOf(t, sample.File(), string(sample.Source()))
		}
	}
	return runs
}

func written(q machine.Question) string {
	text := fmt.Sprintln("step", q.Step, "until", q.Until, q.Kind.Name)
	for _, given := range append(slices.Clone(q.Given), q.Ask) {
		text += given.In(words.English) + "\n"
	}
	for _, option := range q.Options {
		text += fmt.Sprintln(option.IsRight, option.Text.In(words.English))
	}
	return text
}

// A tally counts, for each kind, the questions that were asked and those that an oracle could judge.
type tally struct {
	sync.Mutex
	asked, judged map[string]int
}

// check has the machine itself judge every option of every question of a run.
func (c *tally) check(t rapid.TB, r run) {
	everything := machine.QuestionQuota{Least: 30, Most: 100}
	for _, q := range machine.Questions(r.program, r.options(), everything, 1, machine.End, always) {
		m := machine.New(r.program, r.options())
		for m.Steps() < q.Step-1 {
			m.Run(q.Step-1, machine.Stops{})
		}
		holds := oracles[q.Kind.Name](hearing{m, r, q})
		c.Lock()
		if c.asked[q.Kind.Name]++; holds != nil {
			c.judged[q.Kind.Name]++
		}
		c.Unlock()
		texts, right := map[string]bool{}, 0
		for _, option := range q.Options {
			if holds != nil && holds(option.Text) != option.IsRight {
				t.Errorf("%s\n%sthe machine disagrees about %q",
					r.program.Shown.Text, written(q), option.Text.In(words.English))
			}
			if texts[option.Text.In("es")] = true; option.IsRight {
				right++
			}
		}
		if count := len(q.Options); right != 1 || count < 2 || count > 4 || len(texts) != count {
			t.Errorf("the options are not two to four, different, with one right:\n%s", written(q))
		}
	}
}

const termGrammar = `
<program> ::=
  | <term> = <term>
  | f(<term>, <term>) = f(<term>, <term>)
  | <leaf> = <term>, <leaf> = <term>, f(<term>, <leaf>) = f(<leaf>, <term>)
<term> ::=
  | <leaf>
  | g(<leaf>)
  | f(<term>, <term>)
  | f(<term>)
<leaf> ::=
  | X
  | Y
  | Z
  | a
  | b
`

func TestTheRightOptionIsWhatTheMachineDoesAndNoOtherIs(t *testing.T) {
	c := &tally{asked: map[string]int{}, judged: map[string]int{}}
	for _, runs := range sampleRuns(t) {
		for _, r := range runs {
			c.check(t, r)
		}
	}
	for _, name := range generate.Names() {
		grammar := generate.Load(name)
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			text := grammar.Expand(t, "program", 3)
			if strings.Contains(text, `\insert`) {
				return
			}
			schedule := rapid.SampledFrom([]machine.Schedule{{}, {Slice: 7}, {Seed: 2}}).Draw(t, "schedule")
			for _, r := range runsOf(t, name, text) {
				r.schedule = schedule
				c.check(t, r)
			}
		}))
	}
	grammar := generate.Parse(termGrammar)
	t.Run("terms", rapid.MakeCheck(func(t *rapid.T) {
		for range 5 {
			c.check(t, equations(t, grammar.Expand(t, "program", 4), rapid.Bool().Draw(t, "checks")))
		}
	}))
	t.Log("asked", c.asked, "judged", c.judged)
	for kind := range oracles {
		if c.judged[kind] == 0 || 2*c.judged[kind] < c.asked[kind] {
			t.Errorf("only %d of %d questions of the kind %s were judged", c.judged[kind], c.asked[kind], kind)
		}
	}
}

func TestEverySampleGivesThreeQuestionsAndAlwaysTheSame(t *testing.T) {
	for name, runs := range sampleRuns(t) {
		for _, r := range runs {
			if questions := r.questions(10); len(questions) < 3 {
				t.Errorf("%s gives %d questions", name, len(questions))
			} else if !reflect.DeepEqual(questions, r.questions(10)) {
				t.Errorf("%s gives other questions the second time", name)
			}
		}
	}
}

var token = regexp.MustCompile(`\w+|\S`)

// sharing scores an option by how few words and signs tell it from the other options.
func sharing(q machine.Question, option int) (score int) {
	tokens := func(o int) []string {
		all := token.FindAllString(q.Options[o].Text.In(words.English), -1)
		return slices.Compact(slices.Sorted(slices.Values(all)))
	}
	for other := range q.Options {
		a, b := tokens(option), tokens(other)
		either := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
		score -= 2*len(either) - len(a) - len(b)
	}
	return score
}

// Each strategy takes the options that score highest, and guesses among them. The figures are logged with -v.
func TestNoWayOfGuessingBeatsChanceByMuch(t *testing.T) {
	var all []machine.Question
	for _, runs := range sampleRuns(t) {
		for _, r := range runs {
			all = append(all, r.questions(20)...)
		}
	}
	timesRight := map[string]int{}
	for _, q := range all {
		timesRight[q.Kind.Name+q.Options[q.Right()].Text.In(words.English)]++
	}
	rate := func(score func(q machine.Question, option int) int) (percent float64) {
		for _, q := range all {
			var scores []int
			for i := range q.Options {
				scores = append(scores, score(q, i))
			}
			if best := slices.Max(scores); scores[q.Right()] == best {
				percent += 100 / float64(len(slices.DeleteFunc(scores, func(s int) bool { return s < best }))*len(all))
			}
		}
		return percent
	}
	length := func(q machine.Question, i int) int { return len(q.Options[i].Text.In(words.English)) }
	chance := rate(func(machine.Question, int) int { return 0 })
	for name, score := range map[string]func(machine.Question, int) int{
		"first":                      func(_ machine.Question, i int) int { return -i },
		"last":                       func(_ machine.Question, i int) int { return i },
		"longest":                    length,
		"shortest":                   func(q machine.Question, i int) int { return -length(q, i) },
		"the one most like the rest": sharing,
		"the odd one out":            func(q machine.Question, i int) int { return -sharing(q, i) },
		"the kind's commonest answer": func(q machine.Question, i int) int {
			const common = 10
			return timesRight[q.Kind.Name+q.Options[i].Text.In(words.English)] / common
		},
	} {
		got := rate(score)
		t.Logf("%s: %.0f%% of %d, and by chance %.0f%%", name, got, len(all), chance)
		if got > chance+10 {
			t.Errorf("choosing %s is right %.0f%% of the time, and chance %.0f%%", name, got, chance)
		}
	}
}

func TestEachMisconceptionGivesWhatItWouldOnThisState(t *testing.T) {
	for _, c := range []struct{ name, text, why, want string }{
		{"a.oz", "declare K=1 fun {F N} N+K end local K=2 in {Show {F 5}} end", "caller's environment", "N = 5, K = 2"},
		{"a.oz", "declare K=1 proc {P} skip end proc {Q} {P} {Show K} end", "known everywhere", "K"},
		{"a.oz", "declare X=1 X=2", "overwrites", "It binds X to 2."},
		{"a.oz", "declare X Y in X=Y X=1", "alias for a copy", "It binds X to 1."},
		{"a.oz", "declare X in case X of a then skip end", "case to bind", "Pattern 1, with X = a."},
		{"a.oz", "declare X in {Show X+1}", "for an error", "It stops with an error."},
		{"a.oz", "declare proc {P N} if N>0 then {P N-1} end end {P 1}", "even a last call", "2"},
		{"a.oz", "declare A={NewCell 0} B=A B:=1", "copy of the cell", "@A = 0, @B = 1"},
		{"a.oz", "declare A={NewCell 0} B={NewCell 0} B:=1", "share one content", "@A = 1, @B = 1"},
		{"a.oz", "declare X Y in thread {Wait X} end thread {Wait X} end {Delay 1} X=1", "only one thread", "thread 2"},
		{"a.oz", "declare X Y in thread {Wait X} end {Delay 1} X=Y", "gives it no value", "thread 2"},
		{"a.obl", "let a = object { n => 0 } in let b = clone(a) in update b.n := 1 end end", "to share", "a.n, b.n"},
		{"a.obl", "-(5, 2, 1)", "from the left", "2"},
		{"a.lis", "x := -7 / 2", "toward zero", "x = -3"},
		{"a.oz", "{Show 7 mod 4 * 2}", "group to the left", "7"},
		{"a.pares", "1 + 2 * 3", "precedence", "9"},
		{"terms", "f(X, b) = f(a, Y)", "matches one way", "X = a"},
		{"terms", "f(X, X) = f(a, b)", "carry a binding", "X = a"},
	} {
		var r run
		if c.name == "terms" {
			r = equations(t, c.text, false)
		} else {
			r = runsOf(t, c.name, c.text)[0]
		}
		got := ""
		for _, q := range r.questions(10) {
			for _, option := range q.Options {
				if !option.IsRight && says(option.Why, c.why) {
					got += option.Text.In(words.English) + "\n"
				}
			}
		}
		if !slices.Contains(strings.Split(got, "\n"), c.want) {
			t.Errorf("%s: %q gives %q, want %q", c.text, c.why, got, c.want)
		}
	}
}

func TestAPatternsNameIsNeverSaidToEqualItself(t *testing.T) {
	r := runsOf(t, "a.oz", "declare Y in case f(a Y) of f(a Y) then skip [] f(_ _) then skip end")[0]
	for _, q := range r.questions(10) {
		if strings.Contains(written(q), "Y = Y") {
			t.Error(written(q))
		}
	}
}

func TestAnEndlessRunGivesQuestions(t *testing.T) {
	r := runsOf(t, "a.lis", "x := 1; while true do x := x + 3; y := x / 2 end")[0]
	reached, quota := int64(0), machine.QuestionQuota{Least: 3, Most: 3}
	questions := machine.Questions(r.program, machine.Options{}, quota, 1, machine.End, func(step int64) bool {
		reached = step
		return step < 100_000_000
	})
	if len(questions) != 3 || reached > 2_000_000 || questions[2].Step < reached/4 {
		t.Errorf("after %d steps the questions are %v", reached, questions)
	}
}
