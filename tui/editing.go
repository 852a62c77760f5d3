package tui

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/fsnotify/fsnotify"

	"paso/syntax"
	"paso/trace"
)

// settleTime is how long a file must be left alone before it is read, as one save can be several writes.
const settleTime = 80 * time.Millisecond

// watch reloads the source whenever it is saved. It watches the folder, since many editors save by renaming.
func (d *debugger) watch() tea.Cmd {
	doc, _ := d.session.Document()
	path, err := filepath.EvalSymlinks(doc.Path)
	if doc.Path == "" || err != nil {
		return nil
	}
	if d.watcher, err = fsnotify.NewWatcher(); err == nil {
		err = d.watcher.Add(filepath.Dir(path))
	}
	if err != nil {
		d.complain(fmt.Errorf("saves will not be noticed, so press R to reload: %w", err))
		return nil
	}
	return d.awaitSave(filepath.Base(path))
}

func (d *debugger) awaitSave(name string) tea.Cmd {
	events, failures := d.watcher.Events, d.watcher.Errors
	return func() tea.Msg {
		var settled <-chan time.Time
		for {
			select {
			case event, open := <-events:
				if !open {
					return nil
				}
				if filepath.Base(event.Name) == name && event.Has(fsnotify.Write|fsnotify.Create) {
					settled = time.After(settleTime)
				}
			case _, open := <-failures:
				if !open {
					return nil
				}
				settled = time.After(settleTime) // an event may have been missed
			case <-settled:
				return addressed{func() tea.Cmd { return tea.Batch(d.awaitSave(name), d.do("reload")) }}
			}
		}
	}
}

// reloaded keeps a source's error in view until it is mended.
func (d *debugger) reloaded(answer trace.Answer, err error) tea.Cmd {
	if doc, _ := d.session.Document(); err == nil || doc.Path == "" && d.draft == "" {
		d.broken = nil
		return d.answered("reload", answer, err)
	}
	d.broken = err
	return nil
}

// edit opens the editor at the current line. A source that has no file, such as a sample's or a lesson's, is edited in a temporary one.
func (d *debugger) edit() tea.Cmd {
	doc, _ := d.session.Document()
	path, line := doc.Path, d.source.line(d)
	if n, err := d.source.chosen(d); err == nil && n != nil {
		line = doc.Source.LineOf(trace.InFile(n).Start)
	}
	afterwards := func() tea.Cmd { return d.do("reload") }
	if path == "" && d.draft == "" {
		if err := d.writeDraft(doc); err != nil {
			d.complain(err)
			return nil
		}
	}
	if path == "" {
		path, afterwards = d.draft, d.readDraft
	}
	d.app.editing.Store(true)
	return tea.ExecProcess(editorCommand(path, line), func(err error) tea.Msg {
		return addressed{func() tea.Cmd {
			d.app.editing.Store(false)
			cmd := afterwards()
			if err != nil {
				d.complain(fmt.Errorf("the editor failed (set $VISUAL or $EDITOR to choose it): %w", err))
			}
			return tea.Batch(tea.EnableMouseCellMotion, cmd)
		}}
	})
}

func (d *debugger) writeDraft(doc *trace.Document) error {
	file, err := os.CreateTemp("", "paso-*"+filepath.Ext(doc.Source.Name))
	if err != nil {
		return err
	}
	_, err = file.WriteString(doc.Source.Original())
	d.draft = file.Name()
	return errors.Join(err, file.Close())
}

// readDraft loads the edited source. Its file stays until that succeeds, so that no work is lost.
func (d *debugger) readDraft() tea.Cmd {
	path := d.draft
	draft, err := syntax.ReadFile(path)
	if err != nil {
		d.draft = ""
		d.complain(err)
		return nil
	}
	return d.run(func(pulse trace.Pulse) (trace.Answer, error) { return d.session.Replace(draft, pulse) },
		func(answer trace.Answer, err error) tea.Cmd {
			if err == nil {
				_, d.draft = os.Remove(path), "" // at worst a temporary file is left behind
			}
			return d.reloaded(answer, err)
		})
}

func editorCommand(path string, line int) *exec.Cmd {
	editor := cmp.Or(strings.TrimSpace(os.Getenv("VISUAL")), strings.TrimSpace(os.Getenv("EDITOR")), defaultEditor())
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute // so that it cannot be taken for an option
	}
	words := strings.Fields(editor)
	name := strings.TrimSuffix(strings.ToLower(filepath.Base(words[0])), ".exe")
	args := []string{fmt.Sprintf("+%d", line), path}
	switch {
	case slices.Contains([]string{"code", "codium", "cursor"}, name):
		args = []string{"--goto", fmt.Sprintf("%s:%d", path, line)}
	case slices.Contains([]string{"subl", "zed", "hx"}, name):
		args = []string{fmt.Sprintf("%s:%d", path, line)}
	case runtime.GOOS == "windows" && !strings.Contains(name, "vim") && name != "nano":
		args = []string{path}
	}
	if _, err := exec.LookPath(editor); err == nil {
		return exec.Command(editor, args...)
	} else if runtime.GOOS == "windows" {
		return exec.Command(words[0], append(words[1:], args...)...)
	}
	// The variable may hold options and quotes, as other programs let it.
	return exec.Command("sh", append([]string{"-c", editor + ` "$@"`, "sh"}, args...)...)
}

func defaultEditor() string {
	for _, name := range []string{"nano", "notepad"} {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	return "vi"
}
