package trace

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"paso/machine"
	"paso/trace/testdata/fixture"
)

const ozFactorial = `declare
fun {Fact N}
   if N==0 then 1
   else N*{Fact N-1} end
end
{Show {Fact 3}}
`

func translate(t fixture.T, source string) *Document {
	t.Helper()
	doc, err := Read("a.oz", []byte(source), nil)
	if err == nil {
		doc, err = doc.WithSemantics(KernelSemantics)
	}
	if err != nil {
		t.Fatalf("%s\n%s", source, Report(err))
	}
	return doc
}

// expect carries out commands, each followed by a text that its answer must hold.
func expect(t *testing.T, s *Session, commandsAndAnswers ...string) {
	t.Helper()
	for i := 0; i < len(commandsAndAnswers); i += 2 {
		command, want := commandsAndAnswers[i], commandsAndAnswers[i+1]
		if got := do(t, s, command); !strings.Contains(got, want) {
			t.Errorf("%s: %s\nwant %s", command, got, want)
		}
	}
}

func TestATraceGivesTheDepthOfTheStackThatStepped(t *testing.T) {
	for source, want := range map[string]string{
		"local K in local Add in local R in K=3 Add=proc {$ N S} S=N+K end {Add K R} end end end": "1 1 1 2 1 2 1 1 0",
		"local E in E=oops try raise E end skip catch X then {Show X} end end":                    "1 2 1 2 3 1 0",
		`local Counter Next A in
			Counter=proc {$ R} local Z C in
				Z=0 {NewCell Z C} R=proc {$ S} local Old One in Old=@C One=1 S=Old+One C:=S end end
			end end
			{Counter Next} {Next A} {Browse A}
		end`: "1 2 1 2 2 2 3 2 3 2 1 2 2 2 3 2 3 2 3 2 1 0",
		// The first stack is empty after its fourth step, although the machine then shows the second.
		"local X in thread skip skip end X=1 end": "1 2 1 0 2 1 0",
	} {
		var out bytes.Buffer
		err := Runner{Out: &out}.Export(t.Context(), translate(t, source).Programs[0], JSONLines, 1, machine.End)
		var depths []string
		for decoder := json.NewDecoder(&out); err == nil && decoder.More(); {
			var step struct{ Depth int }
			err = decoder.Decode(&step)
			depths = append(depths, fmt.Sprint(step.Depth))
		}
		if got := strings.Join(depths, " "); err != nil || got != want {
			t.Errorf("%s\ngot  %s, %v\nwant %s", source, got, err, want)
		}
	}
}

func TestAHandoutShowsTheRestOfAnUnfinishedLine(t *testing.T) {
	var out strings.Builder
	program := translate(t, `{System.printInfo "abc"} {Show z}`).Programs[0]
	err := Runner{Out: &out}.Export(t.Context(), program, Text, 1, machine.End)
	if err != nil || !strings.Contains(out.String(), "output: abcz\n") {
		t.Error(err, out.String())
	}
}

func TestSwitchingMachinesLosesNothing(t *testing.T) {
	s := open(t, "a.oz", ozFactorial, machine.Limits{})
	do(t, s, `break "N-1" if N==2`, "break Fact", "break on print", "disable 2", "continue", "mark two")
	breaks, place := do(t, s, "breaks"), do(t, s, "state")
	expect(t, s, "kernel strict", "marks and watches stay", "marks", "no marks", "continue", "(breakpoint 1)",
		"print N", "2", "breaks", "(disabled)", "delete 3", "", "kernel", "usual machine", "marks", "two",
		"state", place)
	if got, want := do(t, s, "breaks"), breaks[:strings.LastIndex(breaks, "\n")]; got != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
	expect(t, s, "kernel", "strict", "print N", "2")
}

func TestABreakpointOnTheTranslationGoesToItsOrigin(t *testing.T) {
	s := NewSession(translate(t, ozFactorial), 0, machine.Limits{})
	for i, line := range strings.Split(s.Program().File.Text, "\n") {
		if strings.Contains(line, "N-") {
			do(t, s, fmt.Sprint("break ", i+1))
		}
	}
	expect(t, s, "kernel off", "", "breaks", "at 4:17: N-1")
}

func TestAnEditKeepsTheMachineAndTheOtherMachinesMarks(t *testing.T) {
	s := open(t, "a.oz", ozFactorial, machine.Limits{})
	do(t, s, "break 4", "continue 2", "mark two", "kernel")
	if _, err := s.Replace([]byte("declare class A end"), nil); err == nil {
		t.Error("a class was translated")
	}
	if _, err := s.Replace([]byte("{Show first}\n"+ozFactorial), nil); err != nil {
		t.Fatal(err)
	}
	if doc, _ := s.Document(); doc.Semantics() != KernelSemantics || !strings.Contains(s.Program().File.Text, "first") {
		t.Error(doc.Semantics(), s.Program().File.Text)
	}
	expect(t, s, "kernel", "", "goto two", "at 5:", "print N", "2")
}

