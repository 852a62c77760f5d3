package hang

import (
	"cmp"
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
	"paso/machine/internal/view/calls"
	"paso/machine/internal/view/claims"
	"paso/machine/internal/view/threads"
	"paso/syntax/ast"
	"paso/syntax/words"
)

// A moment is the step at which a thread let go of a variable.
type moment struct {
	step int64
	// thread is the thread's number.
	thread int64
	// call is the text of the innermost call, or "" if the thread was in none.
	call string
	node ast.Node
	how  manner
	// port is where the thread sent the variable, if it did.
	port *store.Port
}

// A manner is a way of letting go of a variable.
type manner uint8

const (
	wentOn manner = iota
	lackedElse
	tookBranch
	matchedAway
	leftUnused
	raised
	failed
	sent
	stored
)

// passesOver reports whether the thread took a way that led past a binding, as opposed to handing the variable on.
func (m manner) passesOver() bool {
	return m == lackedElse || m == tookBranch || m == raised || m == failed
}

const callWidth = 40

// observe makes the steps in which the current thread lets go, and says how it does.
func (s *search) observe(to int64) moment {
	o := s.Observer()
	t, focus := o.Current(), o.Focus()
	kinds := s.holds(t)
	m := moment{step: to, thread: t.Number, call: s.innermostCall(o), node: writtenFocus(o)}
	if f, _ := o.Peek(0); f != nil && f.Role == state.Testing && o.Mode() != state.Evaluating {
		focus = f.Code.Node
	} else if f, _ := o.Peek(1); f != nil && f.Role == state.Testing && o.Mode() == state.Reducing {
		focus = cmp.Or(guardedBy(f, focus), focus)
	}
	var hasCalled, hasRaised bool
	for o.Steps() < to && !o.Done() {
		called, raised := s.Step()
		hasCalled, hasRaised = hasCalled || called, hasRaised || raised
	}
	after := o.OfThread(t)
	switch ignored := s.reader.Found(claims.Ignores); {
	case t.Status() == store.Failed:
		m.how = failed
	case hasRaised:
		m.how = raised
	case isBranching(focus):
		m.how, m.node = branchTaken(focus, after.Focus(), t.Status() != store.Done)
		if ignored != nil && ignored != focus && m.node.Where().Span.Contains(ignored.Where().Span) {
			m.how, m.node = matchedAway, ignored
		}
	case hasCalled && s.takerIn(after) != nil:
		m.how, m.call, m.node = leftUnused, s.innermostCall(after), s.takerIn(after)
	case s.reader.Port != nil:
		m.how, m.port = sent, s.reader.Port
	case kinds&claims.Stores != 0:
		m.how, m.node = stored, s.reader.Found(claims.Stores)
	}
	return m
}

// takerIn returns the procedure whose body a thread has just entered, if the variable is one of its arguments.
func (s *search) takerIn(o *view.Observer) ast.Node {
	fn, isCall := o.Env().Scope.Owner.(*ast.Func)
	if isCall && slices.ContainsFunc(o.Env().Slots, func(argument store.Place) bool {
		x, isFree := argument.Value.Deref().AsVariable()
		return isFree && slices.Contains(s.ids, x.ID)
	}) {
		return fn
	}
	return nil
}

// atBirth finds the call for whose result the variable was made, if there is one. No thread holds such a variable
// before the call, and none does afterwards if the procedure does not bind it.
func (s *search) atBirth() (moment, bool) {
	if !s.RunTo(s.births[0] - 1) {
		return moment{}, false
	}
	t := s.Observer().Current()
	if m := s.observe(s.births[0]); m.how == leftUnused && s.holds(t) == 0 {
		return m, true
	}
	return moment{}, false
}

// guardedBy returns the case of a frame that is Testing, if n is that case or the guard of one of its arms.
func guardedBy(f *state.Frame, n ast.Node) ast.Node {
	if arm := f.Arm(); arm >= 0 && f.Code.Arms[arm].Guard != nil && f.Code.Arms[arm].Guard.Node == n {
		return f.Code.Node
	}
	return nil
}

