package trace

import (
	"context"

	"paso/syntax/ast"
	"paso/trace/internal/plain"
	"paso/trace/internal/survey"
)

// A Search asks for the outcomes of a program under every schedule.
type Search = survey.Search

// Search is like Survey, but tries every order of the threads that could change the outcome. If it cannot try them all,
// it says so, and returns the error of ctx or has the error of a limit among its results.
func (r Runner) Search(ctx context.Context, p *ast.Program, search Search) (endings []error, err error) {
	return survey.All(ctx, plain.Runner(r), p, search)
}
