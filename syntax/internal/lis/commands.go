package lis

import (
	"maps"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

type parser struct {
	scan.Parser
	// braces is zero in the keyword dialect. In the brace dialect, it is a hint that says why the file counts as being
	// in that dialect.
	braces words.Message
	// bracesInEnglish is the text of braces, made once for all the assignments.
	bracesInEnglish string
	variables       map[string]bool
	// afterComparison is the index of the token that follows the latest comparison.
	afterComparison int
}

func newParser(src *ast.Source) *parser {
	p := &parser{Parser: scan.Parser{Source: src, Tokens: tokens(src), Keywords: keywords}}
	p.variables = map[string]bool{}
	p.useDialect(dialectHint(src, p.Tokens))
	p.Hint = p.nextTokenHint
	return p
}

func (p *parser) useDialect(braces words.Message) {
	p.braces, p.bracesInEnglish = braces, braces.Error()
}

// dialectHint returns the zero message for a file in the keyword dialect, and otherwise says why it is in the brace
// dialect.
func dialectHint(src *ast.Source, tokens []scan.Token) words.Message {
	if line := firstBraceAssignment(src, tokens); line > 0 {
		return words.New("lis.brace-dialect", line)
	}
	return scan.NoHint
}

// atWord reports whether the next two tokens are word and mark. Words such as "step" are keywords only before a mark.
func (p *parser) atWord(word, mark string) bool {
	return p.Peek(0).Kind == scan.Word && p.Peek(0).Text == word && p.Peek(1).Is(mark)
}

// variable = ID
func (p *parser) variable() *ast.Name {
	name := p.ExpectKind(scan.Word, scan.AVariable).Name()
	p.variables[name.Text] = true
	return name
}

// seq = pipe {";" pipe} [";"]
//
// keywordBody is set where a keyword closes the sequence, so the next "end" belongs to the enclosing command.
func (p *parser) sequence(keywordBody bool) ast.Node {
	items := []ast.Node{p.pipeline(keywordBody)}
	for p.Accept(";") && p.Peek(0).Kind != scan.EOF && !p.Peek(0).Is("end", "else", "until", "}", ")") {
		items = append(items, p.pipeline(keywordBody))
	}
	return scan.Sequence(items)
}

// block = "{" seq "}"
func (p *parser) block() ast.Node {
	return p.Between("{", "}", func() ast.Node { return p.sequence(false) })
}

// pipe = cmd {"|>" (filter | "print" | "sleep" "(" exp ")")}
func (p *parser) pipeline(keywordBody bool) ast.Node {
	start := p.Peek(0).Start
	source := p.command(keywordBody)
	var stages []*ast.Stage
	for p.Accept("|>") {
		word := p.Peek(0)
		stage := &ast.Stage{Primitive: actions[word.Text]}
		if word.Kind != scan.Word || stage.Primitive == nil {
			p.Unexpected(scan.Code("upper", "lower", "reverse", "trim", "print", "sleep"),
				diag.Suggestion(word.Text, slices.Sorted(maps.Keys(actions))))
		}
		p.Next()
		if stage.Primitive.Op == ast.Sleep {
			stage.Arg = p.parenthesised()
		}
		stage.Extent = p.Since(word.Start)
		stages = append(stages, stage)
	}
	if stages == nil {
		return source
	}
	return &ast.Pipeline{Extent: p.Since(start), Source: source, Stages: stages}
}

// cmd = "skip" | "swap" ID ID | "step" "(" exp ")" | "(" seq ")" | assign | if | while | repeat | case
func (p *parser) command(keywordBody bool) ast.Node {
	switch next := p.Peek(0); {
	case p.Accept("skip"):
		return &ast.Skip{Extent: p.Since(next.Start)}
	case next.Kind == scan.Word && next.Text == "swap" && p.Peek(1).Kind == scan.Word:
		p.Next()
		left, right := p.variable(), p.variable()
		return &ast.Swap{Extent: p.Since(next.Start), Left: left, Right: right}
	case p.atWord("step", "("):
		return p.application(startFlow)
	case p.atWord("case", "{"):
		return p.guards()
	case next.Is("("):
		return p.Between("(", ")", func() ast.Node { return p.sequence(false) })
	case next.Is("if"):
		return p.conditional()
	case next.Is("while"):
		return p.while()
	case next.Is("repeat"):
		return p.repeat(keywordBody)
	case next.Kind != scan.Word:
		p.Unexpected(words.New("lis.a-command"), p.commandHint())
	}
	return p.assignment()
}

// assign = ID (":=" | "::=" | "=") exp
func (p *parser) assignment() ast.Node {
	n := &ast.Assign{Target: p.variable()}
	switch {
	case p.Accept("::="):
		n.OnlyString, n.CourseRule = true, "C-SAssign"
	case p.Accept(":=", "="):
	case n.Target.Text == "print":
		p.Unexpected(scan.Code(":="), words.New("lis.print"))
	default:
		p.Unexpected(scan.Code(":=", "="), p.assignmentHint())
	}
	n.Value = p.expr()
	n.Extent = p.Since(n.Target.Span.Start)
	return n
}

// if = "if" exp "then" seq ["else" seq] "end" | "if" exp ["then"] block ["else" block]
func (p *parser) conditional() ast.Node {
	keyword := p.Next()
	p.Open(keyword)
	test := p.expr()
	if !p.Peek(0).Is("{") {
		p.Expect("then")
	}
	braced := p.Peek(0).Is("{")
	n := &ast.If{Clauses: []ast.Clause{{Test: test, Then: p.branch(braced)}}}
	if p.Accept("else") {
		n.Else = p.branch(braced)
	}
	p.finish(braced)
	n.Extent = p.Since(keyword.Start)
	return n
}

// while = "while" exp ("do" seq "end" | block)
func (p *parser) while() ast.Node {
	keyword := p.Next()
	p.Open(keyword)
	n := &ast.Loop{Test: p.expr()}
	braced := p.Peek(0).Is("{")
	if !braced {
		p.Expect("do")
	}
	n.Body = p.branch(braced)
	p.finish(braced)
	n.Extent = p.Since(keyword.Start)
	return n
}

// repeat = "repeat" seq "until" exp "end" | "repeat" block "until" exp ["end"]
func (p *parser) repeat(keywordBody bool) ast.Node {
	keyword := p.Next()
	p.Open(keyword)
	p.refuseTestFirst()
	braced := p.Peek(0).Is("{")
	n := &ast.Loop{Until: true, Body: p.branch(braced)}
	if next := p.Peek(0); next.Is("while", "end", "{") || braced && next.Is(";", "(") || next.Kind == scan.EOF {
		p.Unexpected(scan.Code("until"), repeatHint(braced))
	}
	p.Expect("until")
	n.Test = p.expr()
	if braced && !keywordBody {
		p.Accept("end")
	}
	p.finish(braced)
	n.Extent = p.Since(keyword.Start)
	return n
}

// branch = block | seq
func (p *parser) branch(braced bool) ast.Node {
	if braced {
		return p.block()
	}
	return p.sequence(true)
}

// finish closes the open command, which needs an "end" unless its body was in braces.
func (p *parser) finish(braced bool) {
	if braced {
		p.Leave()
	} else {
		p.Close("end")
	}
}

// case = "case" "{" {exp ":" block} "}"
func (p *parser) guards() ast.Node {
	start := p.Next().Start
	p.Open(p.Next())
	n := &ast.If{Discard: true}
	for p.Peek(0).Kind != scan.EOF && !p.Peek(0).Is("}") {
		test := p.expr()
		p.Expect(":")
		n.Clauses = append(n.Clauses, ast.Clause{Test: test, Then: p.block()})
	}
	p.Close("}")
	n.Extent = p.Since(start)
	return n
}
