package kernel

import (
	"slices"
	"strings"

	"paso/syntax/ast"
)

// A word is a part of a line: a text, an *identifier, a declaration, or a row of words.
type word interface{ appendTo(line row) row }

type (
	// A text is written as it is.
	text string
	// An identifier is one variable of the translation.
	identifier struct {
		// name is the spelling. A fresh identifier has none until it is written.
		name string
		// stem is what the name of a fresh identifier starts with. It is empty if the program's own name is kept.
		stem string
	}
	// A declaration is an identifier at the place that declares it.
	declaration struct{ declared *identifier }
	// A row is words that follow each other. No word of a row is itself a row.
	row []word
)

func (w text) appendTo(line row) row        { return append(line, w) }
func (w *identifier) appendTo(line row) row { return append(line, w) }
func (w declaration) appendTo(line row) row { return append(line, w) }
func (w row) appendTo(line row) row         { return append(line, w...) }

// fill returns a template with each "%" replaced by the next of some words.
func fill(template string, words ...word) (line row) {
	for i, between := range strings.Split(template, "%") {
		if i > 0 {
			line = words[i-1].appendTo(line)
		}
		if between != "" {
			line = append(line, text(between))
		}
	}
	return line
}

// spaced returns some words with a space before each.
func spaced[W word](words []W) (line row) {
	for _, w := range words {
		line = w.appendTo(append(line, text(" ")))
	}
	return line
}

func declarations(identifiers []*identifier) []word {
	words := make([]word, len(identifiers))
	for i, id := range identifiers {
		words[i] = declaration{id}
	}
	return words
}

// A statement is one or more clauses. If they have bodies, "end" follows the last.
type statement struct {
	origin  ast.Span
	clauses []clause
	// isLocal means that the only clause is a local, whose line holds nothing but its declarations.
	isLocal bool
}

// A clause is a line, and the indented body that follows it, if any. The body sees the line's declarations.
type clause struct {
	line row
	body *sequence
}

// declared returns the identifiers that the clause declares.
func (c clause) declared() (identifiers []*identifier) {
	for _, w := range c.line {
		if d, ok := w.(declaration); ok {
			identifiers = append(identifiers, d.declared)
		}
	}
	return identifiers
}

// A sequence is statements that run one after another.
type sequence struct {
	origin     ast.Span
	statements []statement
	// head is the body that declares the fresh identifiers of these statements. A body is the sequence of a procedure,
	// a branch, a thread or the program, and is its own head.
	head *sequence
	// fresh holds the identifiers that a body has yet to declare.
	fresh []*identifier
}

func newBody(origin ast.Span) *sequence {
	s := &sequence{origin: origin}
	s.head = s
	return s
}

// complete gives an empty sequence a skip, and declares the fresh identifiers of a body in one local. If the body is a
// local already, they join that local.
func (s *sequence) complete() {
	if len(s.statements) == 0 {
		s.statements = []statement{{origin: s.origin, clauses: []clause{{line: fill("skip")}}}}
	}
	if len(s.fresh) == 0 {
		return
	}
	if len(s.statements) > 1 || !s.statements[0].isLocal {
		inner := &sequence{origin: s.origin, statements: s.statements}
		s.statements = []statement{{origin: s.origin, clauses: []clause{{body: inner}}, isLocal: true}}
	}
	local := &s.statements[0].clauses[0]
	local.line, s.fresh = slices.Concat(local.line, declarations(s.fresh)), nil
}

// A short sequence has at most shortStatements statements, none of them with a body, of at most shortLine bytes each.
const (
	shortStatements = 3
	shortLine       = 60
)

// isShort reports whether a sequence is small enough to be repeated.
func (s *sequence) isShort() bool {
	isLong := func(st statement) bool { return st.clauses[0].body != nil || st.clauses[0].line.width() > shortLine }
	return len(s.statements) <= shortStatements && !slices.ContainsFunc(s.statements, isLong)
}

// width estimates how many bytes a line takes.
func (w row) width() (total int) {
	for _, part := range w {
		switch part := part.(type) {
		case text:
			total += len(part)
		case *identifier:
			total += len(part.name) + len(part.stem)
		}
	}
	return total
}
