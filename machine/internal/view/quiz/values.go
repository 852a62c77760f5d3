package quiz

import (
	"maps"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// An evaluation is an expression, or a command of LIS, that is about to start.
type evaluation struct {
	moment
	// shown lists the variables of the state that is asked for. It is nil if a value is asked for.
	shown []string
	// hidden holds the outer variables that have the names of those that are read, and siblings the variables that are
	// being declared together with this expression's own.
	hidden, siblings map[string]value
	// isCircular means that a command gives a variable a new value that is computed from its old value.
	isCircular bool
}

func askValue(m moment) *draft {
	c := m.starts
	if c == nil || m.isBook() || ast.IsInvented(c.Node) || c.Reduce == state.DoBranch {
		return nil
	}
	r := m.reader(reading{})
	if !isData(r.evaluate(c)) {
		return nil
	}
	e := evaluation{moment: m, hidden: map[string]value{}}
	d := &draft{kind: kindValue, at: c.Node, ask: say("quiz.ask-value", code(m.quote(c.Node))), rule: "quiz.rule-name"}
	names := r.read
	if c.Reduce == state.DoAssign && len(r.written) > 0 || c.Enter == state.DoSwap {
		e.shown = e.affected(r)
		e.isCircular = c.Name != nil && slices.Contains(r.read, c.Name.Text) &&
			!store.Same(r.valueOf(c.Name.Text), lookUp(m.Env(), c.Name.Text))
		names = sortedSet(slices.Concat(names, e.shown))
		d.kind, d.ask, d.rule = kindCommand, say("quiz.ask-command", code(m.quote(c.Node))), "quiz.rule-command"
	}
	if c.Enter == state.DoSwap {
		d.rule = "quiz.rule-swap"
	} else if len(r.working) > 0 {
		d.rule, d.working = "quiz.rule-working", []any{codes(r.working[max(len(r.working)-mostAsked, 0):])}
	}
	e.giveNames(d, names)
	d.situation, d.right = e, e.read(reading{})
	depth := m.Depth()
	d.isOpen = func() bool {
		isAgain := m.Mode() == state.Evaluating && m.Control() == c
		return m.Depth() > depth && !isAgain && spanOf(c.Node).Contains(spanOf(m.Focus()))
	}
	return d
}

// affected lists the variables that a command assigns, the one that it copies, and those that hold the same object.
func (e evaluation) affected(r *reader) []string {
	names := slices.Collect(maps.Keys(r.written))
	if c := e.starts; c.Reduce == state.DoAssign {
		if c.Operands[0].IsName() {
			names = append(names, c.Operands[0].Name.Text)
		}
		names = append(names, e.holders(lookUp(e.Env(), c.Name.Text))...)
	}
	return sortedSet(names)
}

// holders lists the variables that have been given one and the same object.
func (m moment) holders(object value) (names []string) {
	for _, b := range m.declared(m.Env()) {
		if object.Kind() == store.KindCompound && b.Place().Value == object {
			names = append(names, b.Name())
		}
	}
	return names
}

// giveNames tells the values of some names, and finds the other variables that those names could be taken for.
func (e *evaluation) giveNames(d *draft, names []string) {
	var bindings []string
	for _, name := range names {
		env, slot := e.Env().Find(name)
		if env == nil || env.Slots[slot].Value.IsNone() {
			continue
		}
		v := env.Slots[slot].Value
		if outer := lookUp(env.Parent, name); isData(outer) && e.show(outer) != e.show(v) {
			e.hidden[name] = outer.Deref()
			d.give(say("quiz.declared-twice", code(e.binding(name, outer)), code(e.binding(name, v))))
		} else {
			bindings = append(bindings, e.binding(name, v))
		}
	}
	declaration := e.findSiblings()
	switch {
	case declaration != nil && slices.ContainsFunc(names, func(n string) bool { _, ok := e.siblings[n]; return ok }):
		d.context, d.rule, d.working = []ast.Span{spanOf(declaration)}, "quiz.rule-together", nil
		for _, name := range e.FreeNames(declaration) {
			if v := lookUp(e.Env(), name); isData(v) && !slices.Contains(names, name) {
				bindings = append(bindings, e.binding(name, v))
			}
		}
		if n, ok := declaration.(*ast.Iterate); ok {
			bindings = nil
			for _, name := range sortedSet(slices.Concat(n.Scope.Names, names)) {
				bindings = append(bindings, e.binding(name, lookUp(e.Env(), name)))
			}
		}
		if bindings != nil {
			d.give(say("quiz.before-these", codes(bindings)))
		}
		d.ask = say("quiz.ask-value-at", code(e.quote(d.at)), e.Program().Shown.Place(spanOf(d.at).Start).String())
	case bindings != nil:
		d.give(say("quiz.now", codes(bindings)))
	}
	if c := e.starts; c.Reduce == state.DoAssign {
		if holders := e.holders(lookUp(e.Env(), c.Name.Text)); len(holders) > 1 {
			d.give(say("quiz.one-from-other", codes(holders)))
		}
	}
}

// findSiblings returns the declaration of several names at once that the expression is a part of, or nil.
func (e *evaluation) findSiblings() ast.Node {
	const nearest = 3
	e.siblings = map[string]value{}
	for skip := range nearest {
		f, held := e.Peek(skip)
		if f == nil || f.Role != state.Gathering || f.Env != e.Env() {
			return nil
		}
		var names []string
		switch n := f.Code.Node.(type) {
		case *ast.Let:
			names = n.Scope.Names
		case *ast.Iterate:
			names = when(f.Code.Reduce == state.DoIterateRebind, n.Scope.Names)
		case *ast.Both:
			for _, declared := range held {
				if env, ok := declared.AsEnv(); ok {
					for slot, name := range env.Scope.Names {
						e.siblings[name] = env.Slots[slot].Value
					}
				}
			}
			return n
		}
		for i, v := range held[:min(len(held), len(names))] {
			e.siblings[names[i]] = v
		}
		if names != nil {
			return f.Code.Node
		}
	}
	return nil
}

func (e evaluation) under(m mistake) answer { return e.read(reading{mistake: m}) }

// read predicts the value, or the state, that a reading gives.
func (e evaluation) read(how reading) answer {
	r := e.reader(how)
	v := r.evaluate(e.starts)
	if !isData(v) {
		return answer{}
	} else if e.shown == nil {
		return code(e.show(v))
	}
	var items []words.Message
	for _, name := range e.shown {
		if v := r.valueOf(name); v.IsNone() {
			items = append(items, say("quiz.is-undefined", code(name)))
		} else {
			items = append(items, code(e.binding(name, v)))
		}
	}
	return commas(items)
}

// mistaking predicts what follows if some operations are taken for another.
func (e evaluation) mistaking(other ast.Op, ops ...ast.Op) answer {
	return e.read(reading{operate: func(op ast.Op, args []value) value {
		if !slices.Contains(ops, op) {
			return store.None
		}
		if other == ast.DivideExactly {
			return compute(other, ast.Numbers, args...)
		}
		return compute(other, ast.Integers, args...)
	}})
}

// copying predicts what follows if the command x := y also does something to y.
func (e evaluation) copying(source func(old value) value) answer {
	return e.read(reading{assign: func(r *reader, c *state.Code, old value) {
		if from := c.Operands[0]; from.IsName() && from.Name.Text != c.Name.Text {
			r.written[from.Name.Text] = source(old)
		}
	}})
}
