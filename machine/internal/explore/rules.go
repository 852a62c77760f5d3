package explore

import (
	"paso/machine/internal/core"
	"paso/machine/internal/prim"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// This file says what each rule touches, from the state before its step. A rule that is not here touches everything.
// Bindings, comparisons, output, errors and library procedures are left out, since the tracker hears of those.

// inspectStep is for the usual machine.
func (t *tracker) inspectStep() {
	switch t.Mode {
	case state.Evaluating:
		t.inspectStart(t.Control)
	case state.Reducing, state.Retrying:
		t.inspectFrame(t.Top())
	case state.Unifying:
		t.Equates(t.Unifier.Sides(t.Unifier.InHand))
	case state.Matching:
		if k := &t.Matcher; k.Arm.Pattern.Tests[k.InHand()].Looks() {
			t.await(k.Subjects[k.InHand()])
		}
	case state.Raising, state.LackingValue:
	default:
		t.touchAll()
	}
}

func (t *tracker) inspectStart(c *code) {
	switch c.Enter {
	case state.DoEnter:
		if c.Immediate {
			t.inspectImmediate(c)
		}
	case state.DoOpenClass:
		if len(c.Node.(*ast.MakeClass).Scope.Names) > 0 {
			t.touch(freshNames, write)
		}
	case state.DoLookup, state.DoFresh, state.DoSkip, state.DoMissing, state.DoClosure, state.DoLocal, state.DoBlock,
		state.DoSpawn, state.DoNameResult, state.DoAhead, state.DoTry, state.DoCheckDefault:
	default:
		t.touchAll()
	}
}

func (t *tracker) inspectImmediate(c *code) {
	args := make([]value, 0, 8)
	for _, operand := range c.Operands {
		args = append(args, operand.Literal)
	}
	t.inspectOperation(c, args)
}

func (t *tracker) inspectFrame(f *state.Frame) {
	switch f.Role {
	case state.Gathering:
		t.inspectOperation(f.Code, t.HeldBy(f))
	case state.Calling:
		call, _ := state.PendingCallOf(t.HeldBy(f))
		t.await(call.Callee)
	case state.Iterating:
		t.inspectLoop(f)
	case state.Locked, state.InRoutine, state.Postponed, state.Testing, state.Catching, state.CleaningUp,
		state.Returning, state.Completing:
	default:
		t.touchAll()
	}
}

func (t *tracker) inspectLoop(f *state.Frame) {
	held := t.HeldBy(f)
	if state.LoopOf(held).Part() != state.BetweenTurns {
		t.await(t.Result)
	} else if written := f.Code.Node.(*ast.Each).Generators; len(written) > 0 && written[0].List != nil {
		t.await(state.GeneratorOf(held, 0).Next)
	}
}

// inspectOperation is for the step that uses the values of a code's operands.
func (t *tracker) inspectOperation(c *code, args []value) {
	switch c.Reduce {
	case state.DoComputeOrWait:
		for i := 0; c.Primitive.Takes != ast.Entailed && i < len(args) && t.await(args[i]); i++ {
		}
	case state.DoBranch, state.DoGuard, state.DoCallAsSelf:
		t.await(args[0])
	case state.DoCallProcedure:
		if t.await(args[0]) && args[0].Kind() == store.KindInstance && len(args) == 2 && c.Use == ast.ForEffect {
			t.await(args[1])
		}
	case state.DoMatchingCase:
		if t.Program.Kernel != nil || c.Arms[0].Pattern.Tests[0].Looks() {
			t.await(args[0])
		}
	case state.DoDot:
		t.touchElement(args[0], args[1], prim.Container, read)
	case state.DoAccess:
		t.touchPlace(args[0], operandAt(1, args), read)
	case state.DoReplace:
		if c.Op == ast.WriteField || c.Op == ast.ExchangeField {
			t.touchElement(args[0], args[1], prim.Table, write)
		} else {
			t.touchPlace(args[0], operandAt(2, args), write)
		}
	case state.DoLock:
		t.inspectLock(args[0])
	case state.DoRecord, state.DoList, state.DoConstruct, state.DoBindTo, state.DoPoseOperands, state.DoRaise,
		state.DoOtherwise, state.DoWrongArity, state.DoFor, state.DoMakeClass, state.DoSetDefault, state.DoReadOnly:
	default:
		t.touchAll()
	}
}

func operandAt(i int, args []value) value {
	if i < len(args) {
		return args[i]
	}
	return store.None
}

// inspectLock is for a thread that asks for a lock. Only the order of asking matters: the rest is a wait for a token.
func (t *tracker) inspectLock(v value) {
	t.await(v)
	lock, _ := v.Deref().Ref().(*store.Lock)
	if object, ok := v.Deref().AsInstance(); ok {
		lock = object.Lock
	}
	if lock != nil && lock.Owner.Value.Ref() != t.Current {
		t.touchPart(lock.Identity, 0, write)
		t.await(lock.Token.Value)
	}
}

// inspectStatement is for the book's machine.
func (t *tracker) inspectStatement() {
	if t.Mode != state.Evaluating {
		t.inspectStep()
		return
	}
	switch c := t.Control; c.Node.(type) {
	case *ast.Skip, *ast.Seq, *ast.Local, *ast.Try, *ast.Raise, *ast.Spawn:
	default:
		if left, right := c.Sides(); left != nil {
			t.inspectEquation(left, right)
		} else {
			t.inspectKernelOperation(c)
		}
	}
}

func (t *tracker) inspectEquation(left, right *code) {
	if right.Enter == state.DoEnter && right.Class != state.Literal {
		t.inspectKernelOperation(right)
	}
	// An equation with a read-only side suspends before it is posed.
	if x := left.ValueIn(t.Env); core.Bindable(x) != nil {
		t.leftSide, t.isUnposed = x, true
	} else if core.Bindable(right.ValueIn(t.Env)) == nil {
		t.mayMeetReadOnly = true
		t.look(x)
	}
}

func (t *tracker) inspectKernelOperation(c *code) {
	args := make([]value, 0, 8)
	for _, operand := range c.Operands {
		args = append(args, operand.ValueIn(t.Env))
	}
	t.inspectOperation(c, args)
}
