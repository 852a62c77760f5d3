// Package prolog is the front end of equations between terms, written as in Prolog and in books on logic.
package prolog

import (
	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// Terms reads equations between terms. Variables holds the names that are variables although they have no capital.
type Terms struct{ Variables map[string]bool }

// occursCheckPredicate asks for the occurs check in a single equation.
const occursCheckPredicate = "unify_with_occurs_check"

var identical = scan.Binary("==", ast.Equal, ast.Terms)

// Parse reads a term alone, or else equations.
//
//	text = ["?-"] (term | goals {("," | "." | NEWLINE) ["?-"] goals}) ["."]
func (t Terms) Parse(src *ast.Source) (nodes []ast.Node, err error) {
	defer scan.Catch(&err)
	p := t.newParser(src)
	for {
		p.Accept("?-")
		nodes = append(nodes, p.goals(len(nodes) == 0)...)
		if _, isEquation := nodes[0].(*ast.Equation); !isEquation {
			p.Accept(".")
			p.ExpectKind(scan.EOF, words.New("suboz.end-of-term"))
			return nodes, nil
		}
		if p.Accept(",") {
			continue
		}
		isEnded := p.Accept(".") || !p.SameLine()
		if p.Peek(0).Kind == scan.EOF {
			return nodes, nil
		}
		if !isEnded {
			p.Unexpected(words.New("terms.comma-or-end"), scan.NoHint)
		}
	}
}

// goals = equation | "{" equation {("," | NEWLINE) equation} "}"
func (p *parser) goals(mayBeTerm bool) (equations []ast.Node) {
	if !p.Peek(0).Is("{") {
		return []ast.Node{p.equation(mayBeTerm)}
	}
	p.Open(p.Next())
	for more := true; more; more = p.Accept(",") || !p.SameLine() && !p.Peek(0).Is("}") && p.Peek(0).Kind != scan.EOF {
		equations = append(equations, p.equation(false))
	}
	p.Close("}")
	return equations
}

// equation = term "=" term | "unify_with_occurs_check" "(" term "," term ")"
func (p *parser) equation(mayBeTerm bool) ast.Node {
	start := p.Peek(0).Start
	left := p.term()
	call, isCall := left.(*ast.Record)
	if isCall && call.Label == occursCheckPredicate && len(call.Fields) == 2 && !p.Peek(0).Is("=") {
		sides := ast.Children(call)
		return &ast.Equation{Extent: call.Extent, Left: sides[0], Right: sides[1], OccursCheck: true}
	}
	if mayBeTerm && !p.Peek(0).Is("=") {
		return left
	}
	p.Expect("=")
	right := p.term()
	return &ast.Equation{Extent: p.Since(start), Left: left, Right: right}
}

// ParseExpression reads what can be printed or tested.
//
//	expression = term ["==" term]
func (t Terms) ParseExpression(src *ast.Source, _ *ast.Program) (n ast.Node, err error) {
	defer scan.Catch(&err)
	p := t.newParser(src)
	start := p.Peek(0).Start
	n = p.term()
	if p.Accept("==") {
		right := p.term()
		n = &ast.Prim{Extent: p.Since(start), Primitive: identical, Args: []ast.Node{n, right}}
	}
	p.ExpectKind(scan.EOF, scan.EndOfExpression)
	return n, nil
}
