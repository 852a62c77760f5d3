package lower

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/oz/lex"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/oz/predefined"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// This file reports the phrases that parse, but can mean nothing where they stand.

// quote returns the start of a phrase's text, for a message.
func (l *lowerer) quote(n phrase.Phrase) string {
	line, _, goesOn := strings.Cut(diag.Elide(l.source.Slice(n.Where().Span), 40), "\n")
	if goesOn {
		return strings.TrimSpace(line) + " …"
	}
	return line
}

// needNoValue fails if a statement stands where an expression is needed.
func (l *lowerer) needNoValue(n phrase.Phrase, at position, hint words.Message) {
	if !at.yields() {
		return
	}
	if hint.IsZero() && at == result && l.routine == "fun" {
		hint = words.New("oz.function-value")
	}
	l.fail(n, words.New("oz.no-value", l.quote(n)), hint)
}

// needValue fails if an expression stands where a statement is needed.
func (l *lowerer) needValue(n phrase.Phrase, at position) {
	if at.yields() {
		return
	}
	if joined, ok := n.(*phrase.Chain); ok && !phrase.IsSimple(joined.Operands[0]) {
		operator := joined.Operators[0]
		if l.source.LineOf(operator.Start) != l.source.LineOf(joined.Operands[0].Where().Outer.End) {
			scan.Fail(l.source, operator.Span, words.New("oz.joins-lines", operator.Text), words.New("oz.comment"))
		}
	}
	l.fail(n, words.New("oz.unused", l.quote(n)), l.whyUnused(n, at))
}

// noteDefinition records the undeclared names that a statement binds. The writer may have meant it as a declaration and
// left out the "in".
func (l *lowerer) noteDefinition(n phrase.Phrase) {
	if _, isNested := n.(*phrase.Body); isNested { // the statements of a nested body are noted when it is lowered
		return
	}
	for _, d := range phrase.DeclaredBy([]phrase.Phrase{n}) {
		if _, declared := l.lookUp(d.Name); !declared {
			l.defined = append(l.defined, d)
		}
	}
}

func (l *lowerer) whyUnused(n phrase.Phrase, at position) words.Message {
	if hint := l.misreadHint(n, at); !hint.IsZero() {
		return hint
	}
	switch l.routine {
	case "proc":
		return words.New("oz.procedure-value")
	case "meth":
		return words.New("oz.method-value")
	case "fun":
		return words.New("oz.last-only")
	}
	return words.New("oz.show-it")
}

// misreadHint guesses which statement the writer meant by an expression whose value is unused.
func (l *lowerer) misreadHint(n phrase.Phrase, at position) words.Message {
	switch n := n.(type) {
	case *phrase.Variable:
		d, declared := l.lookUp(n.Name)
		if d.IsProcedure || !declared && predefined.Has(n.Name) && scan.WrongCase(n.Name, lex.Keywords).IsZero() {
			return words.New("suboz.call-as", "{"+l.quote(n)+" ...}")
		}
		if hint := scan.WrongCase(n.Name, lex.Keywords); !declared && !hint.IsZero() {
			return hint
		}
		if !declared {
			return words.New("oz.missing-in")
		}
	case *phrase.Record:
		if n.Label.Where().Span != (ast.Span{}) {
			return l.callHint(n)
		}
	case *phrase.Procedure, *phrase.Class:
		return words.New("oz.name-it")
	case *phrase.Chain:
		if n.Operators[0].Is("==") {
			return words.New("oz.bind")
		}
	case *phrase.Constant:
		return misreadAtom(n, at)
	}
	return scan.NoHint
}

func misreadAtom(n *phrase.Constant, at position) words.Message {
	atom, isAtom := phrase.AtomOf(n)
	keyword := diag.Nearest(atom, lex.SyntaxKeywords)
	switch {
	case !isAtom || atom == "nil":
	case atom == "set":
		return words.New("oz.set")
	case atom == "return":
		return words.New("oz.return")
	case len(atom) > 3 && keyword != "":
		return words.New("parse.slip", atom, keyword)
	case at == declaring:
		return lex.CapitalHint
	}
	return scan.NoHint
}

