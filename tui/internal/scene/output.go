package scene

import "paso/machine"

// OutputRow returns a line of output, counted from 1, as a value that the user can ask about.
func (m Machine) OutputRow(number int) (machine.Row, bool) { return m.whole.OutputRow(number) }

// PrintedAt returns the step that printed the line of output which has skip lines after it.
func (m Machine) PrintedAt(skip int) (step int64, exists bool) {
	for _, line := range m.whole.Browser(skip, 1, 1) {
		return line.Step, true
	}
	return 0, false
}
