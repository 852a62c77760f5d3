package ast

import (
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Span is a half-open range of bytes in a Source's Text.
type Span struct{ Start, End int }

// Contains reports whether inner lies within s.
func (s Span) Contains(inner Span) bool { return s.Start <= inner.Start && inner.End <= s.End }

// A Position is a line and a column, both counted from 1. Columns count characters.
type Position struct{ Line, Col int }

func (p Position) String() string { return strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Col) }

// A Class says how a token is highlighted.
type Class uint8

// The classes of token. Plain tokens are not recorded.
const (
	Plain Class = iota
	Keyword
	Builtin
	Number
	Quoted
	Symbol
	Comment
)

// A Token is a highlighted stretch of a Source.
type Token struct {
	Span
	Class Class
}

// A Respelling records that decoding replaced Written with the text now at Span.
type Respelling struct {
	Span
	Written string
}

// A Source is a program's text after decoding: UTF-8 in normal form C, with
// lines ending in "\n" and no exotic spaces.
type Source struct {
	Name string
	Text string
	// Tokens, in order, is filled in by the front end that reads the text.
	Tokens []Token

	respellings []Respelling
	inserts     []Insert
	lineStarts  []int
	ascii       bool // in ASCII a column is a byte count, which is quick on a long line
}

// NewSource indexes text. The respellings, in order, let Written undo the cleaning.
func NewSource(name, text string, respellings ...Respelling) *Source {
	starts := make([]int, 1, strings.Count(text, "\n")+1)
	for i := range len(text) - 1 {
		if text[i] == '\n' {
			starts = append(starts, i+1)
		}
	}
	return &Source{
		Name: name, Text: text, respellings: respellings, lineStarts: starts,
		ascii: utf8.RuneCountInString(text) == len(text),
	}
}

// Slice returns the text of a span.
func (s *Source) Slice(span Span) string { return s.Text[span.Start:span.End] }

// Written returns the text of a span before decoding normalised it. String literals keep that spelling.
func (s *Source) Written(span Span) string {
	first := sort.Search(len(s.respellings), func(i int) bool { return s.respellings[i].Start >= span.Start })
	var written strings.Builder
	for _, r := range s.respellings[first:] {
		if r.End > span.End {
			break
		}
		written.WriteString(s.Text[span.Start:r.Start])
		written.WriteString(r.Written)
		span.Start = r.End
	}
	if written.Len() == 0 {
		return s.Slice(span)
	}
	return written.String() + s.Slice(span)
}

// Original returns the text of the source's own file as its author wrote it.
func (s *Source) Original() string { return s.Written(s.Own()) }

// Lines returns the number of lines. A final newline does not start a line.
func (s *Source) Lines() int { return len(s.lineStarts) }

// Line returns the span of line n, without its newline.
func (s *Source) Line(n int) Span {
	if n < len(s.lineStarts) {
		return Span{s.lineStarts[n-1], s.lineStarts[n] - 1}
	}
	return Span{s.lineStarts[n-1], len(strings.TrimSuffix(s.Text, "\n"))}
}

// LineOf returns the number of the line that holds a byte offset.
func (s *Source) LineOf(offset int) int { return sort.SearchInts(s.lineStarts, offset+1) }

// Position returns the line and column of a byte offset.
func (s *Source) Position(offset int) Position {
	line := s.LineOf(offset)
	if s.ascii {
		return Position{line, 1 + offset - s.lineStarts[line-1]}
	}
	return Position{line, 1 + utf8.RuneCountInString(s.Text[s.lineStarts[line-1]:offset])}
}

// Offset returns the byte offset of a position on an existing line, or the
// line's end if the column is beyond it.
func (s *Source) Offset(p Position) int {
	line := s.Line(p.Line)
	col := 1
	for i := range s.Slice(line) {
		if col >= p.Col {
			return line.Start + i
		}
		col++
	}
	return line.End
}

// TokensFrom returns the tokens that end after a byte offset.
func (s *Source) TokensFrom(offset int) []Token {
	return s.Tokens[sort.Search(len(s.Tokens), func(i int) bool { return s.Tokens[i].End > offset }):]
}
