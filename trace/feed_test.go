package trace_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"paso/machine"
	"paso/trace"
)

const definitions = `declare
fun {Fact N}
   if N == 0 then 1 else N * {Fact N-1} end
end
fun {Adder N} fun {$ X} X + N end end
Inc = {Adder 1}
proc {Greet X} {Show hi(X)} end
class Box meth get($) 7 end meth init skip end end
B = {New Box init}
`

// A feeding is a session on a file, for the tests of "feed".
type feeding struct {
	*trace.Session
	t    *testing.T
	path string
}

func newFeeding(t *testing.T, name, source string) feeding {
	t.Helper()
	f := feeding{t: t, path: filepath.Join(t.TempDir(), name)}
	f.write(source)
	return f.open(f.path)
}

func (f feeding) write(source string) {
	if err := os.WriteFile(f.path, []byte(source), 0o600); err != nil {
		f.t.Fatal(err)
	}
}

// open starts a session on a file, with some texts fed to it first.
func (f feeding) open(path string, texts ...string) feeding {
	doc, err := trace.Open(path, nil)
	if err == nil {
		doc, err = doc.WithFeeds(texts...)
	}
	if err != nil {
		f.t.Fatal(err)
	}
	f.Session = trace.NewSession(doc, 0, machine.Limits{})
	return f
}

// do carries out commands, and returns the last answer.
func (f feeding) do(commands ...string) string {
	f.t.Helper()
	var answer trace.Answer
	for _, command := range commands {
		var err error
		if answer, err = f.Do(command, nil); err != nil {
			f.t.Fatalf("%s: %v", command, err)
		}
	}
	return strings.Join(answer.Lines, "\n")
}

func (f feeding) answers(want string, commands ...string) {
	f.t.Helper()
	if got := f.do(commands...); !strings.Contains(got, want) {
		f.t.Errorf("%q gave\n%s\nwhich lacks %q", commands, got, want)
	}
}

func (f feeding) prints(want ...string) {
	f.t.Helper()
	f.do("goto end")
	if got, _ := f.Machine().Output(0, 10); !slices.Equal(got, want) {
		f.t.Errorf("printed %q, want %q", got, want)
	}
}

func TestFeedShowsExpressionsAndRunsStatements(t *testing.T) {
	for text, want := range map[string][]string{
		"{Fact 5}": {"120"}, "{Fact 3 $} + 1": {"7"}, "{Fact 3 _}": nil, "{Greet 1}": {"hi(1)"}, "{Inc 2}": {"3"},
		"{List.map [1] Inc}": {"[2]"}, "{B get($)}": {"7"}, "{B init}": nil, "declare X = 1": nil,
		"declare Dec = {Adder ~1} in {Dec 3}": {"2"}, "local Fact = Greet in {Fact 2} end": {"hi(2)"},
		"{Greet 1}\n{Fact 3} % why not": {"hi(1)", "6"}, "thread {Fact 3} end": {"6"},
		"thread {Greet 1} end": {"hi(1)"}, "declare proc {Half N ?H} H = N div 2 end {Half 8}": {"4"},
	} {
		t.Run(text, func(t *testing.T) {
			f := newFeeding(t, "f.oz", definitions)
			f.answers("at feed-1:1:1", "feed "+text)
			f.prints(want...)
		})
	}
}

func TestFeedRefusesBadTextAndChangesNothing(t *testing.T) {
	f := newFeeding(t, "f.oz", definitions)
	before := f.do("feed {Fact 1}", "step 2", "where")
	for text, want := range map[string]string{
		"{Fact": "feed-2:1:1: error[syntax]", "1 +": "feed-2:1:4: error[syntax]", "% nothing": "nothing to feed",
		"{Fcat 1}": "feed-2:1:2: error[undefined]", `\insert absent`: "feed-2:1:1: error[syntax]",
	} {
		if _, err := f.Do("feed "+text, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("feed %s: got %v, want %s", text, err, want)
		}
		f.answers(before, "where")
	}
	f.prints("1")
}

func TestFedTextSurvivesReloadingMachinesAndLessons(t *testing.T) {
	source, _, _ := strings.Cut(definitions, "class")
	f := newFeeding(t, "f.oz", source)
	f.do("break 3", "step 3", "mark early", "feed {Fact 3}", "break feed-1:1", "feed {Inc 1}")
	f.answers("early (step 3)", "marks")
	f.answers("at feed-1:1:1 (breakpoint 2)", "restart", "continue")
	f.answers("at 3:4 (breakpoint 1)", "continue")
	if text, _ := os.ReadFile(f.path); string(text) != source {
		t.Errorf("the file has become\n%s", text)
	}

	f.write("% Fact has become a procedure.\n" + source + "declare proc {Fact N} {Show no} end\n")
	f.answers("at feed-1:1:1", "reload", "breaks")
	f.prints("no", "2")
	f.do("kernel on", "feed 8", "mark fed")
	here := f.do("where")
	f.prints("no", "2", "8")

	lesson := filepath.Join(filepath.Dir(f.path), "l.paso")
	f.do("save " + lesson)
	f.open(lesson).answers(here, "goto fed")
	more := f.open(lesson, "9")
	more.answers("=8 goes on top", "goto fed")
	more.prints("no", "2", "8", "9")

	f.answers("took back feed-3", "kernel off", "unfeed")
	f.prints("no", "2")
}

func TestFeedSaysHowToRunItsText(t *testing.T) {
	newFeeding(t, "f.oz", definitions).answers("feed-1 is about to start: `continue` runs it", "feed {Fact 1}")
}

func TestFeedSaysIfItsTextNeverStarts(t *testing.T) {
	newFeeding(t, "f.oz", "{Application.exit 0}\n").answers("the run ends before feed-1 starts", "feed 1")
}

func TestOnlyOzIsFed(t *testing.T) {
	both := newFeeding(t, "f.oz", "local P in proc {P} skip end end\n")
	if doc, _ := both.Document(); doc.Language.Name != "suboz" {
		t.Fatalf("the file was read as %s", doc.Language.Name)
	}
	both.do("feed 1 + 1")
	both.prints("2")
	for name, source := range map[string]string{"f.oz": "+{1 2}", "f.obl": "+(1, 2)"} {
		if _, err := newFeeding(t, name, source).Do("feed 1", nil); err == nil ||
			!strings.Contains(err.Error(), "only an Oz program") {
			t.Errorf("%s: got %v", source, err)
		}
	}
}
