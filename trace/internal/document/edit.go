package document

import (
	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
)

// Edited returns a copy of a document with a new source. If neither the source nor any file that it inserts, links or
// has read has changed, Edited returns the document itself.
func Edited(d *Document, data []byte) (*Document, error) {
	next, inserted, readsOtherwise := *d, d.inserted.anew(), false
	if d.world != nil {
		next.world, readsOtherwise = d.world.Renewed()
	}
	file, err := inserted.project().Parse(d.Source.Name, data, d.Language)
	for _, feed := range d.Feeds {
		if err == nil {
			file, err = next.feed(file, feed.Text, &inserted) // the edit may have made a procedure of a function
		}
	}
	if err != nil {
		return nil, err
	}
	if readsOtherwise || asWritten(file.Source) != asWritten(d.Source) || file.Source.Own() != d.Source.Own() {
		return next.withProgram(file, inserted)
	}
	d.inserted = inserted
	return d, nil
}

// withProgram returns a copy of a document that runs a newly parsed file, on the same machine.
func (d *Document) withProgram(file *syntax.File, inserted insertions) (*Document, error) {
	inWorld(file, d.world)
	file, err := translated(file, d.Semantics())
	if err != nil {
		return nil, err
	}
	next := d.withFile(file)
	next.inserted = inserted
	return next, nil
}

// InLanguage returns a copy of a document whose source has been parsed again, in another language.
func InLanguage(d *Document, lang *syntax.Language) (*Document, error) {
	file, err := syntax.Parse(d.Source.Name, []byte(d.Source.Original()), lang)
	if err != nil {
		return nil, err
	}
	return d.withFile(file), nil
}

func (d *Document) withFile(file *syntax.File) *Document {
	next := *d
	next.File, next.lesson = file, nil
	return &next
}

// asWritten returns the text of a source followed by the files that it inserts.
func asWritten(src *ast.Source) string { return src.Written(ast.Span{End: len(src.Text)}) }

// WithTurns returns a copy of a document whose schedule has other turns.
func WithTurns(d *Document, turns []machine.Turn) *Document {
	next := d.withFile(d.File)
	next.Schedule.Turns = machine.TurnsOf(turns...)
	return next
}
