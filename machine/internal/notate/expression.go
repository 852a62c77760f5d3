package notate

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"paso/machine/internal/store"
	"paso/syntax/ast"
)

// An expression is written from its tree. The text between a node's parts is copied from the source, so the spelling is
// the programmer's. A value that replaces a part brings its own parentheses.

// Hole stands for the part of an expression that is being evaluated.
const Hole = "□"

// A Filling is an expression that is partly evaluated.
type Filling struct {
	Source *ast.Source
	Node   ast.Node
	// Value returns the value that stands in a part's place, or None.
	Value func(part ast.Node) store.Value
	// Focus is the part that matters most, or nil. If IsHole is set, the Focus is shown as the Hole.
	Focus  ast.Node
	IsHole bool
	// Consumed means that the parts before the Focus have been evaluated, and are left out.
	Consumed bool
	// ByLabel means that a record which would take most of the room is replaced by its label, such as #12.
	ByLabel bool
}

// Quote writes an expression on one line of at most width characters.
func Quote(source *ast.Source, n ast.Node, width int) string { return fit(written{source, n}, width) }

// The type written is a phrase that shows a node as the programmer wrote it.
type written struct {
	source *ast.Source
	node   ast.Node
}

func (w written) text(width int) string { return oneLine(w.source, extent(w.source, w.node), width) }

func (w written) construct() *construct {
	l := layOut(w.source, w.node)
	if len(l.parts) == 0 || l.overlaps() {
		return nil
	}
	return l.construct(l.part)
}

// Fill is like Quote, with values and a hole in place of parts.
func (s Style) Fill(f Filling, width int) string {
	width = max(width, 1)
	l := s.layOutApart(f, f.Node)
	focus := max(l.index(f.Focus), 0)
	if f.Consumed {
		l.parts, focus = l.parts[focus:], 0
	}
	if len(l.parts) == 0 || l.overlaps() || f.IsHole && l.index(f.Focus) < 0 && !f.Consumed {
		return Quote(f.Source, f.Node, width)
	}
	values := s.values(f, l.parts[max(0, focus-width):min(len(l.parts), focus+width)], width)
	c := l.construct(func(i int) part {
		n := l.parts[i]
		needs := s.Grammar.Needs(f.Node, n)
		switch v := f.Value(n); {
		case f.IsHole && n == f.Focus:
			return l.replace(i, part{phrase: word(Hole)}, needs)
		case v.IsDropped():
			return l.replace(i, part{phrase: word(ellipsis)}, needs)
		case v.IsNone() && l.apart != nil && n.Where().Shown == l.span:
			inner := s.layOutApart(f, n)
			return part{gap: l.between(i), phrase: whole{inner.construct(inner.part)}}
		case s.nameOfValue(v) != "":
			return l.replace(i, part{phrase: word(s.nameOfValue(v))}, needs)
		case v.IsNone() || needs == ast.NameOnly:
			return l.part(i)
		case f.ByLabel && s.isBulky(v.Deref(), width/2):
			return l.replace(i, part{phrase: word(Label(v.Deref().Ref().(store.Entity)))}, needs)
		default:
			return l.replace(i, term{survey: values, value: v}.standing(needs), needs)
		}
	})
	c.focus, c.hasHole = focus, f.IsHole
	if f.Consumed {
		c.open = ""
	}
	return fit(whole{c}, width)
}

// nameOfValue returns the name that stands for a port or an object in an expression, or "" for any other value.
func (s Style) nameOfValue(v store.Value) string {
	switch ref := v.Deref().Ref().(type) {
	case *store.Port, *store.Instance, *store.Object:
		return s.nameOf(ref.(store.Entity))
	}
	return ""
}

// isBulky reports whether v is a record or an object that is wider than a width.
func (s Style) isBulky(v store.Value, width int) bool {
	shape, size := v.Parts()
	if size == 0 || shape == store.ListCell || shape.Form != ast.Term && shape.Form != ast.Object {
		return false
	}
	return s.Brief(v, width) != s.Brief(v, 4*width)
}

// values makes one survey of all the parts' values, so that they agree on the labels of cycles and the numbers of
// nameless variables.
func (s Style) values(f Filling, parts []ast.Node, width int) *survey {
	var values []store.Value
	for _, n := range parts {
		values = append(values, f.Value(n))
	}
	return s.survey(max(2*width/len(parts), fewParts), values...)
}

// A whole is a phrase that consists of one construct.
type whole struct{ c *construct }

func (w whole) text(width int) string { return w.c.text(width) }
func (w whole) construct() *construct { return w.c }

// A layout says where the parts of a node lie in its text.
type layout struct {
	source *ast.Source
	node   ast.Node
	span   ast.Span
	parts  []ast.Node
	// apart, if set, is the text before, between and after the parts, in place of the source's.
	apart []string
}

