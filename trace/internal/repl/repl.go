// Package repl gathers typed lines into entries and runs them, carrying the state from one entry to the next.
package repl

import (
	"context"
	"errors"
	"strings"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/trace/internal/document"
	"paso/trace/internal/plain"
)

// A Loop is the state of a read-eval-print loop.
type Loop struct {
	Runner   plain.Runner
	Language *syntax.Language

	// typed holds the lines of an unfinished entry.
	typed string
	// state is the state from which the next entry goes on, or nil if it starts afresh.
	state *machine.Machine
	// last is what Last returns. In a language with blocks, it is made from blocks when first needed.
	last *document.Document
	// blocks holds the entries so far, in a language with blocks.
	blocks []string
	// lastWasCut says that a limit or an interruption kept the last of the blocks from ending.
	lastWasCut bool
}

// Unfinished reports whether the lines so far are only the start of an entry.
func (r *Loop) Unfinished() bool { return r.typed != "" }

// Discard forgets an unfinished entry.
func (r *Loop) Discard() { r.typed = "" }

// Last returns the last entry that parsed, or nil. In a language with blocks, it returns all entries as one program.
func (r *Loop) Last() *document.Document {
	if r.last == nil && r.blocks != nil {
		r.last = r.joined()
	}
	return r.last
}

// Line takes a line, and runs the entry if the line completes it. If final is set, an unfinished entry is an error.
func (r *Loop) Line(ctx context.Context, line string, final bool, report func(error)) {
	text := r.typed + line + "\n"
	r.typed = ""
	if strings.TrimSpace(text) == "" {
		return
	}
	entry, err := r.parse(text)
	if failure, ok := errors.AsType[*diag.Error](err); ok && failure.Incomplete && !final {
		r.typed = text
		return
	} else if err != nil {
		report(err)
		return
	}
	if r.Language.HasBlocks() {
		r.feed(ctx, entry, report)
		return
	}
	r.last = document.Continuing(entry.File, r.state)
	for _, p := range entry.Programs {
		m, err := r.Runner.RunWith(ctx, p, machine.Options{After: r.state})
		if err != nil {
			report(err)
		} else if p.Result == ast.ResultGlobals {
			r.state = m
		}
	}
}

func (r *Loop) parse(text string) (syntax.Entry, error) {
	if r.Language.HasBlocks() {
		return r.parseBlocks(text)
	}
	file, err := r.Language.ParseEntry(entryName, text)
	return syntax.Entry{File: file}, err
}

const entryName = "entry"
