package quiz

import (
	"slices"
	"strings"

	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A reading is a way of understanding an expression or a command. The zero reading is the right one.
type reading struct {
	// names holds values that replace those in the environment.
	names map[string]value
	// operate, if set, may replace the result of an operation. It returns None to leave the result as it is.
	operate func(op ast.Op, args []value) value
	// assign, if set, is called after each assignment, with the value that the variable had.
	assign  func(r *reader, c *state.Code, old value)
	mistake mistake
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
	return record.AsValue()
}

// change carries out x++, x-- or a swap.
func (r *reader) change(c *state.Code) value {
	if n, ok := c.Node.(*ast.Swap); ok {
		left, right := r.get(n.Left), r.get(n.Right)
		if left.IsNone() || right.IsNone() || left.Kind() != right.Kind() {
			return store.None
		}
		if r.written[n.Left.Text], r.written[n.Right.Text] = right, left; r.mistake == swapsInTurn {
			r.written[n.Right.Text] = right
		}
		return store.OK
	}
	old := r.get(c.Name)
	v := compute(ast.Add, ast.Integers, old, store.Int(int64(c.Node.(*ast.Increment).By)))
	if r.written[c.Name.Text] = v; r.mistake == onlyYields {
		r.written[c.Name.Text] = old
	}
	if r.mistake == yieldsOld {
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

// hasOnlyBetween reports whether c is an arithmetic operation whose operands have only the operator, spaces and some
// parentheses between them.
func (r *reader) hasOnlyBetween(c *state.Code, parentheses string) bool {
	if c.Primitive == nil || c.Op > ast.Modulo || len(c.Operands) != 2 {
		return false
	}
	left, right := c.Operands[0].Span(), c.Operands[1].Span()
	before, after, isInfix := strings.Cut(r.Program().Shown.Text[left.End:max(left.End, right.Start)], c.Primitive.Name)
	return isInfix && strings.Join(strings.Fields(before+after), "") == parentheses
}

// regrouped evaluates three operands that the reading groups in the wrong way.
func (r *reader) regrouped(c *state.Code) (value, bool) {
	switch {
	case (r.mistake == leftToRight && r.hasOnlyBetween(c, "") ||
		r.mistake == dropsParentheses && r.hasOnlyBetween(c, "(")) && r.hasOnlyBetween(c.Operands[1], ""):
		left, right := c.Operands[0], c.Operands[1]
		first := r.apply(c.Primitive, r.evaluate(left), r.evaluate(right.Operands[0]))
		return r.apply(right.Primitive, first, r.evaluate(right.Operands[1])), true
	case r.mistake == groupsRight && r.hasOnlyBetween(c, "") && r.hasOnlyBetween(c.Operands[0], "") &&
		(c.Operands[0].Op <= ast.Subtract) == (c.Op <= ast.Subtract):
		left, right := c.Operands[0], c.Operands[1]
		first := r.evaluate(left.Operands[0])
		rest := r.apply(c.Primitive, r.evaluate(left.Operands[1]), r.evaluate(right))
		return r.apply(left.Primitive, first, rest), true
	}
	return store.None, false
}
