package lower

import (
	"maps"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/expand"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// loopOptions holds the options that name a procedure, and loopExpressions the others.
var (
	loopOptions = map[string]ast.Option{
		"break": ast.Break, "continue": ast.Continue, "return": ast.Return, "collect": ast.Collect,
		"append": ast.Append, "prepend": ast.Prepend, "sum": ast.Sum, "add": ast.Sum, "multiply": ast.Product,
		"count": ast.Count, "minimize": ast.Minimize, "maximize": ast.Maximize,
		"yield": ast.YieldLazily, "yieldAppend": ast.YieldLazily,
	}
	loopExpressions = []string{"while", "until", "default"}
)

func (l *lowerer) loop(n *phrase.Loop, at position) ast.Node {
	if expanded := expand.Functions(n); expanded != nil {
		return l.lower(expanded, at)
	}
	each := &ast.Each{Extent: n.Extent(), OptionScope: ast.Scope{Keyword: "for"}}
	expressions, body := l.options(n, each)
	if slices.ContainsFunc(each.Options, func(o ast.Option) bool { return o != ast.Break && o != ast.Continue }) {
		l.needValue(n, at)
	} else {
		l.needNoValue(n, at, words.New("oz.for-value"))
	}
	params := l.newParameters("for")
	for _, g := range n.Generators {
		params.add(g.Pattern)
		each.Generators = append(each.Generators, ast.Generator{
			List: l.optional(g.List), From: l.optional(g.From), To: l.optional(g.To), By: l.optional(g.By),
		})
	}
	each.Scope, each.Default = params.scope, l.optional(expressions["default"])

	defer l.enter(declarationsOf(slices.Concat(each.OptionScope.Names, each.Scope.Names)))()
	inTurn := func(part phrase.Phrase, at position) ast.Node {
		if _, isEarly := part.(*phrase.WhileFull); part == nil || isEarly {
			return nil
		}
		return params.around(func() ast.Node { return l.lower(part, at) })
	}
	for i, g := range n.Generators {
		each.Generators[i].While, each.Generators[i].Next = inTurn(g.While, operand), inTurn(g.Next, operand)
	}
	testSuppliesFirst(n, each)
	each.While, each.Until = inTurn(expressions["while"], operand), inTurn(expressions["until"], operand)
	each.Body = inTurn(body, statement)
	return each
}

// testSuppliesFirst puts each phrase.WhileFull ahead of the loop's first test.
func testSuppliesFirst(n *phrase.Loop, each *ast.Each) {
	for i, g := range n.Generators {
		full, ok := g.While.(*phrase.WhileFull)
		if !ok {
			continue
		}
		first, offset := &each.Generators[0].While, full.Span.Start
		box := inventedName(each.Scope.Names[i], offset)
		box.Purpose = full.Purpose
		args := []ast.Node{box, inventedLiteral(ast.Atom("nil"), offset)}
		var test ast.Node = &ast.Prim{Extent: full.Extent(), Primitive: primitives[`\=`], Args: args}
		if *first != nil {
			clauses := []ast.Clause{{Test: test, Then: *first}}
			test = &ast.If{Extent: full.Extent(), Clauses: clauses, Else: inventedLiteral(ast.Atom("false"), offset)}
		}
		*first = test
	}
}

// options adds to each the options that name a procedure, such as collect:C. It returns the values of all the options
// by name, for the caller to lower while, until and default. It also returns the body, to which an option may add.
func (l *lowerer) options(n *phrase.Loop, each *ast.Each) (given map[string]phrase.Phrase, body *phrase.Body) {
	given, body = map[string]phrase.Phrase{}, n.Body
	for _, o := range n.Options {
		name := l.optionName(o.Name)
		if given[name] != nil {
			scan.Fail(l.source, o.Name.Span, words.New("oz.option-twice", name), scan.NoHint)
		}
		given[name] = o.Value
		kind, isProcedure := loopOptions[name]
		if !isProcedure {
			continue
		}
		v, isVariable := o.Value.(*phrase.Variable)
		if !isVariable || v.Name == phrase.Self {
			l.fail(o.Value, words.New("oz.option-variable", name), scan.NoHint)
		}
		procedure := v.Name
		switch {
		case name == "yieldAppend" || n.Lazy && kind == ast.Append:
			kind, procedure, body = ast.YieldLazily, name, expand.LazyAppend(body, v, name)
		case n.Lazy && kind == ast.Collect:
			kind = ast.YieldLazily
		case procedure == phrase.Collect && len(n.Options) == 1:
			each.OptionScope.Keyword = "suchthat"
		}
		each.Options, each.OptionScope.Names = append(each.Options, kind), append(each.OptionScope.Names, procedure)
	}
	return given, body
}

// optionName returns the option that a word stands for. As in Mozart, an option may be cut short while no other starts
// the same.
func (l *lowerer) optionName(written scan.Token) string {
	known := append(slices.Sorted(maps.Keys(loopOptions)), loopExpressions...)
	if slices.Contains(known, written.Text) {
		return written.Text
	}
	startsOtherwise := func(name string) bool { return !strings.HasPrefix(name, written.Text) }
	meant := slices.DeleteFunc(slices.Clone(known), startsOtherwise)
	if len(meant) != 1 {
		message := words.New("oz.no-option", diag.Elide(written.Text, 30))
		scan.Fail(l.source, written.Span, message, diag.Suggestion(written.Text, known))
	}
	return meant[0]
}
