package core

import (
	"fmt"
	"strconv"
	"strings"

	"paso/syntax/words"
)

// A Turn is a choice made by hand: once Step steps have been made, the thread with the number Thread runs next.
type Turn struct{ Step, Thread int64 }

// String writes a turn as STEP:THREAD.
func (t Turn) String() string { return fmt.Sprintf("%d:%d", t.Step, t.Thread) }

// Turns lists turns in order of their steps. It is kept as text, so that schedules can be compared with ==.
// The zero Turns is empty.
type Turns struct{ text string }

// TurnsOf returns some turns, which must be in order of their steps.
func TurnsOf(list ...Turn) Turns {
	written := make([]string, len(list))
	for i, turn := range list {
		written[i] = turn.String()
	}
	return Turns{strings.Join(written, ",")}
}

// List returns the turns in a new slice.
func (t Turns) List() []Turn {
	list, _ := parseTurns(t.text) // the text was checked when it was set
	return list
}

// IsZero reports whether there are no turns.
func (t Turns) IsZero() bool { return t.text == "" }

// String writes the turns as STEP:THREAD,STEP:THREAD.
func (t Turns) String() string { return t.text }

// MarshalText is String, for encoders.
func (t Turns) MarshalText() ([]byte, error) { return []byte(t.text), nil }

// UnmarshalText reads what String writes.
func (t *Turns) UnmarshalText(text []byte) error {
	list, err := parseTurns(string(text))
	*t = TurnsOf(list...)
	return err
}

func parseTurns(text string) (list []Turn, _ error) {
	if text == "" {
		return nil, nil
	}
	for written := range strings.SplitSeq(text, ",") {
		before, after, _ := strings.Cut(strings.TrimSpace(written), ":")
		step, stepError := strconv.ParseUint(before, 10, 62)
		thread, threadError := strconv.ParseUint(after, 10, 62)
		turn := Turn{int64(step), int64(thread)}
		if stepError != nil || threadError != nil || thread == 0 {
			return nil, words.New("schedule.malformed", strconv.Quote(written))
		} else if len(list) > 0 && turn.Step < list[len(list)-1].Step {
			return nil, words.New("schedule.out-of-order", turn.String(), list[len(list)-1].String())
		}
		list = append(list, turn)
	}
	return list, nil
}
