package state

// A PipelineRun is the progress of the latest pipeline, kept for the views.
type PipelineRun struct {
	Code *Code
	Done int // the number of parts that have run, counting the source
	Flow value
}

// An OutputLine is the last line printed, and leads to those before it.
type OutputLine struct {
	Text string
	// Live, unless it is None, is a value that the line shows as it now stands.
	Live value
	// Site is the call that browsed the Live value.
	Site *Code
	// Shown is the value that an Oz program asked to print. It is set only in the lines that the views show.
	Shown value
	// Start is the unfinished line that the Text was added to, or nil.
	Start *OutputLine
	// IsOpen means that no newline has ended the line yet.
	IsOpen, IsError bool
	Number          int
	At              int64
	Older           *OutputLine
}

// Count returns the number of lines up to and including l, or 0 if l is nil.
func (l *OutputLine) Count() int {
	if l == nil {
		return 0
	}
	return l.Number
}
