package lower

import (
	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A position is where a phrase stands. It decides whether the phrase is a statement or an expression.
type position uint8

const (
	statement position = iota
	declaring          // a statement in a declaration part, where a variable may stand alone
	operand            // an expression
	// result is an expression whose value goes to a known variable, so a record there is bound before its fields are
	// evaluated.
	result
)

func (at position) yields() bool { return at >= operand }

// within returns the position of the branches of an if, a case or a try. A branch declares nothing, even in a
// declaration part.
func (at position) within() position {
	if at == declaring {
		return statement
	}
	return at
}

// A lowerer turns the phrases of one block into nodes of the shared tree.
type lowerer struct {
	source *ast.Source
	// earlier holds the declarations of earlier blocks, and scopes those of this block by name, innermost last.
	earlier map[string]phrase.Declaration
	scopes  map[string][]phrase.Declaration
	library predefined.Library
	// used holds the predefined names that the block uses, with repeats.
	used []string
	// isFragment means that the text is an expression typed during a run, so the names around it are not known yet.
	isFragment bool
	// resultMarks holds each "$" that stands for the result of a call.
	resultMarks map[*phrase.Dollar]bool
	// routine is the keyword of the innermost definition, if any.
	routine string
	// undeclared counts the uses of each undeclared name. defined holds the undeclared names that a statement binds.
	undeclared map[string]int
	defined    []phrase.Declaration
	// patternParts counts the pattern nodes made so far. A loop repeats its patterns around each of its tests, so a
	// small source could otherwise make a huge tree.
	patternParts int
	// unusedImports holds the imports of a whole file's functor that have not been looked up.
	unusedImports map[string]bool
}

func newLowerer(src *ast.Source, earlier map[string]phrase.Declaration, lib predefined.Library) *lowerer {
	return &lowerer{
		source: src, earlier: earlier, library: lib,
		scopes: map[string][]phrase.Declaration{}, resultMarks: map[*phrase.Dollar]bool{}, undeclared: map[string]int{},
	}
}

// enter opens a scope, and returns the function that closes it.
func (l *lowerer) enter(declared []phrase.Declaration) (leave func()) {
	for _, d := range declared {
		l.scopes[d.Name] = append(l.scopes[d.Name], d)
	}
	return func() {
		for _, d := range declared {
			l.scopes[d.Name] = l.scopes[d.Name][:len(l.scopes[d.Name])-1]
		}
	}
}

func (l *lowerer) lookUp(name string) (d phrase.Declaration, found bool) {
	delete(l.unusedImports, name)
	if all := l.scopes[name]; len(all) > 0 {
		return all[len(all)-1], true
	}
	d, found = l.earlier[name]
	return d, found
}

func (l *lowerer) inMethod() bool { return len(l.scopes[phrase.Self]) > 0 }

func (l *lowerer) fail(n phrase.Phrase, message, hint words.Message) {
	scan.Fail(l.source, n.Where().Span, message, hint)
}

// across returns the extent from one phrase to another.
func (l *lowerer) across(first, last phrase.Phrase) ast.Extent {
	return ast.Extent{Span: l.source.Join(first.Where().Outer, last.Where().Outer)}
}

// invented returns the extent of a node that has no text, at an offset.
func invented(offset int) ast.Extent { return ast.Extent{Span: ast.Span{Start: offset, End: offset}} }

func inventedName(text string, offset int) *ast.Name {
	return &ast.Name{Extent: invented(offset), Text: text}
}

func inventedLiteral(value ast.Constant, offset int) *ast.Literal {
	return &ast.Literal{Extent: invented(offset), Value: value}
}

// lower returns the node for a phrase. The node has a value exactly if the position calls for one.
func (l *lowerer) lower(n phrase.Phrase, at position) ast.Node {
	switch n := n.(type) {
	case *phrase.Body:
		return l.body(n, at)
	case *phrase.Chain:
		return l.chain(n, at)
	case *phrase.Call:
		return l.call(n, at)
	case *phrase.Conditional:
		return l.conditional(n, at.within())
	case *phrase.Enclosed:
		return l.enclosed(n, at.within())
	case *phrase.Try:
		return l.try(n, at.within())
	case *phrase.Loop:
		return l.loop(n, at)
	case *phrase.Procedure:
		return l.procedure(n, at)
	case *phrase.Class:
		return l.class(n, at)
	case *phrase.Word:
		return l.word(n, at)
	case *phrase.Functor:
		return l.functor(n, at)
	case *phrase.Unsupported:
		return unsupportedSearch(n.Extent(), n.What)
	}
	l.needValue(n, at)
	return l.term(n, at)
}

// optional lowers an expression that may be absent.
func (l *lowerer) optional(n phrase.Phrase) ast.Node {
	if n == nil {
		return nil
	}
	return l.lower(n, operand)
}

func (l *lowerer) operands(phrases []phrase.Phrase) []ast.Node {
	nodes := make([]ast.Node, len(phrases))
	for i, n := range phrases {
		nodes[i] = l.lower(n, operand)
	}
	return nodes
}

func (l *lowerer) body(n *phrase.Body, at position) ast.Node {
	defer l.enter(n.Declared)()
	inner := l.sequence(n, at)
	if n.Declared == nil {
		return inner
	}
	scope := ast.Scope{Keyword: "local", Names: phrase.NamesOf(n.Declared)}
	return &ast.Local{Extent: n.Extent(), Scope: scope, Body: inner}
}

// sequence lowers the statements of a body. The caller has entered the body's scope.
func (l *lowerer) sequence(n *phrase.Body, at position) ast.Node {
	var items []ast.Node
	var first, last phrase.Phrase
	add := func(part phrase.Phrase, at position) {
		if at == declaring && onlyDeclares(part) {
			return
		}
		if at == statement {
			l.noteDefinition(part)
		}
		if first == nil {
			first = part
		}
		items, last = append(items, l.lower(part, at)), part
	}
	for _, part := range n.Declarations {
		add(part, declaring)
	}
	for i, part := range n.Phrases {
		if at.yields() && i < len(n.Phrases)-1 {
			add(part, statement)
		} else {
			add(part, at)
		}
	}
	switch len(items) {
	case 0:
		return &ast.Skip{Extent: invented(n.Span.End)}
	case 1:
		return items[0]
	}
	return &ast.Seq{Extent: l.across(first, last), Items: items}
}

// onlyDeclares reports whether a phrase in a declaration part has no effect but to declare.
func onlyDeclares(n phrase.Phrase) bool {
	switch n.(type) {
	case *phrase.Variable, *phrase.Wildcard:
		return true
	}
	return false
}

// word lowers skip, and lowers fail to the unification 0 = 1.
func (l *lowerer) word(n *phrase.Word, at position) ast.Node {
	if n.Text == "skip" {
		l.needNoValue(n, at, scan.NoHint)
		return &ast.Skip{Extent: n.Extent()}
	}
	zero, one := inventedLiteral(phrase.Integer(0), n.Span.End), inventedLiteral(phrase.Integer(1), n.Span.End)
	if at.yields() {
		return &ast.Bind{Extent: n.Extent(), Target: zero, Value: one, Yields: true}
	}
	return &ast.Prim{Extent: n.Extent(), Primitive: primitives["="], Args: []ast.Node{zero, one}}
}

// missing returns a node that fails when it is reached, for something that paso does not support.
func missing(at ast.Extent, problem, remedy words.Message) *ast.Missing {
	return &ast.Missing{
		Extent: at, Unsupported: true, Problem: problem, Remedy: remedy, Message: problem.Error(),
		Hint: remedy.Error(),
	}
}

// unsupportedSearch is missing for the constructs of constraint programming and search.
func unsupportedSearch(at ast.Extent, what string) *ast.Missing {
	return missing(at, words.New("oz.unsupported", what), words.New("oz.no-search"))
}
