package quiz

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view/book"
	"paso/syntax/ast"
)

// The state of the book's machine is written as in its rules: E is the environment of the top pair, S the stack under
// that pair, and σ the store. Each statement that is asked about has a situation of its own.
type (
	// A declaration is "local X in body end". fresh maps its identifiers to new variables, and reused maps those that E
	// has already to their old variables.
	declaration struct {
		body          string
		fresh, reused []string
		// made lists the variables of fresh, and lacking those of them whose identifiers E does not have.
		made, lacking []string
		// hasOthers means that E has an identifier besides these.
		hasOthers bool
	}
	// A binding is X=…, where X is free. What X gets is written with the store's variables, or with the identifiers.
	binding struct{ identifier, variable, term, written string }
	// A selection is a case whose subject matches. fields maps the pattern's identifiers to the subject's variables.
	selection struct {
		declaration
		fields []string
	}
	// A spawn is "thread body end".
	spawn struct {
		body string
		// hasOthers means that E is not empty, and hasRest that S is not.
		hasOthers, hasRest bool
	}
	// A protection is "try body catch … end".
	protection struct{ body, handler string }
	// A throw is "raise X end", with some pairs between it and the handler. caught is what the handler adds to its
	// environment.
	throw struct {
		between         []string
		handler, caught string
		// hasRest means that there are pairs under the handler.
		hasRest bool
	}
)

func askState(m moment) *draft {
	c := m.starts
	if !m.isBook() || c == nil {
		return nil
	}
	d := &draft{kind: kindState, at: c.Node, ask: say("quiz.ask-state")}
	top, env, under := m.quote(c.Node), "E", []string{"S"}
	var identifiers []string
	switch n := c.Node.(type) {
	case *ast.Local:
		s := m.declaring(n.Scope.Names, c.Parts[0])
		top, identifiers = "local "+strings.Join(n.Scope.Names, " ")+" in "+s.body+" end", n.Scope.Names
		d.situation, d.rule = s, "quiz.rule-local"
		d.right = next(grown(s.made), pair(s.body, extended("E", s.fresh)), "S")
	case *ast.Match:
		identifiers = m.selecting(d)
		top = "case " + m.quote(n.Subject) + " of " + m.quote(n.Arms[0].Pattern) + " then " + m.statement(c.Parts[0]) +
			" else " + m.statement(c.Parts[1]) + " end"
	case *ast.Spawn:
		s := spawn{m.statement(c.Parts[0]), m.otherThan(nil) != "", m.StackDepth() > 1}
		top, d.situation, d.rule = "thread "+s.body+" end", s, "quiz.rule-thread"
		d.right = say("quiz.two-stacks", code("S"), code(pair(s.body, "E")))
	case *ast.Try:
		catch := state.StackPair{Kind: state.CatchPair, Code: c}
		s := protection{m.statement(c.Next), book.Statement(m.Observer, catch)}
		top, d.situation, d.rule = "try "+s.body+" "+s.handler, s, "quiz.rule-try"
		d.right = next("σ", pair(s.body, "E"), pair(s.handler, "E"), "S")
	case *ast.Raise:
		identifiers, env, under = m.FreeNames(n), "E1", m.throwing(d)
	default:
		identifiers = m.bindingOf(d)
	}
	if d.situation == nil || len(identifiers) > mostOptions {
		return nil
	}
	d.given = slices.Insert(d.given, 0, say("quiz.state", next("σ", append([]string{pair(top, env)}, under...)...)))
	var entries []string
	if c.Enter == state.DoLocal || c.Enter == state.DoSpawn {
		identifiers = append(slices.Clip(identifiers), m.otherThan(identifiers))
	}
	for _, entry := range m.environment() {
		if slices.Contains(identifiers, entry.Identifier) {
			entries = append(entries, entry.Identifier+"→"+entry.Variable)
		}
	}
	if entries != nil {
		d.given = slices.Insert(d.given, 1, say("quiz.environment-has", code(env), codes(entries)))
	}
	return d
}

// environment returns the entries of the top pair's environment.
func (m moment) environment() []book.Entry {
	return book.Of(m.Observer).Pairs(m.ThreadNumber(), 0, 1)[0].Env.Entries
}

// otherThan returns an identifier of the environment that is not among some others, or "".
func (m moment) otherThan(identifiers []string) string {
	for _, entry := range m.environment() {
		if !slices.Contains(identifiers, entry.Identifier) {
			return entry.Identifier
		}
	}
	return ""
}

func (m moment) statement(c *state.Code) string {
	return book.Statement(m.Observer, state.StackPair{Code: c})
}

func pair(statement, env string) string { return "(" + statement + ", " + env + ")" }

func extended(env string, entries []string) string {
	return env + when(len(entries) > 0, "+{"+strings.Join(entries, ", ")+"}")
}

func grown(variables []string) string {
	return "σ" + when(len(variables) > 0, " ∪ {"+strings.Join(variables, ", ")+"}")
}

// next writes a state: its stack, top first, and then its store.
func next(store string, stack ...string) answer {
	return code(strings.Join(stack, " · ") + ", " + store)
}

