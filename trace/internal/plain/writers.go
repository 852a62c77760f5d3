package plain

import (
	"io"

	"paso/machine"
	"paso/syntax/ast"
	"paso/syntax/words"
	"paso/trace/internal/export"
	"paso/trace/internal/handout"
)

// A stepWriter writes the steps of a run in some format.
type stepWriter interface {
	// Note follows each step that is made singly, and WriteStep then follows if the step is to be written.
	Note()
	WriteStep() error
	Close() error
}

// isHandout reports whether a format shows the states of a program, where each state builds on those before it.
func (f Format) isHandout(p *ast.Program) bool { return p.Kernel != nil && f != JSONLines }

func (f Format) check(p *ast.Program) error {
	if f == LaTeX && p.Kernel == nil {
		return words.New("handout.latex-needs-kernel")
	}
	return nil
}

// newWriter starts to write a run from the machine's current state.
func (r Runner) newWriter(out io.Writer, m *machine.Machine, p *ast.Program, format Format) (stepWriter, error) {
	switch {
	case format == LaTeX:
		return handout.Start(out, handout.LaTeX{}, m, p, r.Locale)
	case format == JSONLines:
		return lineWriter(func() error { return export.JSON(out, m, p.File) }), nil
	case format.isHandout(p):
		return handout.Start(out, handout.Text{}, m, p, r.Locale)
	}
	return lineWriter(func() error { return export.Text(out, m, p.File) }), nil
}

// A lineWriter writes each step as a line that stands alone.
type lineWriter func() error

func (lineWriter) Note()                  {}
func (write lineWriter) WriteStep() error { return write() }
func (lineWriter) Close() error           { return nil }
