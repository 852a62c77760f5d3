package document

import "paso/machine"

// WithTurns returns a copy of a document whose schedule has other turns.
func WithTurns(d *Document, turns []machine.Turn) *Document {
	next := d.withFile(d.File)
	next.Schedule.Turns = machine.TurnsOf(turns...)
	return next
}
