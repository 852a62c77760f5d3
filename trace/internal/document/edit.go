package document

import (
	"paso/syntax"
	"paso/syntax/ast"
)

// Edited returns a copy of a document with a new source. If neither the source nor any file that it inserts has
// changed, Edited returns the document itself.
func Edited(d *Document, data []byte) (*Document, error) {
	inserted := insertions{lesson: d.inserted.lesson}
	file, err := syntax.ParseWith(d.Source.Name, data, d.Language, inserted.read)
	if err != nil {
		return nil, err
	}
	if asWritten(file.Source) != asWritten(d.Source) || file.Source.Own() != d.Source.Own() {
		if file, err = translated(file, d.Semantics()); err != nil {
			return nil, err
		}
		d = d.withFile(file)
	}
	d.inserted = inserted
	return d, nil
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
