package document

import (
	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
)

// EndsInValue reports whether an Oz program ends in a call that leaves out its last argument, and so has a value.
// The syntax cannot tell: {F 1} has a value only if F takes two arguments. Unless the program's text defines the
// callee, the callee is evaluated in the machine that state returns.
func EndsInValue(p *ast.Program, state func(callee ast.Node) *machine.Machine) bool {
	call := lastCall(p.Body)
	if call == nil {
		return false
	}
	if fn := definitionOf(call.Callee, p); fn != nil {
		arity := len(fn.Params.Names)
		if fn.Kind == ast.Function {
			arity++ // for the result
		}
		return arity == len(call.Args)+1
	}
	expression, err := syntax.LanguageNamed("oz").ParseExpression(p.File.Slice(call.Callee.Where().Span), p)
	if err != nil {
		return false
	}
	m := state(call.Callee)
	return m.Arity(m.Probe(expression)) == len(call.Args)+1
}

// definitionOf returns the procedure that a callee is, or that a program defines under the callee's name, or nil.
func definitionOf(callee ast.Node, p *ast.Program) *ast.Func {
	name, isName := callee.(*ast.Name)
	isCallee := func(n ast.Node) bool {
		other, ok := n.(*ast.Name)
		return isName && ok && other != nil && other.Text == name.Text && other.Scope == name.Scope
	}
	for n := range ast.Walk(p.Body) {
		switch n := n.(type) {
		case *ast.Func:
			if n == callee || isCallee(n.Name) {
				return n
			}
		case *ast.Bind:
			if fn, ok := n.Value.(*ast.Func); ok && isCallee(n.Target) {
				return fn
			}
		case *ast.Prim:
			if n.Primitive.Op == ast.Unify && isCallee(n.Args[0]) {
				if fn, ok := n.Args[1].(*ast.Func); ok {
					return fn
				}
			}
		}
	}
	return nil
}

// lastCall returns a call that n can end with, or nil.
func lastCall(n ast.Node) *ast.Call {
	switch n := n.(type) {
	case *ast.Call:
		return n
	case *ast.Func, *ast.Each, *ast.Bind, *ast.Prim:
		return nil
	}
	if parts := ast.Children(n); len(parts) > 0 {
		return lastCall(parts[len(parts)-1])
	}
	return nil
}
