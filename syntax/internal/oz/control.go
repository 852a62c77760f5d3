package oz

import (
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// conditional = ("if" if | "case" case) {"elseif" if | "elsecase" case} ["else" body] "end"
//
//	if   = phrase "then" body
//	case = phrase "of" arms
func (p *parser) conditional() phrase {
	closeWith := p.openConstruct()
	n := &conditional{}
	for more := true; more; more = p.Accept("elseif", "elsecase") {
		keyword := p.Previous()
		t := test{keyword: keyword.Span, subject: p.phrase()}
		if keyword.Is("if", "elseif") {
			p.Expect("then")
			t.then = p.body()
		} else {
			p.Expect("of")
			t.arms = p.arms()
		}
		n.tests = append(n.tests, t)
	}
	if p.Accept("else") {
		n.otherwise = p.body()
	}
	n.place = closeWith("end")
	return n
}

// arms = arm {("[]" | "elseof") arm}
//
//	arm = pattern ["andthen" body] "then" body
func (p *parser) arms() (arms []arm) {
	for more := true; more; more = p.Accept("[]", "elseof") {
		a := arm{pattern: p.pattern()}
		if p.Accept("andthen") {
			a.guard = p.body()
		}
		p.Expect("then")
		a.body = p.body()
		arms = append(arms, a)
	}
	return arms
}

// try = "try" body ["catch" arms] ["finally" body] "end"
func (p *parser) try() phrase {
	closeWith := p.openConstruct()
	n := &try{body: p.body()}
	if p.Accept("catch") {
		n.arms = p.arms()
	}
	if p.Accept("finally") {
		n.finally = p.body()
	}
	n.place = closeWith("end")
	return n
}

// enclosed = ("thread" | "raise" | "lock" [phrase "then"]) body "end"
func (p *parser) enclosed() phrase {
	n := &enclosed{keyword: p.Peek(0).Text}
	closeWith := p.openConstruct()
	first := p.Peek(0)
	if phrases := p.oneOrMore(); n.keyword == "lock" && len(phrases) == 1 && p.Accept("then") {
		n.lock, n.body = phrases[0], p.body()
	} else {
		n.body = p.bodyFrom(first, phrases)
	}
	n.place = closeWith("end")
	return n
}

// search = ("choice" | "dis" | "cond" | "or" | "not") clause {"[]" clause} ["else" body] "end"
//
//	clause = body ["then" body]
func (p *parser) search() phrase {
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
	return &unsupported{place: closeWith("end"), what: keyword.Text}
}

// loop = "for" loopHead "do" body "end"
func (p *parser) loop() phrase {
	closeWith := p.openConstruct()
	n := &loop{}
	p.loopHead(n)
	p.Expect("do")
	n.body = p.body()
	n.place = closeWith("end")
	return n
}

// loopHead = {ATOM ":" phrase | "lazy" | generator}
func (p *parser) loopHead(n *loop) {
	for p.atPhrase() && !p.Peek(0).Is("if") {
		switch next := p.Peek(0); {
		case next.Kind == scan.Word && p.Peek(1).Is(":"):
			p.Index += 2
			n.options = append(n.options, option{next, p.phrase()})
		case next.Kind == scan.Word && next.Text == "lazy":
			p.Next()
			n.lazy = true
		case next.Kind == scan.Word && p.Peek(1).Is("in"):
			p.Unexpected(scan.AVariable, capitalHint)
		default:
			n.generators = append(n.generators, p.generator(n.generators != nil))
		}
	}
}

// generator = pattern "in" (phrase [".." phrase [";" phrase] | steps] | "(" phrase steps ")")
func (p *parser) generator(isOptional bool) (g generator) {
	start := p.Index
	pattern := p.pattern()
	if !p.Accept("in") {
		if isOptional { // the body has most likely begun without its "do"
			p.Index = start
			p.Expect("do")
		}
		p.Unexpected(scan.Code("in"), words.New("oz.for"))
	}
	p.generatorAt = p.Index
	first := p.phrase()
	switch grouped, isGrouped := first.(*steppedGenerator); {
	case isGrouped:
		g = grouped.generator
	case p.Accept(".."):
		g.from, g.to = first, p.phrase()
		if p.Accept(";") {
			g.by = p.phrase()
		}
	case p.Peek(0).Is(";"):
		g = p.steps(first)
	default:
		g.list = first
	}
	g.pattern = pattern
	return g
}

// steps = [";" phrase] ";" phrase
func (p *parser) steps(from phrase) generator {
	p.Expect(";")
	g := generator{from: from, next: p.phrase()}
	if p.Accept(";") {
		g.while, g.next = g.next, p.phrase()
	}
	return g
}
