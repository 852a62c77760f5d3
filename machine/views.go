package machine

import (
	"slices"

	"paso/machine/internal/explain"
	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/view/bindings"
	"paso/machine/internal/view/calls"
	"paso/machine/internal/view/equations"
	"paso/machine/internal/view/frames"
	"paso/machine/internal/view/graph"
	"paso/machine/internal/view/output"
	"paso/machine/internal/view/repeating"
	"paso/machine/internal/view/streams"
	"paso/machine/internal/view/tree"
	"paso/machine/internal/view/uses"
	"paso/machine/internal/view/why"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// This file is the public face of the packages in internal/view and internal/explain.

type (
	// A Rule names a kind of transition.
	Rule = state.Rule
	// An Outcome says how far a unification or a match has come.
	Outcome = state.Outcome
	// An Effect is one thing that a step did to the store or the world.
	Effect = explain.Effect
	// An EffectKind says what an Effect did.
	EffectKind = explain.EffectKind
	// A View says how much of a state to describe.
	View = tree.View
	// A Row is a line of a tree of values.
	Row = tree.Row
	// A Fold identifies a row that can be opened, the same at every step.
	Fold = tree.Fold
	// A Frame is one frame of the continuation, for people.
	Frame = frames.Frame
	// Equations describes the unification or match under way, or the last one.
	Equations = equations.Equations
	// An EquationRow is a node of both sides of a unification.
	EquationRow = equations.EquationRow
	// Progress says how far an equation has been solved.
	Progress = equations.Progress
	// A Pipeline describes the pipeline that is running, or that ran last.
	Pipeline = output.Pipeline
	// A Subject is a variable, a field or a cell that Why can be asked about.
	Subject = why.Subject
	// A Reason is one line of Why's answer: a fact, and the step since which the fact has held.
	Reason = why.Reason
	// A Call is a call that is under way.
	Call = calls.Call
	// A Change is a value that something took at a step.
	Change = why.Change
	// A GraphView says how much of the store to describe as a Graph.
	GraphView = graph.Options
	// A Graph is the data around what the run is working on.
	Graph = graph.Graph
	// A GraphNode is a thing in a Graph.
	GraphNode = graph.Node
	// Uses says which kinds of thing a program can make.
	Uses = uses.Uses
)

// The outcomes of a unification, and the stages of one of its equations.
const (
	NotStarted = state.NotStarted
	Running    = state.Running
	Solved     = state.Solved
	Clashed    = state.Clashed
	Undone     = state.Undone

	Waiting = equations.Waiting
	InHand  = equations.InHand
	Holds   = equations.Holds
	Fails   = equations.Fails
	Opened  = equations.Opened
	Spoiled = equations.Spoiled
)

// The kinds of node in a Graph.
const (
	TermNode   = graph.TermNode
	ListNode   = graph.ListNode
	PairNode   = graph.PairNode
	BoxNode    = graph.BoxNode
	FreeNode   = graph.FreeNode
	SmallNode  = graph.SmallNode
	UnreadNode = graph.UnreadNode
)

// An Event is the account of one transition.
type Event struct {
	Step int64
	Rule Rule
	// CourseRule is the course's own name for the rule, if it has one.
	CourseRule string
	// Node is what the step worked on.
	Node    ast.Node
	Text    string
	Effects []Effect
	// Began is the step at which the largest expression that this step completed started, or else Step.
	Began int64
	// Value is the value that it found for Node, if it found one.
	Value string
	// Thread is the number of the thread that made it or that it switched to, or 0 if the program has none.
	Thread int64
}

// SetLocale chooses the language of all that the machine says, from the Event and the Failure to the views.
func (m *Machine) SetLocale(l words.Locale) {
	m.observer.Style.Locale, m.witness.observer.Style.Locale = l, l
}

// Event returns the account of the last call of Step. After any other move, the Event's Step is not the current step.
func (m *Machine) Event() Event {
	last, account := m.run.Last, m.witness.account
	text := diag.Visible(account.Text.In(m.observer.Style.Locale))
	return Event{
		Step: last.Step, Rule: last.Rule, Node: last.Node, Began: last.Began, Thread: last.Thread,
		Text: text, CourseRule: account.CourseRule, Effects: account.Effects, Value: account.Value,
	}
}

// Rule returns the rule of the last transition, if the last Run made only that transition.
func (m *Machine) Rule() Rule { return m.run.Rule }

// Failure returns the error that ended the run, or nil. If the run has hung, the error is the Report of its Hang, so
// the first call may replay the run.
func (m *Machine) Failure() *diag.Error {
	if m.run.Failure != nil && m.Hang() != nil {
		return m.translated(m.Hang().Report)
	}
	return m.translated(m.run.Failure)
}

func (m *Machine) translated(failure *diag.Error) *diag.Error {
	if failure == nil || m.observer.Style.Locale == "" {
		return failure
	}
	return failure.Translated(m.observer.Style.Locale)
}

// Focus returns the node that the next step works on. In a final state it is the place of the error, or the whole
// program.
func (m *Machine) Focus() ast.Node { return m.observer.Focus() }

// Quote writes a node of the program on one line, leaving out whole subterms to fit a width.
func (m *Machine) Quote(n ast.Node, width int) string {
	return notate.Quote(m.run.Program.Shown, n, width)
}

// Expression returns the current expression, with values in place of the parts already evaluated.
func (m *Machine) Expression(width int) string { return frames.Expression(m.observer, width) }

// Depth returns the number of Frames.
func (m *Machine) Depth() int { return m.observer.Depth() - m.observer.Hidden() }

// Frames returns at most count frames, after passing over the given number of top frames.
func (m *Machine) Frames(first, count, width int) []Frame {
	return frames.Stack(m.observer, first, count, width)
}

// Bindings describes the names in scope, innermost first.
func (m *Machine) Bindings(v View) []Row { return bindings.InScope(m.observer, v) }

// AtHand is like Bindings, but puts the operands and the current call's data first, and folds the rest to one row.
func (m *Machine) AtHand(v View) []Row { return bindings.AtHand(m.observer, v) }

// Suspects lists what is worth asking Why about: the result, the operands, and the data in scope or in a caller, with
// their parts.
func (m *Machine) Suspects(v View) []Row { return bindings.Suspects(m.observer, v) }

// Store describes the records, lists, cells, objects and closures that the program can reach by a name or has in hand.
func (m *Machine) Store(v View) []Row { return bindings.Store(m.observer, v) }

// Graph describes the store for a picture: a bounded number of nodes, from what the current call works on outwards.
func (m *Machine) Graph(v GraphView) Graph { return graph.Of(m.observer, v) }

// Ports describes each port's stream by its newest messages and its tail.
func (m *Machine) Ports(v View) []Row { return streams.Rows(m.observer, v) }

// Equations describes the unification or match under way, or the last one, with terms that fit a width.
func (m *Machine) Equations(width int) Equations { return equations.Of(m.observer, width) }

// Pipeline describes the pipeline that is running or that ran last. It is the zero Pipeline if none has started.
func (m *Machine) Pipeline(width int) Pipeline { return output.LastPipeline(m.observer, width) }

// Printed returns the number of lines that the program has printed.
func (m *Machine) Printed() int { return m.run.Output.Count() }

// Output returns up to count printed lines, oldest first, that end skip lines before the
// newest. They are as the program wrote them. It also reports whether the last step printed.
func (m *Machine) Output(skip, count int) (lines []string, justPrinted bool) {
	return output.Lines(m.observer, skip, count)
}

// Browser is like Output, but cuts live lines to a width, and says whether each line has changed or is an error.
func (m *Machine) Browser(skip, count, width int) []output.PrintedLine {
	return output.Browser(m.observer, skip, count, width)
}

// LastChangedLine returns how many lines of output follow the newest that the last step changed, or -1.
func (m *Machine) LastChangedLine() int { return output.LastChangedLine(m.observer) }

// Result returns the lines that a finished run ends by printing. It fails if a value is too long to print.
func (m *Machine) Result() (lines []string, failure *diag.Error) {
	lines, failure = output.Result(m.observer)
	return lines, m.translated(failure)
}

// Summary is like Result, but cuts each of at most count lines to a width, and names free variables.
func (m *Machine) Summary(count, width int) []string { return output.Summary(m.observer, count, width) }

// Uses finds which kinds of thing the program can make, so that a screen can leave out the other panes.
func (m *Machine) Uses() Uses { return uses.Of(m.observer, m.Signals()&Unifies != 0) }

// Why says which step gave a subject its value, or which step made the subject if it is free, and then how the value
// came about. Why calls visit to move the machine to other steps, and leaves the machine at one of them.
func (m *Machine) Why(s Subject, visit func(step int64)) []Reason {
	chain := m.chainReasons(s) // a visit leaves the end of the run
	reasons := why.Reasons(m.witness.observer, s, visit)
	return slices.Insert(reasons, min(len(reasons), 1), chain...)
}

// History returns the latest count values that a subject has had, oldest first, and whether there were earlier values.
// It moves the machine as Why does.
func (m *Machine) History(s Subject, count, width int, visit func(step int64)) ([]Change, bool) {
	return why.History(m.witness.observer, s, count, width, visit)
}

// Calls returns at most count of the calls under way, innermost first. A frame that tail calls have taken over gives
// two: the latest tail call, and then the call that made the frame.
func (m *Machine) Calls(count, width int) []Call { return calls.UnderWay(m.observer, count, width) }

// CallFrom finds the outermost call that has at least depth frames below it. It returns that call and the latest tail
// call that has replaced it, both without their Text.
func (m *Machine) CallFrom(depth int) (first, latest Call, found bool) {
	return calls.From(m.observer, depth)
}

// Returning writes the value that the next step returns from a call, or "" if it returns none.
func (m *Machine) Returning(width int) string { return calls.Returning(m.observer, width) }

// A Promise is the result of a call, which may not be complete yet. It is good until the run goes back.
type Promise = calls.Promise

// Owed returns the result of the call that the next step returns from.
func (m *Machine) Owed() Promise { return calls.NextResult(m.observer) }

// Promised returns the result of a call that has just been made with depth frames below it, if the result already has a
// variable to go in.
func (m *Machine) Promised(depth int) (p Promise, hasPlace bool) {
	return calls.ResultPlace(m.observer, depth)
}

// Fulfilled writes a call's result as it now stands, or "" if the call gives no result.
func (m *Machine) Fulfilled(p Promise, width int) string {
	return calls.ShowResult(m.observer, p, width)
}

// Repeating names the loop or function in which the run has been going round longest, with its
// variables, and asks whether it ends. It returns "" if there is none.
func (m *Machine) Repeating() string {
	return repeating.Question(m.observer).In(m.observer.Style.Locale)
}

// RepeatingBriefly is like Repeating, for a part of one line.
func (m *Machine) RepeatingBriefly() string { return repeating.Briefly(m.observer) }

// Held returns the first count pieces of output that are waiting to be written, each cut to a width, and the number of
// pieces that are waiting.
func (m *Machine) Held(count, width int) (lines []string, total int) {
	waiting := m.run.Printer.Unwritten()
	for _, line := range waiting[:min(count, len(waiting))] {
		lines = append(lines, output.Line(m.witness.observer, &line, width))
	}
	return lines, len(waiting)
}
