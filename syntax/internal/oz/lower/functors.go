package lower

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// A functor's body is a function that returns the module. Each import is a statement at the start of that body, unless
// the name is already predefined with the same meaning:
//
//	functor import A export b:B define B = A.c end
//	⟶ {functor fun {$} A B in {import 'A' A} B = A.c 'export'(b:B) end}

// WholeFunctor lowers a functor that is all of a file to a block, whose Exports make the module once the block has run.
func WholeFunctor(src *ast.Source, n *phrase.Functor) Lowered {
	all := phrase.Section{
		Imports: slices.Concat(n.Prepare.Imports, n.Define.Imports),
		Parts:   slices.Concat(n.Prepare.Parts, n.Define.Parts),
	}
	lib := predefined.ForFunctor(slices.DeleteFunc(slices.Clone(all.Imports), predefined.IsOfFile))
	l := newLowerer(src, nil, lib)
	all.Imports = slices.DeleteFunc(all.Imports, func(i phrase.Import) bool { return !predefined.IsOfFile(i) })
	declared := l.declaredIn(all, n.Exports)
	l.enter(declared)
	l.unusedImports = map[string]bool{}
	for _, i := range all.Imports {
		l.unusedImports[i.Name] = true
	}
	body, exports := l.sequence(joined(n.Place, all.Parts), statement), l.exports(n)

	// An import that nothing uses is never needed, so it takes no step and no thread.
	all.Imports = slices.DeleteFunc(all.Imports, func(i phrase.Import) bool { return l.unusedImports[i.Name] })
	declared = slices.DeleteFunc(declared, func(d phrase.Declaration) bool { return l.unusedImports[d.Name] })
	if len(all.Imports) > 0 {
		body = &ast.Seq{Extent: n.Extent(), Items: append(l.imports(all.Imports), body)}
	}
	scope := ast.Scope{Keyword: "declare", Names: phrase.NamesOf(declared)}
	lowered := l.finish(&ast.Block{Extent: n.Extent(), Scope: scope, Body: body}, declared)
	lowered.Exports = exports
	return lowered
}

// FunctorExpression lowers a file that is an expression, such as "local … in functor … end end". The block declares
// nothing, and its Body has the module of that functor as its value.
func FunctorExpression(src *ast.Source, n *phrase.Body) Lowered {
	l := newLowerer(src, nil, predefined.ForFunctor(nil))
	if last := len(n.Declarations) - 1; n.Phrases == nil && last >= 0 { // a declare with no "in"
		n.Declarations, n.Phrases = n.Declarations[:last], n.Declarations[last:]
	}
	body := intrinsic(predefined.ApplyFunctor, n.Extent(), ast.ForValue, l.body(n, operand))
	return l.finish(&ast.Block{Extent: n.Extent(), Body: body}, nil)
}

// functor lowers a functor that is a value. One that has no name and stands as a statement is applied there.
func (l *lowerer) functor(n *phrase.Functor, at position) ast.Node {
	if l.isFragment {
		return missing(n.Extent(), words.New("project.functor-in-expression"), scan.NoHint)
	}
	if _, isAnonymous := n.Name.(*phrase.Dollar); !isAnonymous {
		l.needNoValue(n, at, words.New("oz.anonymous"))
		return &ast.Bind{Extent: n.Extent(), Target: l.lower(n.Name, operand), Value: l.newFunctor(n)}
	} else if at.yields() {
		return l.newFunctor(n)
	}
	module := &ast.Fresh{Extent: invented(n.Span.End)}
	return intrinsic(predefined.ApplyFunctor, n.Extent(), ast.ForEffect, l.newFunctor(n), module)
}

// newFunctor runs the section prepare at once, and leaves the section define for each time that the functor is applied.
func (l *lowerer) newFunctor(n *phrase.Functor) ast.Node {
	return l.section(n, n.Prepare, nil, func() ast.Node {
		body := &ast.Func{Extent: n.Extent(), Params: ast.Scope{Keyword: "functor"}}
		if name, ok := n.Name.(*phrase.Variable); ok {
			body.Called = name.Name
		}
		body.Body = l.section(n, n.Define, n.Exports, func() ast.Node { return l.exports(n) })
		return intrinsic(predefined.NewFunctor, n.Extent(), ast.ForValue, body)
	})
}

