package layout

import (
	"slices"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/tui/internal/pane"
)

// This file holds the conditions that the table names.

const (
	// A presentation is about recursion, and not about unification, if the continuation gets as deep as this.
	deepContinuation = 6
	// A quiet pane asks for at most quietRows rows.
	quietRows = 3
	// Bindings may always have packedBindings rows beside a pane that fills its column.
	packedBindings = 4
	// A side with at most sparsePanes panes has room for one more.
	sparsePanes = 2
)

func always(situation) bool { return true }

// active wants a pane that had something to show during the rehearsal, or has now.
func active(kind *pane.Kind) condition { return func(s situation) bool { return s.isActive(kind) } }

// subject returns the pane that the program is about, or nil. That pane keeps its place even while it is idle.
func subject(s situation) *pane.Kind {
	switch {
	case s.Program.Result == ast.ResultUnifier:
		return pane.Unification
	case !s.Presents:
		return nil
	case slices.ContainsFunc([]*pane.Kind{pane.Threads, pane.Ports, pane.Pipeline, pane.Output}, s.isActive),
		s.peak(pane.Store).rows == pane.Tallest, s.Program.IsDataflow() && s.isActive(pane.Store),
		s.peak(pane.Continuation).rows >= deepContinuation:
		return nil
	case s.unifiesDeeply():
		return pane.Unification
	case s.peak(pane.Continuation).activity < busy:
		return pane.Store
	}
	return nil
}

// outputIsAllThatMatters reports whether the run has ended with output in place of a result.
func outputIsAllThatMatters(s situation) bool {
	return s.HasEndedWithoutResult() && s.isActive(pane.Output)
}

func sourceAsks(s situation, c column) int {
	if outputIsAllThatMatters(s) && c.has(pane.Output) {
		return min(s.need(pane.Source, c.Width), third.of(c.Height))
	}
	return s.need(pane.Source, c.Width)
}

// bindingsAsks leaves rows to a picture or to streams, because Bindings can put several variables on a line.
func bindingsAsks(s situation, c column) int {
	if c.has(pane.Store) || c.has(pane.Ports) {
		return min(s.demands[pane.Bindings].rows, max(packedBindings, quarter.of(c.Height)))
	}
	return s.demands[pane.Bindings].rows
}

// unificationIsWanted gives Unification a place of its own only where no picture needs the rows.
func unificationIsWanted(s situation) bool {
	switch {
	case s.Presents || unificationIsSubject(s):
		return unificationIsSubject(s)
	case s.HasEndedWithoutResult(), s.room.Width < twoColumns && !s.unifiesDeeply():
		return false
	case s.room.Height >= roomyHeight:
		return true
	case s.routineUnification > 0 && !s.unifiesDeeply():
		return false
	}
	return s.room.Height >= s.fullRightSide || !s.uses(pane.Store) && !s.isActive(pane.Threads)
}

func unificationIsSubject(s situation) bool { return subject(s) == pane.Unification }

func unificationIsPresented(s situation) bool { return s.Presents && unificationIsSubject(s) }

// unificationIsNews reports whether a screen with room for one pane should show Unification rather than Source.
func unificationIsNews(s situation) bool {
	equations := s.Machine.Equations(1)
	isNews := s.Program.Result == ast.ResultUnifier || len(equations.Rows) > 1 && isUnderWay(equations)
	return isNews && s.focus == pane.Source && !s.hasCursor
}

// isUnderWay reports whether a unification is running or has just ended. A single equation that held is no news.
func isUnderWay(equations machine.Equations) bool {
	return equations.Outcome == machine.Running ||
		hasChanged(equations) && (len(equations.Rows) > 1 || equations.Outcome != machine.Solved)
}

