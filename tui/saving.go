package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/dialog"
	"paso/tui/internal/loop"
	"paso/tui/internal/widget"
)

// quit leaves the debugger, but asks first if that would lose work.
func (d *debugger) quit() tea.Cmd {
	if d.session.Unsaved() || d.files.DraftIsAhead(d.document()) {
		d.askBeforeDiscarding(d.app.leave)
		return nil
	}
	return d.app.leave()
}

// askBeforeDiscarding offers to save the user's work, and calls then unless the user chooses to stay.
func (d *debugger) askBeforeDiscarding(then func() tea.Cmd) {
	work := func(pulse trace.Pulse) (trace.Answer, error) { return d.session.Do("save", pulse) }
	saved := func(answer trace.Answer, err error) tea.Cmd {
		if err != nil {
			d.complain(err)
			return nil
		}
		if len(answer.Notes) > 0 {
			d.app.partingLines = append(d.app.partingLines, answer.Lines...)
		}
		return then()
	}
	draft := ""
	if d.files.DraftIsAhead(d.document()) {
		draft = d.files.Draft
	}
	d.dialog = dialog.Unsaved(d.session.LessonPath(), draft, then, func() tea.Cmd { return d.mover.start(work, saved) })
}

// askBeforeReplacing asks what to do about a save command that would overwrite the lesson of another program.
func (d *debugger) askBeforeReplacing(command, path string) {
	saved := func(answer trace.Answer, err error) tea.Cmd { return d.answered(command, answer, err) }
	replace := func(pulse trace.Pulse) (trace.Answer, error) { return d.session.SaveOver(path, pulse) }
	keepBoth := func(pulse trace.Pulse) (trace.Answer, error) { return d.session.Do(command, pulse) }
	d.dialog = dialog.Replace(path,
		func() tea.Cmd { return d.mover.start(replace, saved) },
		func() tea.Cmd { return d.mover.start(keepBoth, saved) },
		func() tea.Cmd {
			d.queue, d.message = nil, widget.Remark(words.New("dialog.not-saved"))
			return nil
		})
}

// rescue saves the user's work when paso ends with no chance to ask. It returns lines that say where the work is.
func (d *debugger) rescue() (lines []string) {
	_ = loop.Catch(d.mover.abandon) // a move that has panicked may panic again, and the first panic has been reported
	keepsDraft := d.files.DraftIsAhead(d.document())
	if d.session.Unsaved() {
		answer, err := d.session.Rescue()
		if lines = answer.Lines; err != nil {
			lines, keepsDraft = []string{d.app.Locale.Explain(err)}, d.files.HasDraft()
		}
	}
	if keepsDraft {
		lines, d.files.Draft = append(lines, d.app.Locale.Say("screen.draft-kept", d.files.Draft)), ""
	}
	return lines
}
