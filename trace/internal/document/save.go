package document

import (
	"os"
	"path/filepath"
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/lesson"
	"paso/trace/internal/timeline"
)

// A Snapshot is what a lesson keeps of a session, besides the document.
type Snapshot struct {
	// Entry is the index of the program that is being run.
	Entry     int
	Pace      timeline.Pace
	Limits    machine.Limits
	Bookmarks lesson.Bookmarks
	// Spare holds the paths of the functors to leave out, which ReadAhead finds.
	Spare []string
}

// Save writes a lesson, which becomes the document's own. It returns notes for the user.
// If keepOld is set and the file holds work that would be lost, Save first copies the file to a free name.
func Save(d *Document, path string, snapshot Snapshot, keepOld bool) (notes []words.Message, err error) {
	l := d.asLesson(snapshot)
	notes = l.Fit()
	text, err := l.Encode(path)
	if err != nil {
		return nil, err
	}
	old, err := lesson.ReadExisting(path)
	if err != nil {
		return nil, words.New("lesson.not-saved", err)
	}
	if old != nil && keepOld && (!d.owns(path, old) || old.HasIgnoredParts) {
		backup, err := old.BackUp(path)
		if err != nil {
			return nil, err
		}
		if d.owns(path, old) {
			notes = append(notes, words.New("lesson.kept-unread", backup))
		} else {
			notes = append(notes, words.New("lesson.kept-other", backup))
		}
	}
	if err := lesson.Write(path, text); err != nil {
		return nil, err
	}
	d.own = ownLesson{path, l.Source, d.Semantics()}
	if d.world != nil {
		for _, outsider := range d.world.Outsiders() {
			notes = append(notes, words.New("lesson.outsider", outsider))
		}
	}
	return append(notes, OutsideInserts(d, snapshot.Spare...)...), nil
}

// Rescue writes a lesson under a free name, and returns its path. If the usual folder cannot be written, the lesson
// goes to the folder for temporary files.
func Rescue(d *Document, snapshot Snapshot) (path string, err error) {
	stem := lesson.Stem(Destination(d, "")) + "-recovered"
	path = lesson.FreePath(stem)
	l := d.asLesson(snapshot)
	l.Fit()
	text, err := l.Encode(path)
	if err == nil && lesson.Write(path, text) != nil {
		path = lesson.FreePath(filepath.Join(os.TempDir(), filepath.Base(stem)))
		err = lesson.Write(path, text)
	}
	return path, err
}

// WouldDisplace reports whether saving to a path would replace the lesson of another program.
// It is false for a file that Save refuses to replace, since Save reports that error itself.
func WouldDisplace(d *Document, path string) bool {
	old, _ := lesson.ReadExisting(path)
	return old != nil && !d.owns(path, old)
}

// owns reports whether the lesson in a file belongs to the document. Either the lesson has the document's source, or
// it is the document's own lesson and nobody else has changed its source. A lesson of another machine has
// places that the document lacks, so it never belongs to the document.
func (d *Document) owns(path string, old *lesson.Existing) bool {
	if old.Machine != d.Semantics() {
		return false
	}
	inserts := lesson.InsertedIn(d.Source) // the old lesson may have left out the spare ones
	hasSameInserts := !slices.ContainsFunc(old.Inserts, func(a lesson.Inserted) bool {
		isSame := func(b lesson.Inserted) bool { return a.Path == b.Path && slices.Equal(a.Source, b.Source) }
		return !slices.ContainsFunc(inserts, isSame)
	})
	hasSameText := slices.Equal(old.Source, lesson.Lines(d.Source.Original())) && slices.Equal(old.AsFeeds(), d.Feeds)
	return hasSameInserts && hasSameText || isSameFile(d.own.path, path) && slices.Equal(old.Source, d.own.source)
}

func (d *Document) asLesson(snapshot Snapshot) lesson.Lesson {
	l := lesson.Lesson{
		Name: filepath.Base(d.Source.Name), Language: d.Language.Name, Entry: snapshot.Entry + 1,
		Source: lesson.Lines(d.Source.Original()), Inserts: d.insertsWithout(snapshot.Spare),
		Machine: d.Semantics(), Translation: lesson.TranslationOf(d.Programs[snapshot.Entry]),
		Feeds: lesson.FedTo(d.File), Pace: snapshot.Pace, Bookmarks: snapshot.Bookmarks,
	}
	if u, isEquations := d.Language.Unification(); isEquations {
		l.Notation, l.Variables, l.OccursCheck = u.Notation, u.Variables, u.OccursCheck
	}
	if d.Programs[snapshot.Entry].IsDataflow() {
		l.Seed, l.Slice, l.Patient = d.Schedule.Seed, d.Schedule.Slice, d.Schedule.IsPatient
		l.Turns, l.HasFunctors = d.Schedule.Turns, hasFunctors(d.Programs[snapshot.Entry])
		l.MaxThreads, l.Links = Options(d, snapshot.Limits).Limits.Threads, lesson.LinksOf(d.inserted.project())
		if d.world != nil {
			l.Reads = d.world.Kept()
		}
	}
	return l
}

func hasFunctors(p *ast.Program) bool {
	blocks, ok := p.Body.(*ast.Blocks)
	return ok && len(blocks.Functors) > 0
}
