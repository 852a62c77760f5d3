package quiz

import (
	"slices"
	"strings"

	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A write is about to replace the content of a cell.
type write struct {
	moment
	target *store.Cell
	// through is the name by which the cell is written, and names lists all the names of cells.
	through string
	names   []string
}

func askCell(m moment) *draft {
	if !m.does(state.DoWriteCell, state.DoReplace) || m.applies.Op != ast.WriteCell || !m.applies.Operands[0].IsName() {
		return nil
	}
	w, d := write{moment: m, through: m.applies.Operands[0].Name.Text}, &draft{kind: kindCell, at: m.applies.Node}
	if w.target, _ = m.args[0].Deref().AsCell(); w.target == nil || !isData(m.args[1]) {
		return nil
	}
	first := map[*store.Cell]string{}
	d.rule = "quiz.rule-cell"
	for _, b := range m.declared(m.Env()) {
		cell, ok := b.Place().Value.Deref().AsCell()
		switch {
		case !ok || !isData(cell.Value):
			continue
		case first[cell] == "":
			first[cell] = b.Name()
			d.give(say("quiz.new-cell", code(b.Name()), code(m.show(cell.Value))))
		default:
			d.give(say("quiz.unified-with", code(b.Name()), code(first[cell])))
			d.rule = "quiz.rule-one-cell"
		}
		w.names = append(w.names, b.Name())
	}
	if !slices.Contains(w.names, w.through) || len(w.names) > mostAsked || m.show(w.target.Value) == m.show(m.args[1]) {
		return nil
	}
	d.situation, d.ask = w, say("quiz.ask-cell", code(m.show(m.args[1])), code(w.through))
	d.right = w.changing(func(_ string, cell *store.Cell) bool { return cell == w.target })
	return d
}

func (w write) changing(changes func(name string, cell *store.Cell) bool) answer {
	var contents []string
	for _, name := range w.names {
		cell := lookUp(w.Env(), name).Deref().Ref().(*store.Cell)
		content := cell.Value
		if changes(name, cell) {
			content = w.args[1]
		}
		if !w.Dialect.HasThreads {
			name = "{" + name + "}"
		}
		contents = append(contents, w.binding("@"+name, content))
	}
	return codes(contents)
}

// A sending is about to add a message to a port's stream.
type sending struct {
	earlier []string
	message string
}

func askStream(m moment) *draft {
	args := m.args
	if m.routine() == "Send" {
		args = args[1:]
	} else if !m.does(state.DoSend) {
		return nil
	}
	port, ok := args[0].Deref().AsPort()
	if !ok || !isData(args[1]) {
		return nil
	}
	s, rest := sending{message: m.Style.Head(args[1], valueWidth)}, port.Stream.Deref()
	for cell, ok := rest.ListCell(); ok && len(s.earlier) < mostAsked; cell, ok = rest.ListCell() {
		s.earlier, rest = append(s.earlier, m.Style.Head(cell.Fields()[0], valueWidth)), cell.Fields()[1].Deref()
	}
	if !rest.IsFree() || rest != port.Tail.Value.Deref() {
		return nil
	}
	d := &draft{kind: kindStream, situation: s, at: m.applies.Node, rule: "quiz.rule-send", isEasy: s.earlier == nil}
	if s.earlier == nil {
		d.give(say("quiz.nothing-sent"))
	} else {
		d.give(say("quiz.sent-so-far", codes(s.earlier)))
	}
	d.ask, d.right = say("quiz.ask-stream", code(s.message)), stream(s.earlier, []string{s.message, "_"})
	if !m.Dialect.HasThreads {
		d.isOpen = func() bool { return m.Mode() == state.Unifying }
	}
	return d
}

func stream(parts ...[]string) answer { return code(strings.Join(slices.Concat(parts...), "|")) }
