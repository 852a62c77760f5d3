package kernel

import (
	"slices"
	"strings"

	"paso/syntax/ast"
)

const (
	indentation = "   "
	// maxIndent is the deepest level that is indented further. Without a bound, the size of the text would be quadratic
	// in its depth.
	maxIndent = 20
	// rowWidth is how many bytes of declarations, or of their ends, go on one line.
	rowWidth = 60
)

// A writer lays out a translation with one statement a line.
type writer struct {
	text     strings.Builder
	marks    []mark
	names    nameSupply
	isStrict bool
	level    int
	// rowStart is the offset of the current line, after its indentation.
	rowStart int
}

// write returns the text of a translation. Its fresh identifiers avoid the names that are taken.
func write(whole *sequence, taken map[string]bool, strict bool) Translation {
	w := &writer{names: nameSupply{taken: taken, next: map[string]int{}}, isStrict: strict}
	w.sequence(whole)
	w.text.WriteByte('\n')
	return Translation{Text: w.text.String(), marks: w.marks}
}

func (w *writer) newLine() {
	if w.text.Len() > 0 {
		w.text.WriteByte('\n')
	}
	w.text.WriteString(strings.Repeat(indentation, min(w.level, maxIndent)))
	w.rowStart = w.text.Len()
}

// put writes a text that stands for a part of the original program.
func (w *writer) put(origin ast.Span, text string) {
	w.marks = append(w.marks, mark{w.text.Len(), origin})
	w.text.WriteString(text)
}

// flow is put for one of several texts that share a line while there is room.
func (w *writer) flow(origin ast.Span, text string) {
	if used := w.text.Len() - w.rowStart; used > 0 && used+len(text) >= rowWidth {
		w.newLine()
	} else if used > 0 {
		w.text.WriteByte(' ')
	}
	w.put(origin, text)
}

func (w *writer) sequence(s *sequence) {
	for _, st := range s.statements {
		if st.isLocal {
			w.locals(st)
		} else {
			w.statement(st)
		}
	}
}

func (w *writer) indented(s *sequence) {
	w.level++
	w.sequence(s)
	w.level--
}

func (w *writer) statement(st statement) {
	for _, c := range st.clauses {
		release := w.names.spell(c.declared())
		w.newLine()
		w.put(st.origin, c.line.String())
		if c.body != nil {
			w.indented(c.body)
		}
		release()
	}
	if st.clauses[0].body != nil {
		w.newLine()
		w.put(st.origin, "end")
	}
}

// locals writes a local. The locals that are nested directly inside it share its line, and its line of ends.
func (w *writer) locals(st statement) {
	var open []ast.Span
	w.newLine()
	for {
		c := st.clauses[0]
		declared := c.declared()
		defer w.names.spell(declared)()
		size := len(declared)
		if w.isStrict {
			size = 1
		}
		for group := range slices.Chunk(declared, size) {
			w.declare(st.origin, group)
			open = append(open, st.origin)
		}
		if inner := c.body.statements; len(inner) > 1 || !inner[0].isLocal {
			w.indented(c.body)
			break
		}
		st = c.body.statements[0]
	}
	w.newLine()
	for _, origin := range slices.Backward(open) {
		w.flow(origin, "end")
	}
}

// declare writes "local X Y in".
func (w *writer) declare(origin ast.Span, identifiers []*identifier) {
	for i, id := range identifiers {
		piece := id.name
		if i == 0 {
			piece = "local " + piece
		}
		if i == len(identifiers)-1 {
			piece += " in"
		}
		w.flow(origin, piece)
	}
}

// String spells a line whose identifiers all have names.
func (w row) String() string {
	var line strings.Builder
	for _, part := range w {
		switch part := part.(type) {
		case text:
			line.WriteString(string(part))
		case *identifier:
			line.WriteString(part.name)
		case declaration:
			line.WriteString(part.declared.name)
		}
	}
	return line.String()
}
