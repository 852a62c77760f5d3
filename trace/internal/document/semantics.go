package document

import (
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/lesson"
)

// Semantics says which machine runs the document's programs.
func (d *Document) Semantics() lesson.Semantics { return lesson.SemanticsOf(d.Programs[0]) }

// WithSemantics returns the document as another machine runs it. For the book's machine the Programs are translations
// into the kernel language, and the Source is still the original text. A lesson's marks and breakpoints belong to the
// machine that it was saved on, so the result has none of them.
func (d *Document) WithSemantics(semantics lesson.Semantics) (*Document, error) {
	if semantics == d.Semantics() {
		return d, nil
	} else if d.after != nil {
		return nil, words.New("translation.in-repl")
	}
	file, ok := d.asOz()
	if !ok {
		return nil, words.New("translation.only-oz", d.Source.Name, d.Language.Title)
	}
	file, err := translated(file, semantics)
	if err != nil {
		return nil, err
	}
	next := WithTurns(d.withFile(file), nil) // the machines count steps differently
	if d.lesson != nil {
		next.lesson = d.lesson.WithoutPlaces()
	}
	if semantics == d.own.semantics {
		next.own = ownLesson{} // the result lacks the places that the lesson has, so saving must not replace the lesson
	}
	return next, nil
}

// asOz returns the document's file in Oz. A short Oz program is often SubOz too, and is then opened as SubOz.
func (d *Document) asOz() (file *syntax.File, ok bool) {
	oz := syntax.LanguageNamed("oz")
	switch d.Language {
	case oz:
		return d.File, true
	case syntax.LanguageNamed("suboz"):
		file, err := d.inserted.project().Parse(d.Source.Name, []byte(d.Source.Original()), oz)
		if err == nil {
			inWorld(file, d.world)
		}
		return file, err == nil
	}
	return nil, false
}

// translated returns a file whose programs are those that a machine runs.
func translated(file *syntax.File, semantics lesson.Semantics) (*syntax.File, error) {
	next := *file
	next.Programs = make([]*ast.Program, len(file.Programs))
	for i, p := range file.Programs {
		if p.Kernel != nil {
			p = p.Kernel.Original
		}
		if semantics != lesson.Usual {
			var err error
			if p, err = syntax.ToKernel(p, semantics == lesson.StrictKernel); err != nil {
				return nil, err
			}
		}
		next.Programs[i] = p
	}
	return &next, nil
}

// Resumed returns the document with which to go back to a machine, given the document that last ran there.
// That is the earlier document itself, with its own lesson and translation, unless the source has changed since.
func Resumed(d, earlier *Document) (*Document, error) {
	if asWritten(d.Source) == asWritten(earlier.Source) {
		return earlier, nil
	}
	next, err := d.WithSemantics(earlier.Semantics())
	if err == nil {
		next.own = earlier.own
	}
	return next, err
}
