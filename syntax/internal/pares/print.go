package pares

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
)

// show prints a tree in the readable notation, and sets each node's Shown span to its place there.
func show(tree ast.Node, name string) *ast.Source {
	var p page
	p.write(printExpr(tree, openEnded), 0, false)
	shown := ast.NewSource(name, p.String()+"\n")
	readableTokens(shown) // scanning records the highlighting
	return shown
}

// A tightness says where an expression can stand without parentheses. The
// levels of infixLevels lie between openEnded and applied.
type tightness int

const (
	openEnded tightness = -1 // "fn" and "if", which reach as far right as they can
	applied   tightness = 5
	atomic    tightness = 6
)

func printExpr(n ast.Node, needs tightness) doc {
	d, has := exprDoc(n)
	d = located(n, d)
	if has < needs {
		return parenthesised(d)
	}
	return d
}

func located(n ast.Node, d doc) doc {
	d = group(d)
	d.node = n
	return d
}

func parenthesised(d doc) doc { return group(text("("), indented(1, d), text(")")) }

func loose(n ast.Node) doc { return printExpr(n, openEnded) }

// beforeBar prints an expression that a "|" may follow. If the expression ends in a fn it gets parentheses, or the fn
// would take the "|" as the start of another rule.
func beforeBar(n ast.Node) doc {
	last := n
	for conditional, ok := last.(*ast.If); ok && !conditional.Exhaustive; conditional, ok = last.(*ast.If) {
		last = conditional.Else
	}
	if fn, ok := last.(*ast.Func); ok && fn.Rules != nil {
		return parenthesised(loose(n))
	}
	return loose(n)
}

func exprDoc(n ast.Node) (doc, tightness) {
	switch n := n.(type) {
	case *ast.Prim:
		if len(n.Args) == 1 {
			return hang(nameDoc(n.Primitive.Name), printExpr(n.Args[0], atomic)), applied
		}
		hasOperator := func(names []string) bool { return slices.Contains(names, n.Primitive.Name) }
		level := tightness(slices.IndexFunc(infixLevels, hasOperator))
		return join(printExpr(n.Args[0], level), gap, text(n.Primitive.Name+" "), printExpr(n.Args[1], level+1)), level
	case *ast.Call:
		return hang(printExpr(n.Callee, applied), printExpr(n.Args[0], atomic)), applied
	case *ast.Func:
		return funcDoc(n)
	case *ast.If:
		if n.Exhaustive {
			return condDoc(n), atomic
		}
		clause := n.Clauses[0]
		return join(text("if "), indented(3, loose(clause.Test)), gap, hang(text("then"), loose(clause.Then)),
			gap, hang(text("else"), loose(n.Else))), openEnded
	case *ast.Select:
		field, _ := n.Feature.(*ast.Literal).Value.(ast.Atom)
		return join(printExpr(n.Record, atomic), text("."), located(n.Feature, nameDoc(string(field)))), atomic
	case *ast.Declare:
		return block("let", declDoc(n.Decl), loose(n.Body)), atomic
	case *ast.Iterate:
		return iterDoc(n), atomic
	}
	field := func(name string, value ast.Node) doc { return hang(join(nameDoc(name), text(" =")), loose(value)) }
	return termDoc(n, loose, field), atomic
}

// termDoc prints what expressions and patterns have in common.
func termDoc(n ast.Node, part func(ast.Node) doc, field func(string, ast.Node) doc) doc {
	switch n := n.(type) {
	case *ast.Name:
		return nameDoc(n.Text)
	case *ast.Literal:
		if truth, ok := n.Value.(ast.Atom); ok {
			return text(string(truth))
		}
		return text(strings.Replace(n.Value.(ast.Integer).String(), "-", "~", 1))
	case *ast.Record:
		parts := make([]doc, len(n.Fields))
		for i, f := range n.Fields {
			if name, ok := f.Feature.(ast.Atom); ok {
				parts[i] = field(string(name), f.Value)
			} else {
				parts[i] = part(f.Value)
			}
		}
		brackets := forms[n.Form]
		return join(text(brackets.Open), indented(1, separated(join(text(","), gap), parts)), text(brackets.Close))
	}
	return text("_")
}

