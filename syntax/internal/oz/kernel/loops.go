package kernel

import (
	"cmp"

	"paso/syntax/ast"
)

// A loop is a for that is being translated.
type loop struct {
	*translator
	node       *ast.Each
	generators []generator
	// result is nil if the loop is a statement. fallback is the value of the option default, or nil.
	result, fallback *identifier
	gathering
}

// A generator holds the identifiers for one variable of a loop. Those that its form has no use for are nil.
type generator struct {
	*ast.Generator
	variable *identifier
	// first is the argument of the first turn, and rest the tail of a list in the current turn.
	first, rest *identifier
	// limit and step belong to a count. isRising is set only if the sign of the step is not known until the run.
	limit, step, isRising *identifier
}

// loop makes a for a recursive procedure, which has a parameter for each generator.
//
//	for I in A..Z do s end ⟹
//	LoopA=proc {$ I} B=(I=<Z) if B then s U=1 UA=I+U {LoopA UA} else skip end end {LoopA A}
func (t *translator) loop(n *ast.Each, result *identifier) {
	l := &loop{translator: t, node: n, result: result}
	for i := range n.Generators {
		l.start(&n.Generators[i], t.variable(&n.Scope, i))
	}
	if n.Default != nil {
		l.fallback = t.operand(n.Default)
	}
	t.within(t.out, func() { l.withOptions(l.run) })
}

// start evaluates what a generator needs before the first turn.
func (l *loop) start(written *ast.Generator, variable *identifier) {
	g := generator{Generator: written, variable: variable, first: l.operand(cmp.Or(written.List, written.From))}
	if g.To != nil {
		g.limit = l.operand(g.To)
		if g.By != nil {
			g.step = l.operand(g.By)
		}
		if _, isKnown := direction(g.By); !isKnown {
			g.isRising = l.named(testStem, "(%>=%)", g.step, l.named(valueStem, "0"))
		}
	}
	l.generators = append(l.generators, g)
}

// direction returns the comparison that keeps a count going, if the text of its step shows the sign.
func direction(step ast.Node) (comparison text, isKnown bool) {
	if step == nil {
		return "=<", true
	}
	if written, ok := step.(*ast.Literal); ok {
		if n, ok := written.Value.(ast.Integer); ok && n.Sign() < 0 {
			return ">=", true
		}
		return "=<", true
	}
	return "", false
}

// run defines the loop's procedure, and calls it for the first turn.
func (l *loop) run() {
	name := l.fresh("Loop")
	params, args := make([]*identifier, len(l.generators)), make([]*identifier, len(l.generators))
	for i, g := range l.generators {
		params[i], args[i] = g.variable, g.first
		if g.List != nil {
			params[i] = &identifier{stem: "Xs"}
		}
	}
	l.addProcedure(name, params, l.body(func() { l.turn(name, params) }))
	l.escapable(ast.Break, func() { l.line("{%%}", name, spaced(args)) })
}

// turn nests the tests of one turn around its body, and ends in the call for the next turn.
func (l *loop) turn(name *identifier, params []*identifier) {
	for i := range l.generators {
		l.openUnlessEnded(&l.generators[i], params[i])
	}
	for _, g := range l.generators {
		l.openWhile(g.While)
	}
	l.openWhile(l.node.While)
	l.escapable(ast.Continue, func() { l.translate(l.node.Body, nil) })
	if l.node.Until != nil {
		onward := l.skip()
		l.addIf(l.operandNamed(testStem, l.node.Until), l.skip(), onward)
		l.out = onward
	}
	args := make([]*identifier, len(l.generators))
	for i, g := range l.generators {
		args[i] = l.next(g)
	}
	l.line("{%%}", name, spaced(args))
}

// openUnlessEnded moves the output into a branch that is taken while a generator has values.
func (l *loop) openUnlessEnded(g *generator, param *identifier) {
	switch {
	case g.List != nil:
		g.rest = &identifier{stem: "Xr"}
		// Length raises the type error for anything that is not a list.
		improper := l.body(func() { l.libraryResult(valueStem, "Length", param) })
		ended := l.body(func() { l.addCase(param, text("nil"), l.skip(), improper) })
		l.openCase(param, cell(declaration{g.variable}, declaration{g.rest}), ended)
	case g.To != nil:
		test := l.fresh(testStem)
		compare := func(comparison text) { l.line("%=(%%%)", test, param, comparison, g.limit) }
		if comparison, isKnown := direction(g.By); isKnown {
			compare(comparison)
		} else {
			l.addIf(g.isRising, l.body(func() { compare("=<") }), l.body(func() { compare(">=") }))
		}
		l.openIf(test, l.skip())
	}
}

func (l *loop) openWhile(test ast.Node) {
	if test != nil {
		l.openIf(l.operandNamed(testStem, test), l.skip())
	}
}

// next returns the argument of a generator for the next turn.
func (l *loop) next(g generator) *identifier {
	switch {
	case g.List != nil:
		return g.rest
	case g.To == nil:
		return l.operand(g.Next)
	case g.step == nil:
		return l.named(valueStem, "%+%", g.variable, l.named(valueStem, "1"))
	}
	return l.named(valueStem, "%+%", g.variable, g.step)
}
