package parse

import (
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// procedure = ("proc" | "fun") {ATOM} "{" definedName phrases "}" body "end"
func (p *parser) procedure() phrase.Phrase {
	n := &phrase.Procedure{Keyword: p.Peek(0).Text}
	closeWith := p.openConstruct()
	isFlag := func(word string) bool {
		return word == "lazy" && n.Keyword == "fun" || word == "instantiate" || word == "sited"
	}
	for p.Peek(0).Kind == scan.Word && isFlag(p.Peek(0).Text) {
		n.Lazy = p.Next().Text == "lazy" || n.Lazy
	}
	if !p.Peek(0).Is("{") {
		p.Unexpected(scan.Code("{"), p.headHint(n.Keyword))
	}
	closeHead := p.openConstruct()
	if isLabel(p.Peek(0)) && p.Peek(1).Is("(") && p.Touches(1) {
		p.Next()
		p.Unexpected(scan.Either(scan.APattern, scan.Code("}")), p.headHint(n.Keyword))
	}
	n.Name, n.Params = p.definedName(), p.phrases()
	closeHead("}")
	n.Body = p.body()
	n.Place = closeWith("end")
	return n
}

// headHint shows how the head of a proc or a fun is written.
func (p *parser) headHint(keyword string) words.Message {
	if p.Peek(0).Text == "lazy" {
		return words.New("oz.lazy-proc")
	}
	return words.New("oz.head", keyword)
}

// definedName = phrase
//
// The phrase is what a definition binds: a variable, "$" or any other expression.
func (p *parser) definedName() phrase.Phrase {
	if p.Peek(0).Kind == scan.Word {
		p.Unexpected(scan.Either(scan.AVariable, scan.Code("$")), lex.CapitalHint)
	}
	return p.phrase()
}

// optionalName = [definedName]
//
// A missing name means "$".
func (p *parser) optionalName() phrase.Phrase {
	if p.atPhrase() {
		return p.definedName()
	}
	return &phrase.Dollar{}
}

// class = "class" optionalName {"from" oneOrMore | "prop" properties | "attr" members | "feat" members | method} "end"
func (p *parser) class() phrase.Phrase {
	closeWith := p.openConstruct()
	n := &phrase.Class{Name: p.optionalName()}
	for {
		switch {
		case p.Accept("from"):
			n.Parents = append(n.Parents, p.oneOrMore()...)
		case p.Accept("prop"):
			p.properties(n)
		case p.Accept("attr"):
			n.Attributes = append(n.Attributes, p.members()...)
		case p.Accept("feat"):
			n.Features = append(n.Features, p.members()...)
		case p.Peek(0).Is("meth"):
			n.Methods = append(n.Methods, p.method())
		default:
			n.Place = closeWith("end")
			return n
		}
	}
}

// properties = {"locking" | "final" | "sited"}
func (p *parser) properties(n *phrase.Class) {
	for p.atPhrase() {
		switch p.Peek(0).Text {
		case "locking":
			n.Locking = true
		case "final":
			n.Final = true
		case "sited":
		default:
			p.Unexpected(scan.Code("locking", "final", "sited"), scan.NoHint)
		}
		p.Next()
	}
}

// members = {memberName [":" phrase]}
func (p *parser) members() (members []phrase.Field) {
	for isFeature(p.Peek(0)) || p.Peek(0).Is("!") {
		member := phrase.Field{Feature: p.memberName()}
		if p.Accept(":") {
			member.Value = p.phrase()
		}
		members = append(members, member)
	}
	return members
}

// memberName = simple | escaped
func (p *parser) memberName() phrase.Phrase {
	if p.Peek(0).Is("!") {
		return p.escaped()
	}
	return p.simple()
}

// method = "meth" memberName ["(" {[feature] phrase ["<=" phrase]} ["..."] ")"] ["=" VAR] body "end"
func (p *parser) method() *phrase.Method {
	closeWith := p.openConstruct()
	n := &phrase.Method{Label: p.memberName()}
	if p.Peek(0).Is("(") && p.Touches(0) {
		closeHead := p.openConstruct()
		for p.atPhrase() {
			f := phrase.Formal{Field: phrase.Field{Feature: p.feature()}}
			f.Value = p.phrase()
			if p.Accept("<=") {
				f.Fallback = p.phrase()
			}
			n.Formals = append(n.Formals, f)
		}
		n.Open = p.Accept("...")
		closeHead(")")
	}
	if p.Accept("=") {
		n.Message = p.variable()
	}
	n.Body = p.body()
	n.Place = closeWith("end")
	return n
}