// section lowers the imports and the statements of a section, and then a value that sees their names.
func (l *lowerer) section(n *phrase.Functor, s phrase.Section, exports []phrase.Export, last func() ast.Node) ast.Node {
	s.Imports = slices.DeleteFunc(slices.Clone(s.Imports), l.isPredefined)
	declared := l.declaredIn(s, exports)
	defer l.enter(declared)()
	items := l.imports(s.Imports)
	if s.Parts != nil {
		items = append(items, l.sequence(joined(n.Place, s.Parts), statement))
	}
	body := last()
	if items != nil {
		body = &ast.Seq{Extent: n.Extent(), Items: append(items, body)}
	}
	if declared == nil {
		return body
	}
	scope := ast.Scope{Keyword: "define", Names: phrase.NamesOf(declared)}
	return &ast.Local{Extent: n.Extent(), Scope: scope, Body: body}
}

// isPredefined reports whether an import gives a name the meaning that it has already.
func (l *lowerer) isPredefined(i phrase.Import) bool {
	_, isDeclared := l.lookUp(i.Name)
	meaning := predefined.ForFunctor([]phrase.Import{i}).Value(i.Name)
	return !isDeclared && meaning != "" && meaning == l.library.Value(i.Name)
}

// declaredIn returns the names of a section: its imports, its declarations, and the exports that are not in scope.
func (l *lowerer) declaredIn(s phrase.Section, exports []phrase.Export) []phrase.Declaration {
	var declaring []phrase.Phrase
	for _, i := range s.Imports {
		declaring = append(declaring, &phrase.Variable{Name: i.Name})
	}
	for _, part := range s.Parts {
		declaring = append(declaring, part.Declarations...)
	}
	for _, e := range exports {
		if _, isDeclared := l.lookUp(e.Variable.Name); !isDeclared && !l.library.IsImported(e.Variable.Name) {
			declaring = append(declaring, e.Variable)
		}
	}
	return phrase.DeclaredBy(declaring)
}

// joined returns the statements of several parts as one body.
func joined(whole phrase.Place, parts []*phrase.Body) *phrase.Body {
	n := &phrase.Body{Place: whole}
	for _, part := range parts {
		n.Declarations, n.Phrases = slices.Concat(n.Declarations, n.Phrases, part.Declarations), part.Phrases
	}
	return n
}

func (*lowerer) imports(imports []phrase.Import) (statements []ast.Node) {
	for _, i := range imports {
		procedure, at := predefined.ImportModule, i.Span.Start
		args := []ast.Node{inventedLiteral(ast.PlainAtom(i.Of), at), inventedLiteral(ast.PlainAtom(i.Path), at)}
		if i.Member != nil {
			procedure, args = predefined.ImportMember, append(args, inventedLiteral(i.Member.Value, at))
		}
		args = append(args, &ast.Name{Extent: i.Variable.Extent(), Text: i.Name})
		statements = append(statements, intrinsic(procedure, i.Extent(), ast.ForEffect, args...))
	}
	return statements
}

// exports returns the record that is a functor's module.
func (l *lowerer) exports(n *phrase.Functor) ast.Node {
	if n.Exports == nil {
		return inventedLiteral(ast.Atom("export"), n.Span.End)
	}
	first, last := &n.Exports[0], &n.Exports[len(n.Exports)-1]
	record := &phrase.Record{Place: phrase.PlaceOf(l.across(first, last).Span)}
	record.Label = &phrase.Constant{Place: phrase.EmptyAt(record.Span.Start), Value: ast.Atom("export")}
	for _, e := range n.Exports {
		feature := &phrase.Constant{Place: phrase.EmptyAt(e.Span.Start), Value: e.Feature}
		record.Fields = append(record.Fields, phrase.Field{Feature: feature, Value: e.Variable})
	}
	return l.record(record, false, func(v phrase.Phrase) ast.Node { return l.lower(v, operand) })
}

// intrinsic returns a call of one of the procedures that functors are lowered to.
func intrinsic(procedure ast.Predefined, at ast.Extent, use ast.Use, args ...ast.Node) *ast.Call {
	return &ast.Call{Extent: at, Callee: inventedLiteral(procedure, at.Span.Start), Args: args, Use: use}
}
