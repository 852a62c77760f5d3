package fuse

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// chooseForm says in which way, if any, the steps of c can be fused.
func chooseForm(c *code) {
	switch n := c.Node.(type) {
	case *ast.Literal:
		c.Form = state.Constant
	case *ast.Name:
		c.Form, c.Slot = state.Variable, n.Slot
		if !n.Dynamic && n.Hops == 0 {
			c.Form = state.Local
		}
	case *ast.Prim:
		choosePrimitiveForm(c)
	case *ast.Select:
		if c.Operands[1].Form == state.Constant {
			c.Form = state.Selection
		} else if c.Reduce == state.DoDot {
			c.Form = state.Indexing
		}
	case *ast.Fresh, *ast.List, *ast.Record:
		if c.Details != nil {
			intern(c.Shape)
		}
		if c.Enter == state.DoAhead {
			c.Form, c.Open = state.BuiltAhead, openRecord(c)
		} else if c.Details == nil || c.Repeated.IsNone() && c.Shape.Form != ast.Object {
			c.Form = state.Construction
		}
	case *ast.Assign:
		if n.Yield == ast.YieldOK {
			c.Form, c.Literal, c.Written = state.Assignment, store.OK, c.Operands[0]
		} else if n.Yield == ast.YieldNothing && !n.OnlyString {
			c.Form, c.Literal, c.Written = state.Assignment, store.None, c.Operands[0]
		}
	case *ast.Call:
		if c.Message != nil {
			c.Form = state.MessageCall
		} else if n.Use != ast.AsSelf {
			c.Form = state.PlainCall
		}
	case *ast.Seq, *ast.Chain:
		c.Form = state.Block
	case *ast.Each:
		if len(n.Generators) == 1 && len(c.Parts) == 1 && (n.Generators[0].List != nil || n.Generators[0].To != nil) {
			c.Form = state.Iteration
		}
	case *ast.Func:
		planFunction(c, n)
	case *ast.If:
		if len(n.Clauses) > 0 && !n.Discard {
			for clause := c; clause != nil; clause = clause.Next {
				clause.Form, clause.Else = state.Conditional, elseOf(clause, n)
			}
		}
	case *ast.Case, *ast.Match:
		c.Form, c.ArmSteps = state.Choice, planArms(c.Arms)
		c.FlatArms = flatArms(c)
	case *ast.Skip:
		c.Form, c.Literal = state.Skip, store.None
	case *ast.Local:
		c.Form = state.Declaration
	case *ast.Outcome:
		c.Form = state.NamedResult
	case *ast.Bind:
		if !n.Yields {
			c.Form = state.Aiming
		}
	}
}

// nothing stands for an else that is not written: it takes no step, and has no value.
var nothing = &code{
	Class: state.Literal, Literal: store.None,
	Fusion: state.Fusion{Form: state.Skip, Cost: state.Unfusable, FirstStepped: -1},
}

func elseOf(clause *code, n *ast.If) *code {
	switch {
	case len(clause.Parts) > 1:
		return clause.Parts[1]
	case n.Exhaustive:
		return nil
	}
	return nothing
}

// openRecord describes a record that is built ahead, if it is small and sure to be built; or else it returns nil.
func openRecord(c *code) *state.OpenRecord {
	open := &state.OpenRecord{Shape: store.ListCell, Positions: []int{0, 1}, Hole: -1}
	for i, operand := range c.Operands {
		if operand.IsLater {
			open.Hole = i
		}
	}
	switch list, isList := c.Node.(*ast.List); {
	case open.Hole < 0 || len(c.Operands) > store.MostOpen:
		return nil
	case isList && list.Tail != nil && len(list.Items) == 1:
	case isList || !c.Repeated.IsNone():
		return nil
	default:
		open.Shape, open.Positions = c.Shape, c.Positions
	}
	return open
}

func choosePrimitiveForm(c *code) {
	count := len(c.Operands)
	isFold := c.Op == ast.Add || c.Op == ast.Multiply || c.Op == ast.And || c.Op == ast.Or
	switch {
	case !c.Primitive.Accepts(count):
	case c.Op == ast.ReadCell && count == 2:
		c.Form = state.Attribute
	case c.Op == ast.WriteCell && count == 3:
		c.Form, c.Literal, c.Written = state.AttributeWrite, store.None, c.Operands[1]
	case count == 2 && (c.Op <= ast.NotEqual || isFold || c.Op == ast.DivideFloats):
		c.Form = state.SmallOperation
	case count > 2 && isFold, count == 1 && (c.Op == ast.Not || c.Op == ast.Negate):
		c.Form = state.Computation
	case c.Op == ast.ReadCell && count == 1:
		c.Form = state.CellContent
	case c.Op == ast.WriteField && count == 3:
		c.Form, c.Literal, c.Written = state.ElementWrite, store.None, c.Operands[2]
	case c.Op == ast.WriteCell && count == 2:
		c.Form, c.Literal, c.Written = state.CellWrite, store.None, c.Operands[1]
	case c.Op == ast.Unify:
		c.Form, c.Literal = state.Equation, store.None
	case c.Op == ast.Send:
		c.Form, c.Literal = state.PortSend, store.None
	}
}

// planFunction says with how many operands a function can be called in place.
func planFunction(c *code, n *ast.Func) {
	operands := len(n.Params.Names) + 1
	switch {
	case n.Body == nil:
		c.ArmSteps, c.TakesInPlace[ast.AsDeclared] = planArms(c.Arms), 2
		if len(c.Arms) > 0 {
			tests := c.Arms[0].Pattern.Tests
			c.NamesArgument = len(tests) == 1 && tests[0].Kind == state.BindsName
		}
	case n.Kind == ast.Method:
		c.Params = &n.Params
	case c.AssignsParams || operands > maxCost:
	case n.Kind == ast.Function:
		c.Params = &n.Params
		c.TakesInPlace[ast.AsDeclared], c.TakesInPlace[ast.ForValue] = uint8(operands), uint8(operands)
	default:
		c.Params = &n.Params
		c.TakesInPlace[ast.AsDeclared], c.TakesInPlace[ast.ForEffect] = uint8(operands), uint8(operands)
	}
}
