package lower

import (
	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/words"
)

// define lowers a definition. If the name is "$" the definition is an expression, and otherwise it is a statement that
// binds the name.
func (l *lowerer) define(n, name phrase.Phrase, at position, value func(name *ast.Name) ast.Node) ast.Node {
	if _, isAnonymous := name.(*phrase.Dollar); isAnonymous {
		l.needValue(n, at)
		return value(nil)
	}
	l.needNoValue(n, at, words.New("oz.anonymous"))
	if v, ok := name.(*phrase.Variable); ok && !v.Escaped {
		return value(l.name(v))
	}
	target := l.lower(name, operand)
	return &ast.Bind{Extent: n.Where().Extent(), Target: target, Value: value(nil)}
}

func (l *lowerer) procedure(n *phrase.Procedure, at position) ast.Node {
	return l.define(n, n.Name, at, func(name *ast.Name) ast.Node {
		params := l.newParameters(n.Keyword)
		for _, param := range n.Params {
			params.add(param)
		}
		defer l.enter(declarationsOf(params.scope.Names))()
		fn := &ast.Func{Extent: n.Extent(), Name: name, Params: params.scope, Body: params.routineBody(n.Body)}
		if n.Keyword == "proc" {
			fn.Kind = ast.Procedure
		}
		if n.Lazy {
			fn.Body = &ast.Spawn{Extent: *fn.Body.Where(), Body: fn.Body, Yields: true, Lazy: true}
		}
		return fn
	})
}

func (l *lowerer) class(n *phrase.Class, at position) ast.Node {
	return l.define(n, n.Name, at, func(name *ast.Name) ast.Node {
		private := privateLabels(n)
		defer l.enter(private)()
		lowered := &ast.MakeClass{
			Extent: n.Extent(), Name: name, Scope: ast.Scope{Keyword: "class", Names: phrase.NamesOf(private)},
			Parents: l.operands(n.Parents), Attributes: l.members(n.Attributes), Features: l.members(n.Features),
			Locking: n.Locking, Final: n.Final,
		}
		for _, m := range n.Methods {
			lowered.Methods = append(lowered.Methods, l.method(m))
		}
		return lowered
	})
}

// privateLabels returns the unescaped variables that name members of a class. The class declares each as a new name.
func privateLabels(n *phrase.Class) []phrase.Declaration {
	var labels []phrase.Phrase
	for _, members := range [][]phrase.Field{n.Attributes, n.Features} {
		for _, member := range members {
			labels = append(labels, member.Feature)
		}
	}
	for _, m := range n.Methods {
		labels = append(labels, m.Label)
	}
	return phrase.DeclaredBy(labels)
}

func (l *lowerer) members(members []phrase.Field) (lowered []ast.Member) {
	for _, member := range members {
		lowered = append(lowered, ast.Member{Name: l.key(member.Feature), Init: l.optional(member.Value)})
	}
	return lowered
}

func (l *lowerer) method(n *phrase.Method) *ast.MethodDecl {
	// The method's head is shown as part of its Func, so the label and the features get no text of their own.
	key := func(written phrase.Phrase) ast.Node {
		lowered := l.key(written)
		*lowered.Where() = invented(n.Span.Start)
		return lowered
	}
	lowered := &ast.MethodDecl{Label: key(n.Label), Open: n.Open, NamesMessage: n.Message != nil}
	params := l.newParameters("meth")
	params.named(phrase.Self)
	var fields []phrase.Field
	for _, f := range n.Formals {
		if _, isWildcard := f.Value.(*phrase.Wildcard); isWildcard && f.Fallback != nil {
			params.named("_ ") // the Default needs a name to refer to
		} else {
			params.add(f.Value)
		}
		fields, lowered.Optional = append(fields, f.Field), append(lowered.Optional, f.Fallback != nil)
	}
	for _, feature := range numbered(fields) {
		lowered.Features = append(lowered.Features, key(feature))
	}
	if n.Message != nil {
		params.add(n.Message)
	}
	called, isAtom := phrase.AtomOf(n.Label)
	if !isAtom {
		called = l.source.Slice(n.Label.Where().Span)
	}
	lowered.Func = &ast.Func{
		Extent: n.Extent(), Kind: ast.Method, Params: params.scope, Called: called,
		Body: l.methodBody(n, params),
	}
	return lowered
}

// methodBody lowers the body of a method, after the defaults of its optional parameters.
func (l *lowerer) methodBody(n *phrase.Method, params *parameters) ast.Node {
	defer l.enter(declarationsOf(params.scope.Names))()
	var items []ast.Node
	for i, f := range n.Formals {
		if f.Fallback != nil {
			name := &ast.Name{Extent: f.Value.Where().Extent(), Text: params.scope.Names[1+i]}
			extent, value := l.across(f.Value, f.Fallback), l.lower(f.Fallback, operand)
			items = append(items, &ast.Default{Extent: extent, Parameter: name, Value: value})
		}
	}
	inner := params.routineBody(n.Body)
	if items == nil {
		return inner
	}
	span := l.source.Join(items[0].Where().Span, n.Body.Outer)
	return &ast.Seq{Extent: ast.Extent{Span: span}, Items: append(items, inner)}
}
