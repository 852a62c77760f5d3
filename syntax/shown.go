package syntax

import (
	"regexp"

	"paso/syntax/ast"
)

// The screen has names that no program can write: #12 for a record, Zr#2 for the second variable called Zr, and _7 for
// an anonymous variable. So that the user can type them in any language, each is disguised as an ordinary name of the
// same length while the expression is parsed.

// shownName matches those names. It also matches quoted text, so that disguise can skip it.
var shownName = regexp.MustCompile(`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\pL\pN_]*#\d+|\b_\d+\b`)

// disguise returns a copy of src with the screen's names replaced, and the spans of those names.
func (l *Language) disguise(src *ast.Source) (*ast.Source, map[ast.Span]bool) {
	if l == fullOz { // "#" is an operator in Oz, so Oz's own scanner reads these names
		return src, nil
	}
	text, names := []byte(src.Text), map[ast.Span]bool{}
	for _, at := range shownName.FindAllStringIndex(src.Text, -1) {
		if text[at[0]] == '"' || text[at[0]] == '\'' {
			continue
		}
		names[ast.Span{Start: at[0], End: at[1]}] = true
		for i := at[0]; i < at[1]; i++ {
			text[i] = 'X'
		}
	}
	disguised := *src
	disguised.Text = string(text)
	return &disguised, names
}

// undisguise restores the spelling of the disguised names in a tree.
func undisguise(root ast.Node, src *ast.Source, names map[ast.Span]bool) {
	for n := range ast.Walk(root) {
		if name, ok := n.(*ast.Name); ok && names[name.Span] {
			name.Text = src.Slice(name.Span)
		}
	}
}