// declaring returns the declaration of some identifiers.
func (m moment) declaring(identifiers []string, body *state.Code) declaration {
	s := declaration{body: m.statement(body), hasOthers: m.otherThan(identifiers) != ""}
	for _, identifier := range identifiers[:min(len(identifiers), mostOptions+1)] {
		variable := m.NameOf(named(m.newVariable(identifier)))
		s.fresh, s.made = append(s.fresh, identifier+"→"+variable), append(s.made, variable)
		for _, entry := range m.environment() {
			if entry.Identifier == identifier {
				variable = entry.Variable
			}
		}
		if s.reused = append(s.reused, identifier+"→"+variable); slices.Contains(s.made, variable) {
			s.lacking = append(s.lacking, variable)
		}
	}
	return s
}

// term writes a value as the store does, down to its variables.
func (m moment) term(v value) string {
	style := m.Style
	style.Deref = func(v value) value {
		if named(v) != nil {
			return v
		}
		return v.Deref()
	}
	return style.Brief(v, valueWidth)
}

// selecting drafts the question about a case whose subject matches, and returns the subject's identifier.
func (m moment) selecting(d *draft) []string {
	arm := m.starts.Arms[0]
	if m.applies == nil || named(m.args[0]) == nil || arm.Pattern.HasVariables || !isData(m.args[0]) {
		return nil
	}
	subject, tests := m.args[0].Deref(), arm.Pattern.Tests
	shape, size := subject.Parts()
	if !tests[0].Passes(subject) || len(tests) == 1 || len(tests) > 1+mostAsked {
		return nil
	}
	var s selection
	var identifiers []string
	for _, test := range tests[1:] {
		identifier, x := test.Node.(*ast.Name).Text, named(subject.Part(shape.Position(test.Feature, size)).Value)
		isTaken := func(entry book.Entry) bool { return entry.Identifier == identifier }
		if x == nil || slices.ContainsFunc(m.environment(), isTaken) {
			return nil
		}
		identifiers, s.fields = append(identifiers, identifier), append(s.fields, identifier+"→"+m.NameOf(x))
	}
	s.declaration = m.declaring(identifiers, m.starts.Parts[0])
	d.give(say("quiz.store-has", code(m.term(m.args[0])+" = "+m.term(subject))))
	d.situation, d.right, d.rule = s, next("σ", pair(s.body, extended("E", s.fields)), "S"), "quiz.rule-case"
	return m.FreeNames(m.starts.Operands[0].Node)
}

// bindingOf drafts the question about binding a free variable to a record, and returns the statement's identifiers.
func (m moment) bindingOf(d *draft) []string {
	c := m.starts
	left, right := c.Sides()
	if left == nil || !left.IsName() {
		return nil
	}
	x := named(left.ValueIn(m.Env()))
	_, args := m.operation(right)
	if x == nil || right.Reduce != state.DoRecord || len(args) == 0 || !right.Repeated.IsNone() {
		return nil
	}
	if _, isFree := x.Class(); !isFree || x.Aliases() > 1 || x.Demand().ReadOnly {
		return nil
	}
	for waiter := x.Demand().Waiters; waiter != nil; waiter = waiter.Older {
		if waiter.View != nil { // the step would bind that read-only view too
			return nil
		}
	}
	fields := make([]value, len(args))
	for i, arg := range args {
		if fields[right.Positions[i]] = arg; right.Operands[i].IsName() && named(arg) == nil {
			return nil
		}
	}
	record, byIdentifier := m.newRecord(right.Shape, fields), m
	byIdentifier.Observer = new(*m.Observer)
	byIdentifier.Style.NameOf = func(field *store.Variable) string {
		return right.Operands[slices.Index(args, field.AsValue())].Name.Text
	}
	s := binding{left.Name.Text, m.NameOf(x), m.term(record), byIdentifier.term(record)}
	d.give(say("quiz.is-free", code(s.variable)))
	d.situation, d.right, d.rule = s, next(grown([]string{s.variable + " = " + s.term}), "S"), "quiz.rule-record"
	return m.FreeNames(c.Node)
}

// throwing drafts the question about a raise whose handler is near, and returns the stack under the raise.
func (m moment) throwing(d *draft) (under []string) {
	for p := range m.Pairs(1) {
		statement := book.Statement(m.Observer, p)
		if p.Kind == state.CatchPair && m.applies != nil && named(m.args[0]) != nil {
			caught := p.Code.Arms[0].Scope.Names[0] + "→" + m.term(m.args[0])
			s := throw{under, m.statement(p.Code.Parts[0]), caught, m.StackDepth() > len(under)+2}
			d.situation, d.right, d.rule = s, next("σ", s.handling("E2"), "S"), "quiz.rule-raise"
			return append(slices.Clip(under), pair(statement, "E2"), "S")
		} else if p.Kind != state.StatementPair || len(under) == 2 {
			break
		}
		under = append(under, pair(statement, "E"+string(rune('3'+len(under)))))
	}
	return nil
}

func (t throw) handling(env string) string { return pair(t.handler, extended(env, []string{t.caught})) }
