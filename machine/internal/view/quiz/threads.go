package quiz

import (
	"cmp"
	"slices"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A use is an operation that has a free variable among its operands.
type use struct {
	hasThreads bool
	// needsValue means that the operation cannot be done without the variable's value.
	needsValue bool
}

// carriers are the library's procedures that take a free variable as it is, as their last input.
var carriers = []string{"Browse", "Show", "NewCell", "NewPort", "Send", "IsDet"}

// A fork is a thread statement that is about to run.
type fork struct{}

func askFork(m moment) *draft {
	if m.starts == nil || m.starts.Enter != state.DoSpawn || m.isBook() || m.starts.Node.(*ast.Spawn).Yields {
		return nil
	}
	return when(!ast.IsInvented(m.starts.Node), &draft{
		kind: kindWait, situation: fork{}, at: m.starts.Node, ask: say("quiz.ask-spawn", code(m.quote(m.starts.Node))),
		right: say("quiz.goes-on-beside"), rule: "quiz.rule-spawn", mayBeCut: true,
	})
}

func askWait(m moment) *draft {
	// A wait is no step of the book's machine, so the question comes before the step that uncovers the statement.
	if m.isBook() {
		if m.starts == nil || m.starts.Class != state.Sequence {
			return nil
		}
		m.starts = m.starts.Parts[0]
		m.applies, m.args = m.operation(m.starts)
	}
	i := slices.IndexFunc(m.args, value.IsFree)
	if i < 0 || !m.applies.Operands[i].IsName() || ast.IsInvented(m.applies.Operands[i].Node) ||
		m.applies.Operands[i].Name.Text == "$" {
		return nil
	}
	u, at := use{hasThreads: m.Dialect.HasThreads}, when(m.isBook(), m.starts)
	d := &draft{kind: kindWait, at: cmp.Or(at, m.applies).Node, right: say("quiz.goes-on"), rule: "quiz.rule-goes-on"}
	switch routine := m.routine(); {
	case m.does(state.DoCompute, state.DoComputeOrWait):
		if m.applies.Op > ast.GreaterOrEqual || slices.ContainsFunc(m.args, isOdd) {
			return nil
		}
		u.needsValue = true
	case m.does(state.DoBranch, state.DoDot, state.DoCallProcedure) && i == 0,
		m.does(state.DoMatchingCase) && m.isBook():
		u.needsValue = true
	case routine == "Wait":
		u.needsValue, d.isEasy = true, true
	case slices.Contains(carriers, routine):
		if i != 1+int(oneIf(routine == "Send")) || routine == "Send" && m.args[1].Kind() != store.KindPort {
			return nil
		}
	case m.callee() != nil:
		d.isEasy = i == len(m.args)-1 // a last argument that is free is nearly always there to take a result
	case m.does(state.DoNewPort, state.DoNewCell):
	case m.does(state.DoList), m.does(state.DoRecord) && m.applies.Repeated.IsNone():
		if m.isBook() && m.starts.Operands[0].ValueIn(m.Env()).Deref().Kind() != store.KindFree {
			return nil
		}
	default:
		return nil
	}
	if u.needsValue && u.hasThreads {
		d.right, d.rule = say("quiz.waits"), "quiz.rule-waits"
	} else if u.needsValue {
		d.right, d.rule = say("quiz.error"), "quiz.rule-no-threads"
	}
	var free, bound []string
	for j, operand := range m.applies.Operands {
		if operand.IsName() && m.args[j].IsFree() && !slices.Contains(free, operand.Name.Text) {
			free = append(free, operand.Name.Text)
		} else if operand.IsName() && isData(m.args[j]) {
			bound = append(bound, operand.Name.Text+" = "+m.Style.Brief(m.args[j], valueWidth/2))
		}
	}
	d.give(say("quiz.are-free", codes(free), words.Count(len(free))))
	if bound != nil {
		d.give(say("quiz.now", codes(bound)))
	}
	d.situation, d.ask, d.mayBeCut = u, say("quiz.ask-wait", code(m.quote(d.at))), true
	if m.callee() != nil {
		d.ask = say("quiz.ask-wait-call", code(m.quote(d.at)))
	}
	return when(!ast.IsInvented(d.at), d)
}

// isOdd reports whether an operand of arithmetic is neither free nor a number.
func isOdd(v value) bool {
	return !v.IsFree() && v.Kind() != store.KindInteger && v.Kind() != store.KindFloat
}

// A waking is a binding that is about to be made while some threads wait.
type waking struct {
	// waiting lists all the threads that wait, and concerned those that wait for the variable, oldest first.
	waiting, concerned []int64
	// hasValue means that the variable gets a value, as opposed to an alias.
	hasValue bool
}

// mostThreads is the most threads that a run may have made, for a question about waking.
const mostThreads = 50

func askWake(m moment) *draft {
	terms, ok := m.equationInHand()
	if !ok || !m.Dialect.HasThreads || m.Made() > mostThreads || !m.isBook() && m.Unifier().Solved > 0 {
		return nil
	}
	x, isFree := terms.Left.Deref().AsVariable()
	if !isFree || x.Demand().ReadOnly || terms.Right.Deref().Ref() == x ||
		!isData(terms.Right) && !terms.Right.IsFree() {
		return nil
	}
	w, d := waking{hasValue: !terms.Right.IsFree()}, &draft{kind: kindWake, at: m.Focus(), mayBeCut: true}
	for _, side := range new(solver).variablesOf(terms.Left, when(!w.hasValue, terms.Right)) {
		for waiter := side.Demand().Waiters; waiter != nil; waiter = waiter.Older {
			if waiter.IsLive() && (waiter.View != nil || waiter.For != store.ItsValue) || side.Demand().ReadOnly {
				return nil
			}
		}
	}
	variables := map[string]value{}
	name := func(v value) string {
		text := m.Spoken(view.Declared(v.Deref()).AsValue())
		if other, isTaken := variables[text]; isTaken && other != v.Deref() || text == "_" {
			return ""
		}
		variables[text] = v.Deref()
		return text
	}
	left := name(terms.Left)
	for _, t := range slices.Backward(m.NewestThreads()) {
		parked := state.ParkedOf(t)
		if t.Status() != store.Waiting || parked.For != store.ItsValue {
			continue
		} else if len(parked.Awaits) != 1 || !parked.Awaits[0].IsFree() {
			return nil
		}
		if awaited := name(parked.Awaits[0]); awaited != "" {
			w.waiting = append(w.waiting, t.Number)
			d.give(say("quiz.thread-waits", t.Number, code(awaited)))
		}
		if parked.Awaits[0].Deref().Ref() == x {
			w.concerned = append(w.concerned, t.Number)
		}
	}
	if left == "" || len(w.waiting) == 0 || len(w.waiting) > mostOptions {
		return nil
	}
	written := left + " = " + m.Style.Brief(terms.Right, valueWidth/2)
	d.situation, d.ask = w, say("quiz.ask-wake", m.ThreadNumber(), code(written))
	switch d.right, d.rule = threads(w.concerned), "quiz.rule-wakes"; {
	case !w.hasValue:
		d.give(say("quiz.is-free", code(m.show(terms.Right))))
		d.right, d.rule, d.isEasy = threads(nil), "quiz.rule-alias-wakes-none", w.concerned == nil
	case w.concerned == nil:
		d.rule, d.isEasy = "quiz.rule-wakes-none", true
	}
	if !m.isBook() && w.hasValue && w.concerned != nil { // the scheduler wakes them by a step of its own
		bound := m.Steps() + 1
		d.isOpen = func() bool { return m.Steps() == bound }
	}
	return d
}

func threads(numbers []int64) answer {
	if len(numbers) == 0 {
		return say("quiz.no-thread")
	}
	listed := words.List(len(numbers), func(i int) words.Message { return number(int(numbers[i])) })
	return say("quiz.threads", listed, words.Count(len(numbers)))
}