func patternDoc(n ast.Node) doc {
	if as, ok := n.(*ast.As); ok {
		return located(n, join(patternDoc(as.Name), text(" as "), patternDoc(as.Pattern)))
	}
	return located(n, termDoc(n, patternDoc, func(_ string, name ast.Node) doc { return patternDoc(name) }))
}

func nameDoc(name string) doc {
	first, _ := utf8.DecodeRuneInString(name)
	switch {
	case unicode.IsLetter(first) && strings.TrimFunc(name, inName) == "" && !slices.Contains(keywords, name):
		return text(name)
	case name == "~":
		return text(name)
	case primitives[name] != nil:
		return text("op " + name)
	}
	return text(strings.ReplaceAll(scan.Escape(name, "`"), "\n", `\n`))
}

var bar = join(gap, text("| "))

func funcDoc(n *ast.Func) (doc, tightness) {
	if n.Rules == nil {
		return text("(fn)"), atomic
	}
	rules := make([]doc, len(n.Rules))
	for i, rule := range n.Rules {
		body := beforeBar
		if i == len(rules)-1 {
			body = loose
		}
		rules[i] = indented(2, hang(join(patternDoc(rule.Pattern), text(" =>")), body(rule.Body)))
	}
	return join(text("fn "), indented(1, separated(bar, rules))), openEnded
}

func condDoc(n *ast.If) doc {
	parts := []doc{text("cond")}
	for i, clause := range n.Clauses {
		lead := bar
		if i == 0 {
			lead = text(" ")
		}
		test := join(printExpr(clause.Test, 0), text(" =>"))
		parts = append(parts, indented(3, lead, indented(2, hang(test, beforeBar(clause.Then)))))
	}
	if n.Else != nil {
		parts = append(parts, gap, hang(text("else"), loose(n.Else)))
	}
	return join(append(parts, gap, text("end"))...)
}

func iterDoc(n *ast.Iterate) doc {
	variables := make([]doc, len(n.Inits))
	for i, name := range n.Scope.Names {
		variables[i] = hang(join(nameDoc(name), text(" = "), loose(n.Inits[i])), join(text("then "), loose(n.Steps[i])))
	}
	return join(text("iter "), indented(5, separated(join(text(","), gap), variables)),
		gap, hang(text("until"), loose(n.Test)), gap, hang(text("yield"), loose(n.Result)), gap, text("end"))
}

func block(keyword string, declarations, body doc) doc {
	return join(text(keyword), indented(2, gap, declarations), gap,
		text("in"), indented(2, gap, body), gap, text("end"))
}

func declDoc(n ast.Node) doc {
	var d doc
	switch n := n.(type) {
	case *ast.Val:
		keyword := "val "
		if n.Recursive {
			keyword = "val rec "
		}
		d = hang(join(text(keyword), patternDoc(n.Pattern), text(" =")), loose(n.Value))
	case *ast.Hide:
		d = block("local", declDoc(n.Hidden), declDoc(n.Visible))
	case *ast.Chain:
		decls := make([]doc, len(n.Decls))
		for i, decl := range n.Decls {
			decls[i] = declDoc(decl)
		}
		d = separated(gap, decls)
	case *ast.Both:
		left, right := declDoc(n.Left), declDoc(n.Right)
		if _, ok := n.Left.(*ast.Chain); ok {
			left = parenthesised(left)
		}
		switch n.Right.(type) {
		case *ast.Chain, *ast.Both:
			right = parenthesised(right)
		}
		d = join(left, gap, text("and "), right)
	}
	return located(n, d)
}
