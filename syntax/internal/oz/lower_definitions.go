package oz

import (
	"paso/syntax/ast"
	"paso/syntax/words"
)

// define lowers a definition. If the name is "$" the definition is an expression, and otherwise it is a statement that
// binds the name.
func (l *lowerer) define(n, name phrase, at position, value func(name *ast.Name) ast.Node) ast.Node {
	if _, isAnonymous := name.(*dollar); isAnonymous {
		l.needValue(n, at)
		return value(nil)
	}
	l.needNoValue(n, at, words.New("oz.anonymous"))
	if v, ok := name.(*variable); ok && !v.escaped {
		return value(l.name(v))
	}
	target := l.lower(name, operand)
	return &ast.Bind{Extent: n.where().extent(), Target: target, Value: value(nil)}
}

func (l *lowerer) procedure(n *procedure, at position) ast.Node {
	return l.define(n, n.name, at, func(name *ast.Name) ast.Node {
		params := l.newParameters(n.keyword)
		for _, param := range n.params {
			params.add(param)
		}
		defer l.enter(declarationsOf(params.scope.Names))()
		fn := &ast.Func{Extent: n.extent(), Name: name, Params: params.scope, Body: params.routineBody(n.body)}
		if n.keyword == "proc" {
			fn.Kind = ast.Procedure
		}
		if n.lazy {
			fn.Body = &ast.Spawn{Extent: *fn.Body.Where(), Body: fn.Body, Yields: true, Lazy: true}
		}
		return fn
	})
}

func (l *lowerer) class(n *class, at position) ast.Node {
	return l.define(n, n.name, at, func(name *ast.Name) ast.Node {
		private := privateLabels(n)
		defer l.enter(private)()
		lowered := &ast.MakeClass{
			Extent: n.extent(), Name: name, Scope: ast.Scope{Keyword: "class", Names: namesOf(private)},
			Parents: l.operands(n.parents), Attributes: l.members(n.attributes), Features: l.members(n.features),
			Locking: n.locking, Final: n.final,
		}
		for _, m := range n.methods {
			lowered.Methods = append(lowered.Methods, l.method(m))
		}
		return lowered
	})
}

// privateLabels returns the unescaped variables that name members of a class. The class declares each as a new name.
func privateLabels(n *class) []declaration {
	var labels []phrase
	for _, members := range [][]field{n.attributes, n.features} {
		for _, member := range members {
			labels = append(labels, member.feature)
		}
	}
	for _, m := range n.methods {
		labels = append(labels, m.label)
	}
	return declaredBy(labels)
}

func (l *lowerer) members(members []field) (lowered []ast.Member) {
	for _, member := range members {
		lowered = append(lowered, ast.Member{Name: l.key(member.feature), Init: l.optional(member.value)})
	}
	return lowered
}

func (l *lowerer) method(n *method) *ast.MethodDecl {
	// The method's head is shown as part of its Func, so the label and the features get no text of their own.
	key := func(written phrase) ast.Node {
		lowered := l.key(written)
		*lowered.Where() = invented(n.span.Start)
		return lowered
	}
	lowered := &ast.MethodDecl{Label: key(n.label), Open: n.open, NamesMessage: n.message != nil}
	params := l.newParameters("meth")
	params.named(self)
	var fields []field
	for _, f := range n.formals {
		if _, isWildcard := f.value.(*wildcard); isWildcard && f.fallback != nil {
			params.named("_ ") // the Default needs a name to refer to
		} else {
			params.add(f.value)
		}
		fields, lowered.Optional = append(fields, f.field), append(lowered.Optional, f.fallback != nil)
	}
	for _, feature := range numbered(fields) {
		lowered.Features = append(lowered.Features, key(feature))
	}
	if n.message != nil {
		params.add(n.message)
	}
	called, isAtom := atomOf(n.label)
	if !isAtom {
		called = l.source.Slice(n.label.where().span)
	}
	lowered.Func = &ast.Func{Extent: n.extent(), Kind: ast.Method, Params: params.scope, Called: called, Body: l.methodBody(n, params)}
	return lowered
}

// methodBody lowers the body of a method, after the defaults of its optional parameters.
func (l *lowerer) methodBody(n *method, params *parameters) ast.Node {
	defer l.enter(declarationsOf(params.scope.Names))()
	var items []ast.Node
	for i, f := range n.formals {
		if f.fallback != nil {
			name := &ast.Name{Extent: f.value.where().extent(), Text: params.scope.Names[1+i]}
			extent, value := l.across(f.value, f.fallback), l.lower(f.fallback, operand)
			items = append(items, &ast.Default{Extent: extent, Parameter: name, Value: value})
		}
	}
	inner := params.routineBody(n.body)
	if items == nil {
		return inner
	}
	span := l.source.Join(items[0].Where().Span, n.body.outer)
	return &ast.Seq{Extent: ast.Extent{Span: span}, Items: append(items, inner)}
}
