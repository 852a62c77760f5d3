package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/widget"
)

// watch reloads the source whenever it is saved.
func (d *debugger) watch() tea.Cmd { return d.files.Watch(d.document(), d.reloadIfChanged) }

// edit opens the editor at the line of the cursor, or else of the run.
func (d *debugger) edit() tea.Cmd {
	doc, line := d.document(), d.layout.Source().Line(d.scene())
	inFile := trace.InFile
	if program := d.session.Program(); program.Kernel != nil {
		around := d.session.Outline().Innermost(program.File.Line(line).Start, trace.InFile)
		if inFile, line = program.Kernel.Origin, 1; around != nil {
			line = doc.Source.LineOf(inFile(around).Start)
		}
	}
	if n, err := d.layout.Source().Chosen(d.scene()); err == nil && n != nil {
		line = doc.Source.LineOf(inFile(n).Start)
	}
	path, line, err := d.files.Prepare(doc, line)
	if err != nil {
		d.complain(err)
		return nil
	}
	return tea.Batch(d.watch(), d.app.editor.Open(path, line, d.edited))
}

// reloadIfChanged reloads the source if it differs from what is running. Both the watcher and the editor's return may
// report one save, and a second reload would wipe the notice of the first.
func (d *debugger) reloadIfChanged() tea.Cmd {
	if d.files.Match(d.document()) {
		d.reloadError = nil
		return nil
	}
	return d.do("reload")
}

// reloaded shows the result of a reload. An error stays in view until the source has been corrected.
func (d *debugger) reloaded(answer trace.Answer, err error) tea.Cmd {
	if err == nil || d.files.Path(d.document()) == "" {
		d.reloadError = nil
		return tea.Batch(d.watch(), d.answered("reload", answer, err))
	}
	d.reloadError = err
	return nil
}

// edited is called when the editor's command returns. Some editors return at once, and keep the file open.
func (d *debugger) edited(failure error) tea.Cmd {
	var cmd tea.Cmd
	switch {
	case !d.files.Match(d.document()):
		cmd = d.do("reload")
	case !d.mover.isMoving():
		d.reloadError = nil
		if d.files.Draft != "" && d.message == nil {
			d.message = widget.Remark(words.New("screen.unchanged", diag.Visible(d.files.Draft)))
		}
		cmd = d.answered("edit", trace.Answer{}, nil)
	}
	if failure != nil {
		d.complain(failure)
	}
	return cmd
}

// readDraft replaces the session's source by the text of the draft.
func (d *debugger) readDraft() tea.Cmd {
	draft, err := syntax.ReadFile(d.files.Draft)
	if err != nil {
		d.complain(err)
		return nil
	}
	work := func(pulse trace.Pulse) (trace.Answer, error) { return d.session.Replace(draft, pulse) }
	return d.mover.start(work, d.reloaded)
}
