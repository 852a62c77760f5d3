package machine

import (
	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// A pattern is a list of tests, one for each part, wholes before parts.
type pattern struct {
	tests []test
	// repeated is the first name to turn out to be there twice, which it does once
	// the tests before repeatsAt have passed. If there is none, repeatsAt is 0.
	repeated  *ast.Name
	repeatsAt int
}

type test struct {
	node    ast.Node
	literal value
	// parent is the test of the whole that this is a part of, and feature which part. A
	// test with no feature applies to the very value that its parent does.
	parent  int
	feature value
	depth   int
	end     int // of the tests of its parts
}

func compilePattern(root ast.Node) *pattern {
	p := &pattern{}
	index, fields := map[ast.Node]int{}, map[ast.Node]int{}
	for n, parent := range ast.Walk(root) {
		t := test{node: n, parent: -1, feature: store.None}
		if parent != nil {
			t.parent, t.depth = index[parent], p.tests[index[parent]].depth
		}
		if record, ok := parent.(*ast.Record); ok {
			t.feature = store.Constant(record.Fields[fields[parent]].Feature)
			t.depth++
			fields[parent]++
		}
		if l, ok := n.(*ast.Literal); ok {
			t.literal = store.Constant(l.Value)
		}
		index[n] = len(p.tests)
		p.tests = append(p.tests, t)
	}
	for i := len(p.tests) - 1; i >= 0; i-- {
		t := &p.tests[i]
		if t.end = max(t.end, i+1); t.parent >= 0 {
			p.tests[t.parent].end = max(p.tests[t.parent].end, t.end)
		}
	}
	p.findRepeat()
	return p
}

// findRepeat looks for the first whole to finish matching that has one name in two of its parts.
func (p *pattern) findRepeat() {
	last := map[string]int{}
	for i, t := range p.tests {
		name, ok := t.node.(*ast.Name)
		if !ok {
			continue
		}
		if before, met := last[name.Text]; met {
			whole := i
			for whole > before {
				whole = p.tests[whole].parent
			}
			if end := p.tests[whole].end; p.repeated == nil || end < p.repeatsAt {
				p.repeated, p.repeatsAt = name, end
			}
		}
		last[name.Text] = i
	}
}

// subject returns what test i applies to, given the subjects of the tests before it, or None if there is no such part.
func (p *pattern) subject(i int, subjects []value) value {
	t := &p.tests[i]
	whole := subjects[t.parent]
	if t.feature.IsNone() {
		return whole
	}
	shape, size := whole.Parts()
	if shape == nil || shape.Form != p.tests[t.parent].node.(*ast.Record).Form || shape.Index(t.feature, size) < 0 {
		return store.None
	}
	return whole.Part(shape.Index(t.feature, size)).Value
}
