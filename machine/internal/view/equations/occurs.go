package equations

import (
	"paso/machine/internal/state"
	"paso/machine/internal/view"
	"paso/syntax/words"
)

// shownHops is how many features at the end of a path are written or drawn.
const shownHops = 8

// Occurrence says where in its term the occurs check found a variable: ".2.1".
func Occurrence(o *view.Observer) words.Message {
	path, text := o.Unifier().Occurrence, ""
	for _, hop := range path[max(0, len(path)-shownHops):] {
		text += "." + o.Show(hop.Record.Shape.Feature(hop.Index))
	}
	if len(path) > shownHops {
		return words.New("view.deep-path", text, len(path))
	}
	return words.Verbatim(text)
}

// addOccurrence adds the equation that failed the occurs check and, below its term, the path to the variable.
func (v *unifyView) addOccurrence(row EquationRow, at state.Address) {
	x, term := v.unifier.Sides(at)
	side := rightOnly
	if term.IsFree() {
		x, term, side = term, x, leftOnly
	}
	row.Progress, row.Note = Fails, v.Say("terms.occurs")
	v.Rows, v.FailedCheck = append(v.Rows, row), true
	v.Clash = v.Say(
		"terms.occurs-at",
		Place(v.Observer, at),
		v.Show(x),
		v.Style.Brief(term, v.width),
		Occurrence(v.Observer),
	)
	v.Solved--
	path, lasts := v.unifier.Occurrence, lastsOf(at)
	for i, hop := range path {
		lasts = append([]bool{true}, lasts[:min(len(lasts), maxTermGuides)]...)
		if i < len(path)-shownHops {
			continue
		}
		row := EquationRow{Guide: guide(lasts), Feature: v.Show(hop.Record.Shape.Feature(hop.Index)), side: side}
		text := v.side(hop.Field(), now, false)
		if i == len(path)-1 {
			row.MetAgain, row.Note = true, v.Say("terms.here-again", v.Show(x))
		}
		if side == leftOnly {
			row.Left = text
		} else {
			row.Right = text
		}
		v.Rows = append(v.Rows, row)
	}
}
