package pares

import (
	"strings"

	"paso/syntax/ast"
)

// pageWidth suits the Source pane on a screen of 80 columns. maxIndent keeps the text of a deep tree linear in the
// tree's size.
const (
	pageWidth = 35
	maxIndent = 24
)

// A doc is text that may be laid out on one line or several.
type doc struct {
	text   string
	parts  []doc
	node   ast.Node // the node, if any, whose Shown span is this text
	indent int      // the extra indentation of the lines that break within parts
	// A gap is a space, or a line break if the group around it does not fit on one line.
	gap, group bool
	width      int // the width on a single line
}

var gap = doc{gap: true, width: 1}

func text(s string) doc { return doc{text: s, width: len(s)} }

func join(parts ...doc) doc {
	d := doc{parts: parts}
	for _, part := range parts {
		d.width += part.width
	}
	return d
}

func group(parts ...doc) doc {
	d := join(parts...)
	d.group = true
	return d
}

func indented(by int, parts ...doc) doc {
	d := join(parts...)
	d.indent = by
	return d
}

// hang puts body after head, or below it and indented.
func hang(head, body doc) doc { return group(head, indented(2, gap, body)) }

func separated(separator doc, items []doc) doc {
	var parts []doc
	for i, item := range items {
		if i > 0 {
			parts = append(parts, separator)
		}
		parts = append(parts, item)
	}
	return join(parts...)
}

// oneLine returns the text of d on a single line. Unlike page.write, it does not set the spans of d's nodes.
func (d doc) oneLine() string {
	var line strings.Builder
	var add func(doc)
	add = func(d doc) {
		if d.gap {
			line.WriteByte(' ')
		}
		line.WriteString(d.text)
		for _, part := range d.parts {
			add(part)
		}
	}
	add(d)
	return line.String()
}

// A page collects laid-out text.
type page struct {
	strings.Builder
	lineStart int
}

func (p *page) write(d doc, indent int, flat bool) {
	start := p.Len()
	switch {
	case d.gap && flat:
		p.WriteByte(' ')
	case d.gap:
		p.WriteByte('\n')
		p.lineStart = p.Len()
		p.WriteString(strings.Repeat(" ", min(indent, maxIndent)))
	case d.group:
		flat = flat || start-p.lineStart+d.width <= pageWidth
	}
	p.WriteString(d.text)
	for _, part := range d.parts {
		p.write(part, indent+d.indent, flat)
	}
	if d.node != nil {
		d.node.Where().Shown = ast.Span{Start: start, End: p.Len()}
	}
}
