// Package output describes what a run has printed, its pipeline and its final result.
package output

import (
	"slices"
	"strings"

	"paso/machine/internal/notate"
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/machine/internal/view"
)

// A PrintedLine is a line of the program's output.
type PrintedLine struct {
	Text string
	// Changed means that the last step printed the line or bound a part of it. IsLive means that a part is still free.
	Changed, IsLive, IsError bool
	// Step is the step that printed the line.
	Step int64
}

// Browser returns up to count lines of output, oldest first, leaving out the newest skip lines.
func Browser(o *view.Observer, skip, count, width int) (lines []PrintedLine) {
	for line := o.Output(); line != nil && len(lines) < count; line = line.Older {
		skip--
		if skip < 0 {
			changed, isLive := lineStatus(o, line)
			lines = append(lines, PrintedLine{Line(o, line, width), changed, isLive, line.IsError, line.At})
		}
	}
	slices.Reverse(lines)
	return lines
}

// LastChangedLine returns how many lines follow the newest line that the last step changed, or -1 if no recent line
// changed.
func LastChangedLine(o *view.Observer) int {
	for line, n := o.Output(), 0; line != nil && n < view.Page; line, n = line.Older, n+1 {
		if changed, _ := lineStatus(o, line); changed {
			return n
		}
	}
	return -1
}

// lineStatus reports whether the last step changed a line, and whether the line has a free variable. It looks at a
// bounded number of parts, so a cycle ends the search too.
func lineStatus(o *view.Observer, line *state.OutputLine) (changed, isLive bool) {
	changed = line.At == o.Steps()
	if line.Live.IsNone() {
		return changed, false
	}
	pending := []store.Value{line.Live}
	for n := 0; n < view.MaxScanned && len(pending) > 0; n++ {
		part := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if part.IsFree() {
			isLive = true
			continue
		}
		changed = changed || o.Changed(store.Place{Value: part})
		if r, ok := part.Deref().AsRecord(); ok {
			for _, field := range slices.Backward(r.Fields()[:min(r.Size(), view.Page)]) {
				pending = append(pending, field)
			}
		}
	}
	return changed, isLive
}

// Printed writes a value as a program prints it, unless the text would be too long.
func Printed(o *view.Observer, v store.Value) (text string, fits bool) {
	return notate.Style{Notation: o.Program().Notation}.Whole(v, view.MaxPrinted)
}

// Line returns the text of a line of output. A browsed value is written as it now stands, and cut to a width.
func Line(o *view.Observer, line *state.OutputLine, width int) string {
	if line.Live.IsNone() {
		return strings.TrimSuffix(line.Text, "\n")
	}
	return notate.Style{Notation: o.Program().Notation}.Brief(line.Live, width)
}

// Lines returns up to count lines as the program wrote them, oldest first, leaving out the newest skip lines. It also
// reports whether the last step printed.
func Lines(o *view.Observer, skip, count int) (lines []string, justPrinted bool) {
	for line := o.Output(); line != nil && len(lines) < count; line = line.Older {
		skip--
		if skip < 0 {
			lines = append(lines, Line(o, line, liveWidth))
		}
	}
	slices.Reverse(lines)
	return lines, o.Output() != nil && o.Output().At == o.Steps()
}

// liveWidth is the most of a browsed value that a line of output shows.
const liveWidth = 1000
