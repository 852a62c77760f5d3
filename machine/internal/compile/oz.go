package compile

import (
	"cmp"

	"paso/machine/internal/state"
	"paso/syntax/ast"
)

// shapeOz gives c the rules of a node that only Oz has.
func (k *Compiler) shapeOz(c *code, children []*code) {
	switch n := c.Node.(type) {
	case *ast.Blocks:
		c.Parts = children
	case *ast.Block:
		c.Enter, c.Parts, c.Details = state.DoBlock, children, &state.Details{Spellings: k.spell(&n.Scope)}
	case *ast.Spawn:
		c.Enter, c.Parts = state.DoSpawn, children
	case *ast.Outcome:
		c.Enter, c.Parts = state.DoNameResult, children
	case *ast.Bind:
		codeOf := codesOf(children)
		takes(c, []*code{codeOf[n.Target]}, state.DoBindTo).Parts = []*code{codeOf[n.Value]}
	case *ast.Chars:
		takes(c, nil, state.DoConstruct)
	case *ast.Compose:
		takes(c, children, state.DoConstruct)
		shapeAhead(c, n.Ahead)
	case *ast.Match:
		takes(c, children[:1], state.DoMatchingCase)
		c.Parts = append(k.shapeArms(c, n.Arms, children[1:]), codesOf(children[len(children)-1:])[n.Else])
		if n.Else == nil {
			c.Parts = c.Parts[:len(n.Arms)]
		}
	case *ast.Try:
		c.Enter, c.Next, c.Parts = state.DoTry, children[0], k.shapeArms(c, n.Arms, children[1:])
		c.Finally = codesOf(children[len(children)-1:])[n.Finally]
	case *ast.Raise:
		takes(c, children, state.DoRaise)
	case *ast.Lock:
		takes(c, children[:1], state.DoLock).Parts = children[1:]
	case *ast.Default:
		takes(c, children, state.DoSetDefault).Name = n.Parameter
		c.Enter = state.DoCheckDefault
	case *ast.Each:
		shapeEach(c, n, codesOf(children))
	case *ast.MakeClass:
		shapeClass(c, n, children)
	}
}

func codesOf(codes []*code) map[ast.Node]*code {
	byNode := make(map[ast.Node]*code, len(codes))
	for _, c := range codes {
		byNode[c.Node] = c
	}
	return byNode
}

// shapeAhead makes a record that is built ahead take one step, and lists the fields that are left for later.
func shapeAhead(c *code, isAhead bool) {
	if !isAhead {
		return
	}
	var gather func(whole *code)
	gather = func(whole *code) {
		for _, part := range whole.Operands {
			switch part.Node.(type) {
			case *ast.Literal, *ast.Name, *ast.Fresh, *ast.Chars:
			case *ast.Record, *ast.List, *ast.Compose:
				if part.Enter == state.DoAhead {
					c.Parts = append(c.Parts, part.Parts...)
				} else {
					gather(part)
				}
			default:
				part.IsLater, c.Parts = true, append(c.Parts, part)
			}
		}
	}
	gather(c)
	if len(c.Parts) > 0 {
		c.Enter = state.DoAhead
	}
}

// shapeArms gives c the patterns and guards of some arms, and returns their bodies.
func (k *Compiler) shapeArms(c *code, arms []*ast.Arm, children []*code) (bodies []*code) {
	c.Details = &state.Details{}
	for _, a := range arms {
		arm := &state.Arm{Node: a.Pattern, Scope: &a.Scope, Pattern: Pattern(a.Pattern)}
		if a.Guard != nil {
			arm.Guard = takes(phase(children[0]), children[:1], state.DoGuard)
			arm.Spellings, children = k.spell(&a.Scope), children[1:]
			for _, t := range arm.Pattern.Tests {
				if t.Kind == state.BindsName {
					arm.Spellings[t.Node.(*ast.Name).Slot] = nil
				}
			}
		}
		c.Arms, bodies, children = append(c.Arms, arm), append(bodies, children[0]), children[1:]
	}
	return bodies
}

func shapeEach(c *code, n *ast.Each, codeOf map[ast.Node]*code) {
	plan := &state.LoopPlan{HasUntil: n.Until != nil}
	var operands, tests, steps []*code
	operand := func(part ast.Node) int {
		if part == nil {
			return state.NoOperand
		}
		operands = append(operands, codeOf[part])
		return len(operands) - 1
	}
	for i, g := range n.Generators {
		start := state.GeneratorOperands{Next: operand(cmp.Or(g.List, g.From)), Limit: operand(g.To), Step: operand(g.By)}
		plan.Starts = append(plan.Starts, start)
		if g.While != nil {
			tests = append(tests, codeOf[g.While])
		}
		if g.Next != nil {
			steps, plan.Steps = append(steps, codeOf[g.Next]), append(plan.Steps, i)
		}
	}
	plan.Default = operand(n.Default)
	if n.While != nil {
		tests = append(tests, codeOf[n.While])
	}
	plan.Tests, c.Parts = len(tests), append(tests, codeOf[n.Body])
	if plan.HasUntil {
		c.Parts = append(c.Parts, codeOf[n.Until])
	}
	c.Parts, c.Details = append(c.Parts, steps...), &state.Details{Loop: plan}
	takes(c, operands, state.DoFor)
}

// shapeClass makes two phases. The first names the private labels.
// The second evaluates the class's parts, in source order, and makes the class of them.
func shapeClass(c *code, n *ast.MakeClass, children []*code) {
	c.Enter, c.Next = state.DoOpenClass, takes(phase(c), children, state.DoMakeClass)
	c.Next.Details = &state.Details{}
	positions := map[ast.Node]int{}
	for i, child := range children {
		positions[child.Node] = i
	}
	for _, part := range n.Parts() {
		c.Next.Positions = append(c.Next.Positions, positions[part])
	}
}

// shapeOzPrimitive makes an operation wait for its operands, and gives the operators on cells their wider meaning.
func shapeOzPrimitive(c *code) {
	if c.Reduce == state.DoCompute {
		c.Reduce = state.DoComputeOrWait
	}
	switch c.Primitive.Op {
	case ast.ReadCell:
		c.Reduce = state.DoAccess
	case ast.WriteCell, ast.ExchangeCell, ast.WriteField, ast.ExchangeField:
		c.Reduce = state.DoReplace
	case ast.ReadOnly:
		c.Reduce = state.DoReadOnly
	default:
	}
}
