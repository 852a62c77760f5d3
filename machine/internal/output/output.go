// Package output keeps what a program prints until it can be written.
//
// A browsed value is written once it holds no free variable, and whatever is printed after it waits behind it.
package output

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A Printer holds what a run has yet to write. It is no part of the state, as a run that is replayed writes nothing.
// The zero Printer drops all that it is given.
type Printer struct {
	// Write takes the text, and Show gives the text of a browsed value.
	Write func(text string, toErrors bool)
	Show  func(store.Value) string
	// Follows keeps the browsed lines that are written with free variables, for Changed.
	Follows bool

	unwritten []state.OutputLine
	first     groundCheck // of the first unwritten line
	followed  []state.OutputLine
	unfilled  []state.OutputLine
}

// Add writes a line, as soon as that line and those before it are ready.
func (p *Printer) Add(line state.OutputLine) {
	if p.Write != nil {
		p.unwritten = append(p.unwritten, line)
		p.WriteReady()
	}
}

// WriteReady writes the lines that come before the first browsed value with a free variable.
func (p *Printer) WriteReady() { p.write(false) }

// WriteAll writes every line, with its value as it now stands.
func (p *Printer) WriteAll() { p.write(true) }

func (p *Printer) write(all bool) {
	for len(p.unwritten) > 0 {
		line := p.unwritten[0]
		if !line.Live.IsNone() {
			if !all && !p.first.isGround(line.Live) {
				return
			}
			if all && !p.first.isGround(line.Live) {
				p.unfilled = append(p.unfilled, line)
			}
			line.Text, p.first = p.Show(line.Live)+"\n", groundCheck{}
			if all && p.Follows {
				p.followed = append(p.followed, line)
			}
		}
		p.unwritten[0] = state.OutputLine{}
		p.unwritten = p.unwritten[1:]
		p.Write(line.Text, line.IsError)
	}
}

// Unwritten returns the lines that wait to be written.
func (p *Printer) Unwritten() []state.OutputLine { return p.unwritten }

// Unfilled returns the browsed lines that had to be written with a free variable in them.
func (p *Printer) Unfilled() []state.OutputLine { return p.unfilled }

// TakeOver goes on following the lines that the printer of an earlier run followed.
func (p *Printer) TakeOver(earlier *Printer) { p.followed = earlier.followed }

// Changed returns the browsed lines that have changed since they were last written, or last returned.
func (p *Printer) Changed() (lines []string) {
	var still []state.OutputLine
	for _, line := range p.followed {
		if text := p.Show(line.Live); text+"\n" != line.Text {
			lines, line.Text = append(lines, text), text+"\n"
		}
		if !new(groundCheck).isGround(line.Live) {
			still = append(still, line)
		}
	}
	p.followed = still
	return lines
}

// A groundCheck finds whether one value holds a free variable. Asked again, it goes on from where it last stopped.
type groundCheck struct {
	hasStarted bool
	unchecked  []store.Value
	checked    map[*store.Record]bool
}

func (g *groundCheck) isGround(v store.Value) bool {
	if !g.hasStarted {
		g.hasStarted, g.unchecked = true, []store.Value{v}
	}
	for len(g.unchecked) > 0 {
		part := g.unchecked[len(g.unchecked)-1].Deref()
		if part.IsFree() {
			return false
		}
		g.unchecked = g.unchecked[:len(g.unchecked)-1]
		if r, ok := part.AsRecord(); ok && !g.checked[r] {
			if g.checked == nil {
				g.checked = map[*store.Record]bool{}
			}
			g.checked[r] = true
			for _, field := range slices.Backward(r.Fields()) {
				g.unchecked = append(g.unchecked, field)
			}
		}
	}
	return true
}

// Remember adds what a step printed to the lines that the views show, and returns the newest of them.
// Text that follows a line with no newline joins that line.
func Remember(newest *state.OutputLine, printed state.OutputLine, step int64) *state.OutputLine {
	add := func(line state.OutputLine) {
		if newest != nil && newest.IsOpen && line.Live.IsNone() {
			line.Text, line.Start, newest = newest.Text+line.Text, newest, newest.Older
		}
		line.Number, line.At, line.Shown, line.Older = newest.Count()+1, step, printed.Shown, newest
		newest = &line
	}
	if !printed.Live.IsNone() {
		add(printed)
	}
	for text := range strings.Lines(printed.Text) {
		line, isWhole := strings.CutSuffix(text, "\n")
		add(state.OutputLine{Text: line, Live: store.None, IsOpen: !isWhole, IsError: printed.IsError})
	}
	return newest
}
