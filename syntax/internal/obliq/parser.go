package obliq

import (
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

type parser struct{ scan.Parser }

func newParser(src *ast.Source) *parser {
	p := &parser{scan.Parser{Source: src, Tokens: tokens(src), Keywords: keywords, HasFloats: true}}
	p.Hint, p.CommaSeparates = p.nextTokenHint, p.inSequence
	return p
}

// inSequence reports whether the last token is a whole item between "begin" and "end".
func (p *parser) inSequence() bool { return p.Innermost().Is("begin") && p.Peek(-2).Is("begin", ";") }

// nextTokenHint explains an unexpected token as something that another language would accept.
func (p *parser) nextTokenHint() words.Message {
	switch next, last := p.Peek(0), p.Previous(); {
	case next.Is("(") && last.Kind == scan.Word:
		return words.New("obliq.call", last.Text)
	case next.Is(".") && last.Kind == scan.Word:
		return words.New("obliq.member", last.Text)
	case next.Is(",") && p.Innermost().Is("begin"):
		return words.New("obliq.commas")
	case next.Is(",") && p.Peek(1).Kind != scan.Word:
		return words.New("obliq.one-expression")
	case isPrimitive(next) && p.Peek(1).Is("=") && p.Touches(1) && last.Kind == scan.Word:
		return p.compoundHint()
	case next.Is(":="):
		return words.New("obliq.assign")
	case next.Is("="):
		return words.New("obliq.equals")
	case next.Is(";"):
		return words.New("obliq.semicolon")
	case next.Is("end") && last.Is(";"):
		return words.New("obliq.last-semicolon")
	case isPrimitive(next):
		return prefixHint(next)
	}
	return scan.NoHint
}

// compoundHint shows how Obliq writes a compound assignment, such as "+=". The operator is the next token.
func (p *parser) compoundHint() words.Message {
	name, operator, operand := diag.Elide(p.Previous().Text, 30), p.Peek(0).Text, "e"
	if token := p.Peek(2); token.Kind != scan.Punct && token.Kind != scan.Keyword && token.Kind != scan.EOF {
		operand = diag.Elide(p.Source.Slice(token.Span), 30)
	}
	if p.Peek(-2).Is(".") {
		field := diag.Elide(p.Peek(-3).Text, 30) + "." + name
		return words.New("obliq.compound-field", operator, field, operand)
	}
	return words.New("obliq.compound", operator, name, operand)
}

func prefixHint(operator scan.Token) words.Message {
	return words.New("obliq.prefix", operator.Text)
}

// e = NUMBER | STRING | CHAR | ID | "true" | "false" | "ok" | compound
func (p *parser) expr() ast.Node {
	switch next := p.Peek(0); {
	case next.Kind == scan.Integer || next.Kind == scan.Float:
		return p.Next().Literal(p.Number(next))
	case next.Kind == scan.String:
		return p.Next().Literal(ast.String(next.Text))
	case next.Kind == scan.Char:
		return p.Next().Literal(ast.Char([]rune(next.Text)[0]))
	case next.Kind == scan.Word:
		return p.Next().Name()
	case p.Accept("true", "false", "ok"):
		return next.Literal(ast.Atom(next.Text))
	}
	keyword := p.Peek(0)
	parse, ended := p.compound(keyword)
	if parse == nil {
		p.Unexpected(scan.AnExpression, scan.NoHint)
	}
	p.Next()
	if ended {
		p.Open(keyword)
	}
	n := parse()
	if ended {
		p.Close("end")
	}
	*n.Where() = p.Since(keyword.Start)
	return n
}

// compound returns the function that parses the rest of a construct after its first token, and whether "end" closes the
// construct.
func (p *parser) compound(first scan.Token) (parse func() ast.Node, ended bool) {
	switch {
	case first.Is("var", "let"):
		return p.let, true
	case first.Is("letrec"):
		return p.letrec, true
	case first.Is("begin"):
		return p.block, true
	case first.Is("if"):
		return p.conditional, true
	case first.Is("for"):
		return p.loop, true
	case first.Is("proc", "meth"):
		return p.function, true
	case first.Is("set"):
		return p.assignment, false
	case first.Is("apply"):
		return p.call, false
	case first.Is("object"):
		return p.object, false
	case first.Is("get", "send", "update"):
		return p.member, false
	case first.Is("clone"):
		return p.clone, false
	case isPrimitive(first):
		return p.operation, false
	}
	return nil, false
}

func (p *parser) name() scan.Token { return p.ExpectKind(scan.Word, scan.AName) }

// let = ("var" | "let") [ID "=" e {"," ID "=" e}] "in" e "end"
func (p *parser) let() ast.Node {
	keyword := p.Previous().Text
	n := &ast.Let{Scope: ast.Scope{Keyword: keyword, Mutable: keyword == "var"}}
	for more := !p.Peek(0).Is("in"); more; more = !p.AtDigitComma() && p.Accept(",") {
		n.Scope.Names = append(n.Scope.Names, p.name().Text)
		p.Expect("=")
		n.Inits = append(n.Inits, p.expr())
	}
	p.Expect("in")
	n.Body = p.expr()
	return n
}

// letrec = "letrec" {ID parameters "=" e [","]} "in" e "end"
func (p *parser) letrec() ast.Node {
	n := &ast.Let{Scope: ast.Scope{Keyword: "letrec"}, Recursive: true}
	for p.Peek(0).Kind == scan.Word {
		name := p.Next()
		fn := &ast.Func{Params: p.parameters("proc")}
		p.Expect("=")
		fn.Body = p.expr()
		fn.Extent = p.Since(name.Start)
		n.Scope.Names, n.Inits = append(n.Scope.Names, name.Text), append(n.Inits, fn)
		p.optionalComma()
	}
	p.Expect("in")
	n.Body = p.expr()
	return n
}

func (p *parser) optionalComma() {
	if !p.AtDigitComma() {
		p.Accept(",")
	}
}

// block = "begin" e {";" e} "end"
func (p *parser) block() ast.Node {
	n := &ast.Seq{Items: []ast.Node{p.expr()}}
	for p.Accept(";") {
		n.Items = append(n.Items, p.expr())
	}
	return n
}

// conditional = "if" e "then" e {"elseif" e "then" e} "else" e "end"
func (p *parser) conditional() ast.Node {
	n := &ast.If{}
	for len(n.Clauses) == 0 || p.Accept("elseif") {
		test := p.expr()
		p.Expect("then")
		n.Clauses = append(n.Clauses, ast.Clause{Test: test, Then: p.expr()})
	}
	p.Expect("else")
	n.Else = p.expr()
	return n
}

// loop = "for" ID "=" e "to" e "do" e "end"
func (p *parser) loop() ast.Node {
	n := &ast.For{Scope: ast.Scope{Keyword: "for", Mutable: true, Names: []string{p.name().Text}}, Collect: true}
	p.Expect("=")
	n.From = p.expr()
	if p.Peek(0).Is(",") && !p.Peek(2).Is("to") {
		p.Unexpected(scan.Code("to"), words.New("obliq.bounds"))
	}
	p.Expect("to")
	n.To = p.expr()
	p.Expect("do")
	n.Body = p.expr()
	return n
}

// function = ("proc" | "meth") parameters e "end"
func (p *parser) function() ast.Node {
	keyword := p.Previous()
	n := &ast.Func{Params: p.parameters(keyword.Text)}
	if keyword.Is("meth") {
		n.Kind = ast.Method
		if len(n.Params.Names) == 0 {
			scan.Fail(p.Source, p.Since(keyword.Start).Span, words.New("obliq.no-self"), words.New("obliq.write-self"))
		}
	}
	n.Body = p.expr()
	return n
}

// parameters = "(" [ID {"," ID}] ")"
//
// A method's parameter list may end in a comma.
func (p *parser) parameters(keyword string) ast.Scope {
	scope := ast.Scope{Keyword: keyword, Mutable: true}
	p.Commas("(", ")", func() {
		if keyword != "meth" || !p.Peek(0).Is(")") {
			scope.Names = append(scope.Names, p.name().Text)
		}
	})
	return scope
}

// assignment = "set" ID assigned
func (p *parser) assignment() ast.Node {
	target := p.name().Name()
	return &ast.Assign{Target: target, Value: p.assigned(), Yield: ast.YieldOK}
}

// assigned = ":=" e
func (p *parser) assigned() ast.Node {
	p.Open(p.Expect(":="))
	defer p.Leave()
	return p.expr()
}

// call = "apply" ID arguments
func (p *parser) call() ast.Node {
	callee := p.name().Name()
	return &ast.Call{Callee: callee, Args: p.arguments()}
}

// arguments = "(" [e {"," e}] ")"
func (p *parser) arguments() []ast.Node {
	var args []ast.Node
	p.Commas("(", ")", func() { args = append(args, p.expr()) })
	return args
}

// operation = OP "(" [e {[","] e}] ")"
func (p *parser) operation() ast.Node {
	operator := p.Previous()
	if !p.Accept("(") {
		if p.Peek(0).Is("=") {
			p.Index--
			p.Unexpected(scan.AnExpression, scan.NoHint)
		}
		p.Unexpected(scan.Code("("), prefixHint(operator))
	}
	p.Open(p.Previous())
	n := &ast.Prim{Primitive: primitives[operator.Text]}
	for p.Peek(0).Kind != scan.EOF && !p.Peek(0).Is(")", "end", "in", "then", "else", "elseif", "do", "}", ";") {
		if len(n.Args) > 0 {
			p.Accept(",")
		}
		n.Args = append(n.Args, p.expr())
	}
	p.Close(")")
	return n
}

// object = "object" "{" {ID "=>" e [","]} "}"
func (p *parser) object() ast.Node {
	p.Open(p.Expect("{"))
	n := &ast.Record{Form: ast.Object}
	for p.Peek(0).Kind == scan.Word || p.Peek(0).Kind == scan.Keyword && p.Peek(1).Is("=") {
		field := p.Next()
		if !p.Peek(0).Is("=") || !p.Peek(1).Is(">") || !p.Touches(1) {
			p.Unexpected(scan.Code("=>"), words.New("obliq.field"))
		}
		p.Index += 2
		n.Fields = append(n.Fields, ast.Field{Feature: ast.Atom(field.Text), Value: p.expr()})
		p.optionalComma()
	}
	p.Close("}")
	return n
}

// member = "get" ID "." ID | "send" ID "." ID arguments | "update" ID "." ID assigned
func (p *parser) member() ast.Node {
	keyword := p.Previous()
	object := p.name().Name()
	p.Expect(".")
	if p.Peek(0).Kind != scan.Keyword && p.Peek(0).Kind != scan.Word {
		p.Unexpected(scan.AFieldName, scan.NoHint)
	}
	field := p.Next()
	switch keyword.Text {
	case "get":
		return &ast.Select{Form: ast.Object, Record: object, Feature: field.Literal(ast.Atom(field.Text))}
	case "send":
		return &ast.Invoke{Object: object, Method: field.Text, Args: p.arguments()}
	}
	return &ast.Update{Object: object, Field: field.Text, Value: p.assigned()}
}

// clone = "clone" "(" [ID {"," ID}] ")"
func (p *parser) clone() ast.Node {
	n := &ast.Prim{Primitive: clone}
	p.Commas("(", ")", func() { n.Args = append(n.Args, p.name().Name()) })
	return n
}