// callHint rewrites the record f(X Y) as the call {F X Y} that the writer may have meant.
func (l *lowerer) callHint(n *phrase.Record) words.Message {
	parts := []string{l.quote(n.Label)}
	if _, isAtom := phrase.AtomOf(n.Label); isAtom && parts[0][0] >= 'a' && parts[0][0] <= 'z' {
		parts[0] = strings.ToUpper(parts[0][:1]) + parts[0][1:]
	}
	for _, f := range n.Fields {
		arg := l.quote(f.Value)
		if _, isChain := f.Value.(*phrase.Chain); isChain { // a comma is read as an operator
			arg = strings.NewReplacer(", ", " ", ",", " ").Replace(arg)
		}
		parts = append(parts, arg)
	}
	return words.New("suboz.call-as", "{"+diag.Elide(strings.Join(parts, " "), 60)+"}")
}

// refuseForeignCall fails on "F(X)" where F is a procedure, since a procedure cannot label a record.
func (l *lowerer) refuseForeignCall(n *phrase.Record) {
	label, ok := n.Label.(*phrase.Variable)
	if !ok {
		return
	}
	d, declared := l.lookUp(label.Name)
	if d.IsProcedure || !declared && !l.isFragment && l.library.Value(label.Name) != "" {
		l.fail(n, words.New("oz.not-a-call", l.quote(n)), l.callHint(n))
	}
}

// patternHint explains a phrase that is not a pattern. For example, [0 -1] holds a subtraction.
func (l *lowerer) patternHint(n phrase.Phrase) words.Message {
	if sum, ok := n.(*phrase.Chain); ok && sum.Operators[0].Is("-") {
		minus, left, right := sum.Operators[0], sum.Operands[0], sum.Operands[1]
		_, isConstant := right.(*phrase.Constant)
		if isConstant && left.Where().Outer.End < minus.Start && minus.End == right.Where().Outer.Start {
			return words.New("parse.subtraction", l.quote(n), l.quote(right))
		}
	}
	return words.New("oz.patterns")
}

func (l *lowerer) failCommas(n *phrase.Chain) {
	hint := words.New("oz.commas")
	if l.inMethod() && len(n.Operands) == 2 && canBeClass(n.Operands[0]) {
		hint = words.New("oz.commas-in-method")
	}
	scan.Fail(l.source, n.Operators[0].Span, words.New("oz.comma"), hint)
}

// refuseEquationAsTest fails on "if X = 1", whose value cannot be true or false.
func (l *lowerer) refuseEquationAsTest(n phrase.Phrase) {
	equation, ok := n.(*phrase.Chain)
	if !ok || equation.Level != phrase.Unifying {
		return
	}
	for _, side := range equation.Operands {
		if isNeverBoolean(side) {
			scan.Fail(l.source, equation.Operators[0].Span, words.New("oz.equation-as-test"), words.New("oz.compare"))
		}
	}
}

// isNeverBoolean reports whether the form of a phrase shows that its value is neither true nor false.
func isNeverBoolean(n phrase.Phrase) bool {
	switch n := n.(type) {
	case *phrase.Constant:
		return n.Value != ast.Atom("true") && n.Value != ast.Atom("false")
	case *phrase.Chain:
		if n.Level == phrase.Disjoining || n.Level == phrase.Conjoining {
			return isNeverBoolean(n.Operands[0])
		}
		return n.Level == phrase.Adding || n.Level == phrase.Multiplying
	case *phrase.Text, *phrase.List, *phrase.Record:
		return true
	}
	return false
}

// refuseLowerCase fails on the declaration "x = 1", which declares nothing and cannot succeed.
func (l *lowerer) refuseLowerCase(n *phrase.Chain) {
	name, isAtom := phrase.AtomOf(n.Operands[0])
	_, equalsAtom := phrase.AtomOf(n.Operands[1])
	_, equalsProcedure := n.Operands[1].(*phrase.Procedure)
	if isAtom && name != "nil" && !equalsAtom && (equalsProcedure || isNeverBoolean(n.Operands[1])) {
		l.fail(n.Operands[0], words.New("oz.atom-declared", l.quote(n.Operands[0])), lex.CapitalHint)
	}
}
