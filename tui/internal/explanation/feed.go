package explanation

import (
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/tui/internal/canvas"
)

// suggestFeed says how to try a procedure, at the end of an Oz run that has only defined things. Otherwise it is nil.
func (e Explanation) suggestFeed() canvas.Line {
	p := e.Program
	if p.Kernel != nil {
		p = p.Kernel.Original
	}
	if e.Machine.Printed() > 0 || e.Machine.Errors() != nil {
		return nil
	}
	example := ""
	for _, block := range p.Body.(*ast.Blocks).Items {
		statements := []ast.Node{block.Body}
		if row, ok := block.Body.(*ast.Seq); ok {
			statements = row.Items
		}
		for _, statement := range statements {
			if call := trialOf(statement); call != "" {
				example = call
			} else if _, isCall := statement.(*ast.Call); isCall {
				return nil
			}
		}
	}
	if example == "" {
		return nil
	}
	return canvas.Text(canvas.Good, e.Say("feed.try", diag.Visible(diag.Elide(example, 40))))
}

// trialOf writes a call of the procedure or the class that a statement defines, or "" if it defines neither.
func trialOf(statement ast.Node) string {
	switch n := statement.(type) {
	case *ast.Func:
		if n.Name != nil {
			return "{" + strings.Join(append([]string{n.Name.Text}, parametersOf(n)...), " ") + "}"
		}
	case *ast.MakeClass:
		if n.Name != nil {
			return "{New " + n.Name.Text + " …}"
		}
	}
	return ""
}

// parametersOf returns the names of a procedure's parameters, with an ellipsis for each that is a pattern.
func parametersOf(fn *ast.Func) []string {
	names := slices.Clone(fn.Params.Names)
	for i, name := range names {
		if strings.ContainsAny(name, " _$") {
			names[i] = "…"
		}
	}
	return names
}
