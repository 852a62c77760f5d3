package oz

import (
	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

func (l *lowerer) call(n *call, at position) ast.Node {
	isMarked := l.markResult(n, n.args, at)
	lowered := &ast.Call{Extent: n.extent(), Callee: l.lower(n.callee, operand), Use: ast.ForEffect}
	lowered.Args = l.operands(n.args)
	if isMarked {
		return outcome(lowered)
	}
	if at.yields() {
		lowered.Use = ast.ForValue
	}
	return lowered
}

// application lowers "Class,Message" in a method. Any other comma is taken for a separator from another language.
func (l *lowerer) application(n *chain, at position) ast.Node {
	if len(n.operands) > 2 || !l.inMethod() && (!l.isFragment || !canBeClass(n.operands[0])) {
		l.failCommas(n)
	}
	isMarked := l.markResult(n, n.operands[1:], at)
	if at.yields() && !isMarked {
		l.failCommas(n)
	}
	parts := l.operands(n.operands)
	args := []ast.Node{parts[1], inventedName(self, n.span.End)}
	lowered := &ast.Call{Extent: n.extent(), Callee: parts[0], Args: args, Use: ast.AsSelf}
	if isMarked {
		return outcome(lowered)
	}
	return lowered
}

func canBeClass(n phrase) bool {
	_, isVariable := n.(*variable)
	return isVariable || !isSimple(n)
}

// outcome wraps a call that has a "$" among its arguments, so that the call yields the value bound there.
func outcome(call *ast.Call) ast.Node {
	scope := ast.Scope{Keyword: resultPlace, Names: []string{resultPlace}}
	return &ast.Outcome{Extent: call.Extent, Scope: scope, Body: call}
}

// markResult reports whether a "$" among the arguments of a call marks its result, and records that mark.
func (l *lowerer) markResult(n phrase, args []phrase, at position) bool {
	found := dollars(nil, args)
	switch {
	case found == nil:
		return false
	case len(found) > 1:
		l.fail(found[1], words.New("oz.two-dollars"), scan.NoHint)
	case !at.yields():
		l.fail(n, words.New("oz.unused", l.quote(n)), words.New("oz.dollar-statement"))
	}
	l.resultMarks[found[0]] = true
	return true
}

// dollars appends to found each "$" among some terms, looking inside records, lists and equations.
func dollars(found []*dollar, terms []phrase) []*dollar {
	for _, n := range terms {
		if mark, ok := n.(*dollar); ok {
			found = append(found, mark)
		} else if equation, ok := n.(*chain); ok && equation.level == unifying {
			found = dollars(found, equation.operands)
		} else {
			found = dollars(found, subterms(n))
		}
	}
	return found
}
