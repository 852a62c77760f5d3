package state

import (
	"iter"

	"paso/machine/internal/store"
	"paso/syntax/ast"
	"paso/syntax/diag"
)

// A ThreadReader gives read-only access to a thread's registers and frames.
type ThreadReader struct{ thread *Thread }

// Reader returns read-only access to the thread.
func (t *Thread) Reader() ThreadReader { return ThreadReader{t} }

// Mode says what the thread's next step works on.
func (r ThreadReader) Mode() Mode { return r.thread.Mode }

// Control returns the code that is being evaluated.
func (r ThreadReader) Control() *Code { return r.thread.Control }

// Result returns the value that is being returned.
func (r ThreadReader) Result() store.Value { return r.thread.Result }

// Env returns the current environment.
func (r ThreadReader) Env() *store.Env { return r.thread.Env }

// Depth returns the number of frames.
func (r ThreadReader) Depth() int { return r.thread.Depth() }

// All visits a copy of each frame, from the top down, with the values that the frame holds.
func (r ThreadReader) All() iter.Seq2[*Frame, []store.Value] { return r.From(0) }

// From is like All, but passes over the first skip frames. Each copy lasts until the next frame is visited.
func (r ThreadReader) From(skip int) iter.Seq2[*Frame, []store.Value] {
	return func(yield func(*Frame, []store.Value) bool) {
		var copied Frame
		for f, held := range r.thread.From(skip) {
			copied = *f
			if !yield(&copied, held[:len(held):len(held)]) {
				return
			}
		}
	}
}

// Visit is like All, but allocates nothing, for a caller that goes through many threads.
func (r ThreadReader) Visit(visit func(Frame, []store.Value) bool) {
	for f, held := range r.thread.From(0) {
		if !visit(*f, held[:len(held):len(held)]) {
			return
		}
	}
}

// Peek returns a copy of the frame that is skip frames below the top, with its values, or nil.
func (r ThreadReader) Peek(skip int) (*Frame, []store.Value) {
	for f, held := range r.From(skip) {
		return f, held
	}
	return nil, nil
}

// A Reader gives read-only access to a State, whichever step the state is at. It returns registers and frames as
// copies, so a view cannot change them. The store is shared, and a test in package view forbids writes to it.
type Reader struct {
	ThreadReader
	state *State
}

// Read returns read-only access to a state.
func Read(s *State) Reader { return Reader{s.Reader(), s} }

// InThread returns a snapshot of the state with another thread in the registers, and no unification under way.
func (r Reader) InThread(t *store.Thread) Reader {
	s := *r.state
	s.Current, s.HasEnded, s.Failure = t, false, nil
	s.Unifier.Outcome, s.Matcher.Outcome = NotStarted, NotStarted
	s.Thread = Thread{Mode: Finished, Result: store.None, Env: s.TopEnv}
	if parked := ParkedOf(t); parked != nil {
		s.Thread = parked.Thread
	}
	return Read(&s)
}

// AtTopLevel returns a snapshot of the state with no frames, in the scope of the top-level declarations.
func (r Reader) AtTopLevel() Reader {
	s := *r.state
	s.Thread = Thread{Mode: Finished, Result: store.None, Env: s.TopEnv}
	return Read(&s)
}

// Program returns the program that is running.
func (r Reader) Program() *ast.Program { return r.state.Program }

// UnitOf returns the program that has a node. In the REPL, that may be an earlier entry than the one that is running.
func (r Reader) UnitOf(node ast.Node) *ast.Program {
	for _, earlier := range r.state.Earlier {
		for n := range ast.Walk(earlier.Body) {
			if n == node {
				return earlier
			}
		}
	}
	return r.state.Program
}

// Codes returns the program's codes, parts before wholes.
func (r Reader) Codes() []*Code { return r.state.Codes }

// Globals returns the outermost environment.
func (r Reader) Globals() *store.Env { return r.state.Globals }

// TopEnv returns the environment that the top-level blocks have made so far.
func (r Reader) TopEnv() *store.Env { return r.state.TopEnv }

// Steps returns the number of steps made.
func (r Reader) Steps() int64 { return r.state.Steps }

// IDs returns the number of entities made.
func (r Reader) IDs() int64 { return r.state.IDs }

// Last identifies the latest step that was made singly.
func (r Reader) Last() Transition { return r.state.Last }

// Done reports whether the program has finished or failed.
func (r Reader) Done() bool { return r.state.Done() }

// Failure returns the error that ended the run, or nil.
func (r Reader) Failure() *diag.Error { return r.state.Failure }

// Focus returns the node that the next step works on.
func (r Reader) Focus() ast.Node { return r.state.Focus() }

// CurrentUnit returns the program or expression that the Focus is part of.
func (r Reader) CurrentUnit() *ast.Program { return r.state.CurrentUnit() }

// AtPattern reports whether a match is under way, or has just failed.
func (r Reader) AtPattern() bool { return r.state.AtPattern() }

// Hidden is 1 if the top frame is shown as the current expression, and not as a frame.
func (r Reader) Hidden() int { return r.state.FramesShownAsExpression() }

// EnvAt returns the environment of a level: 0 is the current one, and n is that of the nth frame shown.
func (r Reader) EnvAt(level int) *store.Env { return r.state.EnvAt(level) }

// Changed reports whether the last step wrote a place, or a variable between the place and its value.
func (r Reader) Changed(place store.Place) bool { return r.state.Changed(place) }

// Unifier returns a copy of the unification under way, or else of the latest.
func (r Reader) Unifier() *Unifier { return new(r.state.Unifier) }

// Met returns where the current unification took two records apart before a step, or nil.
func (r Reader) Met(left, right *store.Record, step int64) *Pair {
	return r.state.Unifier.Met(left, right, step)
}

// Matcher returns a copy of the match under way, or else of the latest.
func (r Reader) Matcher() *Matcher { return new(r.state.Matcher) }

// Pipeline returns the progress of the pipeline that ran last.
func (r Reader) Pipeline() PipelineRun { return r.state.Pipeline }

// Output returns the last line printed, or nil.
func (r Reader) Output() *OutputLine { return r.state.Output }

// Ports returns the newest port, or nil.
func (r Reader) Ports() *store.Port { return r.state.Ports }

// Current returns the thread in the registers, or nil if the program has no threads.
func (r Reader) Current() *store.Thread { return r.state.Current }

// Stopped returns the step at which the current thread stopped before this turn.
func (r Reader) Stopped() int64 { return r.state.Stopped }

// Newest returns the newest thread, which leads to the older ones. It is nil if threads are not remembered.
func (r Reader) Newest() *store.Thread { return r.state.Newest }

// NewestThreads returns the latest threads to be made, newest first, even if the run does not remember them all.
func (r Reader) NewestThreads() []*store.Thread { return r.state.NewestThreads() }

// Made returns the number of threads made.
func (r Reader) Made() int64 { return r.state.Made }

// Alive returns the number of threads that have not ended.
func (r Reader) Alive() int64 { return r.state.Alive }

// Unneeded returns the number of lazy threads that wait to be needed, which Alive leaves out.
func (r Reader) Unneeded() int64 { return r.state.Unneeded }

// Clock returns the run's time, in milliseconds.
func (r Reader) Clock() int64 { return r.state.Clock }

// Errors returns the latest error that ended a thread, or nil.
func (r Reader) Errors() *ThreadError { return r.state.Errors }

// HasEnded reports whether the scheduler has ended the run.
func (r Reader) HasEnded() bool { return r.state.HasEnded }
