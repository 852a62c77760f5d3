package quiz

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A reading is a way of understanding an expression or a command. The zero reading is the right one.
type reading struct {
	// names holds values that replace those in the environment.
	names map[string]value
	// operate, if set, may replace the result of an operation. It returns None to leave the result as it is.
	operate func(op ast.Op, args []value) value
	// assign, if set, is called after each assignment, with the value that the variable had.
	assign func(r *reader, c *state.Code, old value)

	leftToRight, groupsRight, dropsParentheses, yieldsOld, onlyYields, swapsInTurn bool
}

// A reader evaluates on paper: it keeps what it assigns to itself.
type reader struct {
	moment
	reading
	// read lists the names that have been read, and working the operations that have been done.
	read, working []string
	written       map[string]value
}

func (m moment) reader(how reading) *reader {
	return &reader{moment: m, reading: how, written: map[string]value{}}
}

// get returns what a name now stands for, or None.
func (r *reader) get(name *ast.Name) value {
	if !slices.Contains(r.read, name.Text) {
		r.read = append(r.read, name.Text)
	}
	return r.valueOf(name.Text)
}

func (r *reader) valueOf(name string) value {
	for _, values := range []map[string]value{r.written, r.names} {
		if v, ok := values[name]; ok {
			return v
		}
	}
	return lookUp(r.Env(), name).Deref()
}

// largest is the most nodes of an expression that is asked about.
const largest = 24

// evaluate returns the value of an expression, or OK for a command. It returns None if it cannot tell.
func (r *reader) evaluate(c *state.Code) value {
	switch {
	case c.Subtree.End-c.Subtree.Start > largest:
		return store.None
	case c.Class == state.Literal:
		return c.Literal
	case c.IsName():
		return r.get(c.Name)
	case c.Enter == state.DoIncrement, c.Enter == state.DoSwap:
		return r.change(c)
	case c.Enter != state.DoEnter:
		return store.None
	}
	if v, isRegrouped := r.regrouped(c); isRegrouped {
		return v
	}
	args := make([]value, len(c.Operands))
	for i, operand := range c.Operands {
		if args[i] = r.evaluate(operand); !isData(args[i]) {
			return store.None
		}
	}
	return r.reduce(c, args)
}

func (r *reader) reduce(c *state.Code, args []value) value {
	switch isLIS := r.Program().Result == ast.ResultGlobals; {
	case c.Reduce == state.DoCompute, c.Reduce == state.DoComputeOrWait:
		v := r.apply(c.Primitive, args...)
		if !v.IsNone() {
			r.working = append(r.working, r.Filled(c, args, valueWidth)+" → "+r.show(v))
		}
		return v
	case c.Reduce == state.DoSelect, c.Reduce == state.DoDot:
		shape, size := args[0].Parts()
		if shape != nil && shape.Form == c.Node.(*ast.Select).Form && shape.Position(args[1], size) >= 0 {
			return args[0].Part(shape.Position(args[1], size)).Value.Deref()
		}
	case c.Reduce == state.DoRecord && isLIS && c.Repeated.IsNone():
		return r.newRecord(c.Shape, args)
	case c.Reduce == state.DoBranch && isLIS && len(c.Parts) == 2 && args[0].Kind() == store.KindBoolean:
		return r.evaluate(c.Parts[oneIf(args[0] == store.Bool(false))])
	case c.Reduce == state.DoAssign && isLIS:
		if c.Node.(*ast.Assign).OnlyString && args[0].Kind() != store.KindString {
			return store.None
		}
		old := r.valueOf(c.Name.Text)
		if r.written[c.Name.Text] = args[0]; r.assign != nil {
			r.assign(r, c, old)
		}
		return args[0]
	}
	return store.None
}

// newRecord returns a record that is not in the store, and whose fields are in the order of its shape.
func (m moment) newRecord(shape *store.Shape, values []value) value {
	m.past.records++
	record := store.NewRecord(store.Identity{ID: m.IDs() + m.past.records}, shape, len(values))
	own := record.Fields()
	copy(own, values)
	return value{Ref: record}
}

