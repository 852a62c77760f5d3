package editor

import (
	"cmp"
	"errors"
	"os"
	"path/filepath"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/trace"
)

// Files keeps track of the files in which a document is edited. A document that has no file, such as a sample or a
// lesson, is edited in a temporary file, its draft.
type Files struct {
	// Draft is the path of the draft, or "". The draft lasts until Close, because an editor may still have it open.
	Draft   string
	watcher *Watcher
}

// Path returns the file in which a document is edited: its own file, its draft, or "" if it has neither.
func (f *Files) Path(doc *trace.Document) string { return cmp.Or(doc.Path, f.Draft) }

// Watch calls the function saved whenever the document's file, or a file that it inserts, is saved. Call Watch again if
// that set of files may have changed.
func (f *Files) Watch(doc *trace.Document, saved func() tea.Cmd) tea.Cmd {
	paths := append([]string{f.Path(doc)}, doc.InsertedPaths()...)
	if paths[0] == "" || f.watcher.Watches(paths) {
		return nil
	}
	f.watcher.Stop()
	f.watcher = NewWatcher(paths...)
	return f.watcher.OnSave(saved)
}

// Match reports whether the files hold exactly the document's text.
func (f *Files) Match(doc *trace.Document) bool {
	data, err := syntax.ReadFile(f.Path(doc))
	if err != nil {
		return false
	}
	saved, err := syntax.Decode(doc.Source.Name, data)
	return err == nil && saved.Original() == doc.Source.Original() && !doc.InsertsHaveChanged()
}

// Prepare returns the file and the line at which to edit a line of the document. It writes a draft if one is needed.
func (f *Files) Prepare(doc *trace.Document, line int) (path string, lineInFile int, err error) {
	start := doc.Source.Line(min(line, doc.Source.Lines())).Start
	if name, at := doc.Source.Locate(start); slices.Contains(doc.InsertedPaths(), name) {
		return name, at.Line, nil
	}
	// The files that a lesson inserts are not on disk, so a line of the main file is edited instead.
	line = min(line, doc.Source.LineOf(doc.Source.Join(ast.Span{}, ast.Span{Start: start, End: start}).End))
	if doc.Path == "" && !f.HasDraft() {
		err = f.writeDraft(doc)
	}
	return f.Path(doc), line, err
}

func (f *Files) writeDraft(doc *trace.Document) error {
	file, err := os.CreateTemp("", "paso-*"+filepath.Ext(doc.Source.Name))
	if err != nil {
		return err
	}
	_, err = file.WriteString(doc.Source.Original())
	err = errors.Join(err, file.Close())
	if err != nil {
		return errors.Join(err, os.Remove(file.Name()))
	}
	f.Draft = file.Name()
	return nil
}

// HasDraft reports whether there is a draft on disk.
func (f *Files) HasDraft() bool {
	_, err := os.Stat(f.Draft)
	return err == nil
}

// DraftIsAhead reports whether the draft holds an edit that the document lacks.
func (f *Files) DraftIsAhead(doc *trace.Document) bool { return f.HasDraft() && !f.Match(doc) }

// Close stops watching, and removes the draft unless that would lose an edit.
func (f *Files) Close(doc *trace.Document) {
	f.watcher.Stop()
	if f.HasDraft() && f.Match(doc) {
		_ = os.Remove(f.Draft) // at worst a temporary file is left behind
	}
}
