package pane

import (
	"cmp"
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

// walkStatements moves the cursor by lines, and on to the nearest line at which a statement starts. The first move down
// chooses the statement that the run is at.
func (p *SourcePane) walkStatements(s scene.Scene, by int) {
	src, _ := s.Source()
	from, way := p.Line(s), cmp.Compare(by, 0)
	if !p.HasCursor() && by > 0 {
		by--
	}
	for line := min(max(from+by, 1), src.Lines()); 1 <= line && line <= src.Lines() && way != 0; line += way {
		if p.moveToLine(s, line); p.statement() != nil {
			return
		}
	}
	// The last lines only close statements, so the cursor stops at the last statement.
	for line := src.Lines(); line >= 1 && way > 0 && p.statement() == nil; line-- {
		p.moveToLine(s, line)
	}
}

// statement returns the statement under the cursor, or nil. The identifier after a catch is no statement.
func (p *SourcePane) statement() ast.Node {
	if _, isName := p.cursor.(*ast.Name); isName {
		return nil
	}
	return p.cursor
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
	return scene.Choice{Statement: p.statement()}
}
