package tui

import (
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"paso/trace"
	"paso/tui/internal/loop"
)

// Most commands end within their first slice of time, before the next key is read. A longer command gets shorter
// slices after that, so that the screen is drawn and a key can pause it.
const (
	firstSlice = 80 * time.Millisecond
	laterSlice = 25 * time.Millisecond
)

// A mover runs work on the session, one piece at a time.
type mover struct {
	// onSlice is called after each slice of time, and onPause when the user cuts the work short.
	onSlice func(isOver bool)
	onPause func()

	// job is the work in progress, or nil. report passes its result on.
	job    *loop.Job
	report func() tea.Cmd
}

func (m *mover) isMoving() bool { return m.job != nil }

// start pauses any work in progress, starts new work, and calls then with the result.
func (m *mover) start(work func(trace.Pulse) (trace.Answer, error), then func(trace.Answer, error) tea.Cmd) tea.Cmd {
	paused := m.pause()
	var answer trace.Answer
	var err error
	m.job = loop.NewJob(func(goOn func() bool) { answer, err = work(func(int64) bool { return goOn() }) })
	m.report = func() tea.Cmd { return then(answer, err) }
	return tea.Batch(paused, m.resume(m.job, firstSlice))
}

// resume gives a job another slice of time, unless the job has been paused meanwhile.
func (m *mover) resume(job *loop.Job, slice time.Duration) tea.Cmd {
	if m.job != job {
		return nil
	}
	if job.Run(slice) {
		return m.finish()
	}
	m.onSlice(false)
	return loop.Soon(func() tea.Cmd { return m.resume(job, laterSlice) })
}

func (m *mover) finish() tea.Cmd {
	m.job = nil
	m.onSlice(true)
	return m.report()
}

// pause ends any work in progress at the step that it has reached, and reports the result.
func (m *mover) pause() tea.Cmd {
	if m.job == nil {
		return nil
	}
	m.job.Stop()
	m.onPause()
	return m.finish()
}

// abandon ends any work in progress, and reports nothing.
func (m *mover) abandon() {
	if job := m.job; job != nil {
		m.job = nil
		job.Stop()
	}
}
