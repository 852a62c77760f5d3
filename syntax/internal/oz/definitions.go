package oz

import (
	"path"
	"strings"

	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// procedure = ("proc" | "fun") {ATOM} "{" definedName phrases "}" body "end"
func (p *parser) procedure() phrase {
	n := &procedure{keyword: p.Peek(0).Text}
	closeWith := p.openConstruct()
	for p.Peek(0).Kind == scan.Word && (p.Peek(0).Text == "lazy" && n.keyword == "fun" || p.Peek(0).Text == "instantiate") {
		n.lazy = p.Next().Text == "lazy" || n.lazy
	}
	if !p.Peek(0).Is("{") {
		p.Unexpected(scan.Code("{"), p.headHint(n.keyword))
	}
	closeHead := p.openConstruct()
	if isLabel(p.Peek(0)) && p.Peek(1).Is("(") && p.Touches(1) {
		p.Next()
		p.Unexpected(scan.Either(scan.APattern, scan.Code("}")), p.headHint(n.keyword))
	}
	n.name, n.params = p.definedName(), p.phrases()
	closeHead("}")
	n.body = p.body()
	n.place = closeWith("end")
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
func (p *parser) definedName() phrase {
	if p.Peek(0).Kind == scan.Word {
		p.Unexpected(scan.Either(scan.AVariable, scan.Code("$")), capitalHint)
	}
	return p.phrase()
}

// optionalName = [definedName]
//
// A missing name means "$".
func (p *parser) optionalName() phrase {
	if p.atPhrase() {
		return p.definedName()
	}
	return &dollar{}
}

// class = "class" optionalName {"from" oneOrMore | "prop" properties | "attr" members | "feat" members | method} "end"
func (p *parser) class() phrase {
	closeWith := p.openConstruct()
	n := &class{name: p.optionalName()}
	for {
		switch {
		case p.Accept("from"):
			n.parents = append(n.parents, p.oneOrMore()...)
		case p.Accept("prop"):
			p.properties(n)
		case p.Accept("attr"):
			n.attributes = append(n.attributes, p.members()...)
		case p.Accept("feat"):
			n.features = append(n.features, p.members()...)
		case p.Peek(0).Is("meth"):
			n.methods = append(n.methods, p.method())
		default:
			n.place = closeWith("end")
			return n
		}
	}
}

// properties = {"locking" | "final" | "sited"}
func (p *parser) properties(n *class) {
	for p.atPhrase() {
		switch p.Peek(0).Text {
		case "locking":
			n.locking = true
		case "final":
			n.final = true
		case "sited":
		default:
			p.Unexpected(scan.Code("locking", "final", "sited"), scan.NoHint)
		}
		p.Next()
	}
}

// members = {memberName [":" phrase]}
func (p *parser) members() (members []field) {
	for isFeature(p.Peek(0)) || p.Peek(0).Is("!") {
		member := field{feature: p.memberName()}
		if p.Accept(":") {
			member.value = p.phrase()
		}
		members = append(members, member)
	}
	return members
}

// memberName = simple | escaped
func (p *parser) memberName() phrase {
	if p.Peek(0).Is("!") {
		return p.escaped()
	}
	return p.simple()
}

// method = "meth" memberName ["(" {[feature] phrase ["<=" phrase]} ["..."] ")"] ["=" VAR] body "end"
func (p *parser) method() *method {
	closeWith := p.openConstruct()
	n := &method{label: p.memberName()}
	if p.Peek(0).Is("(") && p.Touches(0) {
		closeHead := p.openConstruct()
		for p.atPhrase() {
			f := formal{field: field{feature: p.feature()}}
			f.value = p.phrase()
			if p.Accept("<=") {
				f.fallback = p.phrase()
			}
			n.formals = append(n.formals, f)
		}
		n.open = p.Accept("...")
		closeHead(")")
	}
	if p.Accept("=") {
		n.message = p.variable()
	}
	n.body = p.body()
	n.place = closeWith("end")
	return n
}

// functor = "functor" optionalName {("import" | "require") {imports} | "export" {[feature] VAR}
//
//	| ("define" | "prepare") declarations} "end"
func (p *parser) functor() phrase {
	closeWith := p.openConstruct()
	n := &functor{name: p.optionalName()}
	for {
		switch next := p.Peek(0); {
		case p.Accept("import", "require"):
			for isLabel(p.Peek(0)) {
				n.imports = append(n.imports, p.imports()...)
			}
		case p.Accept("export"):
			for isFeature(p.Peek(0)) {
				p.feature()
				n.exports = append(n.exports, p.variable())
			}
		case p.Accept("define", "prepare"):
			n.parts = append(n.parts, p.declarations(next))
		default:
			if p.atPhrase() && n.parts == nil {
				p.Unexpected(scan.Code("import", "export", "define"), scan.NoHint)
			}
			n.place = closeWith("end")
			return n
		}
	}
}

// imports = VAR ["(" {simple [":" VAR]} ")"] ["at" ATOM]
func (p *parser) imports() []imported {
	module := p.variable().name
	names := []imported{{name: module}}
	if p.Peek(0).Is("(") {
		closeWith := p.openConstruct()
		for isFeature(p.Peek(0)) {
			feature := p.Next().Text
			if p.Accept(":") {
				names = append(names, imported{name: p.variable().name, feature: feature})
			}
		}
		closeWith(")")
	}
	if p.Accept("at") {
		if p.Peek(0).Kind == scan.Word {
			module = p.Next().Text
		} else {
			module = p.ExpectKind(scan.QuotedAtom, words.New("oz.a-quoted-path")).Text
		}
		if strings.HasPrefix(module, "x-oz://") {
			module = strings.TrimSuffix(path.Base(module), ".ozf")
		} else {
			module = quoteAtom(diag.Elide(module, 60))
		}
	}
	for i := range names {
		names[i].module = module
	}
	return names
}
