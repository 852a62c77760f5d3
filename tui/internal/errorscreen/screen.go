// Package errorscreen is the screen that shows a syntax error in its place in the file, until the user has corrected
// it.
package errorscreen

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/canvas"
	"paso/tui/internal/dialog"
	"paso/tui/internal/editor"
	"paso/tui/internal/widget"
)

// A Screen shows why a file does not parse, and tries the file again whenever it is saved.
type Screen struct {
	Path string
	// Problem is the latest error, or nil once the file has been opened.
	Problem error
	// Open reads the file, and starts the debugger on it if it parses.
	Open   func() (tea.Cmd, error)
	Editor *editor.Launcher
	// CanGoBack makes the closing keys close only this screen. Without it they quit.
	CanGoBack bool
	// Message is shown below the error until the next key.
	Message widget.Notice

	watcher  *editor.Watcher
	isClosed bool
}

// Close stops watching the file.
func (s *Screen) Close() {
	s.watcher.Stop()
	s.isClosed = true
}

// IsClosed reports whether the file has been opened, or the user has gone back.
func (s *Screen) IsClosed() bool { return s.isClosed }

var (
	keyEdit   = key.NewBinding(key.WithKeys("e"))
	keyReload = key.NewBinding(key.WithKeys("R"))
)

// CanShow reports whether the error from opening a file is a mistake in a program's text, which an edit can correct.
func CanShow(path string, err error) bool {
	var failure *diag.Error
	return errors.As(err, &failure) && failure.Kind != diag.Encoding && failure.Kind != diag.Limit &&
		!trace.IsLesson(path) && !isInFedText(failure)
}

// isInFedText reports whether an error is in a text from the command line, which no editor can mend.
func isInFedText(failure *diag.Error) bool {
	for _, insert := range failure.Source.Inserts() {
		if insert.IsFed && insert.Span.Contains(failure.Span) {
			return true
		}
	}
	return false
}

// Watch starts to watch the file, and the inserted files that the error knows of.
func (s *Screen) Watch() tea.Cmd {
	paths := []string{s.Path}
	if failure, ok := errors.AsType[*diag.Error](s.Problem); ok {
		for _, insert := range failure.Source.Inserts() {
			paths = append(paths, insert.Name)
		}
	}
	if s.watcher.Watches(paths) {
		return nil
	}
	s.watcher.Stop()
	s.watcher = editor.NewWatcher(paths...)
	return s.watcher.OnSave(s.retry)
}

// place returns the file and the line of the problem.
func (s *Screen) place() (path string, line int) {
	failure, ok := errors.AsType[*diag.Error](s.Problem)
	if !ok {
		return s.Path, 1
	}
	path, at := failure.Source.Locate(failure.Span.Start)
	if path == failure.Source.Name {
		path = s.Path
	}
	return path, at.Line
}

func (s *Screen) retry() tea.Cmd {
	if s.isClosed {
		return nil // the editor has returned after its save was noticed
	}
	cmd, err := s.Open()
	s.Problem = err
	if err != nil {
		return s.Watch()
	}
	s.Close()
	return cmd
}

// Press edits the file, tries it again, or leaves.
func (s *Screen) Press(msg tea.KeyMsg) tea.Cmd {
	s.Message = nil
	switch {
	case key.Matches(msg, keyEdit):
		path, line := s.place()
		return s.Editor.Open(path, line, func(err error) tea.Cmd {
			if err != nil {
				s.Message = widget.Complaint(err)
			}
			return s.retry()
		})
	case key.Matches(msg, keyReload):
		return s.retry()
	case key.Matches(msg, dialog.KeyClose) && s.CanGoBack:
		s.Close()
	case key.Matches(msg, dialog.KeyClose):
		return tea.Quit
	}
	return nil
}

// View draws the whole screen.
func (s *Screen) View(l words.Locale, whole widget.Size) []canvas.Line {
	header := canvas.Text(canvas.Accent, " paso  ").Add(canvas.Plain, l.Say("dialog.mend"))
	leave := widget.Hint{"q", "key.brief-quit"}
	if s.CanGoBack {
		leave.Does = "dialog.back"
	}
	var lower []canvas.Line
	for _, said := range []canvas.Line{widget.ErrorLine(s.Problem, l), s.Message.In(l)} {
		if said != nil {
			lower = append(lower, canvas.Text(canvas.Plain, " ").Join(said).Wrap(whole.Width, 1)...)
		}
	}
	lower = lower[:min(len(lower), max(whole.Height-2, 1))]
	room := widget.Size{whole.Width, max(whole.Height-2-len(lower), 0)}
	var body []canvas.Line
	if failure, ok := errors.AsType[*diag.Error](s.Problem); ok && room.Height >= 4 {
		path, _ := s.place()
		inside := widget.Size{room.Width - 2, room.Height - 2}
		body = widget.Box(diag.Visible(path), nil, linesAround(failure, inside), room)
	}
	upper := canvas.Block(slices.Concat([]canvas.Line{header}, body, lower), whole.Width, max(whole.Height-1, 0))
	return append(upper, widget.HintLine(l, widget.Hint{"e", "dialog.edit"}, widget.Hint{"R", "dialog.reload"},
		widget.Hint{dialog.LocaleKey, "key.brief-locale"}, leave))
}

// linesAround draws the source around an error, which is underlined.
func linesAround(failure *diag.Error, room widget.Size) (lines []canvas.Line) {
	source := failure.Source
	shown := func(text string) string { return diag.Visible(strings.ReplaceAll(text, "\t", "    ")) }
	at, count := source.LineOf(failure.Span.Start), room.Height-1
	above, length, _ := source.LinesOf(source.Place(failure.Span.Start).File)
	last := max(above+length, at)
	first := max(above+1, min(at-count/2, last-count+1))
	for n := first; n <= min(first+count-1, last); n++ {
		span := source.Line(n)
		if n != at {
			text := shown(diag.Elide(source.Slice(span), room.Width))
			lines = append(lines, canvas.Text(canvas.Dim, fmt.Sprintf(" %4d ", n-above)).Add(canvas.Plain, text))
			continue
		}
		start := min(failure.Span.Start, span.End)
		end := min(max(failure.Span.End, start), span.End)
		before := []rune(source.Text[span.Start:start])
		if reach := max(room.Width*2/3-6, 1); len(before) > reach && span.End-span.Start > room.Width-6 {
			before = append([]rune("…"), before[len(before)-reach:]...)
		}
		lead := canvas.Text(canvas.Bad, fmt.Sprintf("✗%4d ", n-above)).Add(canvas.Plain, shown(string(before)))
		indent, marked := lead.Width(), shown(diag.Elide(source.Text[start:end], room.Width))
		after := shown(diag.Elide(source.Text[end:span.End], room.Width))
		lines = append(lines, lead.Add(canvas.Bad, marked).Add(canvas.Plain, after),
			canvas.Text(canvas.Bad, strings.Repeat(" ", indent)+strings.Repeat("^", max(canvas.Width(marked), 1))))
	}
	return lines
}
