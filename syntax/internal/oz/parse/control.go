package parse

import (
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// conditional = ("if" if | "case" case) {"elseif" if | "elsecase" case} ["else" body] "end"
//
//	if   = phrase "then" body
//	case = phrase "of" arms
func (p *parser) conditional() phrase.Phrase {
	closeWith := p.openConstruct()
	n := &phrase.Conditional{}
	for more := true; more; more = p.Accept("elseif", "elsecase") {
		keyword := p.Previous()
		t := phrase.Test{Keyword: keyword.Span, Subject: p.phrase()}
		if keyword.Is("if", "elseif") {
			p.Expect("then")
			t.Then = p.body()
		} else {
			p.Expect("of")
			t.Arms = p.arms()
		}
		n.Tests = append(n.Tests, t)
	}
	if p.Accept("else") {
		n.Otherwise = p.body()
	}
	n.Place = closeWith("end")
	return n
}

// arms = arm {("[]" | "elseof") arm}
//
//	arm = pattern ["andthen" body] "then" body
func (p *parser) arms() (arms []phrase.Arm) {
	for more := true; more; more = p.Accept("[]", "elseof") {
		a := phrase.Arm{Pattern: p.pattern()}
		if p.Accept("andthen") {
			a.Guard = p.body()
		}
		p.Expect("then")
		a.Body = p.body()
		arms = append(arms, a)
	}
	return arms
}

// try = "try" body ["catch" arms] ["finally" body] "end"
func (p *parser) try() phrase.Phrase {
	closeWith := p.openConstruct()
	n := &phrase.Try{Body: p.body()}
	if p.Accept("catch") {
		n.Arms = p.arms()
	}
	if p.Accept("finally") {
		n.Finally = p.body()
	}
	n.Place = closeWith("end")
	return n
}

// enclosed = ("thread" | "raise" | "lock" [phrase "then"]) body "end"
func (p *parser) enclosed() phrase.Phrase {
	n := &phrase.Enclosed{Keyword: p.Peek(0).Text}
	closeWith := p.openConstruct()
	first := p.Peek(0)
	if phrases := p.oneOrMore(); n.Keyword == "lock" && len(phrases) == 1 && p.Accept("then") {
		n.Lock, n.Body = phrases[0], p.body()
	} else {
		n.Body = p.bodyFrom(first, phrases)
	}
	n.Place = closeWith("end")
	return n
}

// search = ("choice" | "dis" | "cond" | "or" | "not") clause {"[]" clause} ["else" body] "end"
//
//	clause = body ["then" body]
func (p *parser) search() phrase.Phrase {
	keyword := p.Peek(0)
	closeWith := p.openConstruct()
	for more := true; more; more = p.Accept("[]") {
		p.body()
		if keyword.Is("not") && p.Peek(0).Is("then") {
			scan.Fail(p.Source, keyword.Span, words.New("oz.no-operator", keyword.Text), words.New("oz.logic"))
		}
		if p.Accept("then") {
			p.body()
		}
	}
	if keyword.Is("cond") && p.Accept("else") {
		p.body()
	}
	return &phrase.Unsupported{Place: closeWith("end"), What: keyword.Text}
}

// loop = "for" loopHead "do" body "end"
func (p *parser) loop() phrase.Phrase {
	closeWith := p.openConstruct()
	n := &phrase.Loop{}
	p.loopHead(n, p.generator)
	p.Expect("do")
	n.Body = p.body()
	n.Place = closeWith("end")
	return n
}

// loopHead = {ATOM ":" phrase | "lazy" | generator}
func (p *parser) loopHead(n *phrase.Loop, generator func(isOptional bool) phrase.Generator) {
	for p.atPhrase() && !p.Peek(0).Is("if") {
		switch next := p.Peek(0); {
		case next.Kind == scan.Word && p.Peek(1).Is(":"):
			p.Index += 2
			n.Options = append(n.Options, phrase.Option{Name: next, Value: p.phrase()})
		case next.Kind == scan.Word && next.Text == "lazy":
			p.Next()
			n.Lazy = true
		case next.Kind == scan.Word && p.Peek(1).Is("in"):
			p.Unexpected(scan.AVariable, lex.CapitalHint)
		default:
			n.Generators = append(n.Generators, generator(n.Generators != nil))
		}
	}
}

// generator = pattern values
func (p *parser) generator(isOptional bool) phrase.Generator {
	start, first := p.Index, p.Peek(0)
	pattern := p.pattern()
	if isOptional && !p.Peek(0).Is("in", "from") { // the body has most likely begun without its "do"
		p.Index = start
		p.Expect("do")
	}
	g := p.values(first, pattern)
	if supply, ok := g.List.(*phrase.Supply); ok {
		supply.EndsByRaising = true
	}
	return g
}

// values = "from" phrase | "in" (phrase [".." phrase [";" phrase] | steps] | "(" phrase steps ")")
//
// The generator's pattern has been read, from the token start on.
func (p *parser) values(start scan.Token, pattern phrase.Phrase) (g phrase.Generator) {
	if p.Accept("from") {
		function := p.phrase()
		return phrase.Generator{Pattern: pattern, List: &phrase.Supply{Place: p.since(start), Function: function}}
	}
	if !p.Accept("in") {
		p.Unexpected(scan.Code("in"), words.New("oz.for"))
	}
	p.generatorAt = p.Index
	first := p.phrase()
	switch grouped, isGrouped := first.(*phrase.SteppedGenerator); {
	case isGrouped:
		g = grouped.Generator
	case p.Accept(".."):
		g.From, g.To = first, p.phrase()
		if p.Accept(";") {
			g.By = p.phrase()
		}
	case p.Peek(0).Is(";"):
		g = p.steps(first)
	default:
		g.List = first
	}
	g.Pattern = pattern
	return g
}

// steps = [";" phrase] ";" phrase
func (p *parser) steps(from phrase.Phrase) phrase.Generator {
	p.Expect(";")
	g := phrase.Generator{From: from, Next: p.phrase()}
	if p.Accept(";") {
		g.While, g.Next = g.Next, p.phrase()
	}
	return g
}
