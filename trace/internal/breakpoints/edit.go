package breakpoints

import (
	"maps"
	"reflect"
	"slices"
	"strings"

	"paso/syntax/ast"
	"paso/trace/internal/cmdline"
	"paso/trace/internal/lesson"
)

// Successor returns the index of the program that old[entry] has become after an edit. It prefers a program with the
// same text. Otherwise the index stays, unless programs were added or removed: then the program whose start and end
// are most alike wins.
func Successor(old []*ast.Program, entry int, now []*ast.Program) int {
	text := func(p *ast.Program) string { return withoutSpace(p.Shown.Slice(AsShown(p.Body))) }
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

// An Edit relates a program to its next version.
type Edit struct {
	before, after *version
	// kept maps each old line whose text occurs exactly once in both versions to its new number.
	kept      map[int]int
	keptLines []int // the keys of kept, in order
}

// NewEdit compares two versions of a program.
func NewEdit(before, after *ast.Program) Edit {
	unique := func(src *ast.Source) map[string]int {
		lines := map[string]int{}
		for n := 1; n <= src.Lines(); n++ {
			text := withoutSpace(src.Slice(src.Line(n)))
			if _, repeats := lines[text]; repeats {
				lines[text] = 0
			} else {
				lines[text] = n
			}
		}
		return lines
	}
	e, now := Edit{before: newVersion(before), after: newVersion(after), kept: map[int]int{}}, unique(after.File)
	for text, n := range unique(before.File) {
		if n > 0 && now[text] > 0 {
			e.kept[n] = now[text]
		}
	}
	e.keptLines = slices.Sorted(maps.Keys(e.kept))
	return e
}

// region returns the range of changed lines around an old line, in both versions. A kept line is a region by itself.
func (e Edit) region(line int) (old, now [2]int) {
	if moved, ok := e.kept[line]; ok {
		return [2]int{line, line}, [2]int{moved, moved}
	}
	old, now = [2]int{1, e.before.File.Lines()}, [2]int{1, e.after.File.Lines()}
	i, _ := slices.BinarySearch(e.keptLines, line)
	if i > 0 {
		above := e.keptLines[i-1]
		old[0], now[0] = above+1, e.kept[above]+1
	}
	if i < len(e.keptLines) {
		below := e.keptLines[i]
		old[1], now[1] = below-1, e.kept[below]-1
	}
	return old, now
}

// Follow finds an old expression in the new version. It searches the expression's region for the same text, and then
// for the same kind of node. Last, it searches the whole program for the text, if that text is unique.
func (e Edit) Follow(saved lesson.Extent) (ast.Span, bool) {
	span, _ := saved.In(e.before.File)
	i, found := e.before.bySpan[span]
	if !found {
		return ast.Span{}, false
	}
	kind := reflect.TypeOf(e.before.nodes[i])
	first, _ := cmdline.CutWord(e.before.File.Slice(span))
	sameText := likeness{text: e.before.texts.texts[i]}
	old, now := e.region(e.before.File.LineOf(span.Start))
	if is := e.after.peers(now, sameText).spans; len(is) > 0 {
		return is[min(e.before.peers(old, sameText).rank[span], len(is)-1)], true
	}
	for _, alike := range []likeness{{kind: kind, start: first}, {kind: kind}} {
		was, is := e.before.peers(old, alike), e.after.peers(now, alike).spans
		if len(is) > 0 && len(is) == len(was.spans) {
			return is[was.rank[span]], true
		}
	}
	everywhere := [2]int{1, max(e.before.File.Lines(), e.after.File.Lines())}
	is := e.after.peers(everywhere, sameText).spans
	if len(is) == 1 && len(e.before.peers(everywhere, sameText).spans) == 1 {
		return is[0], true
	}
	return ast.Span{}, false
}

// A version indexes a program's expressions and patterns, so that Follow need not walk the whole tree.
type version struct {
	*ast.Program
	nodes []ast.Node
	// These maps hold indexes into nodes. If several nodes have one span, bySpan has the first.
	bySpan map[ast.Span]int
	byLine map[int][]int
	texts  *textIndex
	groups map[groupKey]group
}

// A likeness is what similar nodes share: either a kind and a first word, or the whole text without white space.
type likeness struct {
	kind        reflect.Type
	start, text string
}

type groupKey struct {
	lines [2]int
	likeness
}

// A group holds the spans of similar nodes in order, and the first index of each span.
type group struct {
	spans []ast.Span
	rank  map[ast.Span]int
}

func newVersion(p *ast.Program) *version {
	v := &version{Program: p, bySpan: map[ast.Span]int{}, byLine: map[int][]int{}, groups: map[groupKey]group{}}
	for n := range ast.Walk(p.Body) {
		v.nodes = append(v.nodes, n)
		for _, pattern := range ast.Patterns(n) {
			for part := range ast.Walk(pattern) {
				v.nodes = append(v.nodes, part)
			}
		}
	}
	for i, n := range slices.Backward(v.nodes) {
		line := p.File.LineOf(InFile(n).Start)
		v.bySpan[InFile(n)], v.byLine[line] = i, append(v.byLine[line], i)
	}
	v.texts = newTextIndex(p.File, v.nodes, InFile)
	return v
}

// peers returns the nodes that are alike and start within a range of lines.
func (v *version) peers(lines [2]int, alike likeness) group {
	g, known := v.groups[groupKey{lines, alike}]
	if known {
		return g
	}
	g.rank = map[ast.Span]int{}
	for _, i := range v.candidates(lines, alike) {
		span := InFile(v.nodes[i])
		if line := v.File.LineOf(span.Start); line < lines[0] || lines[1] < line || !v.isLike(i, alike) {
			continue
		}
		if _, ranked := g.rank[span]; !ranked {
			g.rank[span] = len(g.spans)
		}
		g.spans = append(g.spans, span)
	}
	v.groups[groupKey{lines, alike}] = g
	return g
}

// candidates returns a sorted superset of the peers: the nodes with the text or the nodes on the lines, whichever
// set is likely to be smaller.
func (v *version) candidates(lines [2]int, alike likeness) (found []int) {
	if matching := v.texts.byKey[keyOf(alike.text)]; alike.kind == nil && len(matching) <= lines[1]-lines[0] {
		return matching
	}
	for line := lines[0]; line <= lines[1]; line++ {
		found = append(found, v.byLine[line]...)
	}
	slices.Sort(found)
	return found
}

func (v *version) isLike(i int, alike likeness) bool {
	if alike.kind == nil {
		return v.texts.texts[i] == alike.text
	}
	return reflect.TypeOf(v.nodes[i]) == alike.kind && strings.HasPrefix(v.File.Slice(InFile(v.nodes[i])), alike.start)
}
