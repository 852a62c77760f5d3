package breakpoints

import (
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"

	"paso/syntax/ast"
)

// An index answers an Outline's questions about the file without a walk over the whole program, so
// that the cost of a breakpoint does not grow with the program's size.
type index struct {
	outline *Outline
	program *ast.Program
	byStart []ast.Node // nodes that start together keep the outline's order
	bySpan  map[ast.Span][]ast.Node
	texts   []*textIndex // of the file and of its readable form, made when first needed
}

func (s *Set) index() *index {
	if s.places == nil {
		o := s.Outline()
		s.places = &index{
			outline: o,
			program: s.program,
			byStart: slices.Clone(o.nodes),
			bySpan:  map[ast.Span][]ast.Node{},
		}
		slices.SortStableFunc(s.places.byStart, func(a, b ast.Node) int { return InFile(a).Start - InFile(b).Start })
		for _, n := range o.nodes {
			s.places.bySpan[InFile(n)] = append(s.places.bySpan[InFile(n)], n)
		}
	}
	return s.places
}

// only returns the outline of just the nodes with a span.
func (x *index) only(span ast.Span) *Outline {
	narrow := *x.outline
	narrow.nodes = x.bySpan[span]
	return &narrow
}

// before returns how many nodes start before an offset.
func (x *index) before(offset int) int {
	return sort.Search(len(x.byStart), func(i int) bool { return InFile(x.byStart[i]).Start >= offset })
}

func (x *index) startingIn(span ast.Span) []ast.Node {
	return x.byStart[x.before(span.Start):x.before(span.End)]
}

// firstIn is a faster Outline.FirstIn.
func (x *index) firstIn(span ast.Span) ast.Node { return x.outline.leading(x.startingIn(span)) }

// innermost is a faster Outline.Innermost.
func (x *index) innermost(offset int) ast.Node {
	started := x.before(offset + 1)
	if started == 0 || x.program.Shown != x.program.File {
		// In a file that names its terms, a part need not lie within its whole.
		return x.outline.Innermost(offset, InFile)
	}
	n := x.byStart[started-1]
	for n != nil && (offset < InFile(n).Start || InFile(n).End <= offset) {
		n = x.outline.Parent(n)
	}
	return n
}

// withText returns the nodes whose text, in the file or as it is shown, equals compact once white space is removed.
func (x *index) withText(compact string) (nodes []ast.Node) {
	if x.texts == nil {
		x.texts = []*textIndex{newTextIndex(x.program.File, x.outline.nodes, InFile)}
		if x.program.Shown != x.program.File {
			x.texts = append(x.texts, newTextIndex(x.program.Shown, x.outline.nodes, AsShown))
		}
	}
	var found []int
	for _, texts := range x.texts {
		found = append(found, texts.find(compact)...)
	}
	slices.Sort(found)
	for _, i := range slices.Compact(found) {
		nodes = append(nodes, x.outline.nodes[i])
	}
	return nodes
}

// A textIndex finds nodes by their text, white space aside.
type textIndex struct {
	texts []string // of each node, as parts of one string
	byKey map[textKey][]int
}

// A textKey stands for a text by its length and its ends.
// Hashing the whole text of every nested expression would take quadratic time.
type textKey struct {
	length     int
	head, tail string
}

func keyOf(text string) textKey {
	n := min(len(text), 64)
	return textKey{len(text), text[:n], text[len(text)-n:]}
}

func newTextIndex(src *ast.Source, nodes []ast.Node, spans Spans) *textIndex {
	var kept []byte
	offsets := make([]int32, len(src.Text)+1) // from the source into kept
	for i, r := range src.Text {
		offsets[i] = int32(len(kept))
		if !unicode.IsSpace(r) {
			kept = utf8.AppendRune(kept, r)
		}
	}
	offsets[len(src.Text)] = int32(len(kept))
	whole, x := string(kept), &textIndex{byKey: map[textKey][]int{}}
	for i, n := range nodes {
		text := whole[offsets[spans(n).Start]:offsets[spans(n).End]]
		key := keyOf(text)
		x.texts, x.byKey[key] = append(x.texts, text), append(x.byKey[key], i)
	}
	return x
}

// find returns the indexes of the nodes whose text, without white space, is compact.
func (x *textIndex) find(compact string) []int {
	return slices.DeleteFunc(slices.Clone(x.byKey[keyOf(compact)]), func(i int) bool { return x.texts[i] != compact })
}
