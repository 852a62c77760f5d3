// Package kernel translates Oz into its kernel language, as a careful student would.
//
// The translation starts from the resolved tree, and builds statements whose identifiers are told apart by identity
// rather than by spelling. So a statement can be moved under any declaration. Spellings are settled last, as the text
// is written.
package kernel

import (
	"sort"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
)

// A Translation is the text of a program in the kernel language.
type Translation struct {
	Text string
	// marks holds, in the order of the text, where each stretch with a new origin starts.
	marks []mark
}

type mark struct {
	offset int
	origin ast.Span
}

// Origin returns the part of the original program that the text at an offset stands for.
func (t Translation) Origin(offset int) ast.Span {
	after := sort.Search(len(t.marks), func(i int) bool { return t.marks[i].offset > offset })
	return t.marks[max(after-1, 0)].origin
}

// Translate translates a resolved program. If strict is set, each local declares one identifier. The error is a
// *diag.Error at the first part of the program that has no translation.
func Translate(p *ast.Program, strict bool) (translation Translation, err error) {
	blocks, err := BlocksOf(p)
	if err != nil {
		return Translation{}, err
	}
	defer scan.Catch(&err)
	t := newTranslator(p)
	t.blocks(blocks)
	return write(t.whole, keepNames(t.whole, p.File), strict), nil
}
