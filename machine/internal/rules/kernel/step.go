package kernel

import (
	"cmp"
	"slices"

	"paso/machine/internal/core"
	"paso/machine/internal/rules/oz"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/threads"
	"paso/syntax/ast"
)

// Step makes one step, and then finds the thread that makes the next.
func (m *Machine) Step() {
	m.Steps++
	if m.IsNarrating {
		m.narratedStep()
		return
	}
	rule := m.apply()
	m.Settle()
	m.Rule = rule // the rules that it borrows have noted their own
}

// narratedStep is Step with an account of what was done.
func (m *Machine) narratedStep() {
	m.account = state.BookStep{Thread: m.Current, Callee: store.None, Raised: store.None}
	for top := range m.Thread.Reader().Pairs(0) {
		m.account.Popped = state.StackPair{Kind: top.Kind, Code: top.Code, Env: top.Env}
		break
	}
	m.account.Popped.Code = cmp.Or(m.account.Popped.Code, m.Control) // an interrupted thread may have no pair left
	older := len(m.Book.Variables)
	var changed []*store.Variable
	// The rules that are borrowed from the usual machine must not explain themselves.
	m.IsNarrating, m.Hooks.OnSet = false, func(x *store.Variable) { changed = append(changed, x) }
	rule := m.apply()
	m.Hooks.OnSet = nil

	changed = append(changed, m.Book.Variables[older:]...)
	slices.SortFunc(changed, func(x, y *store.Variable) int { return cmp.Compare(x.ID, y.ID) })
	m.account.Changed = slices.Compact(changed)
	if m.Mode != state.Abandoned {
		m.account.Depth = m.StackDepth()
	}
	m.Settle()
	m.IsNarrating, m.Last.Book = true, new(m.account)
	m.Note(rule, m.account.Popped.Code)
}

// apply runs the top pair, and returns the rule that it used. A pair that fails raises in the same step.
func (m *Machine) apply() state.Rule {
	rule, f := m.run()
	if f != nil {
		oz.DivertTo(m.Machine, f, m.throw)
	}
	if m.StackDepth() <= m.Floor {
		m.Raise(core.Returns)
	}
	return rule
}

// run is the table from the top pair to its rule. A rule that returns a fault leaves the pair on the stack.
func (m *Machine) run() (state.Rule, *fault) {
	switch m.Mode {
	case state.Evaluating:
		return m.statement(m.Control)
	case state.Raising:
		return state.RuleRaise, core.Because(state.Raised, m.Current.Code.(*code), m.Result)
	default:
		return m.resume(m.Top())
	}
}

// resume is run for a top pair that is a frame.
func (m *Machine) resume(f *frame) (state.Rule, *fault) {
	switch f.Role {
	case state.InRoutine:
		return state.RuleLibrary, m.resumeLibrary(f)
	case state.Calling:
		return m.callBack(f)
	default:
		m.dropCatch()
		return state.RuleCatch, nil
	}
}

func (m *Machine) statement(c *code) (state.Rule, *fault) {
	switch c.Node.(type) {
	case *ast.Skip:
		m.skip()
		return state.RuleSkip, nil
	case *ast.Seq:
		m.sequence(c)
		return state.RuleSequence, nil
	case *ast.Local:
		m.local(c)
		return state.RuleLocal, nil
	case *ast.If:
		return state.RuleIf, m.conditional(c)
	case *ast.Match:
		return state.RuleCase, m.match(c)
	case *ast.Call:
		return m.callStatement(c)
	case *ast.Try:
		m.try(c)
		return state.RuleTry, nil
	case *ast.Raise:
		return state.RuleRaise, m.raise(c)
	case *ast.Spawn:
		m.spawn(c)
		return state.RuleSpawn, nil
	}
	if c.Reduce == state.DoReplace {
		return state.RuleWriteCell, m.writeCell(c)
	}
	_, right := c.Sides()
	switch {
	case right.Enter == state.DoClosure:
		return state.RuleClosure, m.bind(c)
	case right.Reduce == state.DoAccess:
		return state.RuleReadCell, m.bind(c)
	}
	return state.RuleBind, m.bind(c)
}

// Settle suspends, wakes and switches threads until the top pair can step, or the run has ended.
// A turn that is chosen at this position is taken as soon as its thread is ready, before any other thread suspends.
func (m *Machine) Settle() {
	var turns []core.Turn
	if len(m.Options.Turns) > 0 {
		turns = threads.TurnsHere(m.Machine)
	}
	for m.Reschedule() {
		isGiven := len(turns) > 0 && threads.GiveTurn(m.Machine, turns[0].Thread)
		if isGiven {
			turns = turns[1:]
		}
		if wait := m.suspension(); wait != nil {
			oz.Divert(m.Machine, wait)
		} else if !isGiven || len(turns) == 0 {
			if m.Mode == state.Evaluating && m.Control.Marked {
				m.Raise(core.Reaches)
			}
			break
		}
	}
	if len(turns) > 0 {
		threads.Refuse(m.Machine, threads.CheckTurn(m.Machine, turns[0]))
	}
}

// Reschedule wakes and switches threads until one is running. It reports whether the run goes on.
func (m *Machine) Reschedule() bool {
	if m.Done() {
		return false
	}
	if blocked := threads.Reschedule(m.Machine); blocked != nil {
		m.Halt(blocked)
	}
	if m.Done() {
		return false
	}
	if m.Mode == state.Evaluating && m.Control.Enter == state.DoBlock {
		m.openBlock(m.Control)
	}
	return true
}

// Attempt is for a machine that is stepped by hand. The running thread suspends, or else makes a step.
func (m *Machine) Attempt() {
	if wait := m.suspension(); wait != nil {
		oz.Divert(m.Machine, wait)
		return
	}
	m.Steps++
	m.apply()
}

// openBlock puts the program's one statement on the first stack.
func (m *Machine) openBlock(c *code) {
	m.TopEnv = m.declare(&c.Node.(*ast.Block).Scope, c.Spellings)
	m.replaceTop(c.Parts[0], m.TopEnv)
}
