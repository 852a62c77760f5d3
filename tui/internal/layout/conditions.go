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
	// A presentation features a continuation that gets as deep as deepContinuation.
	deepContinuation = 6
	// Bindings may always have packedBindings rows beside a pane that fills its column.
	packedBindings = 4
	// A side with at most sparsePanes panes has room for one more.
	sparsePanes = 2
)

// active wants a pane that had something to show during the rehearsal, or has now.
func active(kind *pane.Kind) condition { return func(s situation) bool { return s.isActive(kind) } }

// subject returns the pane that the program is about, or nil. A presentation shows that pane and few others.
func subject(s situation) *pane.Kind {
	switch {
	case s.Program.Result == ast.ResultUnifier:
		return pane.Unification
	case !s.Presents:
		return nil
	case s.rows[pane.Store] == pane.Tallest || s.wasBusy(pane.Store):
		return pane.Store
	case slices.ContainsFunc([]*pane.Kind{pane.Threads, pane.Ports, pane.Pipeline, pane.Output}, s.isActive):
		return nil
	case s.rows[pane.Continuation] >= deepContinuation:
		return pane.Continuation
	case s.unifiesDeeply():
		return pane.Unification
	}
	return pane.Store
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

// bindingsAsks leaves rows to a picture, because Bindings can put several variables on a line.
func bindingsAsks(s situation, c column) int {
	if c.has(pane.Store) {
		return min(s.rows[pane.Bindings], max(packedBindings, third.of(c.Height)))
	}
	return s.rows[pane.Bindings]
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

// unificationIsNews reports whether a screen with room for one pane should show Unification rather than Source.
func unificationIsNews(s situation) bool {
	equations := s.Machine.Equations(1)
	isNews := s.Program.Result == ast.ResultUnifier || len(equations.Rows) > 1 && isUnderWay(equations)
	return isNews && s.focus == pane.Source && !s.hasCursor
}

// isUnderWay reports whether a unification is running or has just ended. A single equation that held is no news.
func isUnderWay(equations machine.Equations) bool {
	changed := slices.ContainsFunc(equations.Rows, func(row machine.EquationRow) bool { return row.Changed })
	return equations.Outcome == machine.Running ||
		changed && (len(equations.Rows) > 1 || equations.Outcome != machine.Solved)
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
	if subject(s) == pane.Continuation { // a presentation about the continuation keeps it in view
		return nil
	}
	return lenders
}

// storeIsWanted keeps a Store that the rehearsal found idle away until the end. Data comes and goes with each call,
// and the pane would come and go with it.
func storeIsWanted(s situation) bool {
	if s.activity[pane.Store] == never {
		return s.HasFinished() && s.isActive(pane.Store)
	}
	return !s.Presents || subject(s) == pane.Store
}

// storeYields gives way to the streams, if Store seldom has anything to show.
func storeYields(s situation) bool {
	return s.isActive(pane.Ports) && (s.activity[pane.Store] == seldom || s.activity[pane.Store] == never)
}

func outputCrosses(s situation) bool { return s.rightIsOverfull || outputIsAllThatMatters(s) }

// outputAsks keeps long output from crowding out the panes that show how the output comes about.
func outputAsks(s situation, c column) int {
	switch {
	case outputIsAllThatMatters(s):
		return max(s.Machine.Printed(), half.of(c.Height))
	case s.focus != pane.Output && (c.has(pane.Source) || c.has(pane.Threads) || s.wasBusy(pane.Store)):
		return min(s.rows[pane.Output], fairShare.of(c.Height))
	}
	return s.rows[pane.Output]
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

func continuationIsWanted(s situation) bool {
	return evaluationIsWanted(s) || subject(s) == pane.Continuation
}

// continuationCrosses leaves the left side to Source, if the right side has rows to spare.
func continuationCrosses(s situation) bool {
	return s.Presents || s.rightPanes <= sparsePanes && !s.uses(pane.Store) && !s.isActive(pane.Threads)
}

// continuationIsFavoured holds on a small screen where recursion over data, and not threads, is the subject.
func continuationIsFavoured(s situation) bool {
	return s.room.Height < roomyHeight && s.uses(pane.Store) && !s.isActive(pane.Threads)
}

// continuationAsks keeps room for Unification, if Unification is going to borrow the place.
func continuationAsks(s situation, _ column) int {
	if unificationIsWanted(s) || !continuationIsFavoured(s) {
		return s.rows[pane.Continuation]
	}
	return max(s.rows[pane.Continuation], s.rows[pane.Unification])
}
