// Package quiz asks what a step will do.
//
// Each kind of question has a file, which finds its situation in a state and predicts the right answer. The table in
// misconceptions.go predicts the wrong answers from the same situation. A Pool gathers the questions of a run, and
// chooses among them.
package quiz

import "paso/syntax/words"

// A Question stands on its own: its Code and what is Given are all that it takes to answer.
type Question struct {
	// Step is the step that is asked about. The answer can be seen once the step Until has been made.
	Step, Until int64
	Kind        Kind
	Code        []Line
	Given       []Text
	Ask         Text
	// Options has from two to four options, of which exactly one is right.
	Options []Option
}

// An Option is an answer. Why gives the rule if the option is right, and otherwise names the misconception.
type Option struct {
	Text, Why Text
	IsRight   bool
}

// A Line is a line of the program. Focus is the part of the line that is asked about, and may be empty.
type Line struct {
	Number               int
	Before, Focus, After string
}

func (l Line) String() string { return l.Before + l.Focus + l.After }

// Right returns the index of the right option.
func (q Question) Right() int {
	for i, option := range q.Options {
		if option.IsRight {
			return i
		}
	}
	return -1
}

// Letter returns the letter of an option.
func (Question) Letter(option int) string { return "abcd"[option : option+1] }

// A Kind says what a question is about.
type Kind struct {
	// Name is for scripts, and Title for people.
	Name  string
	Title words.ID
}

var (
	kindState    = Kind{"state", "quiz.kind-state"}
	kindCall     = Kind{"call", "quiz.kind-call"}
	kindClosure  = Kind{"closure", "quiz.kind-closure"}
	kindDepth    = Kind{"depth", "quiz.kind-depth"}
	kindEquation = Kind{"equation", "quiz.kind-equation"}
	kindUnifier  = Kind{"unifier", "quiz.kind-unifier"}
	kindArm      = Kind{"arm", "quiz.kind-arm"}
	kindWait     = Kind{"wait", "quiz.kind-wait"}
	kindWake     = Kind{"wake", "quiz.kind-wake"}
	kindValue    = Kind{"value", "quiz.kind-value"}
	kindCommand  = Kind{"command", "quiz.kind-command"}
	kindObject   = Kind{"object", "quiz.kind-object"}
	kindMethod   = Kind{"method", "quiz.kind-method"}
	kindCell     = Kind{"cell", "quiz.kind-cell"}
	kindStream   = Kind{"stream", "quiz.kind-stream"}
)