// unificationBorrows takes the place of Continuation while equations are pending, because they are its top frame.
// After a failure the calls matter more than the data, so Unification takes the place of the data instead.
func unificationBorrows(s situation) []*pane.Kind {
	equations, failure := s.Machine.Equations(1), s.Machine.Mishap()
	hasClashed := equations.Outcome == machine.Clashed || equations.Outcome == machine.Undone
	var lenders []*pane.Kind
	switch {
	case s.focus == pane.Unification:
		lenders = []*pane.Kind{pane.Store, pane.Continuation}
	case failure != nil && (failure.Kind == diag.Unify || failure.Kind == diag.NoMatch) && hasClashed:
		lenders = []*pane.Kind{pane.Store, pane.Ports, pane.Continuation}
	case failure == nil && s.Level == 0 && len(equations.Rows) > s.routineUnification && isUnderWay(equations):
		lenders = []*pane.Kind{pane.Continuation}
	}
	if s.Presents { // an audience cannot bring the calls back with a key
		return slices.DeleteFunc(lenders, func(kind *pane.Kind) bool { return kind == pane.Continuation })
	}
	return lenders
}

// storeIsWanted keeps a Store that the rehearsal found idle away until the end. Data comes and goes with each call,
// and the pane would come and go with it. A presentation has a Store only if Bindings cannot do as well.
func storeIsWanted(s situation) bool {
	switch peak := s.peak(pane.Store).activity; {
	case peak == idle && s.Program.IsDataflow():
		return s.HasFinished() && s.isActive(pane.Store)
	case s.Presents:
		return subject(s) == pane.Store || subject(s) == nil && (peak >= busy || s.isBusy(pane.Store))
	}
	return s.isActive(pane.Store)
}

// storeYields gives way to the streams, if Store seldom has anything to show.
func storeYields(s situation) bool { return s.isActive(pane.Ports) && s.isSeldomActive(pane.Store) }

func storeAsks(s situation, _ column) int { return s.modestRows(pane.Store) }

// modestRows returns the rows that a pane can fill, or only a few while the pane is quiet.
func (s situation) modestRows(kind *pane.Kind) int {
	if s.isBusy(kind) {
		return s.demands[kind].rows
	}
	return min(s.demands[kind].rows, quietRows)
}

// portsAsks keeps old messages from crowding out a large picture.
func portsAsks(s situation, c column) int {
	if c.has(pane.Store) && s.demands[pane.Store].activity == crowded && s.focus != pane.Ports {
		return min(s.demands[pane.Ports].rows, portsBesidePicture.of(c.Height))
	}
	return s.demands[pane.Ports].rows
}

func outputCrosses(s situation) bool { return s.rightIsOverfull || outputIsAllThatMatters(s) }

// outputAsks keeps long output from crowding out the panes that show how the output comes about.
func outputAsks(s situation, c column) int {
	switch {
	case outputIsAllThatMatters(s):
		return max(s.Machine.Printed(), half.of(c.Height))
	case s.focus != pane.Output &&
		slices.ContainsFunc([]*pane.Kind{pane.Source, pane.Threads, pane.Store, pane.Continuation}, c.has):
		return min(s.demands[pane.Output].rows, fairShare.of(c.Height))
	}
	return s.demands[pane.Output].rows
}

// callsAreWide gives the tree of calls the whole width of a small screen, because it is indented and has results.
func callsAreWide(s situation) bool {
	return s.room.Height < roomyHeight && s.room.Width < threeColumns
}

// evaluationIsWanted is the condition of the panes that show the work in progress.
func evaluationIsWanted(s situation) bool {
	isReadingThem := s.focus == pane.Expression || s.focus == pane.Continuation
	return !s.Presents && (isReadingThem || !outputIsAllThatMatters(s))
}

func continuationIsWanted(s situation) bool { return s.Presents || evaluationIsWanted(s) }

func holdsCalls(s situation) bool { return s.isBusy(pane.Continuation) }

// continuationCrosses leaves the left side to Source, if the right side has rows to spare.
func continuationCrosses(s situation) bool {
	hasPicture := s.uses(pane.Store) && (!s.Presents || storeIsWanted(s))
	return s.rightPanes <= sparsePanes && !hasPicture && !s.isActive(pane.Threads)
}

// continuationAsks keeps room for Unification, if Unification is going to borrow the place. With threads, a unification
// is seldom the point.
func continuationAsks(s situation, _ column) int {
	rows := s.modestRows(pane.Continuation)
	if s.Presents || unificationIsWanted(s) || !s.isBusy(pane.Unification) || s.isActive(pane.Threads) {
		return rows
	}
	return max(rows, s.demands[pane.Unification].rows)
}