// change carries out x++, x-- or a swap.
func (r *reader) change(c *state.Code) value {
	if n, ok := c.Node.(*ast.Swap); ok {
		left, right := r.get(n.Left), r.get(n.Right)
		if left.IsNone() || right.IsNone() || left.Kind() != right.Kind() {
			return store.None
		}
		if r.written[n.Left.Text], r.written[n.Right.Text] = right, left; r.swapsInTurn {
			r.written[n.Right.Text] = right
		}
		return store.OK
	}
	old := r.get(c.Name)
	v := compute(ast.Add, ast.Integers, old, store.Int(int64(c.Node.(*ast.Increment).By)))
	if r.written[c.Name.Text] = v; r.onlyYields {
		r.written[c.Name.Text] = old
	}
	if r.yieldsOld {
		return old
	}
	return v
}

func (r *reader) apply(p *ast.Primitive, args ...value) value {
	isUnfit := func(v value) bool { return !isData(v) || v.Kind() == store.KindCompound }
	if p.Op > ast.Trim && p.Op != ast.DivideFloats || slices.ContainsFunc(args, isUnfit) {
		return store.None
	}
	if r.operate != nil {
		if v := r.operate(p.Op, args); !v.IsNone() {
			return v
		}
	}
	if p.Takes == ast.Entailed {
		return store.Bool(store.Same(args[0], args[1]) == (p.Op == ast.Equal))
	}
	return applied(p, args)
}

// compute applies an operation to small operands, or returns None.
func compute(op ast.Op, takes ast.Domain, args ...value) value {
	return applied(&ast.Primitive{Op: op, Takes: takes}, args)
}

func applied(p *ast.Primitive, args []value) value {
	const mostBits = 1 << 16
	limits := prim.Context{MaxIntBits: mostBits, MaxStringBytes: mostBits, Tentative: true}
	if slices.ContainsFunc(args, value.IsNone) {
		return store.None
	}
	v, refusal := limits.Apply(p, slices.Clone(args))
	if refusal != nil {
		return store.None
	}
	return v
}

// infix returns what stands between the two operands of an arithmetic operation, without the operator and the spaces.
// That is a parenthesis, or nothing. It returns "?" for any other code.
func (r *reader) infix(c *state.Code) string {
	if c.Primitive == nil || c.Op > ast.Modulo || len(c.Operands) != 2 {
		return "?"
	}
	left, right := c.Operands[0].Span(), c.Operands[1].Span()
	between := r.Program().Shown.Text[left.End:max(left.End, right.Start)]
	if rest := strings.Replace(between, c.Primitive.Name, "", 1); rest != between {
		return strings.Join(strings.Fields(rest), "")
	}
	return "?"
}

