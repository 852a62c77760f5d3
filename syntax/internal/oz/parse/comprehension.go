package parse

import (
	"paso/syntax/internal/oz/expand"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
)

// A lookahead holds what the parser has found out about list comprehensions, by the index of a token.
type lookahead struct {
	// opensComprehension holds each bracket that has a "suchthat" directly within it.
	opensComprehension map[int]bool
	// isFilter says of an "if" among a comprehension's outputs that no "then" belongs to it.
	isFilter map[int]bool
}

func newLookahead(tokens []scan.Token) lookahead {
	l := lookahead{map[int]bool{}, map[int]bool{}}
	var open []int
	for i, token := range tokens {
		switch {
		case token.Is("["):
			open = append(open, i)
		case len(open) == 0:
		case token.Is("]"):
			open = open[:len(open)-1]
		case token.Is("suchthat"):
			l.opensComprehension[open[len(open)-1]] = true
		}
	}
	return l
}

// comprehension = "[" output {output} level {level} ["do" oneOrMore] "]"
//
//	output = [feature] phrase ["if" phrase]
//	level  = "suchthat" loopHead ["if" phrase]
func (p *parser) comprehension() phrase.Phrase {
	closeWith := p.openConstruct()
	var c expand.Comprehension
	for more := true; more; more = p.atPhrase() {
		output := expand.Output{Field: phrase.Field{Feature: p.feature(), Value: p.phrase()}}
		if p.atFilter() {
			output.Filter = p.filter()
		}
		c.Outputs = append(c.Outputs, output)
	}
	for more := true; more; more = p.Peek(0).Is("suchthat") {
		p.Expect("suchthat")
		p.Open(p.Previous())
		loop := &phrase.Loop{}
		p.loopHead(loop, p.comprehensionGenerator)
		c.Levels = append(c.Levels, expand.Level{Loop: loop, Filter: p.filter()})
	}
	if p.Accept("do") {
		first := p.Peek(0)
		c.Body = &phrase.Body{Phrases: p.oneOrMore()}
		c.Body.Place = p.since(first)
	}
	for range c.Levels {
		p.Leave()
	}
	c.Place = closeWith("]")
	return c.Expand()
}

// filter = ["if" phrase]
func (p *parser) filter() phrase.Phrase {
	if !p.Accept("if") {
		return nil
	}
	return p.phrase()
}

// atFilter reports whether an "if" comes next that filters the output before it, and is not the next output.
func (p *parser) atFilter() bool {
	start := p.Index
	if _, isKnown := p.isFilter[start]; !isKnown && p.Peek(0).Is("if") {
		p.Open(p.Peek(0))
		p.filter()
		p.Leave()
		p.isFilter[start], p.Index = !p.Peek(0).Is("then"), start
	}
	return p.isFilter[start]
}

// comprehensionGenerator = pattern (":" pattern "in" phrase | values)
func (p *parser) comprehensionGenerator(bool) phrase.Generator {
	first := p.Peek(0)
	pattern := p.pattern()
	if !p.Accept(":") {
		return p.values(first, pattern)
	}
	value := p.pattern()
	whole := p.since(first)
	p.Expect("in")
	return expand.FieldGenerator(whole, pattern, value, p.phrase())
}
