package scan

import (
	"slices"
	"strings"

	"paso/syntax/diag"
	"paso/syntax/words"
)

// miscased searches back from the next token for a keyword in the wrong case, and returns a hint if it finds one.
func (p *Parser) miscased() words.Message {
	for i, token := range slices.Backward(p.Tokens[:p.Index+1]) {
		// Declared names are not suspects, except just before an unexpected keyword: "local X In set" declares In by
		// mistake.
		suspect := !p.Declared[token.Text] || i == p.Index-1 && p.Peek(0).Kind == Keyword
		if suspect && (token.Kind == Word || token.Kind == Variable) {
			if hint := WrongCase(token.Text, p.Keywords); !hint.IsZero() {
				return words.New("parse.hint-at", hint, p.Position(token.Start))
			}
		}
	}
	return NoHint
}

// guess returns a hint for an error at the next token: a keyword in the wrong case, the language's own hint, or a
// misspelt keyword.
func (p *Parser) guess() words.Message {
	if hint := p.miscased(); !hint.IsZero() {
		return hint
	}
	if p.Hint != nil {
		if hint := p.Hint(); !hint.IsZero() {
			return hint
		}
	}
	for _, token := range []Token{p.Peek(0), p.Previous(), p.Peek(-2)} {
		if token.Kind == Word && len(token.Text) > 2 {
			if keyword := diag.Nearest(token.Text, p.Keywords); keyword != "" {
				return words.New("parse.slip", token.Text, keyword)
			}
		}
	}
	return NoHint
}

// WrongCase returns a hint if name is a keyword in the wrong case.
func WrongCase(name string, keywords []string) words.Message {
	for _, keyword := range keywords {
		if keyword != name && strings.EqualFold(keyword, name) {
			return words.New("parse.wrong-case", keyword, name)
		}
	}
	return NoHint
}
