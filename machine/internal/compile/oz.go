package compile

import (
	"cmp"

	"paso/machine/internal/state"
	"paso/syntax/ast"
)

// compileOz gives c the rules of a node that only Oz has.
func (k *Compiler) compileOz(c *code, children []*code) {
	switch n := c.Node.(type) {
	case *ast.Blocks:
		c.Operands, c.Parts = children[:len(n.Functors)], children[len(n.Functors):]
	case *ast.Block:
		c.Enter, c.Parts = state.DoBlock, children
		c.Details = &state.Details{Spellings: k.spellings(&n.Scope)}
	case *ast.Spawn:
		c.Enter, c.Parts = state.DoSpawn, children
	case *ast.Outcome:
		c.Enter, c.Parts = state.DoNameResult, children
	case *ast.Bind:
		codeOf := codesOf(children)
		withOperands(c, []*code{codeOf[n.Target]}, state.DoBindTo).Parts = []*code{codeOf[n.Value]}
	case *ast.Chars:
		withOperands(c, nil, state.DoConstruct)
	case *ast.Compose:
		withOperands(c, children, state.DoConstruct)
		compileAhead(c, n.Ahead)
	case *ast.Match:
		withOperands(c, children[:1], state.DoMatchingCase)
		c.Parts = append(k.compileArms(c, n.Arms, children[1:]), codesOf(children[len(children)-1:])[n.Else])
		if n.Else == nil {
			c.Parts = c.Parts[:len(n.Arms)]
		}
	case *ast.Try:
		c.Enter, c.Next, c.Parts = state.DoTry, children[0], k.compileArms(c, n.Arms, children[1:])
		c.Finally = codesOf(children[len(children)-1:])[n.Finally]
	case *ast.Raise:
		withOperands(c, children, state.DoRaise)
	case *ast.Lock:
		withOperands(c, children[:1], state.DoLock).Parts = children[1:]
	case *ast.Default:
		withOperands(c, children, state.DoSetDefault).Name = n.Parameter
		c.Enter = state.DoCheckDefault
	case *ast.Each:
		compileEach(c, n, codesOf(children))
	case *ast.MakeClass:
		compileClass(c, n, children)
	}
}

func codesOf(codes []*code) map[ast.Node]*code {
	byNode := make(map[ast.Node]*code, len(codes))
	for _, c := range codes {
		byNode[c.Node] = c
	}
	return byNode
}

// compileAhead handles a record that is built before its fields have values, as in X|{F Xr}.
// The fields that take work become c's Parts, to be evaluated once the record exists.
func compileAhead(c *code, isAhead bool) {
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

// compileArms gives c the patterns and guards of some arms, and returns their bodies.
func (k *Compiler) compileArms(c *code, arms []*ast.Arm, children []*code) (bodies []*code) {
	c.Details = &state.Details{}
	for _, a := range arms {
		arm := &state.Arm{Node: a.Pattern, Scope: &a.Scope, Pattern: Pattern(a.Pattern)}
		if a.Guard != nil {
			arm.Guard = withOperands(newPhase(children[0]), children[:1], state.DoGuard)
			arm.Spellings, children = k.spellings(&a.Scope), children[1:]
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

func compileEach(c *code, n *ast.Each, codeOf map[ast.Node]*code) {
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
		plan.Starts = append(plan.Starts, state.GeneratorOperands{
			Next: operand(cmp.Or(g.List, g.From)), Limit: operand(g.To), Step: operand(g.By),
		})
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
	withOperands(c, operands, state.DoFor)
}

// compileClass makes two phases. The first names the private labels.
// The second evaluates the class's parts, in source order, and makes the class from them.
func compileClass(c *code, n *ast.MakeClass, children []*code) {
	c.Enter, c.Next = state.DoOpenClass, withOperands(newPhase(c), children, state.DoMakeClass)
	c.Next.Details = &state.Details{}
	positions := map[ast.Node]int{}
	for i, child := range children {
		positions[child.Node] = i
	}
	for _, part := range n.Parts() {
		c.Next.Positions = append(c.Next.Positions, positions[part])
	}
}

// compileOzPrimitive makes an operation wait for its operands, and lets @ and := reach more than cells.
func compileOzPrimitive(c *code) {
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

// messageOf returns the message of a call that may be a method's, if the call writes it out, or else nil.
func messageOf(call *code) *state.Message {
	if call.Use != ast.AsSelf && (call.Use != ast.ForEffect || len(call.Operands) != 2) {
		return nil
	}
	c := call.Operands[1]
	if c.Class == state.Literal && c.Literal.IsLiteral() {
		return &state.Message{Code: c, Label: c.Literal}
	}
	if _, isRecord := c.Node.(*ast.Record); !isRecord || len(c.Operands) == 0 || !c.Repeated.IsNone() {
		return nil
	}
	message := &state.Message{Code: c, Label: c.Shape.LabelValue()}
	for _, position := range c.Positions {
		message.Features = append(message.Features, c.Shape.Feature(position))
	}
	return message
}