// regrouped evaluates three operands that the reading groups in the wrong way.
func (r *reader) regrouped(c *state.Code) (value, bool) {
	between := r.infix(c)
	if between == "?" {
		return store.None, false
	}
	left, right := c.Operands[0], c.Operands[1]
	switch {
	case (r.leftToRight && between == "" || r.dropsParentheses && between == "(") && r.infix(right) == "":
		first := r.apply(c.Primitive, r.evaluate(left), r.evaluate(right.Operands[0]))
		return r.apply(right.Primitive, first, r.evaluate(right.Operands[1])), true
	case r.groupsRight && between == "" && r.infix(left) == "" && (left.Op <= ast.Subtract) == (c.Op <= ast.Subtract):
		first := r.evaluate(left.Operands[0])
		rest := r.apply(c.Primitive, r.evaluate(left.Operands[1]), r.evaluate(right))
		return r.apply(left.Primitive, first, rest), true
	}
	return store.None, false
}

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
		names = slices.Compact(slices.Sorted(slices.Values(slices.Concat(names, e.shown))))
		d.kind, d.ask, d.rule = kindCommand, say("quiz.ask-command", code(m.quote(c.Node))), "quiz.rule-command"
	}
	if c.Enter == state.DoSwap {
		d.rule = "quiz.rule-swap"
	} else if len(r.working) > 0 {
		d.rule, d.working = "quiz.rule-working", []any{codes(r.working[max(len(r.working)-mostAsked, 0):])}
	}
	e.giveNames(d, names)
	d.situation, d.right = e, e.under(reading{})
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
	return slices.Compact(slices.Sorted(slices.Values(names)))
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
			for _, name := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(n.Scope.Names, names)))) {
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
				if env, ok := declared.Ref.(*store.Env); ok {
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

// under predicts the value, or the state, that a reading gives.
func (e evaluation) under(how reading) answer {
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
	return e.under(reading{operate: func(op ast.Op, args []value) value {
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
	return e.under(reading{assign: func(r *reader, c *state.Code, old value) {
		if from := c.Operands[0]; from.IsName() && from.Name.Text != c.Name.Text {
			r.written[from.Name.Text] = source(old)
		}
	}})
}

// A tuple holds the strings that Oz's # is about to put together.
type tuple []string

func askTuple(m moment) *draft {
	if !m.does(state.DoRecord) || !m.Dialect.StringsAreLists || m.isBook() || m.applies.Shape.Label != "#" {
		return nil
	}
	var texts tuple
	var quoted, bindings []string
	for i, list := range m.args {
		text := ""
		for cell, ok := list.Deref().ListCell(); ok && len(text) < valueWidth; cell, ok = list.Deref().ListCell() {
			c := cell.Fields()[0].Deref()
			if c.Ref != nil || c.N < ' ' || c.N > '~' {
				return nil
			}
			text, list = text+string(byte(c.N)), cell.Fields()[1]
		}
		if text == "" || list.Deref() != store.Nil {
			return nil
		}
		texts, quoted = append(texts, text), append(quoted, strconv.Quote(text))
		if operand := m.applies.Operands[i]; operand.IsName() {
			bindings = append(bindings, operand.Name.Text+" = "+quoted[i])
		}
	}
	return when(bindings != nil, &draft{
		kind: kindValue, situation: texts, at: m.applies.Node, given: []words.Message{say("quiz.now", codes(bindings))},
		ask: say("quiz.ask-value", code(m.quote(m.applies.Node))), right: code(strings.Join(quoted, "#")),
		rule: "quiz.rule-tuple",
	})
}

// A stage is an action of a LIS pipeline, about to act on a flow.
type stage struct {
	moment
	op   ast.Op
	text value
	// count is the flow's counter before the action.
	count int64
}

func askStage(m moment) *draft {
	f, held := m.Peek(0)
	if m.starts == nil || m.starts.Enter != state.DoEnterStage || f == nil || f.Role != state.Piping {
		return nil
	}
	flow, ok := state.PipeOf(held).Flow.Ref.(store.Flow)
	if !ok || m.starts.Primitive.Op == ast.Sleep {
		return nil
	}
	s := stage{m, m.starts.Primitive.Op, value{Ref: flow.Text}, state.PipeOf(held).Flow.N}
	d := &draft{kind: kindCommand, situation: s, at: m.starts.Node, rule: "quiz.rule-stage"}
	d.give(say("quiz.flow", s.flow(s.count, s.text)))
	d.ask, d.right = say("quiz.ask-stage", code(m.starts.Primitive.Name)), s.flow(s.count+1, s.result())
	return d
}

func (s stage) result() value {
	if s.op == ast.Print {
		return s.text
	}
	return compute(s.op, ast.Anything, s.text)
}

func (s stage) flow(count int64, text value) answer {
	return when(!text.IsNone(), code("(step="+s.show(store.Int(count))+", value="+s.show(text)+")"))
}

// trimEnds is the trim of other languages.
func trimEnds(op ast.Op, args []value) value {
	if text, ok := args[0].Ref.(*store.Text); ok && op == ast.Trim && text.Bytes < view.MaxScanned {
		return store.String(strings.TrimSpace(text.String()))
	}
	return store.None
}
