package trace

import (
	"context"

	"paso/syntax"
	"paso/trace/internal/plain"
	"paso/trace/internal/repl"
)

// A REPL runs entries that are typed line by line. In a language that has blocks, or whose result is its variables,
// an entry goes on from the state that the previous entry left. In any other, each entry starts afresh.
type REPL struct {
	Runner
	Language *syntax.Language

	entries repl.Loop
}

// loop returns the internal REPL with the current settings, which the caller may change between lines.
func (r *REPL) loop() *repl.Loop {
	r.entries.Runner, r.entries.Language = plain.Runner(r.Runner), r.Language
	return &r.entries
}

// Line takes a line, and runs the entry if the line completes it. If final is set, an unfinished entry is an error.
func (r *REPL) Line(ctx context.Context, line string, final bool, report func(error)) {
	r.loop().Line(ctx, line, final, report)
}

// Unfinished reports whether the lines so far are only the start of an entry.
func (r *REPL) Unfinished() bool { return r.entries.Unfinished() }

// Discard forgets an unfinished entry.
func (r *REPL) Discard() { r.entries.Discard() }

// Last returns the last entry that parsed, or nil. In a language with blocks, it returns all entries as one program.
func (r *REPL) Last() *Document { return r.loop().Last() }
