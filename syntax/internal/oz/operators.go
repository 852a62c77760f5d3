package oz

import (
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A level is how tightly an operator binds.
type level uint8

// The levels, loosest first.
const (
	unifying level = iota
	assigning
	disjoining
	conjoining
	comparing
	constraining
	consing
	tupling
	adding
	multiplying
	applying
	negating
	selecting
	accessing
)

// infixes holds the operators of each level. The two levels of prefix operators have none.
var infixes = [...][]string{
	unifying:     {"="},
	assigning:    {":=", "<-"},
	disjoining:   {"orelse"},
	conjoining:   {"andthen"},
	comparing:    {"==", `\=`, "<", "=<", ">", ">=", "=:", `\=:`, "<:", "=<:", ">:", ">=:"},
	constraining: {"::", ":::"},
	consing:      {"|"},
	tupling:      {"#"},
	adding:       {"+", "-"},
	multiplying:  {"*", "/", "div", "mod"},
	applying:     {","},
	selecting:    {".", "^"},
}

// phrase = atLevel(Unifying)
func (p *parser) phrase() phrase { return p.atLevel(unifying) }

// atLevel parses a phrase whose operators are of level l or tighter.
//
//	at(n) = at(n+1) {INFIX(n) at(n+1)}
func (p *parser) atLevel(l level) phrase {
	if l == negating {
		return p.prefixed(l, func() phrase { return p.atLevel(selecting) }, "~")
	}
	if l == accessing {
		return p.prefixed(l, p.primary, "@", "!!")
	}
	first := p.Peek(0)
	operand := p.atLevel(l + 1)
	if !p.Peek(0).Is(infixes[l]...) {
		return operand
	}
	n := &chain{level: l, operands: []phrase{operand}}
	for p.Accept(infixes[l]...) {
		n.operators = append(n.operators, p.Previous())
		n.operands = append(n.operands, p.atLevel(l+1))
	}
	n.place = p.since(first)
	last := len(n.operands) - 1
	switch {
	case l == consing:
		return &list{n.place, n.operands[:last], n.operands[last], areSimple(n.operands)}
	case l == tupling:
		return tuple(n)
	case (l == comparing || l == constraining) && last > 1:
		scan.Fail(p.Source, n.operators[1].Span, words.New("oz.chained-comparison"), words.New("oz.join-comparisons"))
	}
	return n
}

// prefixed = PREFIX prefixed | operand
func (p *parser) prefixed(l level, operand func() phrase, operators ...string) phrase {
	operator := p.Peek(0)
	if !p.Accept(operators...) {
		return operand()
	}
	p.Open(operator)
	inner := p.atLevel(l)
	p.Leave()
	return &prefixed{p.since(operator), operator.Text, inner}
}

// pattern = atLevel(Comparing) {"=" atLevel(Comparing)}
//
// A pattern stops before andthen, which starts a guard.
func (p *parser) pattern() phrase {
	first := p.Peek(0)
	if !p.atPhrase() {
		p.Unexpected(scan.APattern, scan.NoHint)
	}
	n := &chain{level: unifying, operands: []phrase{p.atLevel(comparing)}}
	for p.Accept("=") {
		n.operators = append(n.operators, p.Previous())
		n.operands = append(n.operands, p.atLevel(comparing))
	}
	if n.operators == nil {
		return n.operands[0]
	}
	n.place = p.since(first)
	return n
}
