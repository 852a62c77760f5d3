package view

import (
	"sort"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Excerpt quotes a node of the program that c belongs to, within a width.
func Excerpt(c *state.Code, n ast.Node, width int) string {
	return notate.Quote(c.Unit.Shown, n, width)
}

// Quote quotes a code's text for a sentence.
func Quote(c *state.Code) string { return Excerpt(c, c.Node, QuotedWidth) }

// readsBetterUnreplaced reports whether an operand's text says more than its value would, as a function's name does.
func readsBetterUnreplaced(operand *state.Code, v store.Value, dialect Dialect) bool {
	if v.ModuleName() != "" {
		return true
	}
	switch v.Deref().Ref().(type) {
	case *store.Variable:
		isWrittenName := operand.IsName() && !ast.IsInvented(operand.Node)
		if isWrittenName && dialect.DescribesNameless && Declared(v).Spelling == nil {
			return true // it would be "_"
		}
	case *store.Env:
		return true
	case *store.Routine:
		return operand.Reduce != state.DoCallProcedure
	case *store.Closure, store.Builtin, *store.Cell, *store.Port, *store.Object,
		*store.Instance, *store.ObjectClass, *store.Array, *store.Dictionary, *store.Lock:
		return operand.IsName()
	}
	_, isText := operand.Node.(*ast.Chars)
	return operand.Class == state.Literal || isText || v.IsNone() && !v.IsDropped()
}

// Filling returns c with values in place of its first operands, ready for the Style to write.
func (o *Observer) Filling(c *state.Code, values []store.Value) notate.Filling {
	f := notate.Filling{Source: c.Unit.Shown, Node: c.Node}
	if len(c.Operands) > 0 {
		f.Focus = c.Operands[0].Node
	}
	f.Value = func(part ast.Node) store.Value {
		// Operands are in source order, but for an infix operator that is called as a function.
		i := sort.Search(
			len(values),
			func(i int) bool { return c.Operands[i].Span().Start >= part.Where().Shown.Start },
		)
		for _, i := range [...]int{i, 0, 1} {
			if i < len(values) && c.Operands[i].Node == part &&
				(o.EntityName(values[i]) != "" || !readsBetterUnreplaced(c.Operands[i], values[i], o.Dialect)) {
				return values[i]
			}
		}
		return store.None
	}
	return f
}

// Filled returns the text of c with values in place of its first operands.
func (o *Observer) Filled(c *state.Code, values []store.Value, width int) string {
	return o.Style.Fill(o.Filling(c, values), width)
}

// WithHole is like Filled, but shows one part as a hole. The hole is never cut to fit the width.
func (o *Observer) WithHole(c *state.Code, values []store.Value, part *state.Code, width int) string {
	f := o.Filling(c, values)
	f.Focus, f.IsHole = part.Node, true
	return o.Style.Fill(f, width)
}

// BoundBy returns the name that a definition binds, or that is the left side of an equation, or else nil.
func BoundBy(n ast.Node) *ast.Name {
	switch n := n.(type) {
	case *ast.Func:
		return n.Name
	case *ast.MakeClass:
		return n.Name
	}
	left, _ := state.SidesOf(n)
	name, _ := left.(*ast.Name)
	return name
}
