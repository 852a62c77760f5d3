package parse

import (
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// phrase = atLevel(Unifying)
func (p *parser) phrase() phrase.Phrase { return p.atLevel(phrase.Unifying) }

// atLevel parses a phrase whose operators are of level l or tighter.
//
//	at(n) = at(n+1) {INFIX(n) at(n+1)} | PREFIX(n) at(n)
//
// It reads the first operand and then climbs through the levels, so that deep nesting takes little stack.
func (p *parser) atLevel(l phrase.Level) phrase.Phrase {
	first, level := p.Peek(0), phrase.Accessing
	var n phrase.Phrase
	switch {
	case l <= phrase.Negating && first.Is("~"):
		level = phrase.Negating
		n = p.prefixed(level)
	case first.Is("@", "!!"):
		n = p.prefixed(level)
	default:
		n = p.primary()
	}
	for level > l {
		if level--; p.Peek(0).Is(phrase.Infixes[level]...) {
			n = p.chain(level, first, n)
		}
	}
	return n
}

// chain parses the operators of one level that follow an operand, which starts at first.
func (p *parser) chain(l phrase.Level, first scan.Token, operand phrase.Phrase) phrase.Phrase {
	n := &phrase.Chain{Level: l, Operands: []phrase.Phrase{operand}}
	for p.Accept(phrase.Infixes[l]...) {
		n.Operators = append(n.Operators, p.Previous())
		n.Operands = append(n.Operands, p.atLevel(l+1))
	}
	n.Place = p.since(first)
	last := len(n.Operands) - 1
	switch {
	case l == phrase.Consing:
		return &phrase.List{
			Place: n.Place, Items: n.Operands[:last], Tail: n.Operands[last],
			Simple: phrase.AreSimple(n.Operands),
		}
	case l == phrase.Tupling:
		return tuple(n)
	case (l == phrase.Comparing || l == phrase.Constraining) && last > 1:
		scan.Fail(p.Source, n.Operators[1].Span, words.New("oz.chained-comparison"), words.New("oz.join-comparisons"))
	}
	return n
}

// prefixed = PREFIX(l) at(l)
func (p *parser) prefixed(l phrase.Level) phrase.Phrase {
	operator := p.Next()
	p.Open(operator)
	inner := p.atLevel(l)
	p.Leave()
	return &phrase.Prefixed{Place: p.since(operator), Operator: operator.Text, Operand: inner}
}

// pattern = atLevel(Comparing) {"=" atLevel(Comparing)}
//
// A pattern stops before andthen, which starts a guard.
func (p *parser) pattern() phrase.Phrase {
	first := p.Peek(0)
	if !p.atPhrase() {
		p.Unexpected(scan.APattern, scan.NoHint)
	}
	n := &phrase.Chain{Level: phrase.Unifying, Operands: []phrase.Phrase{p.atLevel(phrase.Comparing)}}
	for p.Accept("=") {
		n.Operators = append(n.Operators, p.Previous())
		n.Operands = append(n.Operands, p.atLevel(phrase.Comparing))
	}
	if n.Operators == nil {
		return n.Operands[0]
	}
	n.Place = p.since(first)
	return n
}
