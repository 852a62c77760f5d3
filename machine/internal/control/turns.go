package control

import "paso/machine/internal/threads"

// meetTurns takes the turn that is chosen at the current position, if there is one, and keeps the run from going past
// the next. So the loop that makes steps never has to look. The book's machine takes its turns between its steps.
func (r *Run) meetTurns() {
	m := &r.Machine
	if here := threads.TurnsHere(m); len(here) > 0 && r.Steps < r.Goal {
		r.settle(threads.TakeTurn(m, here))
	}
	if ahead := threads.TurnsAhead(m); len(ahead) > 0 {
		r.Goal = min(r.Goal, ahead[0].Step)
	}
}

// refuseTurnsLeft gives an error to a run that has ended before one of its turns.
func (r *Run) refuseTurnsLeft() {
	m := &r.Machine
	left := threads.TurnsAhead(m)
	if r.book != nil {
		left = left[len(threads.TurnsHere(m)):]
	}
	if len(left) > 0 {
		threads.Refuse(m, threads.CheckTurn(m, left[0]))
	}
}