// writtenFocus returns the node that the next step works on, or the nearest around it that has a text of its own.
func writtenFocus(o *view.Observer) ast.Node {
	n := o.Focus()
	for f := range o.All() {
		if !ast.IsInvented(n) {
			break
		}
		n = f.Code.Node
	}
	return n
}

// innermostCall writes the call that a thread is in, or "". The variable has no number, as in the links before.
func (s *search) innermostCall(o *view.Observer) string {
	plain := *o
	plain.Style.IsPlain = func(x *store.Variable) bool { return slices.Contains(s.ids, x.ID) || o.Style.IsPlain(x) }
	for _, call := range calls.UnderWay(&plain, 1, callWidth) {
		return call.Text
	}
	return ""
}

func isBranching(n ast.Node) bool {
	switch n.(type) {
	case *ast.If, *ast.Match:
		return true
	}
	return false
}

// branchTaken returns the branch of a conditional in which a thread now stands. An arm is given by its pattern.
func branchTaken(conditional, next ast.Node, isAlive bool) (manner, ast.Node) {
	isTaken := func(branch ast.Node) bool {
		return isAlive && branch != nil && !ast.IsInvented(branch) && branch.Where().Span.Contains(next.Where().Span)
	}
	switch n := conditional.(type) {
	case *ast.If:
		for _, clause := range n.Clauses {
			if isTaken(clause.Then) {
				return tookBranch, clause.Then
			}
		}
		if isTaken(n.Else) {
			return tookBranch, n.Else
		} else if n.Else == nil || ast.IsInvented(n.Else) {
			return lackedElse, n
		}
	case *ast.Match:
		for _, arm := range n.Arms {
			if isTaken(arm.Body) {
				return tookBranch, arm.Pattern
			}
		}
		if isTaken(n.Else) {
			return tookBranch, n.Else
		}
	}
	return wentOn, conditional
}

func (m moment) who(o *view.Observer) words.Message {
	thread := o.ThreadLabel(m.thread)
	// A procedure with no name is written as "$", which a newcomer would not know for a procedure.
	switch arguments, isUnnamed := strings.CutPrefix(m.call, "{$ "); {
	case m.call == "" || m.call == "{$}":
		return words.New("hang.thread", thread)
	case isUnnamed:
		return words.New("hang.unnamed-call", strings.TrimSuffix(arguments, "}"), thread)
	}
	return words.New("hang.call", m.call, thread)
}

// link says how the thread let go of the variable, which goes by a name.
func (m moment) link(o *view.Observer, name words.Message) Link {
	id := words.ID("hang.finished")
	switch {
	case m.how == sent:
		id = "hang.sent"
	case m.how == stored:
		id = "hang.stored"
	case m.how == failed:
		id = "hang.failed"
	case m.call == "":
		id = "hang.went-on"
	}
	return m.linkSaying(o, id, name)
}

// readerLink says how the thread stopped reading a port's stream.
func (m moment) readerLink(o *view.Observer) Link {
	if m.how == failed {
		return m.linkSaying(o, "hang.reader-failed", words.Message{})
	}
	return m.linkSaying(o, "hang.reader-stopped", words.Message{})
}

func (m moment) linkSaying(o *view.Observer, id words.ID, name words.Message) Link {
	text := words.New(id, m.who(o), threads.PlaceOf(o, m.node), name)
	if reason := m.reason(o); !reason.IsZero() {
		text = words.New("hang.because", text, reason)
	}
	return Link{Text: text, Step: m.step, Node: m.node}
}

func (m moment) reason(o *view.Observer) words.Message {
	switch m.how {
	case lackedElse:
		return words.New("hang.no-else")
	case matchedAway:
		if name := strings.TrimSpace(o.Program().File.Slice(m.node.Where().Span)); name != "_" {
			return words.New("hang.unused-name", view.Name(name))
		}
		return words.New("hang.wildcard")
	case leftUnused:
		return words.New("hang.unused-argument")
	case raised:
		return words.New("hang.raised")
	default:
		return words.Message{}
	}
}
