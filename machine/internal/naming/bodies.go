package naming

import (
	"slices"

	"paso/machine/internal/state"
	"paso/syntax/ast"
)

// A body is what the text of a function says about the function's result.
type body struct {
	// results holds the variables that the function hands on, each with its path within the result.
	results map[string]string
	// bindsLast means that the function is a procedure whose last parameter takes a result, or a method with a "$".
	bindsLast bool
	// spawns counts the function's own thread statements.
	spawns int
}

func (n *Namer) bodyOf(fn *ast.Func) *body {
	if b := n.bodies[fn]; b != nil {
		return b
	} else if n.bodies == nil {
		n.bodies = map[*ast.Func]*body{}
	}
	b := &body{results: map[string]string{}, spawns: countSpawns(fn.Body)}
	n.bodies[fn] = b
	for _, last := range endings(fn.Body) {
		n.noteResult(b, last)
	}
	if params := fn.Params.Names; fn.Kind == ast.Method {
		b.bindsLast = slices.Contains(params, "$")
	} else if fn.Kind == ast.Procedure && len(params) > 0 {
		n.noteBindings(b, fn, params[len(params)-1])
	}
	return b
}

// noteResult notes the variables that an expression hands on: itself, its fields, or what an Oz procedure wraps.
func (n *Namer) noteResult(b *body, result ast.Node) {
	switch result := result.(type) {
	case *ast.Name:
		b.results[result.Text] = ""
	case *ast.Record:
		for i, field := range result.Fields {
			if name, ok := field.Value.(*ast.Name); ok {
				b.results[name.Text] = "." + n.featureOf(result, i)
			}
		}
	case *ast.Func:
		for part := range ast.Walk(result) {
			if name, ok := part.(*ast.Name); ok && n.run.Program.IsDataflow() {
				b.results[name.Text] = ""
			}
		}
	}
}

// noteBindings notes the statements with which a procedure binds a parameter, or leaves it to its last call.
func (n *Namer) noteBindings(b *body, fn *ast.Func, param string) {
	isParam := func(part ast.Node) bool {
		name, ok := part.(*ast.Name)
		return ok && name.Text == param && name.Scope == &fn.Params
	}
	for part := range ast.Walk(fn.Body) {
		if target, result := state.SidesOf(part); isParam(target) {
			b.bindsLast = true
			n.noteResult(b, result)
		}
	}
	for _, last := range endings(fn.Body) {
		if call, ok := last.(*ast.Call); ok && len(call.Args) > 0 && isParam(call.Args[len(call.Args)-1]) {
			b.bindsLast = true
		}
	}
}

// endings returns the expressions or the statements that a body can end with.
func endings(n ast.Node) (all []ast.Node) {
	var branches []ast.Node
	switch n := n.(type) {
	case nil:
		return nil
	case *ast.Seq:
		branches = n.Items[max(len(n.Items)-1, 0):]
	case *ast.Local:
		branches = append(branches, n.Body)
	case *ast.Let:
		branches = append(branches, n.Body)
	case *ast.Try:
		branches = append(branches, n.Body)
	case *ast.If:
		for _, clause := range n.Clauses {
			branches = append(branches, clause.Then)
		}
		branches = append(branches, n.Else)
	case *ast.Match:
		branches = append(bodiesOf(n.Arms), n.Else)
	case *ast.Case:
		branches = append(bodiesOf(n.Arms), n.Else)
	default:
		return []ast.Node{n}
	}
	for _, branch := range branches {
		all = append(all, endings(branch)...)
	}
	return all
}

func bodiesOf(arms []*ast.Arm) (bodies []ast.Node) {
	for _, arm := range arms {
		bodies = append(bodies, arm.Body)
	}
	return bodies
}

func countSpawns(n ast.Node) (count int) {
	switch n.(type) {
	case nil, *ast.Func:
		return 0
	case *ast.Spawn:
		return 1
	}
	for _, part := range ast.Children(n) {
		count += countSpawns(part)
	}
	return count
}
