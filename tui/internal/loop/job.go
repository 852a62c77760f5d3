package loop

import (
	"iter"
	"time"
)

// A Job is long work that is suspended between slices of time, so that frames are drawn and keys are read meanwhile.
// A job is a coroutine and not a goroutine, so the screen never reads what the job is in the middle of changing.
type Job struct {
	// Slices counts the slices of time that the job has been given.
	Slices int

	resume   func() (struct{}, bool)
	stop     func()
	deadline time.Time
}

// NewJob returns a job that has not started. The work must call goOn often, and return soon after goOn reports false.
func NewJob(work func(goOn func() bool)) *Job {
	j := &Job{}
	j.resume, j.stop = iter.Pull(func(suspend func(struct{}) bool) {
		defer func() {
			if value := recover(); value != nil {
				panic(crashOf(value)) // the coroutine's stack is lost when the panic passes to its caller
			}
		}()
		going := true
		work(func() bool {
			going = going && (time.Now().Before(j.deadline) || suspend(struct{}{}))
			return going
		})
	})
	return j
}

// Run gives the job a slice of time, and reports whether the work has returned.
func (j *Job) Run(slice time.Duration) (done bool) {
	j.deadline = time.Now().Add(slice)
	j.Slices++
	_, suspended := j.resume()
	return !suspended
}

// Stop tells the work to end early, and waits until it has returned.
func (j *Job) Stop() { j.stop() }
