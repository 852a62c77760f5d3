package kernel

import (
	"slices"

	"paso/syntax/ast"
)

// match translates a case. With no else, it raises the error that the case would.
func (t *translator) match(n *ast.Match, result *identifier) {
	subject := t.operand(n.Subject)
	if n.Else == nil {
		t.arms(subject, n.Arms, result, t.body(func() { t.raiseNoElse(subject) }))
	} else {
		t.arms(subject, n.Arms, result, t.bodyOf(n.Else, result))
	}
}

// arms nests each arm in the else of the arm before it.
//
//	case X of p then s1 [] q then s2 else s3 end ⟹ case X of p then s1 else case X of q then s2 else s3 end end
func (t *translator) arms(subject *identifier, arms []*ast.Arm, result *identifier, otherwise *sequence) {
	for _, arm := range slices.Backward(arms[1:]) {
		leave := t.enter(arm.Pattern)
		otherwise = t.body(func() { t.arm(subject, arm, result, otherwise) })
		leave()
	}
	t.arm(subject, arms[0], result, otherwise)
}

// arm nests the tests of a pattern, then the guard, and then the body. Each test has otherwise as its else. If that
// would repeat a long text, the text becomes a procedure.
//
//	case X of f(a) then s1 else s2 end ⟹
//	Else=proc {$} s2 end case X of f(1:U) then case U of a then s1 else {Else} end else {Else} end
func (t *translator) arm(subject *identifier, arm *ast.Arm, result *identifier, otherwise *sequence) {
	m := matcher{translator: t, failure: t.skip(), bound: map[*identifier]bool{}}
	tests := t.within(&sequence{head: t.out.head}, func() {
		m.pattern(arm.Pattern, subject)
		if arm.Guard != nil {
			m.guard(arm)
		}
		t.translate(arm.Body, result)
	})
	if m.tests > 1 && !otherwise.isShort() {
		name := t.fresh("Else")
		t.addProcedure(name, nil, otherwise)
		otherwise = t.within(newBody(otherwise.origin), func() { t.line("{%}", name) })
	}
	*m.failure = *otherwise
	t.out.statements = append(t.out.statements, tests.statements...)
}

// A matcher writes the tests of one arm. Each test moves the output into its then.
type matcher struct {
	*translator
	// failure is the else that all the tests share, and tests counts them.
	failure *sequence
	tests   int
	// bound holds the pattern's identifiers that are declared so far. A second occurrence is a test of equality.
	bound map[*identifier]bool
	// pending holds the parts that are yet to be matched, with the next part last.
	pending []subpattern
}

type subpattern struct {
	pattern ast.Node
	subject *identifier
}

// pattern matches the parts of a pattern from left to right, each before the parts inside it.
func (m *matcher) pattern(whole ast.Node, subject *identifier) {
	m.pending = []subpattern{{whole, subject}}
	for len(m.pending) > 0 {
		last := len(m.pending) - 1
		next := m.pending[last]
		m.pending = m.pending[:last]
		leave := func() {}
		if next.pattern != whole { // the outermost test stands for the case itself
			leave = m.enter(next.pattern)
		}
		m.part(next.pattern, next.subject)
		leave()
		slices.Reverse(m.pending[last:])
	}
}

func (m *matcher) part(pattern ast.Node, subject *identifier) {
	switch n := pattern.(type) {
	case *ast.Fresh:
	case *ast.Name:
		if id := m.claim(n); id != nil {
			m.openLocal(id)
			m.line("%=%", id, subject)
		} else {
			m.requireEqual(subject, m.use(n))
		}
	case *ast.Pinned:
		m.requireEqual(subject, m.use(n.Name))
	case *ast.Chars:
		m.requireEqual(subject, m.operand(n))
	case *ast.Literal:
		m.requireMatch(subject, constant(n.Value))
	case *ast.Equation:
		m.pending = append(m.pending, subpattern{n.Left, subject}, subpattern{n.Right, subject})
	default:
		if s := shapeOf(n); s.isFixed() {
			m.fixedRecord(s, subject)
		} else {
			m.computedRecord(s, subject)
		}
	}
}

// claim returns the identifier of a pattern that is the first occurrence of a name, for the caller to declare.
// For any other pattern it returns nil.
func (m *matcher) claim(pattern ast.Node) *identifier {
	name, ok := pattern.(*ast.Name)
	if !ok || m.bound[m.use(name)] {
		return nil
	}
	m.bound[m.use(name)] = true
	return m.use(name)
}

// field returns an identifier for a field, for the caller to declare, and leaves the rest of the field's pattern
// pending.
func (m *matcher) field(pattern ast.Node) *identifier {
	if id := m.claim(pattern); id != nil {
		return id
	}
	var id *identifier
	if both, ok := pattern.(*ast.Equation); ok {
		if id = m.claim(both.Left); id != nil {
			pattern = both.Right
		} else if id = m.claim(both.Right); id != nil {
			pattern = both.Left
		}
	}
	if id == nil {
		id = &identifier{stem: valueStem}
	}
	m.pending = append(m.pending, subpattern{pattern, id})
	return id
}

func (m *matcher) fixedRecord(s shape, subject *identifier) {
	fields := make([]word, len(s.fields))
	for i, field := range s.fields {
		fields[i] = declaration{m.field(field)}
	}
	m.requireMatch(subject, s.with(fields))
}

// computedRecord asks the library about a record whose pattern is open, or has a label or a feature that is not a
// constant.
func (m *matcher) computedRecord(s shape, subject *identifier) {
	m.require(m.libraryResult(testStem, "IsRecord", subject))
	label := m.libraryResult(valueStem, "Label", subject)
	m.requireEqual(label, m.operand(s.label))
	if !s.isOpen {
		m.requireMatch(m.libraryResult(valueStem, "Width", subject), integer(len(s.fields)))
	}
	features, fields := make([]*identifier, len(s.fields)), make([]*identifier, len(s.fields))
	for i, feature := range s.features {
		features[i], fields[i] = m.operand(feature), m.field(s.fields[i])
		m.require(m.libraryResult(testStem, "HasFeature", subject, features[i]))
	}
	m.openLocal(fields...)
	for i, field := range fields {
		m.line("%=%.%", field, subject, features[i])
	}
}

// guard declares the names that a guard introduces, and then tests the guard.
func (m *matcher) guard(arm *ast.Arm) {
	defer m.enter(arm.Guard)()
	m.openLocal(slices.DeleteFunc(m.variablesOf(&arm.Scope), func(id *identifier) bool { return m.bound[id] })...)
	m.require(m.operandNamed(testStem, arm.Guard))
}

func (m *matcher) require(test *identifier) {
	m.openIf(test, m.failure)
	m.tests++
}

func (m *matcher) requireEqual(subject, other *identifier) {
	m.require(m.named(testStem, "(%==%)", subject, other))
}

func (m *matcher) requireMatch(subject *identifier, pattern word) {
	m.openCase(subject, pattern, m.failure)
	m.tests++
}
