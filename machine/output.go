package machine

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
)

// A browsed value is written once it holds no free variable, and what is printed after it waits behind it.

// A printer holds what a run has yet to write. It is no part of the state: only a run that is not replayed writes.
type printer struct {
	held []state.OutputLine
	// unchecked holds the parts of the first held value that may still hold a free variable.
	unchecked  []value
	checked    map[store.Ref]bool
	isChecking bool
}

// emit adds to the program's output.
func (m *machine) emit(line state.OutputLine) {
	if m.options.Remember {
		m.remember(line)
	}
	if m.options.Write != nil {
		m.held = append(m.held, line)
		m.flush(false)
	}
	m.spend(len(line.Text))
	m.raise(Prints)
}

// remember keeps output for the views, a line at a time.
func (m *machine) remember(output state.OutputLine) {
	add := func(line state.OutputLine) {
		if m.Output != nil && m.Output.IsOpen && line.Live.IsNone() {
			line.Text, m.Output = m.Output.Text+line.Text, m.Output.Older
		}
		line.Number, line.At, line.Older = m.Output.Count()+1, m.Steps, m.Output
		m.Output = &line
	}
	if !output.Live.IsNone() {
		add(output)
	}
	for text := range strings.Lines(output.Text) {
		line, isWhole := strings.CutSuffix(text, "\n")
		add(state.OutputLine{Text: line, Live: store.None, IsOpen: !isWhole, IsError: output.IsError})
	}
}

// flush writes the output that is ready or, with all, everything as it now stands.
func (m *machine) flush(all bool) {
	for len(m.held) > 0 {
		line := m.held[0]
		if !line.Live.IsNone() {
			if !all && !m.isGround(line.Live) {
				return
			}
			text, _ := m.witness.Printed(line.Live)
			line.Text, m.printer = text+"\n", printer{held: m.held}
			if all && m.options.IsContinued {
				m.unsettled = append(m.unsettled, line)
			}
		}
		m.held[0] = state.OutputLine{}
		m.held = m.held[1:]
		m.options.Write(line.Text, line.IsError)
	}
}

// isGround reports whether the first held value has no free variable. It goes on from where it last stopped.
func (p *printer) isGround(v value) bool {
	if !p.isChecking {
		p.isChecking, p.unchecked = true, []value{v}
	}
	for len(p.unchecked) > 0 {
		written := p.unchecked[len(p.unchecked)-1]
		part := written.Deref()
		if part.IsFree() {
			return false
		}
		p.unchecked = p.unchecked[:len(p.unchecked)-1]
		if r, ok := part.Ref.(*store.Record); ok && !p.checked[r] {
			if p.checked == nil {
				p.checked = map[store.Ref]bool{}
			}
			p.checked[r] = true
			for _, field := range slices.Backward(r.Fields()) {
				p.unchecked = append(p.unchecked, field)
			}
		}
	}
	return true
}

// Flush writes all the output that is waiting for a browsed value, as it now stands. A run does so itself when it ends.
func (m *Machine) Flush() { m.run.flush(true) }

// Rebrowse returns the browsed lines, written by this run or by those before it, that have changed since.
func (m *Machine) Rebrowse() (lines []string) {
	var still []state.OutputLine
	for _, line := range m.run.unsettled {
		if text, _ := m.witness.Printed(line.Live); text+"\n" != line.Text {
			lines, line.Text = append(lines, text), text+"\n"
		}
		if !new(printer).isGround(line.Live) {
			still = append(still, line)
		}
	}
	m.run.unsettled = still
	return lines
}

// Unwritten returns the output that waits behind a browsed value.
func (p *printer) Unwritten() []state.OutputLine { return p.held }
