package trace

import (
	"context"
	"errors"
	"strings"

	"paso/machine"
	"paso/syntax"
	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/trace/internal/document"
)

// A REPL runs entries that are typed line by line. Each starts from a fresh state,
// except that a language whose result is its state, or which has blocks, goes on from the last entry's.
type REPL struct {
	Runner
	Language *syntax.Language

	typed string
	state *machine.Machine
	last  *Document
	// blocks holds the entries of a language with blocks, and isCut says that the last did not come to its end.
	blocks []string
	isCut  bool
}

// Unfinished reports whether the lines so far are only the start of an entry.
func (r *REPL) Unfinished() bool { return r.typed != "" }

// Discard forgets an unfinished entry.
func (r *REPL) Discard() { r.typed = "" }

// Last returns the last entry that parsed, or nil. In a language with blocks, it is all the entries as one program.
func (r *REPL) Last() *Document {
	if r.last == nil && r.blocks != nil {
		r.last = r.joined()
	}
	return r.last
}

// Line takes a line, and runs the entry if that completes it. With final set, an unfinished entry is an error.
func (r *REPL) Line(ctx context.Context, line string, final bool, report func(error)) {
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
		m, err := r.run(ctx, p, machine.Options{After: r.state})
		if err != nil {
			report(err)
		} else if p.Result == ast.ResultGlobals {
			r.state = m
		}
	}
}

func (r *REPL) parse(text string) (syntax.Entry, error) {
	if r.Language.HasBlocks() {
		return r.parseBlocks(text)
	}
	file, err := r.Language.ParseEntry(entryName, text)
	return syntax.Entry{File: file}, err
}

const entryName = "entry"
