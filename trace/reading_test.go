package trace

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"paso/machine"
	"paso/samples"
)

// writeFiles makes a folder of files, given as names and contents in turn.
func writeFiles(t *testing.T, folder string, files ...string) string {
	t.Helper()
	for i := 0; i < len(files); i += 2 {
		if err := os.WriteFile(filepath.Join(folder, files[i]), []byte(files[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func openProject(t *testing.T, setup Setup, path string) *Session {
	t.Helper()
	doc, err := setup.Open(path, nil)
	if err != nil {
		t.Fatal(err)
	}
	return NewSession(doc, 0, machine.Limits{})
}

// printedBy returns what a document's program prints, and then its first error.
func printedBy(doc *Document) string {
	var out bytes.Buffer
	if err := (Runner{Out: &out}).Run(context.Background(), doc.Programs[0]); err != nil {
		out.WriteString(err.Error())
	}
	return strings.TrimSpace(out.String())
}

// isErrorWith reports whether a text has an error with a position, and a part.
func isErrorWith(text, part string) bool {
	return strings.Contains(text, ".oz:") && strings.Contains(text, "error[") && strings.Contains(text, part)
}

const readsTwice = `declare
fun {Read Name} try {{New Open.file init(name:Name)} read(list:$ size:all)} catch _ then "none" end end
proc {Look} {System.showInfo {Read 'a.txt'}#' '#{Read 'b.txt'}#' '#{Length {OS.getDir '.'}}} end
{Look}
for _ in 1..3000 do skip end
{Look}
`

func TestAFileThatChangesLeavesTheRunAsItWas(t *testing.T) {
	folder := writeFiles(t, t.TempDir(), "main.oz", readsTwice, "a.txt", "old")
	s := openProject(t, Setup{}, filepath.Join(folder, "main.oz"))
	do(t, s, "break 5", "continue", "delete all")
	writeFiles(t, folder, "a.txt", "a new text", "b.txt", "made")
	const before, after = "old none 2\nold none 2", "a new text made 3\na new text made 3"
	for _, move := range []string{"step", "restart", "goto 20", "feed skip"} {
		do(t, s, move, "continue")
		if got := do(t, s, "output"); got != before {
			t.Errorf("after %s the output is %q", move, got)
		}
	}
	if doc, _ := s.Document(); printedBy(doc) != before {
		t.Errorf("a second machine prints %q", printedBy(doc))
	}
	do(t, s, "reload", "continue")
	if got := do(t, s, "output"); got != after {
		t.Errorf("after a reload the output is %q", got)
	}
}

func TestALessonKeepsEveryByteAndNeverReadsTheDisk(t *testing.T) {
	const source = "{Show {{New Open.file init(name:'a.txt' flags:[binary])} read(list:$ size:all)}}\n"
	const unusual = "\ufeffe\u0301 \u00a0\ufb01\u200b\u2028“"
	for _, content := range []string{"", "\n", "a\r\nb\x00\x1a", unusual, "\xff\xfe"} {
		folder := writeFiles(t, t.TempDir(), "main.oz", source, "a.txt", content)
		writeFiles(t, folder, "b.txt", "secret", "Other.oz", "functor end")
		s, path := openProject(t, Setup{}, filepath.Join(folder, "main.oz")), filepath.Join(folder, "kept.paso")
		do(t, s, "save "+path)
		original, _ := s.Document()
		writeFiles(t, folder, "a.txt", "changed")
		s = openProject(t, Setup{Readable: []string{folder}}, path)
		if kept, _ := s.Document(); printedBy(kept) != printedBy(original) || len(kept.InsertedPaths()) > 0 {
			t.Errorf("%q: the lesson prints %s, and the program %s", content, printedBy(kept), printedBy(original))
		}
		for _, edited := range []string{
			strings.Replace(source, "a.txt", filepath.ToSlash(filepath.Join(folder, "b.txt")), 1),
			"{Show {OS.getDir '" + filepath.ToSlash(folder) + "'}}",
			"{Wait {Module.link ['" + filepath.ToSlash(folder) + "/Other.ozf']}.1}",
		} {
			if _, err := s.Replace([]byte(edited), nil); err != nil {
				t.Fatal(err)
			}
			doc, _ := s.Document()
			if got := printedBy(doc); !strings.Contains(got, "does not hold") && !strings.Contains(got, "cannot find") {
				t.Errorf("%s in a lesson gives %s", edited, got)
			}
		}
	}
}

func TestAnEditToAnImportedFileIsReloaded(t *testing.T) {
	folder := writeFiles(t, t.TempDir(), "Main.oz", "functor import System Part define {System.show {Part.f}} end")
	s := openProject(t, Setup{}, filepath.Join(folder, "Main.oz"))
	writeFiles(t, folder, "Part.oz", "functor export F define\nfun {F}\n1+1 end end")
	if doc, _ := s.Document(); !doc.InsertsHaveChanged() {
		t.Error("a source that was missing is not watched")
	}
	do(t, s, "reload", "break Part:3", "continue")
	writeFiles(t, folder, "Part.oz", "functor export F define\n\nfun {F}\n1+1 end end")
	if got := do(t, s, "reload", "restart", "continue"); !strings.Contains(got, "Part.oz:4:1") {
		t.Errorf("the breakpoint has not followed its expression: %s", got)
	}
}

func TestTheMethodsOfAFile(t *testing.T) {
	const start = "declare class T from Open.file Open.text attr name meth spoil 'Open.offset' := a end end " +
		"F = {New T init(name:'a.txt')} in "
	folder := writeFiles(t, t.TempDir(), "a.txt", "añ\n\nb\xe9")
	for source, want := range map[string]string{
		"{Show [{F getS($)} {F getS($)} {F atEnd($)}]}":                                   "[[97 241] nil false]",
		"{F seek(offset:5)} {Show [{F getS($)} {F atEnd($)} {F getS($)}]}":                "[[98 233] true false]",
		"{Show {F getC($)}#{F getC($)}} {F unGetC} {Show {F getC($)}#{F tell(offset:$)}}": "97#241\n241#3",
		"local N in {Show {F read(list:$ size:2 tail:[0] len:N)}#N} end":                  "[97 241 0]#2",
		"{F seek(whence:'end' offset:~2)} {Show {F read(list:$)}#{F read(list:$)}}":       "[98 233]#nil",
		"{Show {{New T init(url:'file:a.txt' flags:[binary])} read(list:$ size:3)}}":      "[97 195 177]",
		"{F spoil} {Show {F getC($)}}":                                                    "97",
		"local N in thread N = 1 end {Show {F read(list:$ size:N)}} end":                  "[97]",
		"{F close} try {F getS(_)} catch system(open(Why _ _) ...) then {Show Why} end":   "alreadyClosed",
		"{F write(vs:a)}":                        "open only for reading",
		"{F init(name:'a.txt')}":                 "opened a file already",
		"{F seek(offset:~1)}":                    "must stay within",
		"{F read(_)}":                            "error[arity]",
		"{F reed(list:_)}":                       "error[no-field]",
		"_ = {New T init}":                       "either `name` or `url`",
		"_ = {New T init(name:a flags:[reed])}":  "a file's flags are",
		"_ = {New T init(url:'http://a.test/')}": "does not use the network",
		"_ = {New T init(name:'.')}":             "it is a folder",
		"_ = {OS.getDir 'a.txt'}":                "it is not a folder",
		"{Show {OS.getDir {OS.getCWD}}.1.1}":     "97",
		"_ = {New class $ from Open.file meth init Open.file,init(name:stdout) {self write(vs:ok)} end end init}": "ok",
	} {
		doc, err := Read(filepath.Join(folder, "main.oz"), []byte(start+source), nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := printedBy(doc); got != want && !isErrorWith(got, want) {
			t.Errorf("%s\ngives %s\nwant %s", source, got, want)
		}
	}
}

func TestAProgramParsesItsArguments(t *testing.T) {
	const spec = `record(size(single char:&s type:int(min:1 max:9) default:3) verbose(rightmost char:"vV" type:bool)
		mode(leftmost type:atom(a b)) scale(single type:float) tag(multiple type:list(atom)) name(multiple type:atom)
		big(alias:size#9) loud(alias:verbose) other)`
	for _, c := range [][3]string{
		{"plain", "a -b", "[[97] [45 98]]"},
		{"list(n(type:int) q(char:&q))", "x --n=-2 -q -- -q", "[[120] n#~2 q#true [45 113]]"},
		{"list(mode:start q)", "--q x --q", "[q#true [120] [45 45 113]]"},
		{"record", "", "optRec(nil)"},
		{spec, "", "optRec(nil size:3)"},
		{spec, "-vs5 - --other", "optRec([[45] other#true] size:5 verbose:true)"},
		{spec, "--loud --noverbose --big", "optRec(nil size:9 verbose:false)"},
		{spec, "--mode b --mo=a --sc 1.5", "optRec(nil mode:b scale:1.5 size:3)"},
		{spec, "--tag a,b --tag c --name d --name e", "optRec(nil name:[d e] size:3 tag:[a b c])"},
		{spec, "--s 1", "start of several options"},
		{spec, "--what", "no option `--what`"},
		{spec, "-x", "no option `-x`"},
		{spec, "--size", "needs a value"},
		{spec, "--size 10", "needs a value of type int(max:9 min:1), not `10`"},
		{spec, "--size x", "not `x`"},
		{spec, "--mode c", "not `c`"},
		{spec, "--verbose=1", "takes no value"},
		{spec, "-s1 -s2", "only once"},
		{"record(a(accumulate(Show)))", "--a", "error[unsupported]"},
	} {
		source := "% lang: oz\n{Show {Application.getArgs " + c[0] + "}}"
		doc, err := Setup{Arguments: strings.Fields(c[1])}.Read("a.oz", []byte(source), nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := printedBy(doc); got != c[2] && !isErrorWith(got, c[2]) {
			t.Errorf("%s gives %s, want %s", c[1], got, c[2])
		}
	}
}

func TestTheNotesOfTheProjectLessonAreTrue(t *testing.T) {
	sample, err := samples.Find("project-lesson")
	if err != nil {
		t.Fatal(err)
	}
	doc, err := Read(sample.File(), sample.Source(), nil)
	if err != nil {
		t.Fatal(err)
	}
	s := NewSession(doc, 0, machine.Limits{})
	for _, c := range [][3]string{
		{"imported", "print {IsDet Votes}#{IsDet Report}", "false#false"},
		{"linking", "where", "Votes.oz:"},
		{"line", "print {StringToAtom S}", "mate"},
		{"module", "where", "so thread 1 wakes"},
		{"once", "print {Votes.count mate}", "2"},
		{"project", "output", "mate: 2"},
	} {
		if got := do(t, s, "goto "+c[0], c[1]); !strings.Contains(got, c[2]) {
			t.Errorf("at %s, %s gives %q, want %q", c[0], c[1], got, c[2])
		}
	}
}
