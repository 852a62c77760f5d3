package parse

import (
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// functor = "functor" optionalName {("import" | "require") {imports} | "export" {export}
//
//	| ("define" | "prepare") declarations} "end"
func (p *parser) functor() phrase.Phrase {
	closeWith := p.openConstruct()
	n := &phrase.Functor{Name: p.optionalName()}
	for {
		next, section := p.Peek(0), &n.Define
		if next.Is("require", "prepare") {
			section = &n.Prepare
		}
		switch {
		case p.Accept("import", "require"):
			for isLabel(p.Peek(0)) {
				section.Imports = append(section.Imports, p.imports()...)
			}
		case p.Accept("export"):
			for isFeature(p.Peek(0)) {
				n.Exports = append(n.Exports, p.export())
			}
		case p.Accept("define", "prepare"):
			section.Parts = append(section.Parts, p.declarations(next))
		default:
			if p.atPhrase() && n.Define.Parts == nil && n.Prepare.Parts == nil {
				p.Unexpected(scan.Code("import", "export", "define"), scan.NoHint)
			}
			n.Place = closeWith("end")
			return n
		}
	}
}

// export = [constantFeature ":"] VAR
//
// A variable alone is exported under its own name, with a small first letter.
func (p *parser) export() phrase.Export {
	if first := p.Peek(0); p.Peek(1).Is(":") {
		feature := p.constantFeature().Value
		p.Next()
		v := p.variable()
		return phrase.Export{Place: p.since(first), Feature: feature, Variable: v}
	}
	v := p.variable()
	name := strings.Trim(v.Name, "`")
	if first, size := utf8.DecodeRuneInString(name); size > 0 {
		name = string(unicode.ToLower(first)) + name[size:]
	}
	return phrase.Export{Place: v.Place, Feature: ast.Atom(name), Variable: v}
}

// constantFeature = ATOM | INTEGER
func (p *parser) constantFeature() *phrase.Constant {
	if p.Peek(0).Kind == scan.Variable {
		p.Unexpected(scan.AFieldName, scan.NoHint)
	}
	return p.simple().(*phrase.Constant)
}

// imports = VAR ["(" {constantFeature [":" VAR]} ")"] ["at" ATOM]
func (p *parser) imports() []phrase.Import {
	first := p.Peek(0)
	module := p.variable()
	names := []phrase.Import{{Name: module.Name, Variable: module}}
	if p.Peek(0).Is("(") {
		closeWith := p.openConstruct()
		for isFeature(p.Peek(0)) {
			start, feature := p.Peek(0), p.constantFeature()
			if p.Accept(":") {
				v := p.variable()
				names = append(names, phrase.Import{
					Place: p.since(start), Name: v.Name, Variable: v, Feature: start.Text, Member: feature,
				})
			}
		}
		closeWith(")")
	}
	url, system := "", module.Name
	if p.Accept("at") {
		if p.Peek(0).Kind == scan.Word {
			url = p.Next().Text
		} else {
			url = p.ExpectKind(scan.QuotedAtom, words.New("oz.a-quoted-path")).Text
		}
		system = strings.TrimSuffix(path.Base(url), ".ozf")
	}
	names[0].Place = p.since(first)
	for i := range names {
		names[i].Of, names[i].Path, names[i].Module = module.Name, url, system
	}
	return names
}
