package compile

import (
	"paso/machine/internal/state"
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

func paresPattern(root ast.Node) *state.Pattern {
	p := &state.Pattern{}
	index, fields := map[ast.Node]int{}, map[ast.Node]int{}
	for n, parent := range ast.Walk(root) {
		t := state.Test{Node: n, Parent: -1, Feature: store.None}
		if parent != nil {
			t.Parent, t.Depth = index[parent], p.Tests[index[parent]].Depth
		}
		if record, ok := parent.(*ast.Record); ok {
			t.Feature = store.Constant(record.Fields[fields[parent]].Feature)
			t.Depth++
			fields[parent]++
		}
		switch n := n.(type) {
		case *ast.Literal:
			t.Kind, t.Literal = state.IsLiteral, store.Constant(n.Value)
		case *ast.Name:
			t.Kind = state.BindsName
		case *ast.Record:
			t.Kind = state.HasForm
		case *ast.As:
			t.Kind = state.BothParts
		}
		index[n] = len(p.Tests)
		p.Tests = append(p.Tests, t)
	}
	findEnds(p)
	findRepeat(p)
	return p
}

// findRepeat finds a name that the pattern has twice. The error is due when the smallest subpattern that holds both
// occurrences has been matched. If several names are repeated, the earliest error counts.
func findRepeat(p *state.Pattern) {
	last := map[string]int{}
	for i, t := range p.Tests {
		name, ok := t.Node.(*ast.Name)
		if !ok {
			continue
		}
		if before, met := last[name.Text]; met {
			whole := i
			for whole > before {
				whole = p.Tests[whole].Parent
			}
			if end := p.Tests[whole].End; p.Repeated == nil || end < p.RepeatsAt {
				p.Repeated, p.RepeatsAt = name, end
			}
		}
		last[name.Text] = i
	}
}

// findEnds sets the End of each test.
func findEnds(p *state.Pattern) {
	for i := len(p.Tests) - 1; i >= 0; i-- {
		t := &p.Tests[i]
		t.End = max(t.End, i+1)
		if t.Parent >= 0 {
			p.Tests[t.Parent].End = max(p.Tests[t.Parent].End, t.End)
		}
	}
}
