package repl

import (
	"context"
	"fmt"
	"strings"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
	"paso/trace/internal/document"
)

// In a language with blocks, each entry inherits the variables and the waiting threads of the earlier entries.

// parseBlocks reads an entry as statements. If the entry ends in an expression, the result also shows its value.
func (r *Loop) parseBlocks(text string) (syntax.Entry, error) {
	entry, err := r.Language.ParseBlocks(entryName, text, false)
	if err == nil && !r.endsInValue(entry.Programs[0]) {
		return entry, nil
	}
	if showing, failure := r.Language.ParseBlocks(entryName, text, true); failure == nil {
		return showing, nil
	}
	return entry, err
}

// endsInValue reports whether an entry ends in a call that has a value, given what the earlier entries have declared.
func (r *Loop) endsInValue(p *ast.Program) bool {
	return document.EndsInValue(p, func(ast.Node) *machine.Machine {
		m := r.state
		if m == nil {
			m = machine.New(p, machine.Options{Limits: r.Runner.Limits})
		}
		m.AtTopLevel()
		return m
	})
}

// feed runs an entry until no thread can run and none is asleep.
func (r *Loop) feed(ctx context.Context, entry syntax.Entry, report func(error)) {
	runner := r.Runner
	document.LetRead(entry.File)
	runner.Report, runner.Schedule.IsPatient = report, true
	m, err := runner.RunWith(ctx, entry.Programs[0], machine.Options{After: r.state, IsContinued: true})
	for _, line := range m.Rebrowse() {
		if _, err := fmt.Fprintln(r.Runner.Out, line); err != nil {
			report(err)
		}
	}
	isBlocked := m.Failure() != nil && m.Failure().Kind == diag.Blocked
	if err != nil {
		report(err)
	}
	if isBlocked {
		report(words.New("run.entry-waits"))
	}
	if r.lastWasCut {
		// The block that was cut short is dropped, because in a replay no block after it would ever start.
		r.blocks = r.blocks[:len(r.blocks)-1]
	}
	r.state, r.last = m, nil
	r.blocks, r.lastWasCut = append(r.blocks, entry.AsBlock), err != nil && !isBlocked
}

// joined returns all entries as one program, or nil if that program is too large to parse.
// The debugger must replay them all, because the store that they share cannot be rewound to the start of the last.
func (r *Loop) joined() *document.Document {
	doc, err := document.Setup{}.Read("entries", []byte(strings.Join(r.blocks, "")), r.Language)
	if err != nil {
		return nil
	}
	doc.Schedule = r.Runner.Schedule
	doc.Schedule.IsPatient = true
	return doc
}
