package notate

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/diag"
)

// oneLine returns a stretch of the source with comments and runs of white space as single spaces. It stops once the
// text is longer than width.
func oneLine(source *ast.Source, span ast.Span, width int) string {
	var line strings.Builder
	tokens, spaced := source.TokensFrom(span.Start), false
	for at, count := span.Start, 0; at < span.End && count <= width; {
		for len(tokens) > 0 && tokens[0].End <= at {
			tokens = tokens[1:]
		}
		within := ast.Plain
		if len(tokens) > 0 && tokens[0].Start <= at {
			within = tokens[0].Class
		}
		r, size := utf8.DecodeRuneInString(source.Text[at:])
		isSpace := within == ast.Comment || unicode.IsSpace(r) && within != ast.Quoted
		if within == ast.Comment {
			size = tokens[0].End - at
		}
		if isSpace {
			r = ' '
		}
		if !isSpace || !spaced {
			line.WriteRune(r)
			count++
		}
		at, spaced = at+size, isSpace
	}
	return diag.Visible(line.String())
}

// Line writes a stretch of the source on one line of at most width characters.
func Line(source *ast.Source, span ast.Span, width int) string {
	return diag.Abridge(oneLine(source, span, width), width)
}

// extent returns the span of a node's text. A sequence's span includes the brackets around its first and last items.
func extent(source *ast.Source, n ast.Node) ast.Span {
	span := n.Where().Shown
	if seq, ok := n.(*ast.Seq); ok && len(seq.Items) > 1 {
		span.Start = min(span.Start, bracketed(source, seq.Items[0]).Start)
		span.End = max(span.End, bracketed(source, seq.Items[len(seq.Items)-1]).End)
	}
	return span
}

// bracketed returns the span of a node's text, with the parentheses or braces that enclose only that node.
func bracketed(source *ast.Source, n ast.Node) ast.Span {
	span := extent(source, n)
	for {
		start, end := skipBack(source, span.Start), skip(source, span.End)
		if start == 0 || end == len(source.Text) {
			return span
		}
		if pair := source.Text[start-1:start] + source.Text[end:end+1]; pair != "()" && pair != "{}" {
			return span
		}
		span = ast.Span{Start: start - 1, End: end + 1}
	}
}

// commentAt returns the comment that holds a byte, if one does.
func commentAt(source *ast.Source, at int) (ast.Span, bool) {
	tokens := source.TokensFrom(at)
	if len(tokens) == 0 || tokens[0].Start > at || tokens[0].Class != ast.Comment {
		return ast.Span{}, false
	}
	return tokens[0].Span, true
}

// skip returns the offset of the next token. It passes over semicolons too, since a semicolon may end a block.
func skip(source *ast.Source, at int) int {
	for at < len(source.Text) {
		if comment, ok := commentAt(source, at); ok {
			at = comment.End
		} else if strings.IndexByte(" \t\n;", source.Text[at]) >= 0 {
			at++
		} else {
			break
		}
	}
	return at
}

// skipBack returns the offset at which the previous token ends.
func skipBack(source *ast.Source, at int) int {
	for at > 0 {
		if comment, ok := commentAt(source, at-1); ok {
			at = comment.Start
		} else if strings.IndexByte(" \t\n", source.Text[at-1]) >= 0 {
			at--
		} else {
			break
		}
	}
	return at
}

// afterOpener returns what follows a record's label and opening bracket.
func afterOpener(text string) string {
	quoted := false
	for i := 0; i < len(text); i++ {
		switch {
		case quoted && text[i] == '\\':
			i++
		case text[i] == '\'':
			quoted = !quoted
		case !quoted && (text[i] == '(' || text[i] == '{'):
			return text[i+1:]
		}
	}
	return ""
}
