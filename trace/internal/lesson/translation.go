package lesson

import (
	"fmt"
	"hash/crc32"
	"strings"

	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A Translation is the text that a lesson runs on the book's machine. The lesson's steps and spans refer to this
// text, so the lesson keeps it: a later release may translate the source differently.
type Translation struct {
	// Checksum is of the source that was translated. It reveals a source that has been edited by hand since.
	Checksum string           `json:"checksum"`
	Lines    []TranslatedLine `json:"lines"`
}

// A TranslatedLine is a line of a translation. Origin is the part of the source that the line's statement stands for.
type TranslatedLine struct {
	Text   string `json:"text"`
	Origin Extent `json:"origin,omitzero"`
}

// TranslationOf returns the translation that a program is, or the zero Translation for a program that is none.
func TranslationOf(p *ast.Program) (t Translation) {
	if p.Kernel == nil {
		return t
	}
	source := p.Kernel.Original.File
	t.Checksum = checksum(source)
	for _, text := range Lines(p.File.Text) {
		t.Lines = append(t.Lines, TranslatedLine{Text: text})
	}
	for n := range ast.Walk(p.Body) {
		line := &t.Lines[p.File.LineOf(n.Where().Span.Start)-1]
		if _, isRow := n.(*ast.Seq); isRow || line.Origin != (Extent{}) {
			continue
		}
		if origin := p.Kernel.Origin(n); origin != (ast.Span{}) {
			line.Origin = ExtentOf(source, origin)
		}
	}
	return t
}

// checksum covers a source, the files that it inserts and the texts that are fed to it. A lesson does not keep how a
// file's last line ends.
func checksum(source *ast.Source) string {
	lines := Lines(source.Original())
	for _, file := range InsertedIn(source) {
		lines = append(lines, file.Source...)
	}
	for _, insert := range source.Inserts() {
		if insert.IsFed {
			lines = append(lines, Lines(source.Written(insert.Span))...)
		}
	}
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(strings.Join(lines, "\n"))))
}

// translate returns the program that the lesson runs on the book's machine, given the program of its source.
func (l *Lesson) translate(name string, original *ast.Program) (*ast.Program, error) {
	isStrict := l.Machine == StrictKernel
	fresh, err := syntax.ToKernel(original, isStrict)
	var text strings.Builder
	for _, line := range l.Translation.Lines {
		text.WriteString(line.Text + "\n")
	}
	switch {
	case text.Len() == 0, err == nil && fresh.File.Text == text.String():
		return fresh, err
	case l.Translation.Checksum != checksum(original.File):
		l.Warnings = append(l.Warnings, words.New("lesson.warning", name, words.New("lesson.translated-again")))
		return fresh, err
	}
	stored, err := syntax.ReadKernel(original, text.String(), isStrict)
	if err != nil {
		return nil, err
	}
	lines := l.Translation.Lines
	stored.Kernel.Origin = func(statement ast.Node) ast.Span {
		// A line of the lesson may hold a line break, if the lesson was edited by hand.
		line := min(stored.File.LineOf(statement.Where().Span.Start), len(lines))
		if span, ok := lines[line-1].Origin.In(original.File); ok && span.Start <= span.End {
			return span
		}
		return ast.Span{}
	}
	return stored, nil
}
