package oz

import (
	"maps"
	"slices"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// conditional lowers an if or a case. Each elseif or elsecase becomes the Else of the test before it.
func (l *lowerer) conditional(n *conditional, at position) (whole ast.Node) {
	last := lastBody(n)
	next, extent := &whole, n.extent()
	for i, t := range n.tests {
		if i > 0 {
			extent.Span = l.source.Join(t.keyword, last.outer)
		}
		if t.then == nil {
			match := &ast.Match{Extent: extent, Subject: l.lower(t.subject, operand)}
			match.Arms = l.arms(t.arms, at)
			*next, next = match, &match.Else
			continue
		}
		clause := ast.Clause{Test: l.test(t.subject)}
		clause.Then = l.body(t.then, at)
		branch := &ast.If{Extent: extent, Clauses: []ast.Clause{clause}}
		branch.Exhaustive = at.yields() && n.otherwise == nil && i == len(n.tests)-1
		*next, next = branch, &branch.Else
	}
	if n.otherwise != nil {
		*next = l.body(n.otherwise, at)
	}
	return whole
}

func lastBody(n *conditional) *body {
	switch last := n.tests[len(n.tests)-1]; {
	case n.otherwise != nil:
		return n.otherwise
	case last.then != nil:
		return last.then
	default:
		return last.arms[len(last.arms)-1].body
	}
}

// test lowers an expression that must be true or false.
func (l *lowerer) test(n phrase) ast.Node {
	l.refuseEquationAsTest(n)
	return l.lower(n, operand)
}

func (l *lowerer) arms(arms []arm, at position) (lowered []*ast.Arm) {
	for _, a := range arms {
		lowered = append(lowered, l.arm(a, at))
	}
	return lowered
}

// arm lowers one arm of a case or a catch. The names that its guard declares join the arm's scope, so the body sees
// them.
func (l *lowerer) arm(a arm, at position) *ast.Arm {
	lowered := &ast.Arm{Pattern: l.pattern(a.pattern)}
	defer l.enter(patternVariables(a.pattern))()
	if a.guard != nil {
		defer l.enter(a.guard.declared)()
		l.refuseEquationAsTest(a.guard.phrases[len(a.guard.phrases)-1])
		lowered.Scope.Names, lowered.Guard = namesOf(a.guard.declared), l.sequence(a.guard, operand)
	}
	lowered.Body = l.body(a.body, at)
	return lowered
}

func (l *lowerer) try(n *try, at position) ast.Node {
	lowered := &ast.Try{Extent: n.extent(), Body: l.body(n.body, at)}
	if n.arms == nil && n.finally == nil {
		return lowered.Body
	}
	lowered.Arms = l.arms(n.arms, at)
	if n.finally != nil {
		lowered.Finally = l.body(n.finally, statement)
	}
	return lowered
}

func (l *lowerer) enclosed(n *enclosed, at position) ast.Node {
	switch n.keyword {
	case "raise":
		return &ast.Raise{Extent: n.extent(), Value: l.body(n.body, operand)}
	case "thread":
		if at.yields() {
			at = result
		}
		return &ast.Spawn{Extent: n.extent(), Body: l.body(n.body, at), Yields: at.yields()}
	}
	lock := l.optional(n.lock)
	if lock == nil {
		if !l.inMethod() && !l.isFragment {
			l.fail(n, words.New("oz.no-lock"), words.New("oz.lock"))
		}
		lock = inventedName(self, n.span.Start+len(n.keyword))
	}
	return &ast.Lock{Extent: n.extent(), Lock: lock, Body: l.body(n.body, min(at, operand))}
}

var loopOptions = map[string]ast.Option{
	"break": ast.Break, "continue": ast.Continue, "return": ast.Return, "collect": ast.Collect, "append": ast.Append,
	"prepend": ast.Prepend, "sum": ast.Sum, "multiply": ast.Product, "count": ast.Count,
	"minimize": ast.Minimize, "maximize": ast.Maximize, "yield": ast.YieldLazily,
}

func (l *lowerer) loop(n *loop, at position) ast.Node {
	each := &ast.Each{Extent: n.extent(), OptionScope: ast.Scope{Keyword: "for"}}
	expressions := l.options(n, each)
	if slices.ContainsFunc(each.Options, func(o ast.Option) bool { return o != ast.Break && o != ast.Continue }) {
		l.needValue(n, at)
	} else {
		l.needNoValue(n, at, words.New("oz.for-value"))
	}
	params := l.newParameters("for")
	for _, g := range n.generators {
		params.add(g.pattern)
		each.Generators = append(each.Generators, ast.Generator{
			List: l.optional(g.list), From: l.optional(g.from), To: l.optional(g.to), By: l.optional(g.by),
		})
	}
	each.Scope, each.Default = params.scope, l.optional(expressions["default"])

	defer l.enter(declarationsOf(slices.Concat(each.OptionScope.Names, each.Scope.Names)))()
	inTurn := func(part phrase, at position) ast.Node {
		if part == nil {
			return nil
		}
		return params.around(func() ast.Node { return l.lower(part, at) })
	}
	for i, g := range n.generators {
		each.Generators[i].While, each.Generators[i].Next = inTurn(g.while, operand), inTurn(g.next, operand)
	}
	each.While, each.Until = inTurn(expressions["while"], operand), inTurn(expressions["until"], operand)
	each.Body = inTurn(n.body, statement)
	return each
}

// options adds to each the options that name a procedure, such as collect:C. It returns the values of all the options
// by name, for the caller to lower while, until and default.
func (l *lowerer) options(n *loop, each *ast.Each) map[string]phrase {
	given, others := map[string]phrase{}, []string{"while", "until", "default"}
	for _, o := range n.options {
		name := o.name.Text
		if given[name] != nil {
			scan.Fail(l.source, o.name.Span, words.New("oz.option-twice", name), scan.NoHint)
		}
		given[name] = o.value
		kind, isProcedure := loopOptions[name]
		v, isVariable := o.value.(*variable)
		switch {
		case slices.Contains(others, name):
			continue
		case !isProcedure:
			known := append(slices.Sorted(maps.Keys(loopOptions)), others...)
			message := words.New("oz.no-option", diag.Elide(name, 30))
			scan.Fail(l.source, o.name.Span, message, diag.Suggestion(name, known))
		case !isVariable || v.name == self:
			l.fail(o.value, words.New("oz.option-variable", name), scan.NoHint)
		case n.lazy && kind == ast.Collect:
			kind = ast.YieldLazily
		}
		each.Options, each.OptionScope.Names = append(each.Options, kind), append(each.OptionScope.Names, v.name)
	}
	return given
}
