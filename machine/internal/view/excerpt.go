package view

import (
	"sort"
	"unicode/utf8"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// Excerpt writes a node of c's unit.
func Excerpt(c *code, n ast.Node, width int) string { return notate.Quote(c.Unit.Shown, n, width) }

// Quote writes a code for a sentence.
func Quote(c *code) string { return Excerpt(c, c.Node, QuotedWidth) }

// readsBetterUnreplaced reports whether an operand says more than its value would: the name of a function does.
func readsBetterUnreplaced(operand *code, v value) bool {
	if v.ModuleName() != "" {
		return true
	}
	switch v.Deref().Ref.(type) {
	case *store.Variable:
		if operand.IsName() && operand.Unit.IsDataflow() && !ast.IsInvented(operand.Node) && declared(v).Spelling == nil {
			return true // it would be "_"
		}
	case *store.Env:
		return true
	case *store.Routine:
		return operand.Reduce != state.DoCallEither
	case *store.Closure, store.Builtin, *store.Cell, *store.Port, *store.Object,
		*store.Instance, *store.ObjectClass, *store.Array, *store.Dictionary, *store.Lock:
		return operand.IsName()
	}
	_, isText := operand.Node.(*ast.Chars)
	return operand.Class == state.Literal || isText || v.IsNone() && !v.IsDropped()
}

// filling returns c with values in place of its first operands.
func filling(c *code, values []value) notate.Filling {
	f := notate.Filling{Source: c.Unit.Shown, Node: c.Node}
	if len(c.Operands) > 0 {
		f.Focus = c.Operands[0].Node
	}
	f.Value = func(part ast.Node) value {
		// Operands are in source order, but for an infix operator that is called as a function.
		i := sort.Search(len(values), func(i int) bool { return c.Operands[i].Span().Start >= part.Where().Shown.Start })
		for _, i := range [...]int{i, 0, 1} {
			if i < len(values) && c.Operands[i].Node == part && !readsBetterUnreplaced(c.Operands[i], values[i]) {
				return values[i]
			}
		}
		return store.None
	}
	return f
}

// Filled returns the text of c with values in place of its first operands.
func (o *Observer) Filled(c *code, values []value, width int) string {
	return o.Style.Fill(filling(c, values), width)
}

// WithHole is like filled, with a hole in place of one part, which stays in view.
func (o *Observer) WithHole(c *code, values []value, part *code, width int) string {
	f := filling(c, values)
	f.Focus, f.IsHole = part.Node, true
	return o.Style.Fill(f, width)
}

// restOfPipeline writes the stages that follow a part.
func (o *Observer) restOfPipeline(c, part *code, width int) string {
	f := filling(c, nil)
	f.Focus, f.IsHole, f.Consumed = part.Node, true, true
	return o.Style.Fill(f, width)
}

// around quotes a node within some words, giving it the room that the rest leaves.
func around(c *code, n ast.Node, width int, word func(quoted string) string) string {
	return word(Excerpt(c, n, width-utf8.RuneCountInString(word(""))))
}
