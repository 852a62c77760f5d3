package lower

import (
	"paso/syntax/ast"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

func (l *lowerer) call(n *phrase.Call, at position) ast.Node {
	isMarked := l.markResult(n, n.Args, at)
	lowered := &ast.Call{Extent: n.Extent(), Callee: l.lower(n.Callee, operand), Use: ast.ForEffect}
	lowered.Args = l.operands(n.Args)
	if isMarked {
		return outcome(lowered)
	}
	if at.yields() {
		lowered.Use = ast.ForValue
	}
	return lowered
}

// application lowers "Class,Message" in a method. Any other comma is taken for a separator from another language.
func (l *lowerer) application(n *phrase.Chain, at position) ast.Node {
	if len(n.Operands) > 2 || !l.inMethod() && (!l.isFragment || !canBeClass(n.Operands[0])) {
		l.failCommas(n)
	}
	isMarked := l.markResult(n, n.Operands[1:], at)
	if at.yields() && !isMarked {
		l.failCommas(n)
	}
	parts := l.operands(n.Operands)
	args := []ast.Node{parts[1], inventedName(phrase.Self, n.Span.End)}
	lowered := &ast.Call{Extent: n.Extent(), Callee: parts[0], Args: args, Use: ast.AsSelf}
	if isMarked {
		return outcome(lowered)
	}
	return lowered
}

func canBeClass(n phrase.Phrase) bool {
	_, isVariable := n.(*phrase.Variable)
	return isVariable || !phrase.IsSimple(n)
}

// outcome wraps a call that has a "$" among its arguments, so that the call yields the value bound there.
func outcome(call *ast.Call) ast.Node {
	scope := ast.Scope{Keyword: phrase.ResultName, Names: []string{phrase.ResultName}}
	return &ast.Outcome{Extent: call.Extent, Scope: scope, Body: call}
}

// markResult reports whether a "$" among the arguments of a call marks its result, and records that mark.
func (l *lowerer) markResult(n phrase.Phrase, args []phrase.Phrase, at position) bool {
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
func dollars(found []*phrase.Dollar, terms []phrase.Phrase) []*phrase.Dollar {
	for _, n := range terms {
		if mark, ok := n.(*phrase.Dollar); ok {
			found = append(found, mark)
		} else if equation, ok := n.(*phrase.Chain); ok && equation.Level == phrase.Unifying {
			found = dollars(found, equation.Operands)
		} else {
			found = dollars(found, phrase.Subterms(n))
		}
	}
	return found
}
