package ast

import (
	"cmp"
	"iter"
	"slices"
)

// Children returns the parts of n that are evaluated, in source order. Patterns,
// and names that are only assigned or declared, are not among them.
func Children(n Node) []Node {
	switch n := n.(type) {
	case *Prim:
		return n.Args
	case *Record:
		values := make([]Node, len(n.Fields))
		for i, f := range n.Fields {
			values[i] = f.Value
		}
		return values
	case *List:
		return with(n.Items, n.Tail)
	case *Select:
		return []Node{n.Record, n.Feature}
	case *Update:
		return []Node{n.Object, n.Value}
	case *Assign:
		return []Node{n.Value}
	case *Pipeline:
		parts := []Node{n.Source}
		for _, s := range n.Stages {
			parts = append(parts, s)
		}
		return parts
	case *Stage:
		return with(nil, n.Arg)
	case *Seq:
		return n.Items
	case *If:
		var parts []Node
		for _, c := range n.Clauses {
			parts = append(parts, c.Test, c.Then)
		}
		return with(parts, n.Else)
	case *Case:
		return with(append([]Node{n.Subject}, bodies(n.Arms)...), n.Else)
	case *Loop:
		if n.Until {
			return []Node{n.Body, n.Test}
		}
		return []Node{n.Test, n.Body}
	case *For:
		return []Node{n.From, n.To, n.Body}
	case *Iterate:
		var parts []Node
		for i := range n.Inits {
			parts = append(parts, n.Inits[i], n.Steps[i])
		}
		return append(parts, n.Test, n.Result)
	case *Func:
		return with(bodies(n.Rules), n.Body)
	case *Call:
		return append([]Node{n.Callee}, n.Args...)
	case *Invoke:
		return append([]Node{n.Object}, n.Args...)
	case *Local:
		return []Node{n.Body}
	case *Let:
		return with(n.Inits, n.Body)
	case *Declare:
		return []Node{n.Decl, n.Body}
	case *Val:
		return []Node{n.Value}
	case *Chain:
		return n.Decls
	case *Both:
		return []Node{n.Left, n.Right}
	case *Hide:
		return []Node{n.Hidden, n.Visible}
	case *As:
		return []Node{n.Name, n.Pattern}
	}
	return dataflowChildren(n)
}

func dataflowChildren(n Node) []Node {
	switch n := n.(type) {
	case *Blocks:
		parts := make([]Node, 0, len(n.Functors)+len(n.Items))
		for _, file := range n.Functors {
			parts = append(parts, file.Body)
		}
		for _, block := range n.Items {
			parts = append(parts, block)
		}
		return parts
	case *Block:
		return []Node{n.Body}
	case *Spawn:
		return []Node{n.Body}
	case *Outcome:
		return []Node{n.Body}
	case *Bind:
		return inSourceOrder(n.Target, n.Value)
	case *Match:
		return with(append([]Node{n.Subject}, bodies(n.Arms)...), n.Else)
	case *Try:
		return with(append([]Node{n.Body}, bodies(n.Arms)...), n.Finally)
	case *Raise:
		return []Node{n.Value}
	case *Lock:
		return []Node{n.Lock, n.Body}
	case *Default:
		return []Node{n.Value}
	case *Compose:
		parts := []Node{n.Label}
		for i := range n.Values {
			parts = append(parts, n.Features[i], n.Values[i])
		}
		return parts
	case *Each:
		parts := []Node{n.While, n.Until, n.Default, n.Body}
		for _, g := range n.Generators {
			parts = append(parts, g.List, g.From, g.To, g.By, g.While, g.Next)
		}
		return inSourceOrder(parts...)
	case *MakeClass:
		return inSourceOrder(n.Parts()...)
	}
	return nil
}

// inSourceOrder sorts nodes by where they start, and drops nil nodes.
func inSourceOrder(nodes ...Node) []Node {
	nodes = slices.DeleteFunc(nodes, func(n Node) bool { return n == nil })
	slices.SortStableFunc(nodes, func(a, b Node) int { return cmp.Compare(a.Where().Span.Start, b.Where().Span.Start) })
	return nodes
}

// Patterns returns the patterns that n itself holds.
func Patterns(n Node) (patterns []Node) {
	var arms []*Arm
	switch n := n.(type) {
	case *Val:
		return []Node{n.Pattern}
	case *Case:
		arms = n.Arms
	case *Match:
		arms = n.Arms
	case *Try:
		arms = n.Arms
	case *Func:
		arms = n.Rules
	}
	for _, arm := range arms {
		patterns = append(patterns, arm.Pattern)
	}
	return patterns
}

// Walk visits root and every node that Children leads to, parents first and in
// source order, each with its parent. It does not recurse, since an operator
// chain may be millions deep.
func Walk(root Node) iter.Seq2[Node, Node] {
	return func(yield func(node, parent Node) bool) {
		pending := [][2]Node{{root, nil}}
		for len(pending) > 0 {
			next := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if !yield(next[0], next[1]) {
				return
			}
			for _, child := range slices.Backward(Children(next[0])) {
				pending = append(pending, [2]Node{child, next[0]})
			}
		}
	}
}

func with(nodes []Node, optional Node) []Node {
	if optional == nil {
		return nodes
	}
	return append(slices.Clip(nodes), optional)
}

// bodies returns the body of each arm, after its guard if it has one.
func bodies(arms []*Arm) []Node {
	nodes := make([]Node, 0, len(arms))
	for _, arm := range arms {
		if arm.Guard != nil {
			nodes = append(nodes, arm.Guard)
		}
		nodes = append(nodes, arm.Body)
	}
	return nodes
}
