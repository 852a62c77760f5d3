package kernel

import (
	"fmt"

	"paso/syntax/ast"
)

// blocks nests each block in the local of the block before it.
//
//	declare X in s1 declare Y in s2 ⟹ local X in s1 local Y in s2 end end
func (t *translator) blocks(blocks []*ast.Block) {
	for _, block := range blocks {
		leave := t.enter(block)
		t.openLocal(t.variablesOf(&block.Scope)...)
		t.translate(block.Body, nil)
		leave()
	}
}

// translate appends the statements for a node. They bind result to the value of an expression. For a statement, result
// is nil.
func (t *translator) translate(n ast.Node, result *identifier) {
	defer t.enter(n)()
	switch n := n.(type) {
	case *ast.Skip:
		if !ast.IsInvented(n) {
			t.line("skip")
		}
	case *ast.Fresh:
	case *ast.Name:
		t.line("%=%", result, t.use(n))
	case *ast.Literal:
		t.line("%=%", result, constant(n.Value))
	case *ast.Chars:
		t.line("%=%", result, quoted(n.Text))
	case *ast.Record, *ast.List, *ast.Compose:
		t.record(n, result)
	case *ast.Select:
		t.selection(n, result)
	case *ast.Prim:
		t.operation(n, result)
	case *ast.Bind:
		if target := t.equation(n); n.Yields {
			t.line("%=%", result, target)
		}
	case *ast.Func:
		t.procedure(n, result)
	case *ast.Call:
		t.call(n, result)
	case *ast.Outcome:
		t.variables[slot{&n.Scope, 0}] = result
		t.translate(n.Body, nil)
	default:
		t.control(n, result)
	}
}

// control is translate for the nodes that hold statements.
func (t *translator) control(n ast.Node, result *identifier) {
	switch n := n.(type) {
	case *ast.Seq:
		last := len(n.Items) - 1
		for _, item := range n.Items[:last] {
			t.translate(item, nil)
		}
		t.translate(n.Items[last], result)
	case *ast.Local:
		t.within(t.out, func() {
			t.openLocal(t.variablesOf(&n.Scope)...)
			t.translate(n.Body, result)
		})
	case *ast.If:
		t.conditional(n, result)
	case *ast.Match:
		t.match(n, result)
	case *ast.Try:
		t.try(n, result)
	case *ast.Raise:
		t.line("raise % end", t.operand(n.Value))
	case *ast.Spawn:
		t.thread(n.Lazy, result, func() { t.translate(n.Body, result) })
	case *ast.Each:
		t.loop(n, result)
	default:
		panic(fmt.Sprintf("kernel: Oz has no %T", n))
	}
}

// operand returns an identifier for the value of an expression, after the statements that compute the value.
func (t *translator) operand(n ast.Node) *identifier { return t.operandNamed(valueStem, n) }

// operandNamed is operand with the stem to use if the identifier is fresh.
func (t *translator) operandNamed(stem string, n ast.Node) *identifier {
	switch n := n.(type) {
	case *ast.Name:
		return t.use(n)
	case *ast.Bind:
		defer t.enter(n)()
		return t.equation(n)
	}
	id := &identifier{stem: stem}
	t.translate(n, id)
	return t.declare(id) // after the identifiers of its parts, so that names follow the order of the statements
}

// equation translates the value of an equation with the other side as its result, and returns that side.
func (t *translator) equation(n *ast.Bind) *identifier {
	target := t.operand(n.Target)
	t.translateSide(n.Value, target)
	return target
}

// translateSide is translate for one side of an equation. A statement that stands for all of that side binds the other
// side too, so its origin is the whole equation.
func (t *translator) translateSide(side ast.Node, other *identifier) {
	before := len(t.out.statements)
	t.translate(side, other)
	for i := before; i < len(t.out.statements); i++ {
		if st := &t.out.statements[i]; st.origin == side.Where().Span {
			st.origin = t.origin
		}
	}
}

// procedure gives a function one more parameter, for its result.
//
//	fun {F X} e end ⟹ F=proc {$ X R} R=e end
func (t *translator) procedure(n *ast.Func, name *identifier) {
	if n.Name != nil {
		name = t.use(n.Name)
	}
	params := t.variablesOf(&n.Params)
	var result *identifier
	if n.Kind == ast.Function {
		result = &identifier{stem: resultStem}
		params = append(params, result)
	}
	t.addProcedure(name, params, t.bodyOf(n.Body, result))
}

// call passes the result of a function as its last argument.
//
//	R={F e} ⟹ U=e {F U R}
func (t *translator) call(n *ast.Call, result *identifier) {
	callee, args := t.argument(n.Callee), make([]word, len(n.Args), len(n.Args)+1)
	for i, arg := range n.Args {
		args[i] = t.argument(arg)
	}
	if n.Use == ast.ForValue {
		args = append(args, result)
	}
	t.line("{%%}", callee, spaced(args))
}

// argument is operand for a part of a call, where a member of a library module, such as List.map, counts as one
// identifier.
func (t *translator) argument(n ast.Node) word {
	if written, ok := n.(*ast.Literal); ok {
		if name, ok := written.Value.(ast.Predefined); ok {
			return t.libraryName(string(name))
		}
	}
	if selected, ok := n.(*ast.Select); ok && isMember(n) {
		return fill("%.%", t.operand(selected.Record), t.feature(selected.Feature))
	}
	return t.operand(n)
}

// conditional names the test of an if. Lowering has already made ifs of elseif, andthen and orelse.
//
//	if e then s end ⟹ B=e if B then s else skip end
func (t *translator) conditional(n *ast.If, result *identifier) {
	test := t.operandNamed(testStem, n.Clauses[0].Test)
	otherwise := t.skip()
	if n.Else != nil {
		otherwise = t.bodyOf(n.Else, result)
	} else if n.Exhaustive {
		otherwise = t.body(func() { t.raiseNoElse() })
	}
	t.addIf(test, t.bodyOf(n.Clauses[0].Then, result), otherwise)
}

// thread runs the statements that write appends in a new thread. A lazy thread first waits until result is needed.
//
//	fun lazy {F} e end ⟹ F=proc {$ R} thread {WaitNeeded R} R=e end end
func (t *translator) thread(isLazy bool, result *identifier, write func()) {
	t.add(clause{fill("thread"), t.body(func() {
		if isLazy {
			t.library("WaitNeeded", result)
		}
		write()
	})})
}
