// Package scene describes one moment of a run to the code that draws it. Nothing in a scene can move the run.
package scene

import (
	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace"
)

// A Scene is one moment of a run, and how the user is looking at it.
type Scene struct {
	Machine     Machine
	Program     *ast.Program
	Outline     *trace.Outline
	Breakpoints []Breakpoint
	// Level is the frame that the user has chosen, counting from 1, or 0 if none is chosen.
	Level  int
	Locale words.Locale

	// ShowsFile chooses the file's own text, rather than the readable form that the front end made of it.
	ShowsFile bool
	// Presents is set for a projector, and IsOnPage for a web page, where no key can change the panes.
	Presents, IsOnPage bool
	// Search is the text that the user is searching for, or "".
	Search string
	// InMenu is set while a menu is open. MenuNode, the expression that the selected item is about, then takes the
	// place of the cursor in Source.
	InMenu   bool
	MenuNode ast.Node
	// ListsValues is set while the menu is the list of values to ask about. Letters then go to a prompt.
	ListsValues bool
	// Choice is the statement or the identifier that the user has chosen on the book's machine.
	Choice Choice

	// The layout sets the remaining fields for each pane in turn.

	HasFocus, IsZoomed bool
	// MostRows is the most rows that the pane filled when the run was rehearsed.
	MostRows int
	// ThreadsAreListed is set if the program has a Threads pane, which shows the clock.
	ThreadsAreListed bool
}

// A Breakpoint is the expressions at which one of the user's breakpoints stops.
type Breakpoint struct {
	Nodes    []ast.Node
	Disabled bool
}

// Sign returns the sign that stands for the breakpoint.
func (b Breakpoint) Sign() string {
	if b.Disabled {
		return "○"
	}
	return "●"
}

// Of returns the scene of a session's current step.
func Of(session *trace.Session, l words.Locale) Scene {
	s := Scene{
		Machine: ReadOnly(session.Machine()), Program: session.Program(), Outline: session.Outline(),
		Level: session.Level(), Locale: l,
	}
	for _, b := range session.Breakpoints() {
		s.Breakpoints = append(s.Breakpoints, Breakpoint{b.Nodes, b.Disabled})
	}
	return s
}

// Say translates a message.
func (s Scene) Say(id words.ID, args ...any) string { return s.Locale.Say(id, args...) }

// Source returns the text that is shown, and the function that finds a node in that text.
func (s Scene) Source() (*ast.Source, trace.Spans) {
	if s.ShowsFile {
		return s.Program.File, trace.InFile
	}
	return s.Program.Shown, trace.AsShown
}

// Place returns a node's line and column in the text that is shown.
func (s Scene) Place(n ast.Node) string {
	src, spans := s.Source()
	return src.Place(spans(n).Start).String()
}

// PlaceWithin is like Place, but shortens the name of a file so that the whole takes about width columns.
func (s Scene) PlaceWithin(n ast.Node, width int) string {
	const shortestName = 4
	src, spans := s.Source()
	at := src.Place(spans(n).Start)
	at.File = diag.Elide(at.File, max(width-len(at.Position.String())-1, shortestName))
	return at.String()
}

// RunPlace returns what the run is working on, or the frame that has been chosen. It is nil once the run has finished.
func (s Scene) RunPlace() ast.Node {
	if s.Level > 0 {
		return s.Machine.Frames(s.Level-1, 1, 1)[0].Node
	}
	if s.HasFinished() || s.Machine.Standing().Status == machine.ThreadDone {
		return nil
	}
	if n := s.Machine.Focus(); !s.Program.IsDataflow() || !ast.IsInvented(n) || s.Machine.Depth() == 0 {
		return n
	}
	return s.Machine.Frames(0, 1, 1)[0].Node // the node has no text of its own, so the enclosing node stands for it
}

// HasFinished reports whether the end of the run is in view, rather than an error or a thread that was left over.
func (s Scene) HasFinished() bool {
	return s.Machine.Done() && s.Machine.Failure() == nil && !s.Machine.IsChosen()
}

// HasEndedWithoutResult reports whether the run has finished and is of a kind that has no final value, as an Oz run is.
// All that is then left to show is its output and its data.
func (s Scene) HasEndedWithoutResult() bool { return s.HasFinished() && s.Program.IsDataflow() }
