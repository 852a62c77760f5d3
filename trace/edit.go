package trace

import (
	"reflect"
	"slices"
	"strings"

	"paso/syntax/ast"
)

// successor returns which of the new programs of a file is the edited form of one of the old: the
// one with the same text or, if programs have come or gone, the one that starts and ends most like it.
func successor(old []*ast.Program, entry int, now []*ast.Program) int {
	text := func(p *ast.Program) string { return squeeze(p.Shown.Slice(AsShown(p.Body))) }
	was, best, bestScore := text(old[entry]), min(entry, len(now)-1), 0
	if text(now[best]) == was {
		return best
	}
	for i, p := range now {
		is, score := text(p), 0
		if is == was {
			return i
		}
		for n := 0; n < min(len(is), len(was)) && is[n] == was[n]; n++ {
			score++
		}
		for n := 1; n <= min(len(is), len(was)) && is[len(is)-n] == was[len(was)-n]; n++ {
			score++
		}
		if score > bestScore && len(now) != len(old) {
			best, bestScore = i, score
		}
	}
	return best
}

// An edit relates a program to its next version.
type edit struct {
	before, after *ast.Program
	// kept maps each old line that stands exactly once in both versions to its new number.
	kept map[int]int
}

func newEdit(before, after *ast.Program) edit {
	unique := func(src *ast.Source) map[string]int {
		lines := map[string]int{}
		for n := 1; n <= src.Lines(); n++ {
			text := squeeze(src.Slice(src.Line(n)))
			if _, repeats := lines[text]; repeats {
				lines[text] = 0
			} else {
				lines[text] = n
			}
		}
		return lines
	}
	e, now := edit{before, after, map[int]int{}}, unique(after.File)
	for text, n := range unique(before.File) {
		if n > 0 && now[text] > 0 {
			e.kept[n] = now[text]
		}
	}
	return e
}

// region returns the lines, old and new, between the nearest kept ones around an old line; or that line, if it is kept.
func (e edit) region(line int) (old, now [2]int) {
	if moved, ok := e.kept[line]; ok {
		return [2]int{line, line}, [2]int{moved, moved}
	}
	old, now = [2]int{1, e.before.File.Lines()}, [2]int{1, e.after.File.Lines()}
	for from, to := range e.kept {
		if from < line && from >= old[0] {
			old[0], now[0] = from+1, to+1
		} else if from > line && from <= old[1] {
			old[1], now[1] = from-1, to-1
		}
	}
	return old, now
}

// follow finds an expression in the new version: among those in the same region,
// by its text or else by its kind; or by its text anywhere, if nothing else has it.
func (e edit) follow(saved extent) (ast.Span, bool) {
	span, _ := saved.in(e.before.File)
	all := allNodes(e.before, [2]int{1, e.before.File.Lines()})
	i := slices.IndexFunc(all, func(n ast.Node) bool { return InFile(n) == span })
	if i < 0 {
		return ast.Span{}, false
	}
	node, text := all[i], squeeze(e.before.File.Slice(span))
	sameKind := func(_ *ast.Source, n ast.Node) bool { return reflect.TypeOf(n) == reflect.TypeOf(node) }
	sameText := func(src *ast.Source, n ast.Node) bool { return spells(src.Slice(InFile(n)), text) }
	first, _ := cutWord(e.before.File.Slice(span))
	sameStart := func(src *ast.Source, n ast.Node) bool {
		return sameKind(src, n) && strings.HasPrefix(src.Slice(InFile(n)), first)
	}
	old, now := e.region(saved.from.Line)
	if is := peers(e.after, now, sameText); len(is) > 0 {
		return is[min(slices.Index(peers(e.before, old, sameText), span), len(is)-1)], true
	}
	for _, alike := range []func(*ast.Source, ast.Node) bool{sameStart, sameKind} {
		if was, is := peers(e.before, old, alike), peers(e.after, now, alike); len(is) > 0 && len(is) == len(was) {
			return is[slices.Index(was, span)], true
		}
	}
	everywhere := [2]int{1, max(e.before.File.Lines(), e.after.File.Lines())}
	if is := peers(e.after, everywhere, sameText); len(is) == 1 && len(peers(e.before, everywhere, sameText)) == 1 {
		return is[0], true
	}
	return ast.Span{}, false
}

func peers(p *ast.Program, lines [2]int, alike func(*ast.Source, ast.Node) bool) (spans []ast.Span) {
	for _, n := range allNodes(p, lines) {
		if alike(p.File, n) {
			spans = append(spans, InFile(n))
		}
	}
	return spans
}

// allNodes returns the expressions and patterns that start within a range of lines.
func allNodes(p *ast.Program, lines [2]int) (nodes []ast.Node) {
	add := func(n ast.Node) {
		if line := p.File.LineOf(InFile(n).Start); lines[0] <= line && line <= lines[1] {
			nodes = append(nodes, n)
		}
	}
	for n := range ast.Walk(p.Body) {
		add(n)
		for _, pattern := range ast.Patterns(n) {
			for part := range ast.Walk(pattern) {
				add(part)
			}
		}
	}
	return nodes
}