func layOut(source *ast.Source, n ast.Node) *layout {
	l := &layout{source: source, node: n, span: extent(source, n), parts: ast.Children(n)}
	if equation, ok := n.(*ast.Equation); ok {
		l.parts = []ast.Node{equation.Left, equation.Right}
	} else if patterns := ast.Patterns(n); patterns != nil {
		l.parts = append(patterns, l.parts...)
		slices.SortFunc(l.parts, func(a, b ast.Node) int {
			return cmp.Compare(a.Where().Shown.Start, b.Where().Shown.Start)
		})
	}
	isUnwritten := func(part ast.Node) bool { return part.Where().Shown.Start == part.Where().Shown.End }
	if slices.ContainsFunc(l.parts, isUnwritten) {
		l.parts = slices.DeleteFunc(slices.Clone(l.parts), isUnwritten)
	}
	return l
}

func (s Style) layOutApart(f Filling, n ast.Node) *layout {
	l := layOut(f.Source, n)
	if s.Grammar.Apart == nil {
		return l
	}
	var hole ast.Node
	if f.IsHole {
		hole = f.Focus
	}
	l.apart = s.Grammar.Apart(n, hole, f.Source)
	return l
}

// overlaps reports whether the front end has invented a part that has no text of its own.
func (l *layout) overlaps() bool {
	end := l.span.Start
	for _, part := range l.parts[:min(len(l.parts), fewParts)] {
		if part.Where().Shown.Start < end || part.Where().Shown.End > l.span.End {
			return l.apart == nil
		}
		end = part.Where().Shown.End
	}
	return false
}

func (l *layout) index(part ast.Node) int { return slices.Index(l.parts, part) }

func (l *layout) construct(part func(i int) part) *construct {
	c := &construct{count: len(l.parts), part: part, isCode: true}
	switch l.node.(type) {
	case *ast.Call, *ast.Invoke:
		c.headed = true
	}
	c.open, _ = l.before(0)
	c.close = l.between(len(l.parts))
	return c
}

// longestGap bounds the text that is read between two parts. Longer text would fit on no line.
const longestGap = 1 << 12

// between returns the node's own text before part i, or after the last part if i is the number of parts.
func (l *layout) between(i int) string {
	if l.apart != nil {
		return l.apart[i]
	}
	gap := l.span
	if i > 0 {
		gap.Start = bracketed(l.source, l.parts[i-1]).End
	}
	if i < len(l.parts) {
		gap.End = bracketed(l.source, l.parts[i]).Start
	}
	return oneLine(l.source, gap, longestGap)
}

// before splits the text before a part in two: the separator from the previous part, and the feature or variable that
// introduces this part.
func (l *layout) before(i int) (gap, feature string) {
	gap = l.between(i)
	feature = gap
	switch n := l.node.(type) {
	case *ast.Record:
		if i == 0 {
			feature = afterOpener(gap)
		}
	case *ast.Iterate: // the first parts are each variable's initial value and next value, in pairs
		if i%2 == 1 || i >= 2*len(n.Inits) {
			return gap, ""
		} else if i == 0 {
			feature = strings.TrimLeftFunc(gap, unicode.IsLetter)
		}
	default:
		return gap, ""
	}
	feature = strings.TrimLeft(feature, ", ")
	return gap[:len(gap)-len(feature)], feature
}

// part returns a part as it was written, with the brackets that enclose only that part.
func (l *layout) part(i int) part {
	n := l.parts[i]
	p := part{phrase: written{l.source, n}}
	p.gap, p.lead = l.before(i)
	if i == 0 {
		p.gap = ""
	}
	inner, outer := extent(l.source, n), bracketed(l.source, n)
	p.lead += oneLine(l.source, ast.Span{Start: outer.Start, End: inner.Start}, longestGap)
	p.trail = oneLine(l.source, ast.Span{Start: inner.End, End: outer.End}, longestGap)
	return p
}

// replace puts a value or a hole in a part's place, and drops the parentheses that only grouped the part.
func (l *layout) replace(i int, with part, needs ast.Precedence) part {
	p := l.part(i)
	p.phrase = with.phrase
	if needs == ast.Enclosed || needs == ast.NameOnly {
		return p
	}
	for strings.HasSuffix(strings.TrimRight(p.lead, " "), "(") {
		p.lead = p.lead[:strings.LastIndexByte(p.lead, '(')]
		p.trail = p.trail[strings.IndexByte(p.trail, ')')+1:]
	}
	before, after := l.between(i), l.between(i+1)
	if _, feature := l.before(i); p.lead != feature {
		before = p.lead
	}
	last, _ := utf8.DecodeLastRuneInString(before)
	next, _ := utf8.DecodeRuneInString(p.trail + after)
	if with.lead == "" && strings.ContainsRune("+-", last) && strings.HasPrefix(with.text(1), "-") {
		with.lead, with.trail = "(", ")" // "a--3" would read as a decrement
	}
	if inWord(last) || before == "" && i > 0 && !strings.HasSuffix(p.lead, " ") {
		p.lead += " "
	}
	if inWord(next) || p.trail+after == "" && i+1 < len(l.parts) && l.startsWithWord(i+1) {
		with.trail += " "
	}
	p.lead, p.trail = p.lead+with.lead, with.trail+p.trail
	return p
}

func (l *layout) startsWithWord(i int) bool {
	r, _ := utf8.DecodeRuneInString(l.source.Text[bracketed(l.source, l.parts[i]).Start:])
	return inWord(r)
}

func inWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }
