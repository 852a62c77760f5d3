package control

import "paso/machine/internal/threads"

// IsSchedulerNext reports whether the scheduler may take the next step from the running thread: for a turn that was
// chosen by hand, to wake other threads, or because the thread's slice is over.
func (r *Run) IsSchedulerNext() bool {
	if r.book != nil || r.Current == nil {
		return false
	}
	isDue := len(r.Wakings) > 0 || r.Steps >= r.SliceEnd && r.Queued > 0
	return isDue && !r.IsSolving() || len(threads.TurnsHere(&r.Machine)) > 0
}
