package tui

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/mattn/go-shellwords"

	"paso/syntax/words"
)

// An editorFamily is a set of editors that take the same arguments. Each field is a list separated by spaces.
type editorFamily struct {
	names string
	// options make the editor last until the file is closed. One is left out if the user gives any of its forms, which | separates.
	options string
	// place names the FILE and its LINE.
	place string
}

var editorFamilies = []editorFamily{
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

// editorGrace is how long the editor is given to end when paso is told to.
const editorGrace = 2 * time.Second

// openEditor gives the terminal to the user's editor, and calls then when it returns.
func (a *app) openEditor(path string, line int, then func(error) tea.Cmd) tea.Cmd {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute // so that it cannot be taken for an option
	}
	returned := func(err error) tea.Cmd {
		a.editing.Store(false)
		if err != nil {
			err = words.New("screen.editor-failed", err)
		}
		return tea.Batch(tea.EnableMouseCellMotion, then(err))
	}
	fields, err := editorCommand(chosenEditor(), runtime.GOOS == "windows", path, line)
	if err != nil {
		return returned(err)
	}
	a.editing.Store(true)
	// An editor that outlived paso would fight the shell for the terminal. SIGTERM lets it keep its own unsaved work.
	editor := exec.CommandContext(a.ending, fields[0], fields[1:]...)
	editor.Cancel = func() error { return editor.Process.Signal(syscall.SIGTERM) }
	editor.Stdin, editor.WaitDelay = os.Stdin, editorGrace
	return tea.ExecProcess(editor, func(err error) tea.Msg {
		return callback{func() tea.Cmd { return returned(err) }}
	})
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
	// No shell can read a path with one apostrophe and no quotes.
	_, shellFields, shellErr := shellwords.ParseWithEnvs(editor)
	fields := windowsWords(editor)
	if isPlainPath := shellErr != nil && len(fields) > 0 && isProgram(fields[0]); !windows && !isPlainPath {
		// The shell runs it, as for other programs, so it may hold ~ and variables, or more than these words can tell.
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

// editorArguments returns what to add to the user's words. An unknown editor gets only the file, as it may take +LINE for another.
func editorArguments(fields []string, path string, line int) (args []string) {
	for len(fields) > 0 && (fields[0] == "env" || strings.Contains(fields[0], "=")) {
		fields = fields[1:]
	}
	if len(fields) == 0 {
		return []string{path}
	}
	family, known := familyOf(fields[0])
	if !known {
		return []string{path}
	}
	for option := range strings.FieldsSeq(family.options) {
		forms := strings.Split(option, "|")
		if !slices.ContainsFunc(forms, func(form string) bool { return slices.Contains(fields[1:], form) }) {
			args = append(args, forms[0])
		}
	}
	fill := strings.NewReplacer("FILE", path, "LINE", strconv.Itoa(max(line, 1)))
	for word := range strings.FieldsSeq(family.place) {
		args = append(args, fill.Replace(word))
	}
	return args
}

// familyOf knows an editor by its name or, as with Debian's "editor", by that of the program it links to.
func familyOf(program string) (editorFamily, bool) {
	found, _ := exec.LookPath(program)
	target, _ := filepath.EvalSymlinks(found)
	for _, path := range []string{program, target} {
		name, _, _ := strings.Cut(strings.ToLower(path[strings.LastIndexAny(path, `/\`)+1:]), ".")
		for _, family := range editorFamilies {
			if slices.Contains(strings.Fields(family.names), name) {
				return family, true
			}
		}
	}
	return editorFamily{}, false
}
