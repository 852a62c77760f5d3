package editor

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-shellwords"

	"paso/syntax/words"
)

// A family is a set of editors that take the same arguments. Each field is a list separated by spaces.
type family struct {
	names string
	// options make the editor wait until the file is closed. A | separates the spellings of one option, which is left
	// out if the user has given any of them.
	options string
	// place holds the arguments that open a file at a line, with the words FILE and LINE as placeholders.
	place string
}

var families = []family{
	{"vi vim nvim nvi vis nano rnano pico emacs emacsclient xemacs mg micro kak joe jed ne mcedit", "", "+LINE FILE"},
	{"hx helix", "", "FILE:LINE"},
	{"code code-insiders code-oss codium codium-insiders vscodium cursor windsurf", "--wait|-w", "-g FILE:LINE"},
	{"subl sublime_text zed zeditor atom pulsar", "--wait|-w", "FILE:LINE"},
	{"gvim mvim", "-f|--nofork", "+LINE FILE"},
	{"gedit bbedit", "--wait|-w", "+LINE FILE"},
	{"geany", "--new-instance|-i", "+LINE FILE"},
	{"gnome-text-editor", "--standalone|-s", "FILE"},
	{"kate", "--block|-b", "--line LINE FILE"},
	{"mate", "--wait|-w", "--line LINE FILE"},
	{"idea idea64 goland goland64 pycharm pycharm64 clion clion64", "--wait", "--line LINE FILE"},
	{"notepad++", "-multiInst -nosession", "-nLINE FILE"},
	{"open", "-W|--wait-apps -t|-e|-a|-b", "FILE"},
}

func chosenEditor() string {
	if editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR"))); editor != "" {
		return editor
	}
	for _, name := range []string{"nano", "notepad"} {
		if isProgram(name) {
			return name
		}
	}
	return "vi"
}

func isProgram(name string) bool {
	_, err := exec.LookPath(name)
	return err == nil
}

// editorCommand returns the program and arguments that open a file at a line, given the value of $VISUAL.
func editorCommand(editor string, windows bool, path string, line int) ([]string, error) {
	if isProgram(editor) {
		return append([]string{editor}, editorArguments([]string{editor}, path, line)...), nil
	}
	// An unquoted path with a single apostrophe is not valid shell syntax, so it is run without a shell.
	_, shellFields, shellErr := shellwords.ParseWithEnvs(editor)
	fields := windowsWords(editor)
	if isPlainPath := shellErr != nil && len(fields) > 0 && isProgram(fields[0]); !windows && !isPlainPath {
		// The shell runs the command, so the command may use ~, variables and any other shell syntax.
		return append([]string{"sh", "-c", editor + ` "$@"`, "sh"}, editorArguments(shellFields, path, line)...), nil
	}
	if len(fields) == 0 {
		return nil, words.New("screen.editor-quotes", editor)
	}
	return append(fields, editorArguments(fields, path, line)...), nil
}

// windowsWord matches a word. Apostrophes are quotes only if they are its first and last characters.
var windowsWord = regexp.MustCompile(`'(.*?)'(?:\s|$)|((?:"[^"]*"|[^\s"])+)`)

// windowsWords splits a command in which a backslash or an apostrophe is part of a path, and the program's path may
// have spaces but no quotes. It returns nothing if a double quote is left open.
func windowsWords(command string) (fields []string) {
	if strings.Count(command, `"`)%2 != 0 {
		return nil
	}
	for _, word := range windowsWord.FindAllStringSubmatch(command, -1) {
		fields = append(fields, word[1]+strings.ReplaceAll(word[2], `"`, ""))
	}
	for n := 1; n <= len(fields); n++ {
		if program := strings.Join(fields[:n], " "); isProgram(program) {
			return append([]string{program}, fields[n:]...)
		}
	}
	return fields
}

// editorArguments returns the arguments to add to the user's command. An unknown editor gets only the file, because it
// might take +LINE for a second file.
func editorArguments(fields []string, path string, line int) (args []string) {
	for len(fields) > 0 && (fields[0] == "env" || strings.Contains(fields[0], "=")) {
		fields = fields[1:]
	}
	if len(fields) == 0 {
		return []string{path}
	}
	kind, known := familyOf(fields[0])
	if !known {
		return []string{path}
	}
	for option := range strings.FieldsSeq(kind.options) {
		forms := strings.Split(option, "|")
		if !slices.ContainsFunc(forms, func(form string) bool { return slices.Contains(fields[1:], form) }) {
			args = append(args, forms[0])
		}
	}
	fill := strings.NewReplacer("FILE", path, "LINE", strconv.Itoa(max(line, 1)))
	for word := range strings.FieldsSeq(kind.place) {
		args = append(args, fill.Replace(word))
	}
	return args
}

// familyOf finds an editor's family by the program's name or, as with Debian's "editor", by the name that the program
// links to.
func familyOf(program string) (family, bool) {
	found, _ := exec.LookPath(program)
	target, _ := filepath.EvalSymlinks(found)
	for _, path := range []string{program, target} {
		name, _, _ := strings.Cut(strings.ToLower(path[strings.LastIndexAny(path, `/\`)+1:]), ".")
		for _, f := range families {
			if slices.Contains(strings.Fields(f.names), name) {
				return f, true
			}
		}
	}
	return family{}, false
}
