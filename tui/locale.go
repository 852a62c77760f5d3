package tui

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"paso/machine"
	"paso/samples"
	"paso/syntax/words"
	"paso/trace"
	"paso/tui/internal/dialog"
)

// switchLocale changes to the next language, and keeps the user's place.
func (a *app) switchLocale() tea.Cmd {
	all := words.Locales()
	a.Locale = all[(slices.Index(all, a.Locale)+1)%len(all)]
	a.setPresent(a.Present)
	if a.picker != nil {
		a.picker.Translate(a.Locale)
	}
	var cmds []tea.Cmd
	for _, d := range a.debuggers {
		cmds = append(cmds, d.mover.pause())
		d.session.SetLocale(a.Locale)
		cmds = append(cmds, d.translateSample(), d.translateAnswer())
	}
	return tea.Batch(cmds...)
}

// A shownAnswer is a dialog whose lines came already translated from the session. again, if set, asks for the answer
// again, as is needed after a change of locale.
type shownAnswer struct {
	dialog dialog.Dialog
	again  action
}

// questions are the commands that change nothing, and so can be given twice.
var questions = strings.Fields("help why history where stack calls threads state env store ports equations " +
	"output print p breaks marks")

func askingAgain(line string) action {
	name, _ := splitCommand(line)
	if !slices.Contains(questions, name) {
		return nil
	}
	return command(line)
}

// translateAnswer asks again for an answer that is being shown. It closes an answer that cannot be asked for again.
func (d *debugger) translateAnswer() tea.Cmd {
	before := d.dialog
	if before == nil || before != d.answer.dialog {
		return nil
	}
	d.dialog = nil
	if d.answer.again == nil {
		return nil
	}
	cmd := d.answer.again(d)
	dialog.KeepPlace(before, d.dialog)
	return cmd
}

// translateSample opens the sample again in the new locale, at the same step, so that its comments and notes are
// translated. A sample that the user has added to stays as it is.
func (d *debugger) translateSample() tea.Cmd {
	doc, entry := d.session.Document()
	inMenu := d.scene().InMenu // a menu points into the text that is open
	if doc.Path != "" || d.files.Draft != "" || d.session.Unsaved() || inMenu {
		return nil
	}
	sample, ok := untouchedSample(d.session, d.app.Limits)
	if !ok {
		return nil
	}
	translated := sampleSession(sample.In(d.app.Locale), doc, entry, d.app.Limits)
	if translated == nil {
		return nil
	}
	step, level := d.session.Machine().Steps(), d.session.Level()
	pace := d.session.Pace()
	d.useSession(translated)
	return d.mover.start(func(pulse trace.Pulse) (trace.Answer, error) {
		for _, command := range []string{fmt.Sprint("pace ", pace), fmt.Sprint("goto ", step)} {
			if _, err := translated.Do(command, pulse); err != nil {
				return trace.Answer{}, err
			}
		}
		return translated.Do(fmt.Sprint("frame ", level), pulse)
	}, func(_ trace.Answer, err error) tea.Cmd {
		if err != nil {
			d.complain(err)
		}
		return nil
	})
}

// untouchedSample returns the sample that a session has open, in any locale, if the user has added nothing to it.
func untouchedSample(session *trace.Session, limits machine.Limits) (samples.Sample, bool) {
	open, entry := session.Document()
	for _, sample := range samples.All() {
		if !mayHold(sample, open.Source.Name) {
			continue
		}
		for _, l := range words.Locales() {
			if sameWork(session, sampleSession(sample.In(l), open, entry, limits)) {
				return sample, true
			}
		}
	}
	return samples.Sample{}, false
}

// mayHold reports whether a sample's source may have a name. A lesson keeps the name of its source in its text.
func mayHold(sample samples.Sample, name string) bool {
	if trace.IsLesson(sample.File()) {
		return bytes.Contains(sample.Source(), []byte(strconv.Quote(name)))
	}
	return sample.File() == name
}

// sampleSession opens a sample in place of the open document, at the same entry. It returns nil if the sample has no
// such entry.
func sampleSession(sample samples.Sample, open *trace.Document, entry int, limits machine.Limits) *trace.Session {
	doc, err := open.Reread(sample.File(), sample.Source())
	if err != nil || entry >= len(doc.Programs) {
		return nil
	}
	session := trace.NewSession(doc, entry, limits)
	if _, err := session.Do("", func(int64) bool { return true }); err != nil {
		return nil
	}
	return session
}

// sameWork reports whether a session has the text, the occurs check, the marks and the breakpoints of another, which
// may be nil.
func sameWork(s, other *trace.Session) bool {
	if other == nil {
		return false
	}
	doc, _ := s.Document()
	otherDoc, _ := other.Document()
	u, _ := doc.Language.Unification()
	otherU, _ := otherDoc.Language.Unification()
	isSame := func(a, b *trace.Breakpoint) bool { return a.String() == b.String() }
	return doc.Source.Name == otherDoc.Source.Name && doc.Source.Original() == otherDoc.Source.Original() &&
		u.OccursCheck == otherU.OccursCheck &&
		slices.Equal(doc.Feeds, otherDoc.Feeds) && slices.Equal(s.Marks(), other.Marks()) &&
		slices.EqualFunc(s.Breakpoints(), other.Breakpoints(), isSame)
}
