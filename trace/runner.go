package trace

import (
	"context"

	"paso/syntax/ast"
	"paso/trace/internal/plain"
	"paso/trace/internal/survey"
)

// A Runner runs programs forward with no history, and writes what they print to its field Out.
// Its other fields are optional, and are described at [plain.Runner].
type Runner plain.Runner

type (
	// An Exit is the error of a program that has asked to end with a status other than 0.
	Exit = plain.Exit
	// A Format is a way of writing steps.
	Format = plain.Format
	// A Survey asks for the outcomes of a program under the seeds from 0 to Count-1, or else under every schedule.
	Survey = survey.Request
)

// The formats of Export.
const (
	Text      = plain.Text      // aligned columns, for a handout
	JSONLines = plain.JSONLines // one object a line, for a program
	LaTeX     = plain.LaTeX     // a document of the states of the book's machine, for a program that has a Kernel
)

// Run runs a program to its end and writes its result. The error is a *diag.Error if the program failed, an Exit if
// the program asked for one, and context.Canceled if ctx ended the run. If Report is nil, Run also returns the first
// error that did not end the run, such as the failure of one thread.
func (r Runner) Run(ctx context.Context, p *ast.Program) error { return plain.Runner(r).Run(ctx, p) }

// Export writes the steps of a run between two step numbers, as it makes them. Its errors are the same as Run's.
func (r Runner) Export(ctx context.Context, p *ast.Program, format Format, from, to int64) error {
	return plain.Runner(r).Export(ctx, p, format, from, to)
}

// Derive writes the steps of a program of equations, and then its unifier or its clash. A clash is not an error.
func (r Runner) Derive(ctx context.Context, p *ast.Program) error {
	return plain.Runner(r).Derive(ctx, p)
}

// Survey runs a program under many schedules without sleeping, and writes each different outcome once. If ctx or a
// limit ends the survey, the outcomes found so far are written. The endings are the errors that those outcomes end in.
func (r Runner) Survey(ctx context.Context, p *ast.Program, request Survey) (endings []error, err error) {
	return survey.Run(ctx, plain.Runner(r), p, request)
}
