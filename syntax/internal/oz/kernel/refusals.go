package kernel

import (
	"errors"

	"paso/syntax/ast"
	"paso/syntax/diag"
	"paso/syntax/words"
)

// BlocksOf returns the blocks of a program, or a *diag.Error that says why the program has no translation.
func BlocksOf(p *ast.Program) ([]*ast.Block, error) {
	refusal := func(n ast.Node, message words.Message) error {
		at := firstLine(p.File, n.Where().Span)
		return diag.New(diag.Unsupported, p.File, at, message, words.New("translation.leave-out"))
	}
	blocks, isOz := p.Body.(*ast.Blocks)
	if !isOz {
		return nil, refusal(p.Body, words.New("translation.not-oz"))
	}
	if skipped, ok := errors.AsType[*diag.Error](errors.Join(blocks.Skipped...)); ok {
		message, _ := skipped.Words()
		return nil, diag.New(skipped.Kind, skipped.Source, skipped.Span, message, words.New("translation.unparsed"))
	}
	for n := range ast.Walk(&ast.Blocks{Items: blocks.Items}) {
		if message := lack(p.File, n); !message.IsZero() {
			return nil, refusal(n, message)
		}
	}
	if blocks.Functors != nil {
		return nil, refusal(blocks.Functors[0].Body, words.New("translation.functor"))
	}
	return blocks.Items, nil
}

// lack says why a node has no translation. It is zero if the node has one.
func lack(src *ast.Source, n ast.Node) words.Message {
	switch n := n.(type) {
	case *ast.MakeClass:
		return words.New("translation.class")
	case *ast.Lock:
		return words.New("translation.lock")
	case *ast.Block, *ast.Func:
		if isFunctor(src, n) {
			return words.New("translation.functor")
		}
	case *ast.Missing:
		return n.Problem
	}
	return words.Message{}
}

// isFunctor looks at a node's first token, since the tree has no node for a functor.
func isFunctor(src *ast.Source, n ast.Node) bool {
	start := n.Where().Span.Start
	tokens := src.TokensFrom(start)
	return len(tokens) > 0 && tokens[0].Start == start && src.Slice(tokens[0].Span) == "functor"
}

// firstLine cuts a span down to its first line.
func firstLine(src *ast.Source, span ast.Span) ast.Span {
	span.End = max(span.Start, min(span.End, src.Line(src.LineOf(span.Start)).End))
	return span
}
