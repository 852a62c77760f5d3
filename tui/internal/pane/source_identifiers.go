package pane

import (
	"regexp"
	"slices"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/tui/internal/scene"
)

// In a translation into the kernel language, the cursor of Source is on a statement or on one identifier. A declared
// identifier has no node of its own, so identifiers are found in the text.

var wordPattern = regexp.MustCompile("`[^`]*`|[\\pL\\d_]+")

// identifiersOn returns the spans of the identifiers on a line.
func identifiersOn(src *ast.Source, line int) (spans []ast.Span) {
	whole := src.Line(line)
	for _, match := range wordPattern.FindAllStringIndex(src.Slice(whole), -1) {
		word := ast.Span{Start: whole.Start + match[0], End: whole.Start + match[1]}
		first, _ := utf8.DecodeRuneInString(src.Slice(word))
		tokens := src.TokensFrom(word.Start)
		isText := len(tokens) > 0 && tokens[0].Contains(word) && tokens[0].Class != ast.Builtin
		if first == '`' || unicode.IsUpper(first) && !isText {
			spans = append(spans, word)
		}
	}
	return spans
}

// walkIdentifiers moves the cursor to the next identifier, or if by is negative to the previous one.
func (p *SourcePane) walkIdentifiers(s scene.Scene, by int) {
	src, _ := s.Source()
	from := p.identifier
	for line := p.Line(s); 1 <= line && line <= src.Lines(); line += by {
		spans := identifiersOn(src, line)
		if by < 0 {
			slices.Reverse(spans)
		}
		for _, span := range spans {
			if from.End == 0 || (span.Start-from.Start)*by > 0 {
				p.moveToLine(s, line)
				p.identifier = span
				return
			}
		}
	}
}

// clickTranslation chooses the identifier at an offset, or else the statement of its line. A second click on a
// statement toggles a breakpoint.
func (p *SourcePane) clickTranslation(s scene.Scene, offset int) Request {
	src, _ := s.Source()
	line := src.LineOf(offset)
	isAgain := p.cursorLine == line && p.identifier.End == 0
	p.moveToLine(s, line)
	for _, span := range identifiersOn(src, line) {
		if span.Start <= offset && offset < span.End {
			p.identifier = span
			return nil
		}
	}
	if isAgain && p.cursor != nil {
		return ToggleBreakpoint{}
	}
	return nil
}

// Choice returns the identifier or the statement under the cursor.
func (p *SourcePane) Choice(s scene.Scene) scene.Choice {
	src, _ := s.Source()
	if p.identifier.End > 0 {
		return s.ChoiceAt(src.Slice(p.identifier), p.identifier.Start)
	}
	if _, isPattern := p.cursor.(*ast.Name); isPattern {
		return scene.Choice{}
	}
	return scene.Choice{Statement: p.cursor}
}
