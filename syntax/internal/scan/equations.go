package scan

import (
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/words"
)

// Slides and books write equations between terms with signs of their own, whatever the notation of the terms.

// InTermName reports whether r may follow the first letter of a name in an equation, as in X₁ or x′.
func InTermName(r rune) bool {
	return inPlainName(r) || strings.ContainsRune("₀₁₂₃₄₅₆₇₈₉′″", r)
}

var inPlainName = InName("_")

// equationSigns holds each plain sign, with the other ways to write it.
var equationSigns = []struct {
	plain     string
	spellings []string
}{
	{"=", []string{"=?", "?=", "=^?", "≐", "≟", "=\u0307"}},
	{`\=`, []string{`\==`, `\=`, "≠"}},
	{"->", []string{"→", "⟶"}},
}

// EquationSign consumes a sign such as ≐ or →, if one starts here. The token's Text is the plain sign.
func (s *Scanner) EquationSign() (token Token, found bool) {
	start := s.Pos
	for _, sign := range equationSigns {
		if slices.ContainsFunc(sign.spellings, s.Take) {
			token = s.Token(start, Punct, ast.Plain)
			token.Text = sign.plain
			return token, true
		}
	}
	return Token{}, false
}

// Disequation is the hint for `\=`, which is a test and has no unifier to show.
var Disequation = words.New("terms.disequation")