func TestSavingKeepsTheMarksOfBothMachines(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "a.paso")
	s := open(t, "a.oz", ozFactorial, machine.Limits{})
	do(t, s, "step 3", "mark here", "kernel")
	if !s.Unsaved() {
		t.Error("the mark on the usual machine is forgotten")
	}
	do(t, s, "step 5", "mark there", "save "+path)
	if s.Unsaved() {
		t.Error("something is still unsaved")
	}
	for name, want := range map[string]string{"a.paso": "there (step 5)", "a-usual.paso": "here (step 3)"} {
		expect(t, open(t, name, read(t, filepath.Join(folder, name)), machine.Limits{}), "marks", want)
	}
	do(t, s, "kernel")
	if s.Displaces("save "+path) != path {
		t.Error("the other machine's lesson would be replaced unasked")
	}
}

// The file is two programs in SubOz, and one in Oz.
func TestEachMachinesMarksAreSavedWithItsOwnProgram(t *testing.T) {
	t.Chdir(t.TempDir())
	doc, err := Read("a.oz", []byte("local X in skip end\n\nlocal Y in skip end\n"), nil)
	if err != nil {
		t.Fatal(err)
	}
	do(t, NewSession(doc, 1, machine.Limits{}), "mark here", "kernel", "mark there", "save b", "mark more", "kernel",
		"save c")
	for path, want := range map[string]string{"b-usual.paso": `"entry": 2`, "c-kernel.paso": `"entry": 1`} {
		if got := read(t, path); !strings.Contains(got, want) {
			t.Errorf("%s lacks %s:\n%s", path, want, got)
		}
	}
}

// testdata/version3.paso must open like this in every release. Never change it. Its translation has names that the
// translator does not choose, as a lesson does once the translator has changed.
func TestAVersion3LessonOpensWhole(t *testing.T) {
	stored := read(t, "testdata/version3.paso")
	for _, text := range []string{stored, strings.ReplaceAll(stored, `"step": `, `"step": 1`)} {
		s := open(t, "a.paso", text, machine.Limits{})
		expect(t, s, "print N", "2", "print Un", "1", "breaks", "Un", "goto base", "The base case.",
			"print N", "0", "stack", "(R=1, {")
		path := filepath.Join(t.TempDir(), "again.paso")
		do(t, s, "goto second", "save "+path)
		if read(t, path) != stored {
			t.Error("saving it again gives", read(t, path))
		}
		expect(t, s, "kernel", "", "breaks", "at 4:17: N-1", "kernel", "strict", "print Un", "1")
	}
}

func TestALessonWhoseSourceWasEditedIsTranslatedAgain(t *testing.T) {
	edited := strings.Replace(read(t, "testdata/version3.paso"), "{Fact 3}", "{Fact 4}", 1)
	expect(t, open(t, "a.paso", edited, machine.Limits{}), "where", "translated again", "goto end", "24")
}

func TestALessonWithADamagedTranslationIsRefused(t *testing.T) {
	for _, damage := range []string{"Un=", "Un=1+{Fact 2}"} {
		text := strings.Replace(read(t, "testdata/version3.paso"), "Un=1", damage, 1)
		if _, err := Read("a.paso", []byte(text), nil); err == nil || !strings.Contains(err.Error(), "damaged") {
			t.Errorf("%s: %v", damage, err)
		}
	}
}

func TestALessonOnAnotherMachineSaysWhereItsMarksAre(t *testing.T) {
	data, err := os.ReadFile("testdata/version2-threads.paso")
	if err != nil {
		t.Fatal(err)
	}
	expect(t, NewSession(translate(t, string(data)), 0, machine.Limits{}), "marks", "open it without --kernel")
}

func TestSavingSparesALessonWhoseMarksWereNeverLoaded(t *testing.T) {
	stored := read(t, "testdata/version2-threads.paso")
	t.Chdir(t.TempDir())
	if err := os.WriteFile("a.paso", []byte(stored), 0o600); err != nil {
		t.Fatal(err)
	}
	doc, err := Open("a.paso", nil)
	if err == nil {
		doc, err = doc.WithSemantics(KernelSemantics)
	}
	if err != nil {
		t.Fatal(err)
	}
	expect(t, NewSession(doc, 0, machine.Limits{}), "kernel off", "usual machine", "save", "saved")
	if got := read(t, "a.paso"); got != stored {
		t.Error("the lesson has become", got)
	}
}

func BenchmarkAMillionKernelStepsWithHistory(b *testing.B) {
	for name, source := range map[string]string{
		"loop":      "declare proc {Loop N} {Loop N+1} end {Loop 0}",
		"recursion": "declare fun {Deep N} 1+{Deep N+1} end {Show {Deep 0}}",
		"cell":      "declare C={NewCell nil} proc {Loop N} C:=N|@C {Loop N+1} end {Loop 0}",
		"threads":   "declare proc {Loop N} X in thread X=N+1 end {Wait X} {Loop X} end {Loop 0}",
	} {
		doc := translate(b, source)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				s := NewSession(doc, 0, machine.Limits{})
				if got := do(b, s, "goto 1000000"); !strings.HasPrefix(got, "step 1000000 at") {
					b.Fatal(got)
				}
			}
		})
	}
}

func BenchmarkAHandoutOfManyCells(b *testing.B) {
	program := translate(b, "declare proc {Loop N} C={NewCell N} in {Loop N+1} end {Loop 0}").Programs[0]
	for b.Loop() {
		if err := (Runner{Out: io.Discard}).Export(b.Context(), program, Text, 1, 100_000); err != nil {
			b.Fatal(err)
		}
	}
}
