package tui

import (
	"iter"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paso/trace"
)

// Most commands end within their first slice of time, before the next key is read. A longer one is
// suspended between slices, so that the screen is drawn and a key can pause it. It runs as a
// coroutine rather than beside the screen, so the session is never read while it changes.
const (
	firstSlice = 80 * time.Millisecond
	laterSlice = 25 * time.Millisecond
)

type job struct {
	resume   func() (struct{}, bool)
	stop     func()
	deadline time.Time
	slices   int

	answer trace.Answer
	err    error
	then   func(trace.Answer, error) tea.Cmd
}

// run starts some work on the session, and calls then with its result.
func (d *debugger) run(work func(trace.Pulse) (trace.Answer, error), then func(trace.Answer, error) tea.Cmd) tea.Cmd {
	paused := d.pause()
	j := &job{then: then}
	j.resume, j.stop = iter.Pull(func(suspend func(struct{}) bool) {
		defer func() {
			if value := recover(); value != nil {
				panic(crashOf(value)) // the coroutine's stack is lost when the panic passes to its caller
			}
		}()
		going := true
		j.answer, j.err = work(func(int64) bool {
			going = going && (time.Now().Before(j.deadline) || suspend(struct{}{}))
			return going
		})
	})
	d.job = j
	return tea.Batch(paused, d.continueJob(j, firstSlice))
}

func (d *debugger) continueJob(j *job, slice time.Duration) tea.Cmd {
	if d.job != j {
		return nil
	}
	j.deadline = time.Now().Add(slice)
	j.slices++
	if _, suspended := j.resume(); suspended {
		d.adopt()
		if d.exporting.IsZero() {
			d.source.follow()
		}
		return func() tea.Msg { return callback{func() tea.Cmd { return d.continueJob(j, laterSlice) }} }
	}
	return d.finish(j)
}

// finish reports a job's result. Whatever that is, the job may have left the session with another program.
func (d *debugger) finish(j *job) tea.Cmd {
	d.job = nil
	d.adopt()
	return j.then(j.answer, j.err)
}

// pause ends the job in progress, if there is one, where it has come to.
func (d *debugger) pause() tea.Cmd {
	j := d.job
	if j == nil {
		return nil
	}
	j.stop()
	d.queue = nil
	return d.finish(j)
}

// A reminder brings about another update, in which a search that ran out of time goes on. Only one is on its way at a time.
type reminder struct{ isPending bool }

func (r *reminder) ask() tea.Cmd {
	if r.isPending {
		return nil
	}
	r.isPending = true
	return func() tea.Msg {
		return callback{func() tea.Cmd {
			r.isPending = false
			return nil
		}}
	}
}
