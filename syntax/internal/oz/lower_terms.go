package oz

import (
	"slices"

	"paso/syntax/ast"
	"paso/syntax/internal/scan"
	"paso/syntax/words"
)

// term lowers the phrases that can only be expressions.
func (l *lowerer) term(n phrase, at position) ast.Node {
	ahead := at == result && !isSimple(n)
	part := func(n phrase) ast.Node {
		if ahead {
			return l.lower(n, result)
		}
		return l.lower(n, operand)
	}
	switch n := n.(type) {
	case *variable:
		return l.use(n)
	case *dollar:
		if !l.resultMarks[n] {
			l.fail(n, words.New("oz.stray-dollar"), words.New("oz.dollar"))
		}
		return &ast.Name{Extent: n.extent(), Text: resultPlace}
	case *prefixed:
		return l.prefixed(n)
	case *steppedGenerator:
		l.fail(n, words.New("oz.stray-generator"), words.New("oz.for"))
	case *record:
		if n.open {
			return unsupportedSearch(n.extent(), "...")
		}
		l.refuseForeignCall(n)
	}
	return l.structure(n, ahead, part)
}

// structure lowers the forms that expressions and patterns share, using part for their subterms. It returns nil for any
// other phrase.
func (l *lowerer) structure(n phrase, ahead bool, part func(phrase) ast.Node) ast.Node {
	switch n := n.(type) {
	case *wildcard:
		return &ast.Fresh{Extent: n.extent()}
	case *constant:
		return &ast.Literal{Extent: n.extent(), Value: n.value}
	case *text:
		return &ast.Chars{Extent: n.extent(), Text: n.content}
	case *list:
		cells := &ast.List{Extent: n.extent(), Items: make([]ast.Node, len(n.items)), Ahead: ahead}
		for i, item := range n.items {
			cells.Items[i] = part(item)
		}
		if n.tail != nil {
			cells.Tail = part(n.tail)
		}
		return cells
	case *record:
		return l.record(n, ahead, part)
	}
	return nil
}

func (l *lowerer) record(n *record, ahead bool, part func(phrase) ast.Node) ast.Node {
	label, isAtom := atomOf(n.label)
	features := numbered(n.fields)
	if !isAtom || slices.ContainsFunc(features, isComputed) {
		composed := &ast.Compose{Extent: n.extent(), Label: l.key(n.label), Open: n.open, Ahead: ahead}
		for i, f := range n.fields {
			composed.Features = append(composed.Features, l.key(features[i]))
			composed.Values = append(composed.Values, part(f.value))
		}
		return composed
	}
	written := &ast.Record{Extent: n.extent(), Form: ast.Term, Label: label, Open: n.open, Ahead: ahead}
	for i, f := range n.fields {
		written.Fields = append(written.Fields, ast.Field{Feature: features[i].(*constant).value, Value: part(f.value)})
	}
	return written
}

// numbered returns the feature of each field. Positional fields are numbered from 1, wherever they stand.
func numbered(fields []field) []phrase {
	features, count := make([]phrase, len(fields)), 0
	for i, f := range fields {
		features[i] = f.feature
		if f.feature == nil {
			count++
			features[i] = &constant{emptyAt(f.value.where().outer.Start), integer(count)}
		}
	}
	return features
}

// isComputed reports whether a feature is anything but an atom or an integer.
func isComputed(feature phrase) bool {
	if c, ok := feature.(*constant); ok {
		if _, isInteger := c.value.(ast.Integer); isInteger {
			return false
		}
	}
	_, isAtom := atomOf(feature)
	return !isAtom
}

// key lowers a label or a feature, to a Literal or a Name.
func (l *lowerer) key(n phrase) ast.Node {
	if v, ok := n.(*variable); ok {
		return l.name(v)
	}
	return l.structure(n, false, nil)
}

// use lowers a variable that is read.
func (l *lowerer) use(n *variable) ast.Node {
	if _, declared := l.lookUp(n.name); !declared {
		if lack := l.library.whyMissing(n.name); !lack.IsZero() {
			return missing(n.extent(), lack, words.New("oz.library-scope"))
		}
	}
	return l.name(n)
}

func (l *lowerer) name(n *variable) *ast.Name {
	if n.name == self {
		l.needMethod(n, self)
	}
	if _, declared := l.lookUp(n.name); !declared && l.library.value(n.name) != "" {
		l.used = append(l.used, n.name)
	} else if !declared {
		l.undeclared[n.name]++
	}
	return &ast.Name{Extent: n.extent(), Text: n.name}
}

func (l *lowerer) needMethod(n phrase, what string) {
	if !l.inMethod() && !l.isFragment {
		l.fail(n, words.New("oz.outside-method", what), scan.NoHint)
	}
}

// pattern lowers a pattern. The caller must not have entered the scope of the pattern's own variables.
func (l *lowerer) pattern(n phrase) ast.Node {
	l.patternParts++
	if l.patternParts%4096 == 0 && l.patternParts > scan.MaxTokens() {
		scan.FailTooManyTokens(l.source, n.where().span)
	}
	switch n := n.(type) {
	case *variable:
		if n.escaped || n.name == self {
			return &ast.Pinned{Extent: n.extent(), Name: l.name(n)}
		}
		return &ast.Name{Extent: n.extent(), Text: n.name}
	case *chain:
		if n.level == applying {
			l.failCommas(n)
		}
		if n.level == unifying {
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
