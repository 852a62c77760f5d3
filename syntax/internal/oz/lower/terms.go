package lower

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/oz/expand"
	"paso/syntax/internal/oz/phrase"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// term lowers the phrases that can only be expressions.
func (l *lowerer) term(n phrase.Phrase, at position) ast.Node {
	whole := l.plainTerm(n, at)
	var items []ast.Node
	for _, equation := range expand.EarlyEquations(n) {
		items = append(items, l.lower(equation, statement))
	}
	if items == nil {
		return whole
	}
	return &ast.Seq{Extent: n.Where().Extent(), Items: append(items, whole)}
}

func (l *lowerer) plainTerm(n phrase.Phrase, at position) ast.Node {
	ahead := at == result && !phrase.IsSimple(n)
	part := func(n phrase.Phrase) ast.Node {
		if ahead {
			return l.lower(n, result)
		}
		return l.lower(n, operand)
	}
	switch n := n.(type) {
	case *phrase.Variable:
		return l.use(n)
	case *phrase.Dollar:
		if !l.resultMarks[n] {
			l.fail(n, words.New("oz.stray-dollar"), words.New("oz.dollar"))
		}
		return &ast.Name{Extent: n.Extent(), Text: phrase.ResultName}
	case *phrase.Outcome:
		defer l.enter(declarationsOf([]string{phrase.ResultName}))()
		scope := ast.Scope{Keyword: phrase.ResultName, Names: []string{phrase.ResultName}}
		return &ast.Outcome{Extent: n.Extent(), Scope: scope, Body: l.body(n.Body, statement)}
	case *phrase.Prefixed:
		return l.prefixed(n)
	case *phrase.SteppedGenerator:
		l.fail(n, words.New("oz.stray-generator"), words.New("oz.for"))
	case *phrase.Record:
		if n.Open {
			return unsupportedSearch(n.Extent(), "...")
		}
		l.refuseForeignCall(n)
	}
	return l.structure(n, ahead, part)
}

// structure lowers the forms that expressions and patterns share, using part for their subterms. It returns nil for any
// other phrase.
func (l *lowerer) structure(n phrase.Phrase, ahead bool, part func(phrase.Phrase) ast.Node) ast.Node {
	switch n := n.(type) {
	case *phrase.Wildcard:
		return &ast.Fresh{Extent: n.Extent()}
	case *phrase.Constant:
		return &ast.Literal{Extent: n.Extent(), Value: n.Value}
	case *phrase.Text:
		return &ast.Chars{Extent: n.Extent(), Text: n.Content}
	case *phrase.List:
		cells := &ast.List{Extent: n.Extent(), Items: make([]ast.Node, len(n.Items)), Ahead: ahead}
		for i, item := range n.Items {
			cells.Items[i] = part(item)
		}
		if n.Tail != nil {
			cells.Tail = part(n.Tail)
		}
		return cells
	case *phrase.Record:
		return l.record(n, ahead, part)
	}
	return nil
}

func (l *lowerer) record(n *phrase.Record, ahead bool, part func(phrase.Phrase) ast.Node) ast.Node {
	label, isAtom := phrase.AtomOf(n.Label)
	features := numbered(n.Fields)
	if !isAtom || slices.ContainsFunc(features, isComputed) {
		composed := &ast.Compose{Extent: n.Extent(), Label: l.key(n.Label), Open: n.Open, Ahead: ahead}
		for i, f := range n.Fields {
			composed.Features = append(composed.Features, l.key(features[i]))
			composed.Values = append(composed.Values, part(f.Value))
		}
		return composed
	}
	written := &ast.Record{Extent: n.Extent(), Form: ast.Term, Label: label, Open: n.Open, Ahead: ahead}
	for i, f := range n.Fields {
		feature := features[i].(*phrase.Constant).Value
		written.Fields = append(written.Fields, ast.Field{Feature: feature, Value: part(f.Value)})
	}
	return written
}

// numbered returns the feature of each field. Positional fields are numbered from 1, wherever they stand.
func numbered(fields []phrase.Field) []phrase.Phrase {
	features, count := make([]phrase.Phrase, len(fields)), 0
	for i, f := range fields {
		features[i] = f.Feature
		if f.Feature == nil {
			count++
			place := phrase.EmptyAt(f.Value.Where().Outer.Start)
			features[i] = &phrase.Constant{Place: place, Value: phrase.Integer(count)}
		}
	}
	return features
}

// isComputed reports whether a feature is anything but an atom or an integer.
func isComputed(feature phrase.Phrase) bool {
	if c, ok := feature.(*phrase.Constant); ok {
		if _, isInteger := c.Value.(ast.Integer); isInteger {
			return false
		}
	}
	_, isAtom := phrase.AtomOf(feature)
	return !isAtom
}

// key lowers a label or a feature, to a Literal or a Name.
func (l *lowerer) key(n phrase.Phrase) ast.Node {
	if v, ok := n.(*phrase.Variable); ok {
		return l.name(v)
	}
	return l.structure(n, false, nil)
}

// use lowers a variable that is read.
func (l *lowerer) use(n *phrase.Variable) ast.Node {
	if _, declared := l.lookUp(n.Name); !declared {
		if lack := l.library.WhyMissing(n.Name); !lack.IsZero() {
			return missing(n.Extent(), lack, words.New("oz.library-scope"))
		}
	}
	return l.name(n)
}

func (l *lowerer) name(n *phrase.Variable) *ast.Name {
	if n.Name == phrase.Self {
		l.needMethod(n, phrase.Self)
	}
	if _, declared := l.lookUp(n.Name); !declared && l.library.Value(n.Name) != "" {
		l.used = append(l.used, n.Name)
	} else if !declared {
		l.undeclared[n.Name]++
	}
	return &ast.Name{Extent: n.Extent(), Text: n.Name}
}

func (l *lowerer) needMethod(n phrase.Phrase, what string) {
	if !l.inMethod() && !l.isFragment {
		l.fail(n, words.New("oz.outside-method", what), scan.NoHint)
	}
}

// pattern lowers a pattern. The caller must not have entered the scope of the pattern's own variables.
func (l *lowerer) pattern(n phrase.Phrase) ast.Node {
	l.patternParts++
	if l.patternParts%4096 == 0 && l.patternParts > scan.MaxTokens() {
		scan.FailTooManyTokens(l.source, n.Where().Span)
	}
	switch n := n.(type) {
	case *phrase.Variable:
		if n.Escaped || n.Name == phrase.Self {
			return &ast.Pinned{Extent: n.Extent(), Name: l.name(n)}
		}
		return &ast.Name{Extent: n.Extent(), Text: n.Name}
	case *phrase.Chain:
		if n.Level == phrase.Applying {
			l.failCommas(n)
		}
		if n.Level == phrase.Unifying {
			return l.foldRight(n, l.pattern, func(at ast.Extent, _ int, left, right ast.Node) ast.Node {
				return &ast.Equation{Extent: at, Left: left, Right: right}
			})
		}
	}
	lowered := l.structure(n, false, l.pattern)
	if lowered == nil {
		l.fail(n, words.New("oz.not-a-pattern", l.quote(n)), l.patternHint(n))
	}
	return lowered
}
