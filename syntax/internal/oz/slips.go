package oz

import (
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// This file reports the phrases that parse, but can mean nothing where they stand.

// quote returns the start of a phrase's text, for a message.
func (l *lowerer) quote(n phrase) string {
	line, _, goesOn := strings.Cut(diag.Elide(l.source.Slice(n.where().span), 40), "\n")
	if goesOn {
		return strings.TrimSpace(line) + " …"
	}
	return line
}

// needNoValue fails if a statement stands where an expression is needed.
func (l *lowerer) needNoValue(n phrase, at position, hint words.Message) {
	if !at.yields() {
		return
	}
	if hint.IsZero() && at == result && l.routine == "fun" {
		hint = words.New("oz.function-value")
	}
	l.fail(n, words.New("oz.no-value", l.quote(n)), hint)
}

// needValue fails if an expression stands where a statement is needed.
func (l *lowerer) needValue(n phrase, at position) {
	if at.yields() {
		return
	}
	if joined, ok := n.(*chain); ok && !isSimple(joined.operands[0]) {
		operator := joined.operators[0]
		if l.source.LineOf(operator.Start) != l.source.LineOf(joined.operands[0].where().outer.End) {
			scan.Fail(l.source, operator.Span, words.New("oz.joins-lines", operator.Text), words.New("oz.comment"))
		}
	}
	l.fail(n, words.New("oz.unused", l.quote(n)), l.whyUnused(n, at))
}

// noteDefinition records the undeclared names that a statement binds. The writer may have meant it as a declaration and
// left out the "in".
func (l *lowerer) noteDefinition(n phrase) {
	if _, isNested := n.(*body); isNested { // the statements of a nested body are noted when it is lowered
		return
	}
	for _, d := range declaredBy([]phrase{n}) {
		if _, declared := l.lookUp(d.name); !declared {
			l.defined = append(l.defined, d)
		}
	}
}

func (l *lowerer) whyUnused(n phrase, at position) words.Message {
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
func (l *lowerer) misreadHint(n phrase, at position) words.Message {
	switch n := n.(type) {
	case *variable:
		d, declared := l.lookUp(n.name)
		if d.isProcedure || !declared && IsPredefined(n.name) && scan.WrongCase(n.name, keywords).IsZero() {
			return words.New("suboz.call-as", "{"+l.quote(n)+" ...}")
		}
		if hint := scan.WrongCase(n.name, keywords); !declared && !hint.IsZero() {
			return hint
		}
		if !declared {
			return words.New("oz.missing-in")
		}
	case *record:
		if n.label.where().span != (ast.Span{}) {
			return l.callHint(n)
		}
	case *procedure, *class:
		return words.New("oz.name-it")
	case *chain:
		if n.operators[0].Is("==") {
			return words.New("oz.bind")
		}
	case *constant:
		return misreadAtom(n, at)
	}
	return scan.NoHint
}

func misreadAtom(n *constant, at position) words.Message {
	atom, isAtom := atomOf(n)
	keyword := diag.Nearest(atom, syntaxKeywords)
	switch {
	case !isAtom || atom == "nil":
	case atom == "set":
		return words.New("oz.set")
	case atom == "return":
		return words.New("oz.return")
	case len(atom) > 3 && keyword != "":
		return words.New("parse.slip", atom, keyword)
	case at == declaring:
		return capitalHint
	}
	return scan.NoHint
}

// callHint rewrites the record f(X Y) as the call {F X Y} that the writer may have meant.
func (l *lowerer) callHint(n *record) words.Message {
	parts := []string{l.quote(n.label)}
	if _, isAtom := atomOf(n.label); isAtom && parts[0][0] >= 'a' && parts[0][0] <= 'z' {
		parts[0] = strings.ToUpper(parts[0][:1]) + parts[0][1:]
	}
	for _, f := range n.fields {
		arg := l.quote(f.value)
		if _, isChain := f.value.(*chain); isChain { // a comma is read as an operator
			arg = strings.NewReplacer(", ", " ", ",", " ").Replace(arg)
		}
		parts = append(parts, arg)
	}
	return words.New("suboz.call-as", "{"+diag.Elide(strings.Join(parts, " "), 60)+"}")
}

// refuseForeignCall fails on "F(X)" where F is a procedure, since a procedure cannot label a record.
func (l *lowerer) refuseForeignCall(n *record) {
	label, ok := n.label.(*variable)
	if !ok {
		return
	}
	d, declared := l.lookUp(label.name)
	if d.isProcedure || !declared && !l.isFragment && l.library.value(label.name) != "" {
		l.fail(n, words.New("oz.not-a-call", l.quote(n)), l.callHint(n))
	}
}

// patternHint explains a phrase that is not a pattern. For example, [0 -1] holds a subtraction.
func (l *lowerer) patternHint(n phrase) words.Message {
	if sum, ok := n.(*chain); ok && sum.operators[0].Is("-") {
		minus, left, right := sum.operators[0], sum.operands[0], sum.operands[1]
		_, isConstant := right.(*constant)
		if isConstant && left.where().outer.End < minus.Start && minus.End == right.where().outer.Start {
			return words.New("parse.subtraction", l.quote(n), l.quote(right))
		}
	}
	return words.New("oz.patterns")
}

func (l *lowerer) failCommas(n *chain) {
	hint := words.New("oz.commas")
	if l.inMethod() && len(n.operands) == 2 && canBeClass(n.operands[0]) {
		hint = words.New("oz.commas-in-method")
	}
	scan.Fail(l.source, n.operators[0].Span, words.New("oz.comma"), hint)
}

// refuseEquationAsTest fails on "if X = 1", whose value cannot be true or false.
func (l *lowerer) refuseEquationAsTest(n phrase) {
	equation, ok := n.(*chain)
	if !ok || equation.level != unifying {
		return
	}
	for _, side := range equation.operands {
		if isNeverBoolean(side) {
			scan.Fail(l.source, equation.operators[0].Span, words.New("oz.equation-as-test"), words.New("oz.compare"))
		}
	}
}

// isNeverBoolean reports whether the form of a phrase shows that its value is neither true nor false.
func isNeverBoolean(n phrase) bool {
	switch n := n.(type) {
	case *constant:
		return n.value != ast.Atom("true") && n.value != ast.Atom("false")
	case *chain:
		if n.level == disjoining || n.level == conjoining {
			return isNeverBoolean(n.operands[0])
		}
		return n.level == adding || n.level == multiplying
	case *text, *list, *record:
		return true
	}
	return false
}

// refuseLowerCase fails on the declaration "x = 1", which declares nothing and cannot succeed.
func (l *lowerer) refuseLowerCase(n *chain) {
	name, isAtom := atomOf(n.operands[0])
	_, equalsAtom := atomOf(n.operands[1])
	_, equalsProcedure := n.operands[1].(*procedure)
	if isAtom && name != "nil" && !equalsAtom && (equalsProcedure || isNeverBoolean(n.operands[1])) {
		l.fail(n.operands[0], words.New("oz.atom-declared", l.quote(n.operands[0])), capitalHint)
	}
}
